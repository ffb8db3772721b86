/** The pages of one result: an allocation, a hosting capacity, a replay or a benchmark. */
@NullMarked
package org.gridcone.report.internal.result;

import org.jspecify.annotations.NullMarked;

/** The page of a sweep, and the tests of the paper's findings. */
@NullMarked
package org.gridcone.report.internal.study;

import org.jspecify.annotations.NullMarked;

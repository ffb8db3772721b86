/** Finds a start, runs a solver and has its answer verified. */
@NullMarked
package org.gridcone.phases.internal.session;

import org.jspecify.annotations.NullMarked;

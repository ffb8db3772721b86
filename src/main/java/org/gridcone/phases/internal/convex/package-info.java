/** Solves a three-phase circuit on any conic backend, by sequential convex steps. */
@NullMarked
package org.gridcone.phases.internal.convex;

import org.jspecify.annotations.NullMarked;

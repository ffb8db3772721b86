/** The question that a solver is asked, and the form of its answer. */
@NullMarked
package org.gridcone.phases.internal.problem;

import org.jspecify.annotations.NullMarked;

/** Small dense matrices: the only arithmetic that the solver and the verifier share. */
@NullMarked
package org.gridcone.phases.internal.dense;

import org.jspecify.annotations.NullMarked;

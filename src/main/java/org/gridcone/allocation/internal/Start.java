package org.gridcone.allocation.internal;

/** How an {@link Allocator} begins a solve. */
public enum Start {
    /** From its previous answer, if it can. */
    WARM,
    COLD,
    /** Cold, with the problem scaled by the answer that has just been rejected, and to a finer tolerance. */
    RESCALED,
    /** Cold, with the problem scaled by another estimate. */
    RESCALED_AGAIN,
    /** Cold, with fairness as a geometric mean in place of the exponential cones that have failed. */
    AS_GEOMETRIC_MEAN
}

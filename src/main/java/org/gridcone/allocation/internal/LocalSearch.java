package org.gridcone.allocation.internal;

import org.gridcone.allocation.RelaxedSolution;

/** Looks for local optima of the true equations under one demand, from several starts. */
public interface LocalSearch {
    int starts();

    /**
     * Climbs from one of the starts, and writes the power flow at which it ended, with its prices.
     *
     * @return how far that breaks the limits: 0 if it keeps them all, and infinite if the start has no power flow
     */
    double climb(int start, RelaxedSolution answer);

    /** Whether the time for the whole search is used up. A climb then stops where it is. */
    boolean isOutOfTime();
}

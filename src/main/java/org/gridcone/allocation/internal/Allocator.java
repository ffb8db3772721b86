package org.gridcone.allocation.internal;

import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;

/** Solves one {@link Scenario} for changing demands. It keeps state between solves, so each thread needs its own. */
public interface Allocator {
    /**
     * Solves for these vehicles, of which there is at least one.
     *
     * @param answer overwritten with the point, its prices and the effort
     */
    Outcome allocate(int[] vehicles, Start start, RelaxedSolution answer);

    /**
     * Says that the base load alone comes close to a limit, so that the vehicles' flows would be lost in its own.
     *
     * @param base its power flow, which is not changed afterwards
     * @param room its least distance from a limit, per unit or as a share of a rating
     */
    void centreOn(BranchFlows base, double room);

    /** What the solver had to say about the last solve, beyond its outcome. Usually nothing. */
    default String message() {
        return "";
    }
}

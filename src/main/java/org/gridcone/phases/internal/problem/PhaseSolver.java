package org.gridcone.phases.internal.problem;

import java.util.Optional;

/** A method that looks for a local optimum. The problem has vehicles. One thread at a time may use a solver. */
public interface PhaseSolver {
    /** As {@code --backend} spells it. */
    String name();

    /** What else to try when it fails or runs out of time: sentences that each start with a space. */
    default String advice() {
        return "";
    }

    /**
     * Solves from a given point.
     *
     * @param siteKw positive at each occupied site and below its chargers' limit, equal for every vehicle under an equal
     *     share, and within every limit unless the base load leaves next to no room
     * @param state the power flow with those powers
     */
    Answer solve(Problem problem, double[] siteKw, double[] state, Budget budget);

    /** A quick try from the same kind of point, to be followed by {@link #solve} unless its answer is verified. */
    default Optional<Answer> shortcut(Problem problem, double[] siteKw, double[] state, Budget budget) {
        return Optional.empty();
    }

    /** Solves from this solver's last answer, which was accepted; empty if it cannot start there. */
    default Optional<Answer> resume(Problem problem, Budget budget) {
        return Optional.empty();
    }
}

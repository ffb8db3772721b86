package org.gridcone.bench;

import java.util.Locale;
import org.gridcone.Effort;

/** The parts of a solve that are timed apart; see {@link Effort}. */
public enum Phase {
    FORMULATION,
    SETUP,
    SOLVE,
    VERIFICATION,
    /** To a solver in another process, and back. */
    CROSSING;

    long nanos(Attempt attempt) {
        Effort effort = attempt.effort();
        // Native solvers time themselves on another clock, so a difference can fall just below zero.
        return Math.max(
                0,
                switch (this) {
                    case FORMULATION -> effort.formulationNanos();
                    case SETUP -> effort.setupNanos();
                    case SOLVE -> effort.solveNanos();
                    case VERIFICATION -> effort.verificationNanos();
                    case CROSSING -> effort.crossingNanos();
                });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

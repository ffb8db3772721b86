package org.gridcone.tree;

import org.gridcone.allocation.Outcome;

/** The iterations and the time that one solve may use. */
final class Budget {
    private final int maxIterations;
    private final double maxNanos;
    private long start;
    private int used;

    Budget(int maxIterations, double maxSeconds) {
        this.maxIterations = maxIterations;
        maxNanos = maxSeconds * 1e9;
    }

    void reset() {
        used = 0;
        start = Double.isFinite(maxNanos) ? System.nanoTime() : 0;
    }

    /** Counts one more iteration, if one is left. */
    boolean take() {
        if (used >= maxIterations || isOutOfTime()) {
            return false;
        }
        used++;
        return true;
    }

    int used() {
        return used;
    }

    /** Why a solve that did not converge ended. */
    Outcome failure() {
        return used >= maxIterations ? Outcome.ITERATION_LIMIT : isOutOfTime() ? Outcome.TIME_LIMIT : Outcome.UNPROVEN;
    }

    boolean isOutOfTime() {
        return Double.isFinite(maxNanos) && (double) (System.nanoTime() - start) > maxNanos;
    }
}

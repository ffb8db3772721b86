package org.gridcone;

/**
 * What a solve cost, by phase.
 *
 * @param formulationNanos writing the conic problem and reading its answer back
 * @param setupNanos the solver's own time before its first iteration
 * @param solveNanos the solver's own time after that
 * @param crossingNanos carrying the problem to a solver in another process and its answer back; otherwise 0
 */
public record Effort(
        int iterations,
        long formulationNanos,
        long setupNanos,
        long solveNanos,
        long verificationNanos,
        long crossingNanos) {
    /** The effort of a solver in this process. */
    public Effort(int iterations, long formulationNanos, long setupNanos, long solveNanos, long verificationNanos) {
        this(iterations, formulationNanos, setupNanos, solveNanos, verificationNanos, 0);
    }
}

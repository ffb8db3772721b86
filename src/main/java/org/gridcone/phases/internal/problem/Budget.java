package org.gridcone.phases.internal.problem;

/**
 * What one solve may spend, over all its attempts.
 *
 * @param seconds infinite for no limit. A solver looks at its clock only between iterations
 */
public record Budget(int iterations, double seconds) {
    /** Enough for a run that fails at voltage collapse, and the search for a lower limit that cures it. */
    public static final Budget DEFAULT = new Budget(1500, Double.POSITIVE_INFINITY);

    /** What is left after this much. */
    public Budget less(int spentIterations, double spentSeconds) {
        return new Budget(iterations - spentIterations, seconds - spentSeconds);
    }
}

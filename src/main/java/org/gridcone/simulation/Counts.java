package org.gridcone.simulation;

/**
 * The work behind one run or many.
 *
 * @param events moments at which the vehicles or the base load changed
 * @param solves allocations computed by a backend
 * @param verified those that the verifier accepted; a run stops at the first that it does not
 * @param cacheHits verified answers used again, which are not among the solves
 * @param handedOver solves that {@code tree} passed to a conic backend
 * @param crossChecks solves repeated on SCS and compared
 * @param worstDifference the largest difference in those, as a share of the total power
 * @param recovered solves whose relaxation was inexact, and which a local optimum answered
 */
public record Counts(
        long events,
        long solves,
        long verified,
        long cacheHits,
        long handedOver,
        long crossChecks,
        double worstDifference,
        long recovered) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0, 0);

    /** With none recovered. */
    public Counts(
            long events,
            long solves,
            long verified,
            long cacheHits,
            long handedOver,
            long crossChecks,
            double worstDifference) {
        this(events, solves, verified, cacheHits, handedOver, crossChecks, worstDifference, 0);
    }

    public Counts plus(Counts other) {
        return new Counts(
                events + other.events,
                solves + other.solves,
                verified + other.verified,
                cacheHits + other.cacheHits,
                handedOver + other.handedOver,
                crossChecks + other.crossChecks,
                Math.max(worstDifference, other.worstDifference),
                recovered + other.recovered);
    }
}

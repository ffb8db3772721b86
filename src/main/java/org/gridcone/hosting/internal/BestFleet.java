package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.gridcone.hosting.internal.Placements.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the greatest placement of whole vehicles, by outer approximation. A {@link Packing} proposes one, a power flow
 * judges it, and each limit that it breaks adds a tangent. Only a placement that a power flow passed is kept.
 */
public final class BestFleet {
    /** The error of an optimum, as a share of it. */
    public static final double DIGITS = 1e-5;

    /** The search starts with the tangents of limits that are this near, per unit or as a share of a rating. */
    private static final double NEAR = 1e-3;

    /**
     * In vehicles. A limit that is not convex, such as an upper voltage, has tangents that shut out placements which fit.
     * So whenever the search ends, it goes on with this much more room under the tangents that it has.
     */
    private static final List<Double> EASINGS = List.of(0.0, 0.02, 0.1);

    private static final int FIRST_TANGENTS = 64;
    private static final int MORE_TANGENTS = 4;
    private static final int MOST_FLOWS = 300;

    private final Placements placements;
    private double @Nullable [] best;
    private long total = -1;

    public BestFleet(Placements placements) {
        this.placements = placements;
    }

    /** The vehicles at each site; empty if nothing has fitted, not even no vehicle. */
    public Optional<double[]> placement() {
        return Optional.ofNullable(best);
    }

    /** The vehicles in that placement; −1 if there is none. */
    public long total() {
        return total;
    }

    /** Keeps these whole numbers if they are more than the best so far, and fit. */
    public void offer(double[] vehicles) {
        if (sum(vehicles) > total) {
            keepIfItFits(vehicles, placements.flow(vehicles));
        }
    }

    /**
     * Searches near an optimum in which vehicles are divisible.
     *
     * @param bound no more than this can fit
     */
    public void searchNear(double[] divisible, long bound) {
        // The optimum may be a hair short of a whole number, or past it.
        offer(roundedDown(divisible, 1 + DIGITS));
        for (double less = DIGITS; less < 1; less *= 4) {
            offer(roundedDown(divisible, 1 - less));
        }
        Packing packing = new Packing(roundedDown(divisible, 1));
        packing.add(placements.flow(divisible).tangents(-NEAR, FIRST_TANGENTS), divisible);
        // Where no bound is proved, this keeps a site that no tangent limits yet from taking vehicles without end.
        long expected = Math.min(bound, sum(divisible));
        int flows = 0;
        for (double room : EASINGS) {
            packing.ease(room);
            double[] last = {};
            while (flows < MOST_FLOWS
                    && total < bound
                    && packing.pack(total + 1, Math.max(total + 1, expected))
                    && !Arrays.equals(packing.vehicles(), last)) {
                last = packing.vehicles();
                Flow flow = placements.flow(last);
                flows++;
                keepIfItFits(last, flow);
                if (!flow.fits()) {
                    packing.add(flow.tangents(0, MORE_TANGENTS), last);
                }
            }
        }
    }

    /** Offers each of a {@link Dive}'s stages rounded down, and searches near the one with the most whole vehicles. */
    public void searchAlong(List<double[]> stages, long bound) {
        stages.forEach(stage -> offer(roundedDown(stage, 1)));
        stages.stream()
                .max(Comparator.comparingLong(stage -> sum(roundedDown(stage, 1))))
                .ifPresent(fullest -> searchNear(fullest, bound));
    }

    private void keepIfItFits(double[] vehicles, Flow flow) {
        if (flow.fits()) {
            best = vehicles;
            total = sum(vehicles);
        }
    }

    private static double[] roundedDown(double[] vehicles, double factor) {
        return Arrays.stream(vehicles).map(each -> Math.floor(factor * each)).toArray();
    }

    private static long sum(double[] vehicles) {
        return (long) Arrays.stream(vehicles).sum();
    }
}

package org.gridcone.phases.internal.convex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The limits that a step is told of, each as {@code constant + gradient · step ≤ 0}. Their rows are dense and
 * neighbours' are nearly parallel, which slows any backend, so a limit enters only when a step would break it.
 */
final class WorkingSet {
    /** The broken limits that are looked at in one round, at one adjoint solve each. */
    private static final int CANDIDATES = 200;

    /** Of limits whose normals have a greater cosine than this, only the worst enters in one round. */
    private static final double PARALLEL = 0.98;

    private final Point point;
    private final SortedMap<Integer, Double> constants = new TreeMap<>();

    /** Starts with the limits that have a multiplier. */
    WorkingSet(Point point, double[] multipliers) {
        this.point = point;
        IntStream.range(0, multipliers.length)
                .filter(limit -> multipliers[limit] > 0)
                .forEach(limit -> constants.put(limit, point.excess(limit)));
    }

    int[] limits() {
        return constants.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    double constant(int limit) {
        return constants.getOrDefault(limit, point.excess(limit));
    }

    /** Lets in the worst of the limits whose excess is above so many spans, and says whether there was one. */
    boolean admit(double[] excesses, double allowed) {
        List<Integer> broken = IntStream.range(0, excesses.length)
                .filter(limit -> excesses[limit] > allowed * point.span(limit) && !constants.containsKey(limit))
                .boxed()
                .sorted(Comparator.comparingDouble(limit -> -excesses[limit] / point.span(limit)))
                .limit(CANDIDATES)
                .toList();
        RealVector units = new ArrayRealVector(
                IntStream.range(0, point.x.length).mapToDouble(point::unit).toArray());
        List<RealVector> normals = new ArrayList<>();
        for (int limit : broken) {
            RealVector normal = units.ebeMultiply(new ArrayRealVector(point.gradient(limit)));
            if (normal.getNorm() > 0 && normals.stream().allMatch(other -> other.cosine(normal) < PARALLEL)) {
                normals.add(normal);
                constants.put(limit, point.excess(limit));
            }
        }
        return !normals.isEmpty();
    }

    /** Shifts each row so that it is right at a trial point: the second-order correction. */
    void correct(Point trial) {
        RealVector step = new ArrayRealVector(point.stepTo(trial.x));
        constants.replaceAll(
                (limit, old) -> trial.excess(limit) - step.dotProduct(new ArrayRealVector(point.gradient(limit))));
    }
}

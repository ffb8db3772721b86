package org.gridcone.phases.internal.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The convex part of the Hessian of {@code Σ multiplier · excess}, along the face that the binding limits and bounds
 * leave free. Across the face the Hessian is indefinite even at an optimum, and the limits settle the step anyway.
 * Lanczos's method finds the directions that bend most, from differences of prices.
 */
final class Curvature {
    /** Each costs one power flow. Max-flow's faces seldom have more, and under fairness the logarithms bend the rest. */
    private static final int MOST_DIRECTIONS = 24;

    /** In units: the difference's own error and that of rounding are both far below 1e-4 here. */
    private static final double PROBE = 1e-6;

    /** A vector with less than this share outside the known directions lies within them. */
    private static final double DEPENDENT = 1e-6;

    private final Point point;
    private final double[] multipliers;
    private final double[] prices;
    /** Each variable's unit, or 0 if it is at a bound. */
    private final RealVector units;
    /** Orthonormal: the binding limits' normals, and then the directions tried. */
    private final List<RealVector> known = new ArrayList<>();

    private Curvature(Point point, double[] multipliers) {
        this.point = point;
        this.multipliers = multipliers;
        prices = point.prices(multipliers);
        units = new ArrayRealVector(IntStream.range(0, point.x.length)
                .mapToDouble(v -> point.x[v] > 0 && point.x[v] < point.powers.cap(v) ? point.unit(v) : 0)
                .toArray());
    }

    /** Rows r, by the variables' kW, such that a step d costs {@code ½ Σ (r · d)²}. */
    static List<double[]> factors(Point point, double[] multipliers) {
        return new Curvature(point, multipliers).factors();
    }

    private List<double[]> factors() {
        for (int limit = 0; limit < multipliers.length; limit++) {
            if (multipliers[limit] > 0) {
                learn(units.ebeMultiply(new ArrayRealVector(point.gradient(limit))));
            }
        }
        List<RealVector> directions = new ArrayList<>();
        List<RealVector> images = new ArrayList<>();
        Random random = new Random(0);
        RealVector image = units.mapMultiply(0);
        while (!known.isEmpty() && directions.size() < MOST_DIRECTIONS) {
            Optional<RealVector> direction =
                    learn(image).or(() -> learn(units.map(unit -> unit > 0 ? random.nextGaussian() : 0)));
            Optional<RealVector> bent = direction.flatMap(this::hessianTimes);
            if (bent.isEmpty()) {
                break;
            }
            image = bent.get();
            directions.add(direction.orElseThrow());
            images.add(image);
        }
        return directions.isEmpty() ? List.of() : convexPart(directions, images);
    }

    /** Adds what is new in a vector to the known directions. Two passes keep them orthogonal. */
    private Optional<RealVector> learn(RealVector vector) {
        RealVector rest = vector.copy();
        for (int pass = 0; pass < 2; pass++) {
            known.forEach(other -> rest.combineToSelf(1, -rest.dotProduct(other), other));
        }
        if (!(rest.getNorm() > DEPENDENT * vector.getNorm())) {
            return Optional.empty();
        }
        rest.unitize();
        known.add(rest);
        return Optional.of(rest);
    }

    private Optional<RealVector> hessianTimes(RealVector direction) {
        double[] probe = new ArrayRealVector(point.x)
                .combine(1, PROBE, units.ebeMultiply(direction))
                .toArray();
        return point.movedTo(probe)
                .map(near -> new ArrayRealVector(near.prices(multipliers))
                        .combine(1 / PROBE, -1 / PROBE, new ArrayRealVector(prices))
                        .ebeMultiply(units));
    }

    private List<double[]> convexPart(List<RealVector> directions, List<RealVector> images) {
        RealMatrix basis = rows(directions);
        RealMatrix reduced = basis.multiply(rows(images).transpose());
        EigenDecomposition eigen =
                new EigenDecomposition(reduced.add(reduced.transpose()).scalarMultiply(0.5));
        List<double[]> factors = new ArrayList<>();
        for (int k = 0; k < directions.size(); k++) {
            if (eigen.getRealEigenvalue(k) > 0) {
                double root = Math.sqrt(eigen.getRealEigenvalue(k));
                double[] factor = basis.preMultiply(eigen.getEigenvector(k)).toArray();
                Arrays.setAll(factor, v -> root * factor[v] / point.unit(v));
                factors.add(factor);
            }
        }
        return factors;
    }

    private static RealMatrix rows(List<RealVector> vectors) {
        return MatrixUtils.createRealMatrix(
                vectors.stream().map(RealVector::toArray).toArray(double[][]::new));
    }
}

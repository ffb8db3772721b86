package org.gridcone.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;

/**
 * A small random problem that is built around its answer: complementary s and y, a certificate, or a ray. Most numbers
 * are small integers, so the answer is exact. Each row, cone and column, and the costs, then get a random factor.
 */
final class Planted {
    enum Kind {
        OPTIMAL,
        /** The constant of the objective cancels the rest. */
        ZERO,
        INFEASIBLE,
        UNBOUNDED,
        INFEASIBLE_WITH_RAY
    }

    final Kind kind;
    private final Random random;
    private final List<Cone> cones = new ArrayList<>();
    /** The slack of a row is its constant plus these terms. */
    private final List<double[]> terms = new ArrayList<>();

    private final List<Double> constants = new ArrayList<>();
    private final List<Double> y = new ArrayList<>();
    private final double[] x;
    private final double[] c;
    private final double offset;

    /** The problem in some units, with the planted point and the optimum in them. */
    record Scaled(ConicProblem problem, ConicSolution answer, double optimum, double costFactor) {}

    Planted(Kind kind, long seed) {
        this.kind = kind;
        random = new Random(new SplittableRandom(seed).nextLong());
        x = new double[2 + random.nextInt(6)];
        Arrays.setAll(x, j -> random.nextInt(3) == 0 ? 0 : random.nextInt(-4, 5));
        c = new double[x.length];
        boolean ray = kind == Kind.UNBOUNDED || kind == Kind.INFEASIBLE_WITH_RAY;
        for (int k = 2 + random.nextInt(5); k > 0; k--) {
            addCone(ConeType.values()[random.nextInt(ConeType.PSD.ordinal())], ray);
        }
        for (int j = ray ? 1 : 0; j < x.length; j++) {
            if (random.nextInt(4) == 0) {
                double[] bound = new double[x.length];
                bound[j] = random.nextBoolean() ? 1 : -1;
                addInequality(bound, new double[] {1e6, 1e12, 1e20, 1e30}[random.nextInt(4)]);
            }
        }
        if (kind == Kind.INFEASIBLE || kind == Kind.INFEASIBLE_WITH_RAY) {
            // The rows weighted by y add up to c'x ≥ its optimum. This row asks for less.
            addInequality(Arrays.stream(c).map(cost -> -cost).toArray(), dot(c, x) - 1);
        }
        c[0] = ray ? -1 : c[0];
        offset = kind == Kind.ZERO ? -dot(c, x) : 0;
    }

    String status() {
        return switch (kind) {
            case OPTIMAL, ZERO -> "optimal";
            case UNBOUNDED -> "unbounded";
            default -> "infeasible";
        };
    }

    private void addInequality(double[] row, double constant) {
        cones.add(new Cone(ConeType.NONNEGATIVE, 1));
        terms.add(row);
        constants.add(constant);
        y.add(0.0);
    }

    /** With a ray, the first variable moves each slack only along s, which leaves the weighted sum alone. */
    private void addCone(ConeType type, boolean ray) {
        double[][] pair = boundaryPair(type);
        int state = random.nextInt(5);
        double[] s = state == 0 ? new double[pair[0].length] : pair[0];
        double[] dual = state == 1 ? new double[s.length] : pair[1];
        if (type == ConeType.NONNEGATIVE && state < 3) {
            s = new double[] {state};
            dual = new double[1];
        }
        cones.add(new Cone(type, s.length));
        for (int i = 0; i < s.length; i++) {
            double[] row = new double[x.length];
            Arrays.setAll(row, j -> random.nextBoolean() ? 0 : random.nextInt(-3, 4));
            row[0] = ray ? s[i] : row[0];
            terms.add(row);
            constants.add(s[i] - dot(row, x));
            y.add(dual[i]);
            for (int j = 0; j < x.length; j++) {
                c[j] += dual[i] * row[j];
            }
        }
    }

    /** A point of the cone and one of its dual, at right angles. */
    private double[][] boundaryPair(ConeType type) {
        double p = 1 + random.nextInt(3);
        return switch (type) {
            case ZERO -> new double[][] {{0}, {random.nextInt(-3, 4)}};
            case NONNEGATIVE -> new double[][] {{0}, {p}};
            case SECOND_ORDER -> new double[][] {{5, 3, -4}, {5 * p, -3 * p, 4 * p}};
            case ROTATED_SECOND_ORDER -> new double[][] {{1, 2 * p * p, 2 * p}, {2 * p * p, 1, -2 * p}};
            case EXPONENTIAL -> new double[][] {{0, p, p}, {-1, -1, 1}};
            case PSD_REAL -> new double[][] {{1, 2 * p, 2 * p * p}, {2 * p * p, -2 * p, 1}};
            case PSD_HERMITIAN -> new double[][] {{1, p, -p, p * p}, {p * p, -p, p, 1}};
            case PSD -> throw new IllegalArgumentException("only 2×2 blocks are judged");
        };
    }

    /**
     * Factors lie within this many powers of ten of 1. If they are exact they are powers of two, which round nothing.
     */
    Scaled scaled(double decades, boolean exact) {
        double cost = factor(decades, exact);
        double[] columns = new double[x.length];
        Arrays.setAll(columns, j -> factor(decades, exact));
        ConicProblem.Builder builder = ConicProblem.builder().offset(cost * offset);
        double[] point = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            point[builder.variable(cost * c[j] * columns[j])] = x[j] / columns[j];
        }
        double[] dual = new double[y.size()];
        int row = 0;
        for (Cone cone : cones) {
            builder.cone(cone.type(), cone.size());
            double factor = factor(decades, exact);
            for (int end = row + cone.size(); row < end; row++) {
                dual[builder.row(factor * constants.get(row))] = cost * y.get(row) / factor;
                for (int j = 0; j < x.length; j++) {
                    builder.term(j, factor * terms.get(row)[j] * columns[j]);
                }
            }
        }
        ConicProblem problem = builder.build();
        ConicSolution answer = ConicSolution.of(Status.OPTIMAL, point, dual, problem.slack(point));
        return new Scaled(problem, answer, cost * (dot(c, x) + offset), cost);
    }

    private double factor(double decades, boolean exact) {
        double factor = Math.pow(10, decades * (2 * random.nextDouble() - 1));
        return exact ? Math.scalb(1.0, Math.getExponent(factor)) : factor;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}

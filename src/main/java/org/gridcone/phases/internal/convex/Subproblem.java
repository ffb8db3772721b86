package org.gridcone.phases.internal.convex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;

/**
 * One step d as a conic problem, which needs only linear rows and one second-order cone:
 *
 * <pre>
 * maximise    slope · d − ½ Σ (bend d)² − ½ Σ (factor · d)² − penalty · t
 * subject to  constant + gradient · d ≤ span · t,   t ≥ 0,   floor ≤ x + d ≤ cap,   |d| ≤ radius · unit
 * </pre>
 *
 * The objective is measured from the present point, so that the backend's relative gap does not hide a small site.
 */
final class Subproblem {
    /** Magnifying a short step gains the digits that an interior-point backend lacks. Beyond this only rounding grows. */
    private static final double LEAST_ZOOM = 1e-6;

    private final Point point;
    private final Powers powers;
    private final WorkingSet set;
    private final List<double[]> factors;
    private final int[] limits;
    private final int count;
    private final double[] least;
    private final double[] most;

    /** What 1 stands for: in each variable, in each limit's row, in t, and in the objective. */
    private final double[] columnScale;

    private final double[] rowScale;
    private final double violationScale;
    private final double objectiveScale;
    /** The length of step, in units, that the scales are made for. */
    private final double zoom;

    /** The step is expected to be about so many units long. */
    Subproblem(Point point, WorkingSet set, List<double[]> factors, double radius, double penalty, double expected) {
        this.point = point;
        this.set = set;
        this.factors = factors;
        powers = point.powers;
        limits = set.limits();
        count = powers.count();
        least = new double[count];
        most = new double[count];
        double[] worth = new double[count];
        for (int v = 0; v < count; v++) {
            double kw = point.x[v];
            least[v] = Math.max(powers.floor(v, kw), kw - radius * point.unit(v));
            most[v] = Math.min(powers.cap(v), kw + radius * point.unit(v));
            worth[v] = powers.slope(v, kw) * point.unit(v);
        }
        zoom = Math.min(Math.min(1, radius), Math.max(LEAST_ZOOM, expected));
        double mean = Arrays.stream(worth).average().orElseThrow();
        objectiveScale = zoom * mean;
        violationScale = objectiveScale / penalty;
        columnScale = new double[count];
        Arrays.setAll(columnScale, v -> zoom * point.unit(v) * Math.sqrt(mean / worth[v]));
        rowScale = Arrays.stream(limits).mapToDouble(this::length).toArray();
    }

    private double length(int limit) {
        double[] gradient = point.gradient(limit);
        double square = Math.pow(point.span(limit) * violationScale, 2);
        for (int v = 0; v < count; v++) {
            square += Math.pow(gradient[v] * columnScale[v], 2);
        }
        return Math.sqrt(square);
    }

    /** Its rows are the limits, the lower bounds, the upper bounds, t, and the cone. */
    ConicProblem problem() {
        ConicProblem.Builder builder = ConicProblem.builder();
        for (int v = 0; v < count; v++) {
            builder.variable(-powers.slope(v, point.x[v]) * columnScale[v] / objectiveScale);
        }
        int violation = builder.variable(1);
        builder.cone(ConeType.NONNEGATIVE, limits.length + 2 * count + 1);
        for (int k = 0; k < limits.length; k++) {
            builder.row(-set.constant(limits[k]) / rowScale[k]);
            addTerms(builder, point.gradient(limits[k]), -1 / rowScale[k]);
            builder.term(violation, point.span(limits[k]) * violationScale / rowScale[k]);
        }
        for (int v = 0; v < count; v++) {
            builder.row((point.x[v] - least[v]) / columnScale[v]);
            builder.term(v, 1);
        }
        for (int v = 0; v < count; v++) {
            builder.row((most[v] - point.x[v]) / columnScale[v]);
            builder.term(v, -1);
        }
        builder.row(0);
        builder.term(violation, 1);
        addSquares(builder);
        return builder.build();
    }

    /** A cost of {@code ½ |r|²} is a variable q with {@code 2 q · 1 ≥ |r|²}. */
    private void addSquares(ConicProblem.Builder builder) {
        int[] bent = IntStream.range(0, count)
                .filter(v -> powers.bend(v, point.x[v]) > 0)
                .toArray();
        if (bent.length + factors.size() == 0) {
            return;
        }
        double scale = 1 / Math.sqrt(objectiveScale * zoom);
        int squares = builder.variable(zoom);
        builder.cone(ConeType.ROTATED_SECOND_ORDER, 2 + bent.length + factors.size());
        builder.row(0);
        builder.term(squares, 1);
        builder.row(1);
        for (int v : bent) {
            builder.row(0);
            builder.term(v, scale * powers.bend(v, point.x[v]) * columnScale[v]);
        }
        for (double[] factor : factors) {
            builder.row(0);
            addTerms(builder, factor, scale);
        }
    }

    private void addTerms(ConicProblem.Builder builder, double[] byKw, double scale) {
        for (int v = 0; v < count; v++) {
            builder.term(v, scale * byKw[v] * columnScale[v]);
        }
    }

    /** A row binds if its multiplier exceeds its slack: an interior-point backend leaves neither at exactly 0. */
    Proposal read(ConicSolution solution) {
        double[] u = solution.x();
        double[] y = solution.y();
        double[] s = solution.s();
        double[] x = new double[count];
        for (int v = 0; v < count; v++) {
            int lower = limits.length + v;
            int upper = lower + count;
            double free = Math.min(most[v], Math.max(least[v], point.x[v] + u[v] * columnScale[v]));
            x[v] = y[lower] > s[lower] ? least[v] : y[upper] > s[upper] ? most[v] : free;
        }
        double[] step = point.stepTo(x);
        double[] multipliers = new double[point.limits.size()];
        for (int k = 0; k < limits.length; k++) {
            multipliers[limits[k]] = y[k] > Math.max(0, s[k]) ? y[k] * objectiveScale / rowScale[k] : 0;
        }
        int elastic = limits.length + 2 * count;
        return new Proposal(x, multipliers, rise(step), y[elastic] > s[elastic] ? 0 : s[elastic] * violationScale);
    }

    private double rise(double[] step) {
        double rise = 0;
        for (int v = 0; v < count; v++) {
            rise += powers.slope(v, point.x[v]) * step[v] - Math.pow(powers.bend(v, point.x[v]) * step[v], 2) / 2;
        }
        for (double[] factor : factors) {
            rise -= Math.pow(MathArrays.linearCombination(factor, step), 2) / 2;
        }
        return rise;
    }
}

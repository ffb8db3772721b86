package org.gridcone.conformance;

import static org.gridcone.conformance.Sketch.minimize;
import static org.gridcone.conformance.Sketch.vec;
import static org.gridcone.conic.ConeType.EXPONENTIAL;
import static org.gridcone.conic.ConeType.NONNEGATIVE;
import static org.gridcone.conic.ConeType.PSD_HERMITIAN;
import static org.gridcone.conic.ConeType.PSD_REAL;
import static org.gridcone.conic.ConeType.ROTATED_SECOND_ORDER;
import static org.gridcone.conic.ConeType.SECOND_ORDER;
import static org.gridcone.conic.ConeType.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;

/** Each cone on a problem whose primal and dual optima are unique and known in closed form. */
final class OptimumChecks {
    private static final double ROOT_2 = Math.sqrt(2);
    private static final double ROOT_E = Math.exp(0.5);
    private static final double LOG_2 = Math.log(2);

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Known(String name, Sketch sketch, double[] x, double[] y) {}

    private static final List<Known> KNOWN = List.of(
            // x0 + x1 = 3 and x0 − x1 = 1 fix x. The multipliers solve y0 + y1 = 1, y0 − y1 = 2.
            new Known("zero", minimize(1, 2).in(ZERO, vec(-3, 1, 1), vec(-1, 1, -1)), vec(2, 1), vec(1.5, -0.5)),
            // The most of 3 x0 + 2 x1 with x0 + x1 ≤ 4, x0 ≤ 3 and x1 ≥ 0.
            new Known(
                    "nonnegative",
                    minimize(-3, -2).in(NONNEGATIVE, vec(4, -1, -1), vec(3, -1, 0), vec(0, 0, 1)),
                    vec(3, 1),
                    vec(2, 1, 0)),
            // The least t ≥ |(3, 4)|.
            new Known(
                    "second-order",
                    minimize(1).in(SECOND_ORDER, vec(0, 1), vec(3), vec(4)),
                    vec(5),
                    vec(1, -0.6, -0.8)),
            // The least t with 2 · t · 2 ≥ 4² + 2².
            new Known(
                    "rotated",
                    minimize(1).in(ROTATED_SECOND_ORDER, vec(0, 1), vec(2), vec(4), vec(2)),
                    vec(5),
                    vec(1, 2.5, -2, -1)),
            // The least z ≥ 2 exp(1 / 2). The multiplier is the gradient of z − y exp(x / y).
            new Known(
                    "exponential",
                    minimize(1).in(EXPONENTIAL, vec(1), vec(2), vec(0, 1)),
                    vec(2 * ROOT_E),
                    vec(-ROOT_E, -ROOT_E / 2, 1)),
            // The most of log p0 + 2 log p1 with p0 + p1 ≤ 3, in the variables (log p0, log p1, p0, p1).
            new Known(
                    "fair-shares",
                    minimize(-1, -2, 0, 0)
                            .in(EXPONENTIAL, vec(0, 1), vec(1), vec(0, 0, 0, 1))
                            .in(EXPONENTIAL, vec(0, 0, 1), vec(1), vec(0, 0, 0, 0, 1))
                            .in(NONNEGATIVE, vec(3, 0, 0, -1, -1)),
                    vec(0, LOG_2, 1, 2),
                    vec(-1, -1, 1, -2, 2 * (LOG_2 - 1), 1, 1)),
            // The least t with [[t, 2], [2, t]] PSD. In each PSD case the multiplier is the projector on the null
            // space.
            new Known(
                    "psd-packing",
                    minimize(1).in(PSD_REAL, vec(0, 1), vec(2 * ROOT_2), vec(0, 1)),
                    vec(2),
                    vec(0.5, -ROOT_2 / 2, 0.5)),
            // The least t with [[t, 2], [2, 8]] PSD.
            new Known(
                    "psd-diagonal-order",
                    minimize(1).in(PSD_REAL, vec(0, 1), vec(2 * ROOT_2), vec(8)),
                    vec(0.5),
                    vec(1, -ROOT_2 / 4, 1.0 / 16)),
            // The least t with [[t, 3 + 4i], [3 − 4i, t]] PSD.
            new Known(
                    "hermitian-packing",
                    minimize(1).in(PSD_HERMITIAN, vec(0, 1), vec(3 * ROOT_2), vec(4 * ROOT_2), vec(0, 1)),
                    vec(5),
                    vec(0.5, -0.3 * ROOT_2, -0.4 * ROOT_2, 0.5)),
            // The least t with [[t, 1 − 2i], [1 + 2i, 10]] PSD.
            new Known(
                    "hermitian-diagonal-order",
                    minimize(1).in(PSD_HERMITIAN, vec(0, 1), vec(ROOT_2), vec(-2 * ROOT_2), vec(10)),
                    vec(0.5),
                    vec(1, -0.1 * ROOT_2, 0.2 * ROOT_2, 0.05)));

    private OptimumChecks() {}

    static List<Check> all() {
        List<Check> checks = new ArrayList<>();
        for (Known known : KNOWN) {
            ConicProblem problem = known.sketch().problem();
            Check.of("optimum/" + known.name(), problem, solution -> expect(problem, solution, known.x(), known.y()))
                    .forEach(checks::add);
        }
        checks.add(new Check("optimum/cones-in-any-order", List.of(NONNEGATIVE), OptimumChecks::allTogether));
        return checks;
    }

    /** All the problems that the backend can take, side by side in one, last first. */
    private static void allTogether(Backend backend) {
        ConicProblem.Builder builder = ConicProblem.builder();
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int i = KNOWN.size() - 1; i >= 0; i--) {
            Known known = KNOWN.get(i);
            if (Check.conesOf(known.sketch().problem()).stream().allMatch(type -> Backends.supports(backend, type))) {
                known.sketch().addTo(builder);
                Arrays.stream(known.x()).forEach(x);
                Arrays.stream(known.y()).forEach(y);
            }
        }
        ConicProblem problem = builder.build();
        expect(
                problem,
                Backends.solve(backend, problem, SolverSettings.DEFAULT),
                x.build().toArray(),
                y.build().toArray());
    }

    private static void expect(ConicProblem problem, ConicSolution solution, double[] x, double[] y) {
        Expect.optimal(problem, solution);
        Expect.entries("x", solution.x(), x);
        Expect.entries("y", solution.y(), y);
        Expect.entries("s", solution.s(), problem.slack(x));
        double best = problem.objective(x);
        Expect.near("the objective", problem.objective(solution.x()), best, Expect.RESIDUAL * (1 + Math.abs(best)));
    }
}

package org.gridcone.conic.internal;

import static org.gridcone.conic.CheckedSolution.TOLERANCE;

import java.util.Arrays;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.Status;
import org.jspecify.annotations.Nullable;

/**
 * Judges answers to one problem. Every figure is a ratio of like quantities, so it stays the same when a row, a cone, a
 * column or the costs are multiplied. Each is put on the scale on which {@link CheckedSolution#TOLERANCE} is the limit.
 */
final class Judge {
    /**
     * A share of the terms that is as near to rounding as a long sum allows. Two claims must be this exact. A certificate
     * that is off by ε only rules out points up to 1 / ε times the size of the data. An optimum of zero has no digits
     * of its own to be judged by, and might be a small difference of large terms.
     */
    static final double EXACT = 1e-14;

    final ConicProblem problem;
    final Constraints primal;
    final Constraints dual;
    private final double[] b;
    private final double[] c;
    private @Nullable Constraints farkas;
    private @Nullable Constraints ray;

    Judge(ConicProblem problem) {
        this.problem = problem;
        primal = Constraints.primal(problem, true);
        dual = Constraints.dual(problem, true);
        b = problem.b();
        c = problem.c();
    }

    static boolean isCertificate(Status status) {
        return status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    }

    /** The conditions on y if the status is infeasible, and otherwise those on a ray. */
    Constraints certificate(Status status) {
        if (status == Status.INFEASIBLE) {
            farkas = farkas == null ? Constraints.dual(problem, false) : farkas;
            return farkas;
        }
        ray = ray == null ? Constraints.primal(problem, false) : ray;
        return ray;
    }

    /** The solver's own slacks play no part. A ray is judged as a ray: whether there is a point is another question. */
    CheckedSolution check(ConicSolution solution) {
        Status status = solution.status();
        if (!isCertificate(status)) {
            Residuals residuals = residuals(solution.x(), solution.y());
            return new CheckedSolution(solution, residuals, residuals.worst());
        }
        double[] proof = status == Status.INFEASIBLE ? solution.y() : solution.x();
        // At a length near 1, no term is lost to underflow.
        int exponent =
                Math.getExponent(Arrays.stream(proof).map(Math::abs).max().orElse(0));
        Arrays.setAll(proof, k -> Math.scalb(proof[k], -exponent));
        double descent = -Sum.dot(status == Status.INFEASIBLE ? b : c, proof).share();
        // The descent must outweigh the violations and rounding, or it may be their doing.
        Constraints.Reading reading = certificate(status).at(proof);
        double violation = reading.worst();
        double error = descent > EXACT && !Double.isNaN(violation)
                ? Math.max(violation * TOLERANCE / EXACT, violation / descent)
                : Double.POSITIVE_INFINITY;
        double none = Double.NaN;
        double linear = reading.worst(true);
        double curved = reading.worst(false);
        Residuals residuals = status == Status.INFEASIBLE
                ? new Residuals(none, linear, none, curved, none, none, none)
                : new Residuals(linear, none, curved, none, none, none, none);
        return new CheckedSolution(solution, residuals, error);
    }

    private Residuals residuals(double[] x, double[] y) {
        Constraints.Reading rows = primal.at(x);
        Constraints.Reading columns = dual.at(y);
        Sum cost = Sum.dot(c, x);
        Sum bound = Sum.dot(b, y);
        // To first order, the optimum is within this of the objective.
        double doubt = Math.abs(cost.value() + bound.value())
                + rows.worth(y)
                + columns.worth(primal.dualPrices(x, rows.slack));
        double violation = Math.max(rows.worstOfTerms(), columns.worstOfTerms());
        // The constant may neither hide an error by its size nor magnify one by cancelling.
        double gap = gap(doubt, violation, cost, bound);
        gap = Math.max(gap, gap(doubt, violation, cost.add(problem.offset(), 1), bound.add(problem.offset(), -1)));
        return new Residuals(
                rows.worst(true),
                columns.worst(true),
                rows.worst(false),
                columns.worst(false),
                gap,
                cost.value(),
                0 - bound.value());
    }

    private double gap(double doubt, double violation, Sum cost, Sum bound) {
        if (doubt == 0 && Arrays.stream(c).allMatch(entry -> entry == 0)) {
            return 0;
        }
        double fromZero = Math.max(violation, Math.max(Math.abs(cost.share()), Math.abs(bound.share())));
        double magnitude = Math.max(Math.abs(cost.value()), Math.abs(bound.value()));
        return Math.min(fromZero * TOLERANCE / EXACT, magnitude == 0 ? Double.POSITIVE_INFINITY : doubt / magnitude);
    }
}

package org.gridcone.phases.internal.newton;

import java.util.Arrays;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.problem.Budget;

/** The primal-dual loop: factor, step, lower μ. There is no line search; strides are bounded instead. */
final class InteriorPoint {
    /** No leg's voltage moves by more than this share in one step, so that {@code s/u} stays nearly linear. */
    private static final double LARGEST_MOVE = 0.2;

    /** The last μ, as a share of the smallest site's worth. A limit that barely binds then has a slack of 1e-6. */
    private static final double LAST_MU = 1e-12;

    /** Errors are quadratic in the last step, so one this small leaves none that matters. */
    private static final double SETTLED = 1e-6;

    /** The error that the last step may leave in the smallest site's price, which the whole crowd's moves disturb. */
    private static final double PRICE_ERROR = 1e-8;

    /** Once the gap is below this share of the objective and steps are whole, μ falls a hundredfold, not tenfold. */
    private static final double END_GAME = 1e-3;

    /** Steps at the last μ after which rounding is taken to keep the point from settling. */
    private static final int MOST_LAST_STEPS = 12;

    /** A run that has not ended by now is going round in circles: max-flow over 5,000 sites takes about 90. */
    private static final int MOST_STEPS = 300;

    /** The search for a feasible point gives up when its gap is this share of what is still broken. */
    private static final double HOPELESS = 1e-3;

    private static final double LEAST_DAMPING = 1e-4;
    private static final double MOST_DAMPING = 1e8;

    private final Iterate point;
    private final NewtonSystem system;
    private final boolean relieving;
    private double damping;
    private double moved;
    private int iterations;

    InteriorPoint(Iterate point, boolean relieving) {
        this.point = point;
        this.relieving = relieving;
        system = new NewtonSystem(point);
    }

    int iterations() {
        return iterations;
    }

    Outcome run(Budget budget) {
        long began = System.nanoTime();
        int lastSteps = 0;
        while (iterations < MOST_STEPS) {
            if (iterations >= budget.iterations()) {
                return Outcome.ITERATION_LIMIT;
            }
            if ((System.nanoTime() - began) / 1e9 >= budget.seconds()) {
                return Outcome.TIME_LIMIT;
            }
            iterations++;
            Stride stride = direction();
            if (!(stride.shorter() > 0 && Double.isFinite(moved))) {
                return Outcome.FAILED;
            }
            advance(stride);
            double gap = point.gap();
            double lastMu = lastMu();
            boolean full = stride.shorter() == 1;
            if (relieving && point.limits.worst(point.state) < -(1 - stride.primal() + moved) * moved) {
                return Outcome.OPTIMAL;
            }
            if (point.mu <= 2 * lastMu) {
                if (full && isSettled() && gap <= 4 * lastMu * point.pairs()) {
                    return relieving ? Outcome.INFEASIBLE : Outcome.OPTIMAL;
                }
                if (++lastSteps > MOST_LAST_STEPS) {
                    return relieving ? Outcome.INFEASIBLE : Outcome.INACCURATE;
                }
            }
            double shortfall = 1 - stride.shorter();
            double least = (gap < END_GAME * point.worth && full) ? 0.01 : 0.1;
            double next = gap / point.pairs() * Math.max(least, shortfall * shortfall);
            point.mu = Math.max(lastMu, Math.min(point.mu, next));
        }
        return Outcome.FAILED;
    }

    private boolean isSettled() {
        Goal goal = point.powers.goal;
        double step = Math.max(moved, point.powers.unrest());
        return step <= SETTLED
                && step * step * goal.worth(point.powers.kw) <= PRICE_ERROR * goal.leastWorth(point.powers.kw);
    }

    private double lastMu() {
        return relieving
                ? Math.max(
                        LAST_MU * LAST_MU,
                        HOPELESS * Arrays.stream(point.limits.give).sum() / point.pairs())
                : LAST_MU * point.powers.goal.leastWorth(point.powers.kw);
    }

    private Stride direction() {
        double earlier = damping;
        damping = 0;
        while (!system.factor(damping) && damping < MOST_DAMPING) {
            damping = damping == 0 ? Math.max(LEAST_DAMPING, earlier / 4) : damping * (earlier == 0 ? 30 : 4);
        }
        system.solve();
        Stride stride = new Stride();
        point.limits.follow(point.state, system.stateStep, point.mu, stride);
        point.powers.follow(point.mu, stride);
        moved = 0;
        for (Leg leg : system.legs) {
            moved = Math.max(
                    moved,
                    leg.voltage().magnitude(system.stateStep) / leg.voltage().magnitude(point.state));
        }
        stride.limitPrimal(LARGEST_MOVE / moved);
        return stride;
    }

    private void advance(Stride stride) {
        for (int k = 0; k < point.state.length; k++) {
            point.state[k] += stride.primal() * system.stateStep[k];
            point.adjoint[k] += stride.dual() * system.adjointStep[k];
        }
        point.limits.advance(stride);
        point.powers.advance(stride);
    }
}

package org.gridcone.phases.internal.newton;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.problem.Problem;

/** A primal and dual point, in the model's own units. It lives on the blocks that the model's folding keeps. */
final class Iterate {
    /** A search for a feasible point starts with what is broken as its gap, but between this and 1 per unit. */
    private static final double FIRST_GAP = 1e-4;

    /** A warm start keeps this far from each limit and cap, so that it has room to turn. */
    private static final double WARM_ROOM = 1e-3;

    /** The gap that a warm start begins with, as a share of the objective's worth. */
    private static final double WARM_GAP = 1e-2;

    /** A limit with more slack than this, per unit, is given no multiplier in an answer. */
    private static final double REPORTED = 1e-4;

    final Problem problem;
    final double[] state;
    /** The multipliers of the equations, laid out as a state. */
    final double[] adjoint;

    final LimitBarrier limits;
    final PowerBarrier powers;
    /** The size of the objective. */
    final double worth;

    double mu;

    private Iterate(Problem problem, Goal goal, double[] kw, double[] state, double worth, double gap, double margin) {
        this.problem = problem;
        this.state = state.clone();
        this.worth = worth;
        adjoint = new double[state.length];
        limits = new LimitBarrier(problem.foldedLimits(), margin);
        mu = gap / (problem.limits().size() + goal.count());
        powers = new PowerBarrier(goal, kw, mu);
    }

    static Iterate cold(Problem problem, double[] siteKw, double[] state) {
        Goal goal = new Goal(problem, true);
        double[] kw = goal.variables(siteKw);
        double worth = goal.expectedWorth(kw);
        Iterate point = new Iterate(problem, goal, kw, state, worth, 10 * worth, 0);
        for (int i = 0; i < point.limits.slack.length; i++) {
            double g = point.limits.value(i, state);
            point.limits.slack[i] = Math.max(Math.abs(g), LimitBarrier.LEAST_SLACK);
            point.limits.price[i] = point.mu / point.limits.slack[i];
        }
        return point;
    }

    /** The start of a search that minimises the sum by which limits, tightened by the margin, are broken. */
    static Iterate relieving(Problem problem, double[] siteKw, double[] state, double margin) {
        Goal goal = new Goal(problem, false);
        LimitBarrier probe = new LimitBarrier(problem.foldedLimits(), margin);
        double broken = Math.min(1, Math.max(probe.worst(state), FIRST_GAP));
        Iterate point = new Iterate(problem, goal, goal.variables(siteKw), state, 1, broken, margin);
        LimitBarrier limits = point.limits;
        for (int i = 0; i < limits.slack.length; i++) {
            double g = limits.value(i, state);
            if (g > -2 * point.mu) {
                // The centre: slack · z = give · (1 − z) = μ, with give − slack = g.
                double root = Math.sqrt(g * g + 4 * point.mu * point.mu);
                limits.slack[i] = point.mu + (root - g) / 2;
                limits.give[i] = point.mu + (root + g) / 2;
            } else {
                limits.slack[i] = -g;
            }
            limits.price[i] = point.mu / limits.slack[i];
        }
        return point;
    }

    /** The powers by site for a like problem, in which each vehicle keeps its power and newcomers get the least. */
    static double[] carriedOver(int[] vehicles, double[] siteKw, Problem next) {
        double least = Double.POSITIVE_INFINITY;
        for (int site = 0; site < vehicles.length; site++) {
            least = vehicles[site] == 0 ? least : Math.min(least, siteKw[site] / vehicles[site]);
        }
        double[] guess = new double[siteKw.length];
        for (int site = 0; site < vehicles.length; site++) {
            guess[site] = next.vehicles(site) * (vehicles[site] == 0 ? least : siteKw[site] / vehicles[site]);
        }
        return guess;
    }

    /** The start of a like problem, from this optimum. */
    Iterate resumedFor(Problem next) {
        Goal goal = new Goal(next, true);
        double[] kw = goal.variables(carriedOver(problem.vehicles(), siteKw(), next));
        double floor = WARM_ROOM * Arrays.stream(kw).average().orElseThrow();
        for (int v = 0; v < kw.length; v++) {
            double positive = Math.max(kw[v], Math.min(floor, WARM_ROOM * goal.shortCircuit[v]));
            kw[v] = Math.min(positive, (1 - WARM_ROOM) * goal.cap[v]);
        }
        Iterate point = new Iterate(next, goal, kw, state, goal.worth(kw), WARM_GAP * goal.worth(kw), 0);
        System.arraycopy(adjoint, 0, point.adjoint, 0, adjoint.length);
        Map<String, Double> known = multipliers();
        for (int i = 0; i < point.limits.slack.length; i++) {
            Limit limit = next.limits().get(i);
            double slack = -point.limits.value(i, state);
            double price = slack > REPORTED ? 0 : known.getOrDefault(limit.name(), 0.0) * limit.bound();
            point.limits.slack[i] = Math.max(slack, WARM_ROOM);
            point.limits.price[i] = Math.max(price, point.mu / point.limits.slack[i]);
        }
        return point;
    }

    double[] siteKw() {
        return powers.goal.siteKw(powers.kw, problem.model().sites().size());
    }

    /** For each unit of a limit's excess, which near the limit is {@code bound · g}. */
    Map<String, Double> multipliers() {
        Map<String, Double> byName = new HashMap<>();
        for (int i = 0; i < limits.slack.length; i++) {
            if (limits.slack[i] <= REPORTED) {
                Limit limit = limits.limits.get(i);
                byName.put(limit.name(), limits.price[i] / limit.bound());
            }
        }
        return byName;
    }

    int pairs() {
        return limits.slack.length + powers.kw.length;
    }

    double gap() {
        return limits.gap() + powers.gap();
    }
}

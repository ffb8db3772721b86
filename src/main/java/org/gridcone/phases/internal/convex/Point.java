package org.gridcone.phases.internal.convex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.Limit;

/** Powers with their power flow, and the limits' derivatives there. Limits go by their place in the problem's list. */
final class Point {
    /** Per unit: about the room that a voltage has, where a loading has 1. */
    private static final double VOLTAGE_SPAN = 0.1;

    final Powers powers;
    final List<Limit> limits;
    final double[] x;

    private final FlowState flow;
    private final Sensitivities sensitivities;
    private final Map<Integer, double[]> gradients = new HashMap<>();

    Point(Powers powers, List<Limit> limits, double[] x, FlowState flow) {
        this.powers = powers;
        this.limits = limits;
        this.x = x;
        this.flow = flow;
        sensitivities = flow.sensitivities();
    }

    /** Empty if the voltage collapses on the way. */
    Optional<Point> movedTo(double[] target) {
        return PhaseFlow.solveFrom(flow, powers.siteKw(target)).map(next -> new Point(powers, limits, target, next));
    }

    double[] siteKw() {
        return flow.siteKw();
    }

    double unit(int v) {
        return powers.unit(v, x[v]);
    }

    /** The greatest move of any variable, in its unit. */
    double distance(double[] target) {
        return IntStream.range(0, x.length)
                .mapToDouble(v -> Math.abs(target[v] - x[v]) / unit(v))
                .max()
                .orElse(0);
    }

    double excess(int limit) {
        return flow.excess(limits.get(limit));
    }

    double[] excesses() {
        return limits.stream().mapToDouble(flow::excess).toArray();
    }

    /** The excess that counts as 1, so that voltages and loadings can be compared. */
    double span(int limit) {
        return limits.get(limit).kind() == Limit.Kind.RATING ? 1 : VOLTAGE_SPAN;
    }

    /** The worst excess in spans; 0 if every limit holds. */
    double violation() {
        return IntStream.range(0, limits.size())
                .mapToDouble(limit -> excess(limit) / span(limit))
                .reduce(0, Math::max);
    }

    /** Of one limit's excess, by the variables. */
    double[] gradient(int limit) {
        return gradients.computeIfAbsent(limit, key -> powers.gradient(sensitivities.of(limits.get(key))));
    }

    /** What one more kW of each variable costs the limits, weighed by these multipliers. */
    double[] prices(double[] multipliers) {
        return powers.gradient(sensitivities.prices(limits, multipliers));
    }

    /** Every limit's excess at other powers, foreseen without a power flow. */
    double[] foresee(double[] target) {
        return sensitivities.excessAfter(limits, powers.siteKw(stepTo(target)));
    }

    double[] stepTo(double[] target) {
        double[] step = new double[x.length];
        Arrays.setAll(step, v -> target[v] - x[v]);
        return step;
    }
}

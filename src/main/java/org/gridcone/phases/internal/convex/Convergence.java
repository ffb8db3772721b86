package org.gridcone.phases.internal.convex;

import java.util.List;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Limit;

/** When to stop: the first-order conditions, each some times tighter than the five digits that answers promise. */
final class Convergence {
    /** Of a limit's distance from the base load: how far it may be broken. */
    private static final double BROKEN = 1e-7;

    /** Of the same distance: how far inside a limit with a multiplier may be. */
    private static final double SLACK = 1e-6;

    /** Per unit: a power flow's rounding. */
    private static final double ROUNDING = 3e-10;

    /** Between a variable's price and what one more kW of it is worth. */
    private static final double PRICE = 3e-6;

    private final double[] atBaseLoad;

    Convergence(List<Limit> limits, FlowState base) {
        atBaseLoad = limits.stream().mapToDouble(base::excess).toArray();
    }

    boolean isReached(Point point, double[] multipliers) {
        double[] binding = multipliers.clone();
        for (int limit = 0; limit < binding.length; limit++) {
            double headroom = Math.abs(atBaseLoad[limit]);
            if (point.excess(limit) > Math.max(ROUNDING, BROKEN * headroom)) {
                return false;
            }
            binding[limit] = point.excess(limit) < -Math.max(ROUNDING, SLACK * headroom) ? 0 : binding[limit];
        }
        double[] prices = point.prices(binding);
        for (int v = 0; v < prices.length; v++) {
            double error = prices[v] / point.powers.slope(v, point.x[v]) - 1;
            boolean held = error > 0 ? point.x[v] == 0 : point.x[v] >= point.powers.cap(v);
            if (!held && !(Math.abs(error) <= PRICE)) {
                return false;
            }
        }
        return true;
    }
}

package org.gridcone.verify;

import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.verify.Finding.Fault;

/** Bounds the best objective from {@link DualBound}'s {@code Σ λ p ≤ K}, and compares the solution's with it. */
final class OptimalityCheck {
    private final Scenario scenario;
    private final RuleCheck rule;
    private final DualBound dual;

    OptimalityCheck(Scenario scenario) {
        this.scenario = scenario;
        rule = RuleCheck.of(scenario);
        dual = new DualBound(scenario);
    }

    /** Returns the relative gap, which is slightly negative if the point uses up a tolerance on a limit. */
    double check(int[] vehicles, RelaxedSolution solution, double totalPower, Finding finding) {
        double[] power = solution.power;
        double gap = gapToChargerLimits(vehicles, power);
        if (!(gap <= Tolerances.GAP)) {
            double budget = dual.evaluate(vehicles, solution, totalPower);
            double priced = rule.gap(vehicles, power, dual.price, budget, finding);
            gap = priced < gap ? priced : gap;
        }
        finding.check(Fault.GAP, 0, gap, Tolerances.GAP, gap);
        return gap;
    }

    /** No objective can gain a larger factor than the bus furthest from its chargers' limit. */
    private double gapToChargerLimits(int[] vehicles, double[] power) {
        double gap = 0;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                if (!scenario.hasChargerLimit() || !(power[j] > 0)) {
                    return Double.POSITIVE_INFINITY;
                }
                gap = Math.max(gap, scenario.busLimit(vehicles[j]) / power[j] - 1);
            }
        }
        return gap;
    }
}

package org.gridcone.verify;

import java.util.Arrays;
import org.gridcone.allocation.Scenario;

/** {@code Σ p}. */
final class MaxFlowCheck implements RuleCheck {
    private final Scenario scenario;

    MaxFlowCheck(Scenario scenario) {
        this.scenario = scenario;
    }

    @Override
    public double value(int[] vehicles, double[] power) {
        return Arrays.stream(power).sum();
    }

    /** For any {@code s ≥ 0}, {@code Σ p ≤ s K + Σ max(0, 1 − s λ) · limit}. */
    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double budget, Finding finding) {
        double total = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < power.length; j++) {
            total += vehicles[j] > 0 ? power[j] : 0;
            if (vehicles[j] > 0 && power[j] < scenario.busLimit(vehicles[j]) / 2 && price[j] < cheapest) {
                cheapest = price[j];
            }
        }
        double bound = bound(vehicles, price, budget, 1);
        if (cheapest > 0 && Double.isFinite(cheapest)) {
            // Rescaled so that no bus far from its limit looks profitable by a rounding error.
            bound = Math.min(bound, bound(vehicles, price, budget, cheapest));
        }
        return RuleCheck.relative(bound, total);
    }

    private double bound(int[] vehicles, double[] price, double budget, double worth) {
        double bound = budget;
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0 && !(price[j] >= worth)) {
                bound += (worth - price[j]) * scenario.busLimit(vehicles[j]);
            }
        }
        return bound / worth;
    }
}

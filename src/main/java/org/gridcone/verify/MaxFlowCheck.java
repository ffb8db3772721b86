package org.gridcone.verify;

import java.util.Arrays;
import org.gridcone.allocation.Scenario;

/** {@code Σ p}. A bus's vehicles take all that they can at a price below 1, and nothing at a price above it. */
final class MaxFlowCheck implements RuleCheck {
    private final Scenario scenario;
    private final double[] reach;
    /** The price at which the last gap was least. Multipliers at any scale prove the same, so it stands for 1. */
    private double par = 1;

    MaxFlowCheck(Scenario scenario, double[] reach) {
        this.scenario = scenario;
        this.reach = reach;
    }

    @Override
    public double value(int[] vehicles, double[] power) {
        return Arrays.stream(power).sum();
    }

    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double waste) {
        double total = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < power.length; j++) {
            total += vehicles[j] > 0 ? power[j] : 0;
            if (vehicles[j] > 0 && power[j] < scenario.busLimit(vehicles[j]) / 2 && price[j] < cheapest) {
                cheapest = price[j];
            }
        }
        double gain = gain(vehicles, power, price, waste, 1);
        // Rescaled so that no bus far from its limit looks profitable by a rounding error.
        double rescaled =
                cheapest > 0 && Double.isFinite(cheapest) ? gain(vehicles, power, price, waste, cheapest) : gain;
        par = rescaled < gain ? cheapest : 1;
        return RuleCheck.relative(Math.min(gain, rescaled), total);
    }

    /** For any {@code s > 0}, {@code s Σ (q − p) ≤ waste + Σ (s − λ) (q − p)}, with each {@code q} from 0 to its limit. */
    private double gain(int[] vehicles, double[] power, double[] price, double waste, double worth) {
        double gain = waste;
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                gain += regret(power[j], price[j] - worth, scenario.busLimit(vehicles[j]) - power[j]);
            }
        }
        return gain / worth;
    }

    private static double regret(double power, double surcharge, double more) {
        return surcharge >= 0 ? surcharge * power : -surcharge * Math.max(0, more);
    }

    /** A bus may rightly get nothing, so it is measured by what it could draw alone. */
    @Override
    public double stake(int bus, int vehicles, double power) {
        return par * size(bus, vehicles, power);
    }

    @Override
    public double busError(int bus, int vehicles, double power, double price) {
        double size = size(bus, vehicles, power);
        return RuleCheck.relative(
                regret(power, price / par - 1, Math.min(size, scenario.busLimit(vehicles) - power)), size);
    }

    private double size(int bus, int vehicles, double power) {
        return Math.max(power, Math.min(reach[bus], scenario.busLimit(vehicles)));
    }
}

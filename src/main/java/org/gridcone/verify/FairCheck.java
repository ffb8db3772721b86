package org.gridcone.verify;

import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;

/** {@code Σ w log p}. At the price {@code λ}, a bus's vehicles choose {@code w / λ}, or their chargers' limit if it is less. */
final class FairCheck implements RuleCheck {
    /** Within this distance of 1, {@code x − 1 − log x} is bounded from above to 1% without a logarithm. */
    private static final double NEAR_ONE = 1e-2;

    private final Scenario scenario;

    FairCheck(Scenario scenario) {
        this.scenario = scenario;
    }

    @Override
    public double value(int[] vehicles, double[] power) {
        return IntStream.range(0, vehicles.length)
                .filter(j -> vehicles[j] > 0)
                .mapToDouble(j -> vehicles[j] * Math.log(power[j]))
                .sum();
    }

    /** {@code (waste + Σ (max_q (w log q − λ q) − (w log p − λ p))) / Σ w}. */
    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double waste) {
        double gain = waste;
        double all = 0;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                gain += vehicles[j] * regret(vehicles[j], power[j], price[j]);
                all += vehicles[j];
            }
        }
        return gain / all;
    }

    private double regret(int vehicles, double power, double price) {
        double limit = Math.max(power, scenario.busLimit(vehicles));
        if (!(power > 0) || (price <= 0 && !scenario.hasChargerLimit())) {
            return Double.POSITIVE_INFINITY;
        }
        if (price * limit <= vehicles) {
            return Math.log(limit / power) - price * (limit - power) / vehicles;
        }
        double off = price * power / vehicles - 1;
        return Math.abs(off) < NEAR_ONE ? off * off * (0.5 / (1 - NEAR_ONE)) : off - Math.log1p(off);
    }

    @Override
    public double stake(int bus, int vehicles, double power) {
        return vehicles;
    }

    @Override
    public double busError(int bus, int vehicles, double power, double price) {
        // The power over the one chosen, which is finite even at a price of zero.
        return Math.abs(Math.max(price * power / vehicles, power / scenario.busLimit(vehicles)) - 1);
    }
}

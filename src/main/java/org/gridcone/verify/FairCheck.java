package org.gridcone.verify;

import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;
import org.gridcone.verify.Finding.Fault;

/** {@code Σ w log p}. */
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

    /** {@code (K − Σ λ p + Σ (max_q (w log q − λ q) − (w log p − λ p))) / Σ w}. */
    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double budget, Finding finding) {
        double gap = budget;
        double all = 0;
        for (int j = 0; j < power.length; j++) {
            int w = vehicles[j];
            if (w == 0) {
                continue;
            }
            double cost = price[j];
            double limit = scenario.busLimit(w);
            double spent = cost * power[j];
            double regret;
            if (!(power[j] > 0) || (cost <= 0 && !scenario.hasChargerLimit())) {
                regret = Double.POSITIVE_INFINITY;
            } else if (cost * limit <= w) {
                regret = Math.log(limit / power[j]) - cost * (limit - power[j]) / w;
            } else {
                double x = spent / w;
                double off = x - 1;
                regret = Math.abs(off) < NEAR_ONE ? off * off * (0.5 / (1 - NEAR_ONE)) : off - Math.log(x);
            }
            finding.check(Fault.BUS_GAP, j, regret, Tolerances.BUS_GAP, regret);
            gap += w * regret - spent;
            all += w;
        }
        return gap / all;
    }
}

package org.gridcone.verify;

import java.util.stream.IntStream;

/** The least power of any vehicle. */
final class EqualShareCheck implements RuleCheck {
    @Override
    public double value(int[] vehicles, double[] power) {
        return IntStream.range(0, vehicles.length)
                .filter(j -> vehicles[j] > 0)
                .mapToDouble(j -> power[j] / vehicles[j])
                .min()
                .orElse(0);
    }

    /** With {@code p = w t}, {@code t ≤ K / Σ λ w}. */
    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double budget, Finding finding) {
        double cost = 0;
        double share = Double.POSITIVE_INFINITY;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                cost += price[j] * vehicles[j];
                share = Math.min(share, power[j] / vehicles[j]);
            }
        }
        return cost > 0 ? RuleCheck.relative(budget / cost, share) : Double.POSITIVE_INFINITY;
    }
}

package org.gridcone.verify;

import org.gridcone.verify.Finding.Fault;

/** The power {@code t} that every vehicle has. One figure sets every bus, so the gap speaks for each. */
final class EqualShareCheck implements RuleCheck {
    @Override
    public double value(int[] vehicles, double[] power) {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < power.length; j++) {
            least = vehicles[j] > 0 ? Math.min(least, power[j] / vehicles[j]) : least;
        }
        return least == Double.POSITIVE_INFINITY ? 0 : least;
    }

    @Override
    public void checkPowers(int[] vehicles, double[] power, Finding finding) {
        double share = value(vehicles, power);
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                double excess = RuleCheck.relative(power[j] / vehicles[j] - share, Math.abs(share));
                finding.check(Fault.UNEQUAL, j, excess, Tolerances.LIMIT, 1 + excess);
            }
        }
    }

    /** With {@code q = w t'}, {@code (t' − t) Σ λ w ≤ waste + Σ λ (p − w t)}. */
    @Override
    public double gap(int[] vehicles, double[] power, double[] price, double waste) {
        double share = value(vehicles, power);
        double cost = 0;
        double gain = waste;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                cost += price[j] * vehicles[j];
                gain += Math.max(0, price[j] * (power[j] - vehicles[j] * share));
            }
        }
        return cost > 0 && Double.isFinite(cost) ? RuleCheck.relative(gain, cost * share) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double stake(int bus, int vehicles, double power) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double busError(int bus, int vehicles, double power, double price) {
        return 0;
    }
}

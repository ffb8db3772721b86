package org.gridcone.tree;

/** {@code Σ p}. Its marginal utility is 1, and {@code p ≥ 0} is a bound like any other. */
final class MaxFlow implements TreeRule {
    @Override
    public boolean isCurved() {
        return false;
    }

    @Override
    public double slope() {
        return 1;
    }

    @Override
    public double spending(Node n) {
        return 0;
    }

    @Override
    public double scale(double vehicles, double power) {
        return power;
    }
}

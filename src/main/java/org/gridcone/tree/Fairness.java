package org.gridcone.tree;

/** {@code Σ w log p}. Its marginal utility is {@code w / p}, so each bus spends its number of vehicles. */
class Fairness implements TreeRule {
    @Override
    public boolean isCurved() {
        return true;
    }

    @Override
    public double slope() {
        return 0;
    }

    @Override
    public double spending(Node n) {
        return n.vehicles;
    }

    @Override
    public double scale(double vehicles, double power) {
        return vehicles;
    }
}

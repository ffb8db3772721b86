package org.gridcone.phases.internal.newton;

/** How much of a Newton step is taken, by the powers and voltages and by the multipliers of bounds. */
final class Stride {
    /** The share of the way to a bound that one step may go. */
    private static final double TO_BOUND = 0.995;

    private double primal = 1;
    private double dual = 1;

    double primal() {
        return primal;
    }

    double dual() {
        return dual;
    }

    double shorter() {
        return Math.min(primal, dual);
    }

    void limitPrimal(double most) {
        primal = Math.min(primal, most);
    }

    /** Keeps a value positive. */
    void keepPrimal(double value, double step) {
        if (step < 0) {
            limitPrimal(-TO_BOUND * value / step);
        }
    }

    /** Keeps a multiplier positive. */
    void keepDual(double value, double step) {
        if (step < 0) {
            dual = Math.min(dual, -TO_BOUND * value / step);
        }
    }
}

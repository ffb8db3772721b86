package org.gridcone.hosting.internal;

import java.util.Arrays;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/**
 * The most that one bus can draw, with the multipliers that prove it, for the verifier to judge. It is Newton's method on
 * the power flow, in which each step also moves that power to the first limit in its way. A step costs O(n), and each
 * search starts from the last, so a neighbour takes about three. One thread at a time may use it.
 */
public final class SiteSearch {
    /** Convergence is quadratic, so after a step this small in every squared voltage only rounding is left. */
    private static final double SETTLED = 1e-7;

    /** More steps than this mean that the optimum is near collapse, which a solver handles better. */
    private static final int MOST_STEPS = 15;

    private final Feeder feeder;
    private final boolean realVoltages;
    private final CurrentLimit[] ratings;
    private final double[] base;
    private final RelaxedSolution solution;
    private final double[] v;

    // With t = S / v, or its part in phase with Z under paper physics, dℓ = 2 t · dS − |t|² dv.
    private final double[] slopeReal;
    private final double[] slopeReactive;

    // A line's dP and dQ are perVoltage · dv + perPower · dp + fixed, in its own bus's dv.
    private final double[] realPerVoltage;
    private final double[] reactivePerVoltage;
    private final double[] realPerPower;
    private final double[] reactivePerPower;
    private final double[] realFixed;
    private final double[] reactiveFixed;

    // dv = gain · dv_parent + voltagePerPower · dp + voltageFixed, until the sweep down takes the parent in.
    private final double[] gain;
    private final double[] voltagePerPower;
    private final double[] voltageFixed;

    private int site;
    private double power;
    /** The limit in the way: a bus for its lower voltage limit, or the number of buses plus a rating's index. */
    private int binding;

    /** The roots stay where the base load's flow has them. */
    public SiteSearch(Scenario scenario, BranchFlows baseLoad) {
        feeder = scenario.feeder();
        realVoltages = scenario.physics() == Physics.PAPER;
        ratings = feeder.currentLimits().toArray(CurrentLimit[]::new);
        base = baseLoad.voltageSquared.clone();
        solution = new RelaxedSolution(feeder);
        v = solution.flows.voltageSquared;
        slopeReal = new double[v.length];
        slopeReactive = new double[v.length];
        realPerVoltage = new double[v.length];
        reactivePerVoltage = new double[v.length];
        realPerPower = new double[v.length];
        reactivePerPower = new double[v.length];
        realFixed = new double[v.length];
        reactiveFixed = new double[v.length];
        gain = new double[v.length];
        voltagePerPower = new double[v.length];
        voltageFixed = new double[v.length];
    }

    /** The last search's point. It is overwritten by the next. */
    public RelaxedSolution solution() {
        return solution;
    }

    /** Whether it settled on a point with some power, which nobody has checked yet. */
    public boolean search(int bus) {
        solution.power[site] = 0;
        site = bus;
        if (!(power > 0 && settle()) && !restart()) {
            power = 0;
            return false;
        }
        solution.power[site] = power;
        price();
        return true;
    }

    /** Estimates the voltages with another power at the last search's bus, along the tangent there. */
    public void extrapolate(double other, BranchFlows flows) {
        for (int j = 0; j < v.length; j++) {
            flows.voltageSquared[j] = v[j] + (other - power) * voltagePerPower[j];
        }
    }

    private boolean restart() {
        System.arraycopy(base, 0, v, 0, v.length);
        power = 0;
        return settle();
    }

    private boolean settle() {
        double moved = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS && eliminate(); steps++) {
            if (moved <= SETTLED) {
                substitute();
                return power > 0;
            }
            substitute();
            double more = reach();
            power += more;
            moved = Math.abs(more / power);
            for (int j = 0; j < v.length; j++) {
                double change = voltageFixed[j] + more * voltagePerPower[j];
                v[j] += change;
                moved = Math.abs(change) > moved ? Math.abs(change) : moved;
            }
        }
        return false;
    }

    /** From the leaves up, finds the flows at these voltages and their derivatives. False past the point of collapse. */
    private boolean eliminate() {
        double[] real = solution.flows.real;
        double[] reactive = solution.flows.reactive;
        for (double[] sum : new double[][] {
            real, reactive, realPerVoltage, reactivePerVoltage, realPerPower, reactivePerPower, realFixed, reactiveFixed
        }) {
            Arrays.fill(sum, 0);
        }
        real[site] = power;
        realPerPower[site] = 1;
        for (int j = v.length - 1; j >= 0; j--) {
            if (feeder.isRoot(j)) {
                real[j] = 0;
                reactive[j] = 0;
            } else if (!eliminate(j, real, reactive)) {
                return false;
            }
        }
        return true;
    }

    private boolean eliminate(int j, double[] real, double[] reactive) {
        int i = feeder.parent(j);
        double r = feeder.resistance(j);
        double x = feeder.reactance(j);
        double zz = r * r + x * x;
        double p = real[j] + feeder.netLoad(j) + feeder.conductance(j) * v[j];
        double q = reactive[j] + feeder.netReactiveLoad(j) - feeder.susceptance(j) * v[j];
        double pv = realPerVoltage[j] + feeder.conductance(j);
        double qv = reactivePerVoltage[j] - feeder.susceptance(j);
        double inverse = 1 / v[j];
        double tp = p * inverse;
        double tq = q * inverse;
        if (realVoltages) {
            double inPhase = feeder.cosine(j) * tp + feeder.sine(j) * tq;
            tp = feeder.cosine(j) * inPhase;
            tq = feeder.sine(j) * inPhase;
        }
        double current = (tp * tp + tq * tq) * v[j];
        double lv = 2 * (tp * pv + tq * qv) - (tp * tp + tq * tq);
        double lp = 2 * (tp * realPerPower[j] + tq * reactivePerPower[j]);
        double lf = 2 * (tp * realFixed[j] + tq * reactiveFixed[j]);
        double g = 1 / (1 + 2 * (r * pv + x * qv) + zz * lv);
        double vp = -g * (2 * (r * realPerPower[j] + x * reactivePerPower[j]) + zz * lp);
        double vf = g * (v[i] - v[j] - 2 * (r * (p + realFixed[j]) + x * (q + reactiveFixed[j])) - zz * (current + lf));
        real[j] = p;
        reactive[j] = q;
        solution.flows.currentSquared[j] = current;
        slopeReal[j] = tp;
        slopeReactive[j] = tq;
        realPerVoltage[j] = pv;
        reactivePerVoltage[j] = qv;
        gain[j] = g;
        voltagePerPower[j] = vp;
        voltageFixed[j] = vf;
        real[i] += p + r * current;
        reactive[i] += q + x * current;
        realPerVoltage[i] += (pv + r * lv) * g;
        reactivePerVoltage[i] += (qv + x * lv) * g;
        realPerPower[i] += realPerPower[j] + r * lp + (pv + r * lv) * vp;
        reactivePerPower[i] += reactivePerPower[j] + x * lp + (qv + x * lv) * vp;
        realFixed[i] += realFixed[j] + r * lf + (pv + r * lv) * vf;
        reactiveFixed[i] += reactiveFixed[j] + x * lf + (qv + x * lv) * vf;
        return g > 0 && v[j] > 0;
    }

    private void substitute() {
        for (int j = 0; j < v.length; j++) {
            int i = feeder.parent(j);
            if (i >= 0) {
                voltagePerPower[j] += gain[j] * voltagePerPower[i];
                voltageFixed[j] += gain[j] * voltageFixed[i];
            }
        }
    }

    /** The change of power at which the first limit is met; infinite if none is. */
    private double reach() {
        double reach = Double.POSITIVE_INFINITY;
        for (int j = 0; j < v.length; j++) {
            double room = v[j] + voltageFixed[j] - feeder.minVoltage(j) * feeder.minVoltage(j);
            if (voltagePerPower[j] < 0 && room < -voltagePerPower[j] * reach) {
                reach = room / -voltagePerPower[j];
                binding = j;
            }
        }
        for (int k = 0; k < ratings.length; k++) {
            double own = reach(ratings[k]);
            if (own < reach) {
                reach = own;
                binding = v.length + k;
            }
        }
        return reach;
    }

    /** The greater root of {@code a dp² + b dp = room}. The square matters on a line that carries little so far. */
    private double reach(CurrentLimit rating) {
        int j = rating.line();
        BranchFlows flows = solution.flows;
        double dp = realPerPower[j] + realPerVoltage[j] * voltagePerPower[j];
        double dq = reactivePerPower[j] + reactivePerVoltage[j] * voltagePerPower[j];
        double a = rating.perCurrent() * (dp * dp + dq * dq) / v[j];
        double b = change(rating, voltagePerPower[j], realPerPower[j], reactivePerPower[j]);
        double room = rating.rating() * rating.rating()
                - rating.squaredCurrent(flows.currentSquared[j], v[j], flows.real[j], flows.reactive[j])
                - change(rating, voltageFixed[j], realFixed[j], reactiveFixed[j]);
        double root = Math.sqrt(Math.max(0, b * b + 4 * a * room));
        return b > 0 ? 2 * room / (b + root) : a > 0 ? (root - b) / (2 * a) : Double.POSITIVE_INFINITY;
    }

    private double change(CurrentLimit rating, double dv, double ownReal, double ownReactive) {
        int j = rating.line();
        double dp = ownReal + realPerVoltage[j] * dv;
        double dq = ownReactive + reactivePerVoltage[j] * dv;
        return rating.squaredCurrent(
                2 * (slopeReal[j] * dp + slopeReactive[j] * dq) - squaredSlope(j) * dv, dv, dp, dq);
    }

    private double squaredSlope(int j) {
        return slopeReal[j] * slopeReal[j] + slopeReactive[j] * slopeReactive[j];
    }

    /** The transpose of a step, with a price on the binding limit alone that makes the site's own price 1. */
    private void price() {
        Prices prices = solution.prices;
        prices.clear();
        int bus = binding;
        double own;
        if (binding < v.length) {
            own = -1 / voltagePerPower[bus];
        } else {
            CurrentLimit rating = ratings[binding - v.length];
            bus = rating.line();
            double rho = 1 / change(rating, voltagePerPower[bus], realPerPower[bus], reactivePerPower[bus]);
            prices.rating[binding - v.length] = rho;
            prices.real[bus] = rho * (2 * rating.perCurrent() * slopeReal[bus] + rating.perReal());
            prices.reactive[bus] = rho * (2 * rating.perCurrent() * slopeReactive[bus] + rating.perReactive());
            own = -rho * change(rating, 1, 0, 0);
        }
        for (int j = bus; !feeder.isRoot(j); j = feeder.parent(j)) {
            own *= gain[j];
            prices.voltage[j] = own;
        }
        for (int j = 0; j < v.length; j++) {
            if (!feeder.isRoot(j)) {
                price(j, prices);
            }
        }
    }

    private void price(int j, Prices prices) {
        double r = feeder.resistance(j);
        double x = feeder.reactance(j);
        double real = prices.real[feeder.parent(j)];
        double reactive = prices.reactive[feeder.parent(j)];
        double lv = 2 * (slopeReal[j] * realPerVoltage[j] + slopeReactive[j] * reactivePerVoltage[j]) - squaredSlope(j);
        double voltage = prices.voltage[j]
                - gain[j] * ((realPerVoltage[j] + r * lv) * real + (reactivePerVoltage[j] + x * lv) * reactive);
        double loss = r * real + x * reactive + (r * r + x * x) * voltage;
        prices.voltage[j] = voltage;
        prices.real[j] += real + 2 * (voltage * r + loss * slopeReal[j]);
        prices.reactive[j] += reactive + 2 * (voltage * x + loss * slopeReactive[j]);
    }
}

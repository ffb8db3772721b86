package org.gridcone.verify;

import java.util.Arrays;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.RatingRoom;

/**
 * Turns claimed multipliers into an inequality {@code Σ λ_j q_j ≤ Σ λ_j p_j + waste} that the powers {@code q} of every
 * point of the relaxation satisfy, whatever the multipliers are. Wrong ones only make it weak.
 *
 * <p>In the Lagrangian a line's {@code ℓ} costs {@code κ = λ_i R + μ_i X + a |Z|² + ρ}. If {@code κ ≥ 0}, the cone gives
 * {@code κ ℓ ≥ κ (2 t·S − |t|² v)} for any slope {@code t}. So from the root down the power prices are rebuilt as
 * {@code (λ, μ)_j = (λ, μ)_i + 2 a (R, X) + 2 κ t}, which cancels every flow exactly. What is left is linear in the
 * voltages, and so prices their limits. The waste is each cone's and each limit's slack at {@code p}, times its price. A
 * limit that is passed within its tolerance has no slack, so no term is negative and none can pay for another.
 *
 * <p>With each slope exactly {@code S / v} and {@code κ} of either sign, the same inequality holds for the true equations
 * to first order, which is the test of a local optimum.
 */
final class DualBound {
    /** A slope is kept within this share of the line's own {@code S / v}, since dividing by a tiny κ magnifies noise. */
    private static final double SLOPE_TRUST = 1e-2;

    /** The same for a line that carries next to nothing, as a share of the feeder's total power. */
    private static final double IDLE_SLOPE_TRUST = 1e-4;

    /** The rebuilt real-power prices {@code λ}. */
    final double[] price;

    /** What a higher squared voltage would be worth at each bus: negative at a lower limit, positive at an upper. */
    final double[] perVoltage;

    private final Feeder feeder;
    private final boolean realVoltages;
    private final CurrentLimit[] ratings;
    private final double[] reactivePrice;
    private final double[] floor;
    private final double[] ceiling;
    private final boolean[] occupied;
    private final boolean[] carries;

    DualBound(Scenario scenario) {
        feeder = scenario.feeder();
        realVoltages = scenario.physics() == Physics.PAPER;
        ratings = feeder.currentLimits().toArray(CurrentLimit[]::new);
        price = new double[feeder.size()];
        reactivePrice = new double[feeder.size()];
        perVoltage = new double[feeder.size()];
        floor = new double[feeder.size()];
        ceiling = new double[feeder.size()];
        occupied = new boolean[feeder.size()];
        carries = new boolean[feeder.size()];
        markIdleLines();
    }

    /** Fills the prices, and returns the waste at a state that meets the equations. */
    double evaluate(int[] vehicles, Prices claimed, BranchFlows flows, double totalPower) {
        return evaluate(vehicles, claimed, flows, totalPower, false);
    }

    /** If {@code firstOrder}, for the true equations as they are linearised at this power flow. */
    double evaluate(int[] vehicles, Prices claimed, BranchFlows flows, double totalPower, boolean firstOrder) {
        findIdleLines(vehicles);
        Arrays.fill(perVoltage, 0);
        double waste = 0;
        int next = 0;
        for (int j = 0; j < price.length; j++) {
            int i = feeder.parent(j);
            if (i < 0 || !carries[j]) {
                price[j] = 0;
                while (next < ratings.length && ratings[next].line() == j) {
                    next++;
                }
                continue;
            }
            double r = feeder.resistance(j);
            double x = feeder.reactance(j);
            double z2 = r * r + x * x;
            double a = claimed.voltage[j];
            double kappa = price[i] * r + reactivePrice[i] * x + a * z2;
            double real = price[i];
            double reactive = reactivePrice[i];
            double own = 0;
            for (; next < ratings.length && ratings[next].line() == j; next++) {
                CurrentLimit limit = ratings[next];
                double rho = Math.max(0, claimed.rating[next]);
                kappa += rho * limit.perCurrent();
                real += rho * limit.perReal();
                reactive += rho * limit.perReactive();
                own -= rho * limit.perVoltage();
                waste += rho * Math.max(0, RatingRoom.slack(limit, flows));
            }
            if (kappa < 0 && !firstOrder) {
                a -= kappa / z2;
                kappa = 0;
            }
            real += 2 * a * r;
            reactive += 2 * a * x;
            if (kappa != 0) {
                double perPrice = 0.5 / kappa;
                double inverse = 1 / flows.voltageSquared[j];
                double ownReal = flows.real[j] * inverse;
                double ownReactive = flows.reactive[j] * inverse;
                double trust = firstOrder
                        ? 0
                        : SLOPE_TRUST * (Math.abs(ownReal) + Math.abs(ownReactive)) + IDLE_SLOPE_TRUST * totalPower;
                double slopeReal = near((claimed.real[j] - real) * perPrice, ownReal, trust);
                double slopeReactive = (claimed.reactive[j] - reactive) * perPrice;
                if (realVoltages) {
                    // The paper's cone has slopes along (R, X) alone.
                    double c = feeder.cosine(j);
                    double s = feeder.sine(j);
                    double asked = c * (claimed.real[j] - real) * perPrice + s * slopeReactive;
                    double slope = near(asked, c * ownReal + s * ownReactive, trust);
                    slopeReal = c * slope;
                    slopeReactive = s * slope;
                } else {
                    slopeReactive = near(slopeReactive, ownReactive, trust);
                }
                real += 2 * kappa * slopeReal;
                reactive += 2 * kappa * slopeReactive;
                double squared = slopeReal * slopeReal + slopeReactive * slopeReactive;
                own += kappa * squared;
                double tangent = 2 * (slopeReal * flows.real[j] + slopeReactive * flows.reactive[j])
                        - squared * flows.voltageSquared[j];
                waste += firstOrder ? 0 : kappa * 0.5 * twiceIfPositive(flows.currentSquared[j] - tangent);
            }
            price[j] = real;
            reactivePrice[j] = reactive;
            perVoltage[i] += a;
            perVoltage[j] += own - a - real * feeder.conductance(j) + reactive * feeder.susceptance(j);
        }
        for (int j = 0; j < price.length; j++) {
            waste += voltageWaste(j, flows);
        }
        return waste;
    }

    /** The price of a bus's voltage times its slack. Most prices are rounding errors, so it takes no branch on their sign. */
    double voltageWaste(int bus, BranchFlows flows) {
        double worth = perVoltage[bus];
        double up = ceiling[bus] * ceiling[bus] - flows.voltageSquared[bus];
        double down = flows.voltageSquared[bus] - floor[bus] * floor[bus];
        return 0.25 * (twiceIfPositive(worth) * twiceIfPositive(up) + twiceIfPositive(-worth) * twiceIfPositive(down));
    }

    private static double twiceIfPositive(double value) {
        return value + Math.abs(value);
    }

    /** How far a bus's squared voltage could move to the side that this worth favours, by the last demand's limits. */
    double voltageSlack(int bus, double worth, BranchFlows flows) {
        double v = flows.voltageSquared[bus];
        return worth > 0 ? ceiling[bus] * ceiling[bus] - v : v - floor[bus] * floor[bus];
    }

    private static double near(double value, double centre, double radius) {
        return value > centre + radius ? centre + radius : value < centre - radius ? centre - radius : value;
    }

    private void findIdleLines(int[] vehicles) {
        boolean same = true;
        for (int j = 0; j < price.length; j++) {
            same &= occupied[j] == (vehicles[j] > 0);
            occupied[j] = vehicles[j] > 0;
        }
        if (!same) {
            markIdleLines();
        }
    }

    /** No real current flows into a subtree with nothing in it, so its limits are those of the bus that it hangs from. */
    private void markIdleLines() {
        for (int j = 0; j < price.length; j++) {
            carries[j] = occupied[j]
                    || feeder.netLoad(j) != 0
                    || feeder.netReactiveLoad(j) != 0
                    || feeder.conductance(j) != 0
                    || feeder.susceptance(j) != 0;
            floor[j] = feeder.minVoltage(j);
            ceiling[j] = feeder.maxVoltage(j);
        }
        for (int j = price.length - 1; j >= 0 && !feeder.isRoot(j); j--) {
            int i = feeder.parent(j);
            if (carries[j]) {
                carries[i] = true;
            } else {
                floor[i] = floor[j] > floor[i] ? floor[j] : floor[i];
                ceiling[i] = ceiling[j] < ceiling[i] ? ceiling[j] : ceiling[i];
            }
        }
    }
}

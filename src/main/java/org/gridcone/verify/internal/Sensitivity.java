package org.gridcone.verify.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.LimitJudge;

/**
 * The price of power at each bus that prices on limits imply, at a true power flow: {@code Σ z ∂g/∂p} for the limits
 * {@code g ≤ 0}. It solves the adjoint of the power flow in O(n), without allocating.
 *
 * <p>With {@code t = S / v}, a line's multipliers obey {@code (λ, μ) = (λ, μ)_parent + 2 a (R, X) + 2 κ t} and
 * {@code a = Σ_children a + κ |t|² + z − g λ + b μ}, beside the ratings' terms. From the leaves, {@code a} becomes an
 * affine function of the parent's {@code (λ, μ)}; from the roots, where they are zero, all then follow.
 */
public final class Sensitivity {
    /** To be filled in: the price of each bus's squared voltage, positive on its lower limit and negative on its upper. */
    public final double[] voltageLimitPrice;
    /** To be filled in: the price of each rating's squared current. */
    public final double[] ratingPrice;

    /** {@code λ}, the price of real power. */
    public final double[] price;
    /** {@code κ}, the price of a line's squared current. */
    public final double[] lossPrice;
    /** {@code a}. At a root it is what a higher squared voltage would be worth, the root's own limits aside. */
    public final double[] voltagePrice;

    private final Feeder feeder;
    private final boolean realVoltages;
    private final CurrentLimit[] ratings;
    private final double[] reactivePrice;
    private final double[] slopeReal;
    private final double[] slopeReactive;
    // The weights of a bus's own (λ, μ) in its a, then of its parent's, and one over the pivot.
    private final double[] ownReal;
    private final double[] ownReactive;
    private final double[] perReal;
    private final double[] perReactive;
    private final double[] gain;

    public Sensitivity(Feeder feeder, Physics physics) {
        this.feeder = feeder;
        realVoltages = physics == Physics.PAPER;
        ratings = feeder.currentLimits().toArray(CurrentLimit[]::new);
        int size = feeder.size();
        voltageLimitPrice = new double[size];
        ratingPrice = new double[ratings.length];
        price = new double[size];
        lossPrice = new double[size];
        voltagePrice = new double[size];
        reactivePrice = new double[size];
        slopeReal = new double[size];
        slopeReactive = new double[size];
        ownReal = new double[size];
        ownReactive = new double[size];
        perReal = new double[size];
        perReactive = new double[size];
        gain = new double[size];
    }

    /** Whether every bus draws power, and the same at any voltage. Only the flow from no load then has positive pivots. */
    public static boolean onlyConsumes(Feeder feeder) {
        return IntStream.range(0, feeder.size())
                .allMatch(j -> feeder.isRoot(j)
                        || (feeder.netLoad(j) >= 0
                                && feeder.netReactiveLoad(j) >= 0
                                && feeder.conductance(j) == 0
                                && feeder.susceptance(j) == 0));
    }

    /** Linearises at a power flow, and says whether every pivot is positive, as they are on the high-voltage branch. */
    public boolean linearise(BranchFlows flows) {
        Arrays.fill(ownReal, 0);
        Arrays.fill(ownReactive, 0);
        boolean stable = true;
        for (int j = price.length - 1; j >= 0 && !feeder.isRoot(j); j--) {
            double r = feeder.resistance(j);
            double x = feeder.reactance(j);
            double inverse = 1 / flows.voltageSquared[j];
            double tp = flows.real[j] * inverse;
            double tq = flows.reactive[j] * inverse;
            if (realVoltages) {
                double inPhase = feeder.cosine(j) * tp + feeder.sine(j) * tq;
                tp = feeder.cosine(j) * inPhase;
                tq = feeder.sine(j) * inPhase;
            }
            double real = ownReal[j] - feeder.conductance(j);
            double reactive = ownReactive[j] + feeder.susceptance(j);
            // The weight of κ in a, directly and through the bus's prices.
            double perLoss = tp * tp + tq * tq + 2 * (real * tp + reactive * tq);
            double pivot = 1 - 2 * (real * r + reactive * x) - (r * r + x * x) * perLoss;
            stable &= pivot > 0;
            slopeReal[j] = tp;
            slopeReactive[j] = tq;
            ownReal[j] = real;
            ownReactive[j] = reactive;
            gain[j] = 1 / pivot;
            perReal[j] = gain[j] * (real + r * perLoss);
            perReactive[j] = gain[j] * (reactive + x * perLoss);
            ownReal[feeder.parent(j)] += perReal[j];
            ownReactive[feeder.parent(j)] += perReactive[j];
        }
        return stable;
    }

    /** Puts a price of 1 on the excess of each of these limits, and none on the others. */
    public void priceOnly(LimitJudge judge, int... limits) {
        Arrays.fill(voltageLimitPrice, 0);
        Arrays.fill(ratingPrice, 0);
        for (int limit : limits) {
            int j = judge.element(limit);
            switch (judge.kind(limit)) {
                case LOWER_VOLTAGE -> voltageLimitPrice[j] += 0.5 / feeder.minVoltage(j);
                case UPPER_VOLTAGE -> voltageLimitPrice[j] -= 0.5 / feeder.maxVoltage(j);
                case RATING ->
                    ratingPrice[limit - judge.ratingLimit(0)] =
                            0.5 / Math.pow(judge.rating(limit).rating(), 2);
            }
        }
    }

    /** Works out the prices from those of the limits, at the flow that was last linearised. */
    public void solve() {
        // Until the sweep down, the outputs hold each line's own terms.
        for (int j = 0; j < price.length; j++) {
            voltagePrice[j] = feeder.isRoot(j) ? 0 : voltageLimitPrice[j];
            price[j] = 0;
            reactivePrice[j] = 0;
            lossPrice[j] = 0;
        }
        for (int k = 0; k < ratings.length; k++) {
            addRating(ratings[k], ratingPrice[k]);
        }
        for (int j = price.length - 1; j >= 0 && !feeder.isRoot(j); j--) {
            voltagePrice[j] = gain[j] * (voltagePrice[j] + ownReal[j] * price[j] + ownReactive[j] * reactivePrice[j]);
            voltagePrice[feeder.parent(j)] += voltagePrice[j];
        }
        for (int j = 0; j < price.length; j++) {
            int i = feeder.parent(j);
            if (i >= 0) {
                double r = feeder.resistance(j);
                double x = feeder.reactance(j);
                double a = voltagePrice[j] + perReal[j] * price[i] + perReactive[j] * reactivePrice[i];
                double kappa = r * price[i] + x * reactivePrice[i] + (r * r + x * x) * a;
                voltagePrice[j] = a;
                lossPrice[j] += kappa;
                price[j] += price[i] + 2 * (a * r + kappa * slopeReal[j]);
                reactivePrice[j] += reactivePrice[i] + 2 * (a * x + kappa * slopeReactive[j]);
            }
        }
    }

    private void addRating(CurrentLimit rating, double rho) {
        int j = rating.line();
        double kappa = rho * rating.perCurrent();
        lossPrice[j] += kappa;
        price[j] += 2 * kappa * slopeReal[j] + rho * rating.perReal();
        reactivePrice[j] += 2 * kappa * slopeReactive[j] + rho * rating.perReactive();
        voltagePrice[j] +=
                kappa * (slopeReal[j] * slopeReal[j] + slopeReactive[j] * slopeReactive[j]) - rho * rating.perVoltage();
    }
}

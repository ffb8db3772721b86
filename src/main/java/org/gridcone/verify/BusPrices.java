package org.gridcone.verify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridcone.allocation.Prices;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.RatingRoom;
import org.gridcone.verify.Finding.Fault;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.Sensitivity;

/**
 * Optimality bus by bus. The duality gap is a mean over all vehicles, in which a crowd can hide one starved bus. Here
 * only a limit that is reached keeps its price, the buses' prices are worked out afresh from those, and each bus must
 * have the power that it would choose at its own.
 */
final class BusPrices {
    private final Feeder feeder;
    private final RuleCheck rule;
    private final DualBound dual;
    private final BaseRoom base;
    private final Sensitivity sensitivity;
    private final CurrentLimit[] ratings;
    /** At each root, the prices of its tree's limits without their signs, per unit of squared voltage. */
    private final double[] gross;

    BusPrices(Feeder feeder, RuleCheck rule, DualBound dual, BaseRoom base, Sensitivity sensitivity) {
        this.feeder = feeder;
        this.rule = rule;
        this.dual = dual;
        this.base = base;
        this.sensitivity = sensitivity;
        ratings = feeder.currentLimits().toArray(CurrentLimit[]::new);
        gross = new double
                [(int) IntStream.range(0, feeder.size())
                        .takeWhile(feeder::isRoot)
                        .count()];
    }

    /** The waste is the price of all slack together, as {@link DualBound} last found it. */
    void check(int[] vehicles, double[] power, Prices claimed, BranchFlows flows, double waste, Finding finding) {
        double leastStake = Double.POSITIVE_INFINITY;
        double leastUse = Double.POSITIVE_INFINITY;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                double stake = rule.stake(j, vehicles[j], power[j]);
                double use = base.voltageUse(j, flows);
                leastStake = stake < leastStake ? stake : leastStake;
                leastUse = use < leastUse ? use : leastUse;
            }
        }
        double affordable = Tolerances.BUS * leastStake;
        double forEachLimit = waste <= affordable ? affordable : affordable / (power.length + ratings.length);
        priceReachedLimits(claimed, flows, leastUse, forEachLimit);
        sensitivity.solve();
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                double error = rule.busError(j, vehicles[j], power[j], sensitivity.price[j]);
                finding.check(Fault.BUS_GAP, j, error, Tolerances.BUS, error);
            }
        }
        for (int root = 0; root < gross.length; root++) {
            double worth = sensitivity.voltagePrice[root];
            if (!isReached(Math.abs(worth), dual.voltageSlack(root, worth, flows), leastUse, affordable)) {
                double unbalanced = Math.abs(worth) / gross[root];
                finding.check(Fault.ROOT_GAP, root, unbalanced, Tolerances.BUS, unbalanced);
            }
        }
    }

    private void priceReachedLimits(Prices claimed, BranchFlows flows, double leastUse, double affordable) {
        Arrays.fill(gross, 0);
        for (int j = gross.length; j < feeder.size(); j++) {
            boolean reached = dual.voltageWaste(j, flows) <= affordable || isAtItsLimit(j, flows, leastUse);
            double kept = reached ? -dual.perVoltage[j] : 0;
            sensitivity.voltageLimitPrice[j] = kept;
            gross[base.rootOf(j)] += Math.abs(kept);
        }
        for (int k = 0; k < ratings.length; k++) {
            double rho = Math.max(0, claimed.rating[k]);
            double squared = ratings[k].rating() * ratings[k].rating();
            double slack = RatingRoom.slack(ratings[k], flows) / squared;
            boolean kept = rho > 0
                    && isReached(rho * squared, slack, base.currentUse(ratings[k], flows) / squared, affordable);
            sensitivity.ratingPrice[k] = kept ? rho : 0;
            gross[base.rootOf(ratings[k].line())] += kept ? rho * squared : 0;
        }
    }

    private boolean isAtItsLimit(int bus, BranchFlows flows, double leastUse) {
        double worth = dual.perVoltage[bus];
        // An upper limit may hold a free root down, and then every bus feels its slack.
        double use = worth > 0 ? Math.max(leastUse, base.voltageUse(bus, flows)) : base.voltageUse(bus, flows);
        return isUsedUp(dual.voltageSlack(bus, worth, flows), use);
    }

    private static boolean isUsedUp(double slack, double use) {
        return slack <= Tolerances.FINEST + Tolerances.USE * use;
    }

    /** To five digits of what vehicles use of it, or so nearly that even the smallest bus could pay for its slack. */
    private static boolean isReached(double price, double slack, double use, double affordable) {
        return isUsedUp(slack, use) || price * slack <= affordable;
    }
}

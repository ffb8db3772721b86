package org.gridcone.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.allocation.internal.Start;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.RatingRoom;
import org.jspecify.annotations.Nullable;

/**
 * Units for the variables and weights for the rows. They change no optimum, only how soon a solver reaches it.
 *
 * <p>A first-order solver does best when each slack is as large as its multiplier. So a quantity of estimated size
 * {@code s}, which is worth the share {@code V} of the objective at its estimated price, is measured in units of
 * {@code s / √V}, and its rows are weighted by {@code √V / s}. The constant factors were chosen by a search for the fewest
 * SCS iterations on the built-in feeders, MATPOWER cases and random trees; within a factor of 3 they matter little.
 */
final class Scaling {
    /** The literal form works in MW on a feeder in kW. */
    private static final double KW_PER_MW = 1000;

    /** More rounds drive the prices of slack limits to zero, and SCS then converges later. */
    private static final int FAIR_ROUNDS = 3;

    private static final int MAX_FLOW_ROUNDS = 5;

    /** With a rating on every line it takes this long to tell the few that bind. */
    private static final int RATED_ROUNDS = 30;

    private static final double OBJECTIVE_WEIGHT = 1 / 3.0;
    static final double FLOW_FACTOR = 3;
    static final double LOG_FACTOR = 0.3;
    private static final double MEAN_WEIGHT = 0.3;
    static final double VOLTAGE_WEIGHT = 30;
    static final double VOLTAGE_UNIT = 1 / 3.0;

    /** The range of squared voltage that those two suit. */
    static final double USUAL_ROOM = 0.3;

    /** Max-flow may favour a bus that the estimate starves, so its lines are sized for this share of its most. */
    private static final double LEAST_LINE_SHARE = 0.1;

    private static final double LEAST_BUS_SHARE = 1e-3;

    /** No flow counts as less than this share of what matters, and nothing as worth less than {@link #LEAST_WORTH}. */
    private static final double LEAST_FLOW = 1e-6;

    private static final double LEAST_WORTH = 1e-8;

    /** An interior-point solver stalls on lines that the estimate overvalues, so the last try lets them be worth less. */
    private static final double RETRY_LEAST_WORTH = 1e-12;

    /** Where only chargers bind, the network has no price to scale by, and a tiny one makes interior-point solvers fail. */
    private static final double UNPRICED_WORTH = 1e-2;

    final double[] powerUnit;
    /** The power at which a bus's logarithm is zero. */
    final double[] typicalPower;

    final double[] logUnit;
    final double[] logWeight;
    final double[] realUnit;
    final double[] reactiveUnit;
    /** {@code f}: a line's estimated current, by which its block becomes nearly {@code [[1, 1], [1, 1]]}. */
    final double[] typicalCurrent;

    final double[] blockWeight;
    final double[] balanceWeight;
    final double[] voltageUnit;
    /** Of a line's voltage equation. */
    final double[] voltageWeight;

    final Limit.Table limitWeights;
    /** The state from which the variables are measured, if the base load is close to a limit. */
    @Nullable
    BranchFlows centre;

    double objectiveWeight = 1;
    double totalPower = 1;
    double leastFlow;
    private double leastWorth = LEAST_WORTH;
    private boolean literal;

    Scaling(Feeder feeder) {
        int size = feeder.size();
        limitWeights = new Limit.Table(feeder);
        powerUnit = new double[size];
        typicalPower = new double[size];
        logUnit = new double[size];
        logWeight = new double[size];
        realUnit = new double[size];
        reactiveUnit = new double[size];
        typicalCurrent = new double[size];
        blockWeight = new double[size];
        balanceWeight = new double[size];
        voltageUnit = new double[size];
        voltageWeight = new double[size];
    }

    /** Nothing is scaled but the unit of power. */
    static Scaling literal(Scenario scenario, LiveTree tree, int[] vehicles) {
        Feeder feeder = scenario.feeder();
        Scaling scaling = new Scaling(feeder);
        double unit = feeder.unit() == PowerUnit.KILOWATT ? KW_PER_MW : 1;
        Arrays.fill(scaling.powerUnit, unit);
        Arrays.fill(scaling.typicalPower, unit);
        Arrays.fill(scaling.realUnit, unit);
        Arrays.fill(scaling.reactiveUnit, unit);
        Arrays.fill(scaling.typicalCurrent, unit);
        Arrays.fill(scaling.balanceWeight, 1 / unit);
        Arrays.fill(scaling.blockWeight, 1);
        Arrays.fill(scaling.voltageUnit, 1);
        Arrays.fill(scaling.voltageWeight, 1);
        Arrays.fill(scaling.logUnit, 1);
        Arrays.fill(scaling.logWeight, 1);
        scaling.totalPower = unit;
        scaling.literal = true;
        scaling.weighLimits(scenario, tree, vehicles);
        return scaling;
    }

    /** With a hint, which is where a solver got to under another scaling, the estimate is corrected by it. */
    static Scaling balanced(
            Scenario scenario,
            ConicRule rule,
            LiveTree tree,
            int[] vehicles,
            Start start,
            @Nullable RelaxedSolution hint,
            @Nullable BranchFlows centre) {
        Feeder feeder = scenario.feeder();
        boolean maxFlow = rule.mayStarve();
        LinearEstimate estimate = new LinearEstimate(feeder, tree);
        if (centre != null) {
            estimate.centreOn(centre);
        }
        boolean lastTry = start == Start.RESCALED_AGAIN;
        boolean rated = !feeder.currentLimits().isEmpty();
        // The last try takes the length of estimate that the first did not.
        int rounds = rated != lastTry ? RATED_ROUNDS : maxFlow ? MAX_FLOW_ROUNDS : FAIR_ROUNDS;
        estimate.update(vehicles, scenario.chargerLimit(), maxFlow, rounds);
        rule.refine(estimate, vehicles, scenario.chargerLimit());
        if (hint != null) {
            EstimateCorrection.apply(scenario, rule, vehicles, hint, estimate);
        }
        Scaling scaling = new Scaling(feeder);
        boolean firstTry = !lastTry && hint == null && centre == null;
        scaling.leastWorth = lastTry
                ? RETRY_LEAST_WORTH
                : firstTry && fillsEveryCharger(scenario, vehicles, estimate) ? UNPRICED_WORTH : LEAST_WORTH;
        scaling.totalPower = estimate.total();
        scaling.leastFlow = leastFlow(vehicles, maxFlow ? estimate.alone : estimate.power);
        scaling.objectiveWeight = OBJECTIVE_WEIGHT;
        scaling.centre = centre;
        scaling.scaleVoltages(feeder, tree, estimate);
        double[] leastCharging = new double[feeder.size()];
        for (int k = tree.count() - 1; !feeder.isRoot(tree.buses[k]); k--) {
            int j = tree.buses[k];
            if (vehicles[j] > 0) {
                scaling.scaleBus(estimate, j, maxFlow);
                leastCharging[j] = Math.max(leastCharging[j], maxFlow ? LEAST_LINE_SHARE * estimate.alone[j] : 0);
            }
            int i = feeder.parent(j);
            leastCharging[i] = Math.max(leastCharging[i], leastCharging[j]);
            scaling.scaleLine(scenario, estimate, j, maxFlow, Math.max(estimate.charging[j], leastCharging[j]));
        }
        scaling.weighLimits(scenario, tree, vehicles);
        return scaling;
    }

    /** Every vehicle matters, so the total is that of the poorest: a bus beside the root may have a billion times more. */
    static double leastFlow(int[] vehicles, double[] power) {
        double poorest = Double.POSITIVE_INFINITY;
        double all = 0;
        for (int j = 0; j < vehicles.length; j++) {
            poorest = vehicles[j] > 0 ? Math.min(poorest, power[j] / vehicles[j]) : poorest;
            all += vehicles[j];
        }
        return LEAST_FLOW * poorest * all;
    }

    private static boolean fillsEveryCharger(Scenario scenario, int[] vehicles, LinearEstimate estimate) {
        return IntStream.range(0, vehicles.length)
                .allMatch(j -> vehicles[j] == 0 || estimate.power[j] >= scenario.busLimit(vehicles[j]));
    }

    /** About a centre, a voltage can move no further than the tightest limit under its bus allows. */
    private void scaleVoltages(Feeder feeder, LiveTree tree, LinearEstimate estimate) {
        double[] share = new double[feeder.size()];
        Arrays.fill(share, 1);
        for (int k = tree.count() - 1; centre != null && !feeder.isRoot(tree.buses[k]); k--) {
            int j = tree.buses[k];
            share[j] = Math.min(share[j], 2 * estimate.dropRoom[j] / USUAL_ROOM);
            share[feeder.parent(j)] = Math.min(share[feeder.parent(j)], share[j]);
        }
        Arrays.setAll(voltageUnit, j -> VOLTAGE_UNIT * share[j]);
        Arrays.setAll(voltageWeight, j -> VOLTAGE_WEIGHT / share[j]);
    }

    private void weighLimits(Scenario scenario, LiveTree tree, int[] vehicles) {
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            limitWeights.of(Limit.FLOOR)[j] = limitWeight(j, tree.floor[j]);
            limitWeights.of(Limit.CEILING)[j] = limitWeight(j, tree.ceiling[j]);
            if (vehicles[j] > 0) {
                limitWeights.of(Limit.CHARGER)[j] = 1 / Math.max(scenario.busLimit(vehicles[j]), powerUnit[j]);
            }
        }
        List<CurrentLimit> ratings = scenario.feeder().currentLimits();
        Arrays.setAll(limitWeights.of(Limit.RATING), k -> ratingWeight(ratings.get(k)));
    }

    /** Of the row that holds a bus's squared voltage to this limit. */
    private double limitWeight(int bus, double limit) {
        return centre == null
                ? voltageWeight[bus]
                : Math.min(
                        voltageWeight[bus], VOLTAGE_WEIGHT * USUAL_ROOM / Math.abs(limit - centre.voltageSquared[bus]));
    }

    private double ratingWeight(CurrentLimit limit) {
        double squared = limit.rating() * limit.rating();
        return 1
                / (centre == null
                        ? squared
                        : Math.max(LimitJudge.ROUNDING * squared, Math.abs(RatingRoom.slack(limit, centre))));
    }

    /** Of a mean of two that stands for this share of the vehicles. */
    double meanUnit(double share) {
        return literal ? 1 : 1 / Math.sqrt(share);
    }

    /** Of the cone under such a mean. */
    double meanWeight(double share) {
        return literal ? 1 : MEAN_WEIGHT * Math.sqrt(share);
    }

    private void scaleBus(LinearEstimate estimate, int j, boolean maxFlow) {
        if (maxFlow) {
            double size = Math.max(estimate.power[j], LEAST_BUS_SHARE * estimate.alone[j]);
            powerUnit[j] = FLOW_FACTOR * size / rootOfWorth(size * estimate.price[j]);
        } else {
            typicalPower[j] = estimate.power[j];
            logWeight[j] = Math.sqrt(estimate.weight[j]);
            logUnit[j] = LOG_FACTOR / logWeight[j];
            powerUnit[j] = estimate.power[j] / logWeight[j];
        }
    }

    private void scaleLine(Scenario scenario, LinearEstimate estimate, int j, boolean maxFlow, double charging) {
        Feeder feeder = scenario.feeder();
        // About a centre the base load's flow counts only by how much a change in voltage moves its current.
        double moved = centre == null ? 1 : voltageUnit[j];
        double reactive = moved * Math.abs(estimate.baseReactive[j]);
        double real = Math.max(charging + moved * Math.abs(estimate.baseReal[j]), Math.max(reactive / 10, leastFlow));
        double f = scenario.physics() == Physics.AC
                ? Math.sqrt(real * real + reactive * reactive)
                : Math.max(real, feeder.cosine(j) * real + feeder.sine(j) * reactive);
        double z = feeder.impedance(j);
        double lossPrice = estimate.price[feeder.parent(j)] * feeder.resistance(j)
                + estimate.dropPrice[j] * z * z
                + estimate.flowPrice[j] / (2 * f);
        double worth = rootOfWorth(real * estimate.price[j]);
        realUnit[j] = FLOW_FACTOR * real / worth;
        reactiveUnit[j] = FLOW_FACTOR * (real + reactive) / worth;
        typicalCurrent[j] = f;
        blockWeight[j] = rootOfWorth(f * f * lossPrice);
        balanceWeight[j] = (maxFlow ? 1 : FLOW_FACTOR * worth) / real;
    }

    double rootOfWorth(double share) {
        return Math.sqrt(Math.max(share, leastWorth));
    }
}

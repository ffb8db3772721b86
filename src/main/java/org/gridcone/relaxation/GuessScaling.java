package org.gridcone.relaxation;

import java.util.Arrays;
import java.util.List;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.RatingRoom;

/**
 * The scaling for a splitting solver that starts at a {@link Guess} and adds no scaling of its own.
 *
 * <p>A row's squared weight is the stiffness with which such a solver holds it. Each cone is weighted so that its slack
 * and its multiplier are equally long at the guess, which matches its curvature. A limit has no curvature, and is best
 * stiff if it binds and soft if not, so its stiffness is price over slack, as in an interior-point step. The doubt is
 * added to each slack: it is the share of a limit's range within which the guess cannot tell whether it binds.
 *
 * <p>The constants come from a search for the fewest SCS iterations on the built-in feeders, MATPOWER cases and deep
 * random trees.
 */
final class GuessScaling {
    private static final double FIRST_DOUBT = 1e-3;
    private static final double DOUBT_KEPT_IN_A_STAGE = 0.1;

    /** Stiffer rows than this gives would lose more to rounding than a solver's tolerance allows. */
    private static final double LEAST_DOUBT = 1e-8;

    /** Limits with no price are held as if, between them, they had this share of the objective times the doubt. */
    private static final double UNPRICED_SHARE = 0.1;

    private static final double OBJECTIVE_WEIGHT = 0.1;
    private static final double ROW_FACTOR = Math.sqrt(OBJECTIVE_WEIGHT);

    /** Under paper physics a line's current can vanish while its flow does not. */
    private static final double LEAST_CURRENT_SHARE = 1e-3;

    private final Scenario scenario;
    private final Feeder feeder;
    private final Guess guess;
    private final double doubt;
    private final double unpriced;
    /** The equations stiffen as the limits do, or they would give way in their place. */
    private final double equationFactor;

    private final Scaling scaling;

    private GuessScaling(Scenario scenario, LiveTree tree, Guess guess, int stage) {
        this.scenario = scenario;
        this.guess = guess;
        feeder = scenario.feeder();
        doubt = Math.max(LEAST_DOUBT, FIRST_DOUBT * Math.pow(DOUBT_KEPT_IN_A_STAGE, stage));
        unpriced = 1.0 / tree.count();
        equationFactor = ROW_FACTOR * Math.sqrt(FIRST_DOUBT / doubt);
        scaling = new Scaling(feeder);
    }

    /** The guess is trusted more with each stage, from 0, that has led to it. */
    static Scaling of(Scenario scenario, LiveTree tree, Guess guess, int stage) {
        return new GuessScaling(scenario, tree, guess, stage).scale(tree);
    }

    private Scaling scale(LiveTree tree) {
        scaling.objectiveWeight = OBJECTIVE_WEIGHT;
        scaling.totalPower = Arrays.stream(guess.power).sum();
        scaling.leastFlow = Scaling.leastFlow(guess.vehicles, guess.power);
        Arrays.fill(scaling.voltageUnit, Scaling.VOLTAGE_UNIT);
        Arrays.fill(scaling.voltageWeight, Scaling.VOLTAGE_WEIGHT * equationFactor);
        double[] weightBeyond = guess.weight.clone();
        for (int k = tree.count() - 1; k >= 0; k--) {
            int j = tree.buses[k];
            double v = guess.flows.voltageSquared[j];
            weighLimit(Limit.FLOOR, j, v - tree.floor[j], Scaling.USUAL_ROOM, unpriced);
            weighLimit(Limit.CEILING, j, tree.ceiling[j] - v, Scaling.USUAL_ROOM, unpriced);
            if (guess.weight[j] > 0) {
                scaleBus(j);
            }
            if (!feeder.isRoot(j)) {
                scaleLine(j, weightBeyond[j]);
                weightBeyond[feeder.parent(j)] += weightBeyond[j];
            }
        }
        weighRatings();
        return scaling;
    }

    private void scaleBus(int j) {
        double root = Math.sqrt(guess.weight[j]);
        scaling.typicalPower[j] = guess.power[j];
        scaling.powerUnit[j] = guess.power[j] / root;
        scaling.logUnit[j] = Scaling.LOG_FACTOR / root;
        scaling.logWeight[j] = ROW_FACTOR * root;
        if (scenario.hasChargerLimit()) {
            double limit = scenario.busLimit(guess.vehicles[j]);
            weighLimit(Limit.CHARGER, j, limit - guess.power[j], limit, guess.weight[j]);
        }
    }

    private void scaleLine(int j, double weightBeyond) {
        double flow = Math.max(Math.abs(guess.flows.real[j]) + Math.abs(guess.flows.reactive[j]), scaling.leastFlow);
        double f = Math.max(
                Math.sqrt(guess.flows.currentSquared[j] / guess.flows.voltageSquared[j]), LEAST_CURRENT_SHARE * flow);
        // Where chargers bind, a flow is worth more to its vehicles than its price says.
        double worth = scaling.rootOfWorth(Math.max(weightBeyond, flow * guess.prices.real[j]));
        scaling.realUnit[j] = Scaling.FLOW_FACTOR * flow / worth;
        scaling.reactiveUnit[j] = scaling.realUnit[j];
        scaling.typicalCurrent[j] = f;
        scaling.blockWeight[j] = ROW_FACTOR * scaling.rootOfWorth(f * f * guess.lossPrice[j]);
        scaling.balanceWeight[j] = Scaling.FLOW_FACTOR * equationFactor * worth / flow;
    }

    /** A rating acts through its line's block, so under a binding one the block moves half way to the same stiffness. */
    private void weighRatings() {
        List<CurrentLimit> limits = feeder.currentLimits();
        for (int k = 0; k < limits.size(); k++) {
            CurrentLimit limit = limits.get(k);
            double weight = weighLimit(
                    Limit.RATING, k, RatingRoom.slack(limit, guess.flows), limit.rating() * limit.rating(), unpriced);
            if (guess.prices.rating[k] > 0) {
                int j = limit.line();
                double f = scaling.typicalCurrent[j];
                double own = scaling.blockWeight[j];
                scaling.blockWeight[j] = Math.max(own, Math.sqrt(own * weight * limit.perCurrent() * f * f));
            }
        }
    }

    /** The share is the limit's part of the objective if all such limits bound alike. */
    private double weighLimit(Limit kind, int index, double slack, double range, double share) {
        double room = Math.max(0, slack) / range + doubt;
        double worth = Math.max(0, guess.limitPrices.of(kind)[index]) * range + UNPRICED_SHARE * share * doubt / room;
        double weight = ROW_FACTOR * Math.sqrt(worth / room) / range;
        scaling.limitWeights.of(kind)[index] = weight;
        return weight;
    }
}

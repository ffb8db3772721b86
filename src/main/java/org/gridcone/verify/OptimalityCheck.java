package org.gridcone.verify;

import org.gridcone.allocation.Prices;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.Sensitivity;

/** Proves that no powers are better: for all vehicles together by the duality gap, and then bus by bus. */
final class OptimalityCheck {
    private final Scenario scenario;
    private final RuleCheck rule;
    private final DualBound dual;
    private final BusPrices buses;

    private final Sensitivity sensitivity;
    private boolean chargersFull;
    private double waste;

    OptimalityCheck(Scenario scenario, RuleCheck rule, BaseRoom base, Sensitivity sensitivity) {
        this.scenario = scenario;
        this.rule = rule;
        this.sensitivity = sensitivity;
        dual = new DualBound(scenario);
        buses = new BusPrices(scenario.feeder(), rule, dual, base, sensitivity);
    }

    /** The relative duality gap of these powers, at a state that meets the equations with them. It is never negative. */
    double gap(int[] vehicles, double[] power, Prices claimed, BranchFlows flows, double totalPower) {
        double gap = gapToChargerLimits(vehicles, power);
        chargersFull = gap <= Tolerances.GAP;
        if (chargersFull) {
            return gap;
        }
        waste = dual.evaluate(vehicles, claimed, flows, totalPower);
        double priced = rule.gap(vehicles, power, dual.price, waste);
        return priced < gap ? priced : gap;
    }

    /** After {@link #gap} at a true power flow, at which the sensitivity has been linearised. */
    void checkEachBus(int[] vehicles, double[] power, Prices claimed, BranchFlows flows, Finding finding) {
        if (!chargersFull) {
            buses.check(vehicles, power, claimed, flows, waste, finding);
        }
    }

    /**
     * The same gap and the same check of each bus, for the true equations as they are linearised at a power flow. It
     * is infinite unless more loss on some line would raise the objective: otherwise the duality gap has the last word.
     */
    double firstOrderGap(int[] vehicles, double[] power, Prices claimed, BranchFlows flows, Finding finding) {
        double slack = dual.evaluate(vehicles, claimed, flows, 0, true);
        double gap = rule.gap(vehicles, power, dual.price, slack);
        buses.check(vehicles, power, claimed, flows, slack, finding);
        for (double lossPrice : sensitivity.lossPrice) {
            if (lossPrice < 0) {
                return gap;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** No objective can gain a larger factor than the bus furthest from its chargers' limit. */
    private double gapToChargerLimits(int[] vehicles, double[] power) {
        double gap = 0;
        for (int j = 0; j < power.length; j++) {
            if (vehicles[j] > 0) {
                if (!scenario.hasChargerLimit() || !(power[j] > 0)) {
                    return Double.POSITIVE_INFINITY;
                }
                gap = Math.max(gap, scenario.busLimit(vehicles[j]) / power[j] - 1);
            }
        }
        return gap;
    }
}

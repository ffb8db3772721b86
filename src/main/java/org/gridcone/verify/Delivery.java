package org.gridcone.verify;

import java.util.function.IntToDoubleFunction;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.Finding.Fault;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.Sensitivity;

/** The power flow that is reached from no load with a solution's powers, and whether it keeps the limits. */
final class Delivery {
    final BranchFlows flows;

    private final Feeder feeder;
    private final Physics physics;
    private final LimitJudge judge;
    private final LimitCheck limits;
    private final Sensitivity sensitivity;
    private final double precision;
    /** Every bus draws power, and the same at any voltage. */
    private final boolean onlyConsumes;

    private boolean exists;

    Delivery(Scenario scenario, BaseRoom base, LimitCheck limits, Sensitivity sensitivity) {
        feeder = scenario.feeder();
        physics = scenario.physics();
        judge = base.judge();
        this.limits = limits;
        this.sensitivity = sensitivity;
        flows = new BranchFlows(feeder.size());
        precision = Math.max(PowerFlow.FULL_PRECISION, Tolerances.SETTLED * limits.finest());
        onlyConsumes = Sensitivity.onlyConsumes(feeder);
    }

    /** Whether the last powers had a power flow. The sensitivity is then linearised at it. */
    boolean exists() {
        return exists;
    }

    /** Finds the flow with the roots where the solution has them. */
    boolean settle(double[] power, BranchFlows claimed) {
        flows.copyFrom(claimed);
        judge.clampRoots(flows);
        // With loads alone a sweep is monotone and concave in the voltages, so only the highest solution has positive
        // pivots. Starting from the solution's own voltages then saves most of the sweeps.
        exists = onlyConsumes
                && PowerFlow.settle(feeder, physics, power, flows, precision)
                && sensitivity.linearise(flows);
        if (!exists) {
            judge.flatten(flows);
            exists = PowerFlow.settle(feeder, physics, power, flows, precision);
            sensitivity.linearise(flows);
        }
        return exists;
    }

    /** Requires a solution's voltages to be those of the flow. */
    void confirm(BranchFlows claimed, Finding finding) {
        for (int j = 0; exists && j < feeder.size(); j++) {
            double off = 0.5 * Math.abs(flows.voltageSquared[j] - claimed.voltageSquared[j]);
            finding.check(Fault.UNCONFIRMED, j, off, Tolerances.CONFIRMATION, off);
        }
    }

    /** Requires the flow to keep every limit, after moving free roots if that helps. */
    void checkLimits(double[] power, Finding finding) {
        if (exists && judge.worst(flows, limits.delivered) == LimitJudge.NONE) {
            return;
        }
        exists = judge.deliver(power, flows, limits.delivered);
        sensitivity.linearise(flows);
        if (exists) {
            limits.check(flows, limits.delivered, finding);
        } else {
            finding.fail(Fault.COLLAPSE, 0);
        }
    }

    /**
     * After a failed {@link #checkLimits}, the line whose phantom loss let the relaxation keep the limit. It is -1 if
     * phantom loss explains less than half of the breach, which is then the point's own error.
     *
     * @param phantomCurrent each line's {@code ℓ − ℓ_true}
     * @param furthest the line furthest from rank one
     */
    int lineThatHidBreach(double[] power, BranchFlows claimed, IntToDoubleFunction phantomCurrent, int furthest) {
        // A moved root may have traded one limit for another, so the breach is looked for where the solver had the
        // root.
        BranchFlows unmoved = new BranchFlows(feeder.size());
        unmoved.copyFrom(claimed);
        judge.flatten(unmoved);
        if (!PowerFlow.settle(feeder, physics, power, unmoved, precision)) {
            return onlyConsumes ? -1 : furthest;
        }
        int limit = judge.worst(unmoved, limits.claimed);
        limit = limit == LimitJudge.NONE ? judge.worst(unmoved, limits.delivered) : limit;
        if (limit == LimitJudge.NONE) {
            return -1;
        }
        sensitivity.linearise(unmoved);
        sensitivity.priceOnly(judge, limit);
        sensitivity.solve();
        int line = -1;
        double most = 0;
        double sum = 0;
        for (int j = 0; j < feeder.size(); j++) {
            double relief = feeder.isRoot(j) ? 0 : -sensitivity.lossPrice[j] * phantomCurrent.applyAsDouble(j);
            sum += Math.max(0, relief);
            line = relief > most ? j : line;
            most = Math.max(most, relief);
        }
        return sum >= judge.excess(limit, unmoved) / 2 ? line : -1;
    }
}

package org.gridcone.exactness;

import java.util.stream.IntStream;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.Allocation;

/**
 * True AC power flow with the powers of an allocation made under paper physics. A free root moves if that helps to keep
 * the limits. The figures are NaN if the voltage collapses.
 *
 * @param breaksLimits whether a voltage limit or rating is broken, or the voltage collapses
 * @param lowestVoltage per unit
 * @param lossRatio the true losses over those that paper physics gives
 */
public record AcFlow(boolean collapses, boolean breaksLimits, double lowestVoltage, double lossRatio) {
    /** Per unit, or of a rating. It is no less than the verifier allows, so that solver error is never counted. */
    private static final LimitJudge.Allowance BROKEN = (limit, flows) -> 1e-5;

    static AcFlow of(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        BranchFlows flows = new BranchFlows(feeder.size());
        double[] power = new double[feeder.size()];
        for (int bus = 0; bus < feeder.size(); bus++) {
            flows.voltageSquared[bus] = Math.pow(allocation.voltage(bus) * feeder.turns(bus), 2);
            power[bus] = allocation.power(bus);
        }
        LimitJudge judge = new LimitJudge(feeder, Physics.AC);
        if (!judge.deliver(power, flows, BROKEN)) {
            return new AcFlow(true, true, Double.NaN, Double.NaN);
        }
        double lowest = IntStream.range(0, feeder.size())
                .mapToDouble(bus -> flows.voltage(feeder, bus))
                .min()
                .orElseThrow();
        return new AcFlow(
                false,
                judge.worst(flows, BROKEN) != LimitJudge.NONE,
                lowest,
                flows.losses(feeder) / allocation.losses());
    }
}

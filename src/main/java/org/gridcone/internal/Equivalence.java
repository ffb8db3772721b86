package org.gridcone.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.PhaseModel;

/** Whether a balanced feeder stands for a symmetrical circuit. It need not: its taps and capacitors are set otherwise. */
public final class Equivalence {
    /** Per unit: what an answer may break a limit by when it is put back into OpenDSS. */
    private static final double SAME = 1e-5;

    private Equivalence() {}

    /** A clause that says where their voltages at base load differ most; empty if they agree. */
    public static Optional<String> difference(PhaseModel circuit, Feeder feeder) {
        FlowState real = PhaseFlow.baseLoad(circuit).orElse(null);
        BranchFlows balanced = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElse(null);
        if (real == null || balanced == null) {
            return real == null && balanced == null
                    ? Optional.empty()
                    : Optional.of("the voltage collapses in only one of them");
        }
        List<Bus> buses = circuit.network().buses();
        double most = SAME;
        Optional<String> worst = Optional.empty();
        for (int bus = 0; bus < buses.size(); bus++) {
            String id = buses.get(bus).id();
            double difference = feeder.contains(id)
                    ? Math.abs(real.lowestVoltage(bus) - balanced.voltage(feeder, feeder.indexOf(id)))
                    : 0;
            if (difference > most) {
                most = difference;
                worst = Optional.of(String.format(Locale.ROOT, "they differ by %.2g per unit at bus %s", most, id));
            }
        }
        return worst;
    }
}

package org.gridcone;

import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;

/** The buses whose power nothing limits, because no impedance, rating or charger stands between them and the root. */
final class UnlimitedBuses {
    private final Scenario scenario;
    private final boolean[] limited;
    private final int[] unlimited;

    UnlimitedBuses(Scenario scenario) {
        this.scenario = scenario;
        Feeder feeder = scenario.feeder();
        boolean ac = scenario.physics() == Physics.AC;
        limited = new boolean[feeder.size()];
        for (CurrentLimit limit : feeder.currentLimits()) {
            limited[limit.line()] = ac || feeder.cosine(limit.line()) > 0;
        }
        for (int j = 0; j < limited.length; j++) {
            if (!feeder.isRoot(j)) {
                // With real voltages, real power causes no drop across a pure reactance.
                double impedance = ac ? feeder.impedance(j) : feeder.resistance(j);
                limited[j] |= scenario.hasChargerLimit() || limited[feeder.parent(j)] || impedance > 0;
            }
        }
        unlimited = IntStream.of(feeder.sites()).filter(j -> !limited[j]).toArray();
    }

    void refuseVehiclesAtThem(int[] vehicles) {
        for (int bus : unlimited) {
            if (vehicles[bus] > 0 && !isTiedToALimitedBus(vehicles)) {
                Feeder feeder = scenario.feeder();
                throw new InputException(feeder.name() + ", bus " + feeder.busLabel(bus) + ": its vehicles have no "
                        + (scenario.physics() == Physics.AC
                                ? "impedance"
                                : "impedance (under paper physics, resistance)")
                        + " and no limit between them and the root, so their power is unbounded. Give line "
                        + feeder.lineLabel(bus)
                        + " an impedance or a rating, set --charger-kw, or put no vehicle there.");
            }
        }
    }

    private boolean isTiedToALimitedBus(int[] vehicles) {
        return scenario.objective() == Objective.EQUAL_SHARE
                && IntStream.range(0, vehicles.length).anyMatch(j -> vehicles[j] > 0 && limited[j]);
    }
}

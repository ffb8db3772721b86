package org.gridcone.hosting;

import java.util.Optional;
import java.util.OptionalLong;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.InputException;
import org.gridcone.hosting.internal.Counts;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** Tries equal loads at some sites by power flow. An optimum is good to five digits, too few to round a count by. */
abstract class LoadTrial {
    /** The power that a step is a share of, when the optimum is smaller still. */
    static final double LEAST_POWER = 1e-6;

    /** Beyond this, one vehicle more is lost in rounding. */
    private static final double MOST_VEHICLES = 1e13;

    private final String network;
    private final int probes;
    private final double nudge;
    private @Nullable Boolean baseLoadFits;

    /**
     * A trial of one model.
     *
     * @param probes so many counts below the most are tried, evenly spaced from none
     * @param nudge the first step past an optimum, as a share of it. It is doubled until some limit breaks
     */
    LoadTrial(String network, int probes, double nudge) {
        this.network = network;
        this.probes = probes;
        this.nudge = nudge;
    }

    /** The trial of either model. */
    static LoadTrial on(PowerGrid grid, int[] sites) {
        return grid instanceof PhaseGrid circuit
                ? new PhaseTrial(
                        circuit,
                        new PhaseVerifier(circuit.model()),
                        new PhaseNames(circuit.model().network()),
                        sites)
                : new FeederTrial(grid.scenario(), sites);
    }

    /** Runs the power flow, and says whether there is one. */
    abstract boolean settle(double powerAtEachSite);

    /** The limit that the last power flow breaks most, if any. */
    abstract Optional<Bottleneck> broken();

    /** The counts and the bottleneck that go with a verified optimum. */
    Headroom headroom(PowerGrid grid, Verdict verdict, double optimum) {
        Scenario scenario = grid.scenario();
        double power = Math.max(0, optimum);
        boolean counted = scenario.hasChargerLimit();
        OptionalLong vehicles = counted ? mostVehicles(power, scenario.chargerLimit()) : OptionalLong.empty();
        OptionalLong fewest = vehicles.isPresent()
                ? OptionalLong.of(fewestVehicles(vehicles.getAsLong(), scenario.chargerLimit()))
                : OptionalLong.empty();
        String reason = "";
        if (counted && vehicles.isEmpty()) {
            reason = "no whole number of vehicles keeps every limit, since too little load breaks one too";
        } else if (fewest.orElse(0) > 0) {
            reason = "fewer than " + fewest.getAsLong()
                    + (grid.phases() == Phases.EACH
                            ? " vehicles can break a limit too, which only their load keeps"
                            : " vehicles break a limit too, since the generation needs their load");
        } else if (power == 0) {
            reason = "there is no headroom, since the base load alone reaches that limit";
        }
        return new Headroom(verdict.toString(), power, vehicles, fewest, bottleneck(power), reason);
    }

    /** The most vehicles at each site that fit, searched outwards from the optimum; empty if no number does. */
    private OptionalLong mostVehicles(double optimum, double chargerPower) {
        if (optimum / chargerPower > MOST_VEHICLES) {
            throw new InputException(
                    network + ": chargers of " + chargerPower
                            + " give too many vehicles to count. Check --charger-kw, which is in kW, and the units of the impedances.");
        }
        return Counts.last((long) (optimum / chargerPower), count -> fits(count * chargerPower));
    }

    /** The lower end of the range that fits, given its upper end. Generation, or another phase, may need some load. */
    private long fewestVehicles(long most, double chargerPower) {
        long low = -1;
        long high = most;
        for (int probe = probes - 1; probe >= 0 && low < 0; probe--) {
            long count = most * probe / probes;
            if (count < high && fits(count * chargerPower)) {
                high = count;
            } else if (count < high) {
                low = count;
            }
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (fits(middle * chargerPower)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The limit that breaks just past the optimum; empty if the voltage collapses first. */
    private Optional<Bottleneck> bottleneck(double optimum) {
        for (double step = nudge * Math.max(optimum, LEAST_POWER); settle(optimum + step); step *= 2) {
            Optional<Bottleneck> limit = broken();
            if (limit.isPresent()) {
                return limit;
            }
        }
        return Optional.empty();
    }

    /** Whether a power flow keeps every limit. */
    boolean fits(double powerAtEachSite) {
        if (powerAtEachSite > 0) {
            return holds(powerAtEachSite);
        }
        if (baseLoadFits == null) {
            baseLoadFits = holds(0);
        }
        return baseLoadFits;
    }

    private boolean holds(double powerAtEachSite) {
        return settle(powerAtEachSite) && broken().isEmpty();
    }
}

package org.gridcone.hosting;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;

/**
 * The most charging that each site can take, alone and with all sites loaded equally. Each power is a verified optimum,
 * and each count of vehicles is confirmed by power flow.
 *
 * <pre>{@code
 * HostingCapacity hosting = HostingCapacity.of(Gridcone.on(feeder).chargerLimit(11));
 * }</pre>
 */
public final class HostingCapacity {
    private final Scenario scenario;
    private final Allocation allocation;
    private final Headroom together;
    private final Map<Integer, Headroom> alone = new LinkedHashMap<>();

    private HostingCapacity(Gridcone gridcone) {
        scenario = gridcone.scenario();
        Feeder feeder = scenario.feeder();
        allocation = gridcone.capacity();
        together = headroom(scenario, allocation.verdict(), allocation.objective(), feeder.sites());
        Session session = gridcone.protocol(Protocol.MAX_FLOW)
                .chargerLimit(Double.POSITIVE_INFINITY)
                .sessionOverTime();
        for (int bus : feeder.busesById()) {
            if (feeder.isSite(bus)) {
                alone.put(bus, solveAlone(session, bus));
            }
        }
    }

    /**
     * Makes one solve for each site, on {@code tree} unless a backend was named, and one for all together. Vehicles are
     * counted if a charger limit is set. It throws as {@link Gridcone#capacity} does; a single site's failure is
     * recorded in that site's result instead.
     */
    public static HostingCapacity of(Gridcone gridcone) {
        return new HostingCapacity(gridcone);
    }

    /** {@link #together} alone, which takes one solve. It throws as {@link Gridcone#capacity} does. */
    public static Headroom atEverySite(Gridcone gridcone) {
        Allocation equal = gridcone.capacity();
        return headroom(
                gridcone.scenario(),
                equal.verdict(),
                equal.objective(),
                equal.feeder().sites());
    }

    /** The power of one vehicle, if vehicles were counted. */
    public OptionalDouble chargerPower() {
        return scenario.hasChargerLimit() ? OptionalDouble.of(scenario.chargerLimit()) : OptionalDouble.empty();
    }

    /** The allocation that gives every site the same, greatest power. */
    public Allocation allocation() {
        return allocation;
    }

    /** What each site can take while all take the same. */
    public Headroom together() {
        return together;
    }

    /** What each site can take while no other charges, by bus number, in the order of the buses' ids. */
    public Map<Integer, Headroom> alone() {
        return Collections.unmodifiableMap(alone);
    }

    /** The sites whose own solve gave no accepted answer. */
    public List<Integer> unverifiedSites() {
        return alone.entrySet().stream()
                .filter(site -> Double.isNaN(site.getValue().power()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Headroom solveAlone(Session session, int site) {
        int[] demand = new int[scenario.feeder().size()];
        demand[site] = 1;
        Verdict verdict;
        try {
            verdict = session.solve(demand);
        } catch (InputException unbounded) {
            // The only input that a session refuses is a vehicle whose power nothing limits.
            return Headroom.UNLIMITED;
        } catch (RejectedException rejected) {
            Allocation evidence = rejected.evidence();
            return Headroom.unverified(
                    evidence.verdict(), evidence.verification().reason());
        } catch (NoOptimumException none) {
            String message = String.valueOf(none.getMessage());
            return Headroom.unverified(
                    none.status(), message.replace(scenario.feeder().name() + ": ", ""));
        }
        return headroom(scenario, verdict, session.power(site), new int[] {site});
    }

    private static Headroom headroom(Scenario scenario, Verdict verdict, double optimum, int[] sites) {
        double power = Math.max(0, optimum);
        LoadTrial trial = new LoadTrial(scenario.feeder(), scenario.physics(), sites);
        boolean counted = scenario.hasChargerLimit();
        OptionalLong vehicles = counted ? trial.mostVehicles(power, scenario.chargerLimit()) : OptionalLong.empty();
        OptionalLong fewest = vehicles.isPresent()
                ? OptionalLong.of(trial.fewestVehicles(vehicles.getAsLong(), scenario.chargerLimit()))
                : OptionalLong.empty();
        String reason = "";
        if (counted && vehicles.isEmpty()) {
            reason = "no whole number of vehicles keeps every limit, since too little load breaks one too";
        } else if (fewest.orElse(0) > 0) {
            reason = "fewer than " + fewest.getAsLong()
                    + " vehicles break a limit too, since the generation needs their load";
        } else if (power == 0) {
            reason = "there is no headroom, since the base load alone reaches that limit";
        }
        return new Headroom(verdict.toString(), power, vehicles, fewest, trial.bottleneck(power), reason);
    }
}

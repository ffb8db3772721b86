package org.gridcone.hosting;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.InputException;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.internal.Unaccepted;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.PhaseVerifier;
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
    /** Two powers within this share are the same. It is ten times the error that either may have. */
    private static final double SAME = 1e-4;

    private final PowerGrid grid;
    private final Scenario scenario;
    private final Optional<Allocation> allocation;
    private final Optional<Summary> eachPhase;
    private final Optional<DropOut> dropOut;
    private final Function<int[], LoadTrial> trials;
    private final Headroom together;
    private final Map<Integer, Headroom> alone = new LinkedHashMap<>();

    private HostingCapacity(PowerGrid grid) {
        this.grid = grid;
        scenario = grid.scenario();
        int[] sites = grid.sites().inOrder();
        if (grid instanceof PhaseGrid circuit) {
            Summary equal = new Summary(circuit.accept(circuit.attemptCapacity()));
            PhaseVerifier verifier = new PhaseVerifier(circuit.model());
            trials = some -> new PhaseTrial(circuit, verifier, equal.names(), some);
            PhaseTrial trial = new PhaseTrial(circuit, verifier, equal.names(), sites);
            together = headroom(grid, equal.result().verdict(), equal.objective(), trial);
            allocation = Optional.empty();
            eachPhase = Optional.of(equal);
            dropOut = together.vehicles().isPresent()
                    ? trial.dropOut(together.vehicles().getAsLong() * scenario.chargerLimit())
                    : equal.dropOut();
        } else {
            Allocation equal = ((BalancedGrid) grid).gridcone().capacity();
            trials = some -> new FeederTrial(grid.scenario(), some);
            together = headroom(grid, equal.verdict(), equal.objective(), trials.apply(sites));
            allocation = Optional.of(equal);
            eachPhase = Optional.empty();
            dropOut = Optional.empty();
        }
        PowerGrid greedy = grid.protocol(Protocol.MAX_FLOW).chargerLimit(Double.POSITIVE_INFINITY);
        List<Headroom> each;
        if (eachPhase.isPresent()) {
            // These solves are slow and their sessions cheap, so they share the cores.
            each = Arrays.stream(sites)
                    .parallel()
                    .mapToObj(site -> solveAlone(greedy.session(), site))
                    .toList();
        } else {
            PowerGrid.Solves session = greedy.session();
            each = Arrays.stream(sites)
                    .mapToObj(site -> solveAlone(session, site))
                    .toList();
        }
        for (int k = 0; k < sites.length; k++) {
            alone.put(sites[k], each.get(k));
        }
    }

    /**
     * Makes one solve for each site, on {@code tree} unless a backend was named, and one for all together. Vehicles are
     * counted if a charger limit is set. It throws as {@link Gridcone#capacity} does; a single site's failure is
     * recorded in that site's result instead.
     */
    public static HostingCapacity of(Gridcone gridcone) {
        return on(new BalancedGrid(gridcone));
    }

    /** The same on either model. */
    public static HostingCapacity on(PowerGrid grid) {
        return new HostingCapacity(grid);
    }

    /** {@link #together} alone, which takes one solve. It throws as {@link Gridcone#capacity} does. */
    public static Headroom atEverySite(Gridcone gridcone) {
        Allocation equal = gridcone.capacity();
        LoadTrial trial = new FeederTrial(gridcone.scenario(), equal.feeder().sites());
        return headroom(new BalancedGrid(gridcone), equal.verdict(), equal.objective(), trial);
    }

    /** The problem that was asked. */
    public PowerGrid grid() {
        return grid;
    }

    /** The power of one vehicle, if vehicles were counted. */
    public OptionalDouble chargerPower() {
        return scenario.hasChargerLimit() ? OptionalDouble.of(scenario.chargerLimit()) : OptionalDouble.empty();
    }

    /** The allocation that gives every site the same, greatest power, on the balanced model. */
    public Allocation allocation() {
        return allocation.orElseThrow(() -> new IllegalStateException("this was solved phase by phase"));
    }

    /** The same, if it was solved phase by phase. */
    public Optional<Summary> eachPhase() {
        return eachPhase;
    }

    /**
     * The worst case in which one site stops while the others go on drawing what {@link #together} gives them: its
     * vehicles if they were counted, and otherwise its power. It is empty on the balanced model.
     */
    public Optional<DropOut> dropOut() {
        return dropOut;
    }

    /** What each site can take while all take the same. */
    public Headroom together() {
        return together;
    }

    /** What each site can take while no other charges, by bus or site number, in the order of the buses' ids. */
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

    /** The sites that can take less alone than {@link #together}, since load on other phases helps them. */
    public List<Integer> weakerAlone() {
        return alone.entrySet().stream()
                .filter(site -> eachPhase.isPresent() && site.getValue().power() < (1 - SAME) * together.power())
                .map(Map.Entry::getKey)
                .toList();
    }

    private Headroom solveAlone(PowerGrid.Solves session, int site) {
        int[] demand = new int[grid.sites().size()];
        demand[site] = 1;
        Verdict verdict;
        try {
            verdict = session.solve(demand, false);
        } catch (InputException unbounded) {
            // The only input that a session refuses is a vehicle whose power nothing limits.
            return Headroom.UNLIMITED;
        } catch (RejectedException rejected) {
            return Unaccepted.behind(rejected)
                    .map(result -> Headroom.unverified(result.verdict(), result.reason()))
                    .orElseGet(() -> Headroom.unverified(
                            rejected.evidence().verdict(),
                            rejected.evidence().verification().reason()));
        } catch (NoOptimumException none) {
            String message = String.valueOf(none.getMessage());
            return Headroom.unverified(
                    none.status(), message.replace(scenario.feeder().name() + ": ", ""));
        }
        return headroom(grid, verdict, session.power(site), trials.apply(new int[] {site}));
    }

    private static Headroom headroom(PowerGrid grid, Verdict verdict, double optimum, LoadTrial trial) {
        Scenario scenario = grid.scenario();
        double power = Math.max(0, optimum);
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
                    + (grid.phases() == Phases.EACH
                            ? " vehicles can break a limit too, which only their load keeps"
                            : " vehicles break a limit too, since the generation needs their load");
        } else if (power == 0) {
            reason = "there is no headroom, since the base load alone reaches that limit";
        }
        return new Headroom(verdict.toString(), power, vehicles, fewest, trial.bottleneck(power), reason);
    }
}

package org.gridcone;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.internal.Doors;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.phases.internal.flow.PhaseMargin;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;

/**
 * Shares an OpenDSS circuit's power among vehicles, phase by phase, and verifies the answer. Its verdict is {@code local}.
 * Each setting returns a changed copy, so an instance is safe on many threads.
 *
 * <pre>{@code
 * ThreePhase circuit = ThreePhase.read("Master.dss").siteAtEachLoad().chargerLimit(7);
 * PhaseAllocation allocation = circuit.solve(Map.of("load.house1", 2));
 * }</pre>
 */
public final class ThreePhase {
    /** Solves demand after demand, each from the answer before it. One thread at a time may use a session. */
    public static final class Session {
        private final SiteIndex sites;
        private final PhaseGrid.OnPhases solves;

        private Session(PhaseGrid grid) {
            sites = grid.sites();
            solves = grid.session();
        }

        /** As {@link ThreePhase#solve}. */
        public PhaseAllocation solve(Map<String, Integer> vehicles) {
            int[] counts = new int[sites.size()];
            vehicles.forEach((name, count) -> {
                if (count < 0) {
                    throw new InputException("Site " + name + ": a number of vehicles cannot be negative.");
                }
                int site = sites.find(name, "The demand");
                counts[site] = Math.addExact(counts[site], count);
            });
            solves.solve(counts, true);
            return new PhaseAllocation(solves.result(), sites);
        }
    }

    static {
        Doors.open(ThreePhase::grid);
    }

    private final PhaseModel model;
    private final Objective objective;
    private final double chargerKw;
    private final PhaseGrid.Method method;

    private ThreePhase(PhaseModel model, Objective objective, double chargerKw, PhaseGrid.Method method) {
        this.model = model;
        this.objective = objective;
        this.chargerKw = chargerKw;
        this.method = method;
    }

    /** As {@link #read(String, Consumer)}, with warnings logged. */
    public static ThreePhase read(String path) {
        return read(path, Gridcone::log);
    }

    /**
     * Reads an OpenDSS script. At first the protocol is proportional fairness, the limits are 0.9 and 1.1 with the
     * circuit's ratings, and every bus beyond the source is a site with no charger limit.
     *
     * @param warnings told of everything that is assumed, changed or left out
     * @throws InputException if the script is wrong, or its circuit cannot be modelled
     */
    public static ThreePhase read(String path, Consumer<String> warnings) {
        return read(path, List.of(), warnings);
    }

    /** The same with some lines taken out, each named by its two buses as {@code FROM-TO} or by its own name. */
    public static ThreePhase read(String path, List<String> opened, Consumer<String> warnings) {
        PhaseModel model =
                DssCircuit.read(TableFile.open(path), opened, warnings).model(warnings);
        return new ThreePhase(model, Objective.PROPORTIONAL, Double.POSITIVE_INFINITY, PhaseGrid.Method.DEFAULT);
    }

    /** Per unit, across the legs of loads, generators and occupied sites. */
    public ThreePhase voltageLimits(double min, double max) {
        return on(model.withVoltageLimits(min, max));
    }

    public ThreePhase withoutRatings() {
        return on(model.withoutRatings());
    }

    /** Sets the source to this voltage per unit, behind its impedance. */
    public ThreePhase rootVoltage(double perUnit) {
        return on(model.withRootVoltage(perUnit));
    }

    /** Multiplies every base load by one factor and all generation by another. */
    public ThreePhase scaledLoads(double loadFactor, double generationFactor) {
        return on(model.withLoadScale(loadFactor).withGenerationScale(generationFactor));
    }

    /**
     * Moves each limit, where need be, to leave this much beyond its value under the base load: per cent of the nominal
     * voltage, or of the rating. A limit that was moved stays, so set limits, loads and the root's voltage first.
     */
    public ThreePhase baseMargin(double percent) {
        return on(PhaseMargin.apply(model, Margin.of(percent)));
    }

    /** The limits that {@link #baseMargin} has moved. */
    public List<MovedLimit> movedLimits() {
        return model.movedLimits();
    }

    /** Puts chargers at these sites alone: each {@code load.NAME}, {@code BUS.2}, {@code BUS.1.2} or {@code BUS}. */
    public ThreePhase sites(Collection<String> names) {
        return on(model.withSites(names));
    }

    /** Puts a site {@code load.NAME} at every load. */
    public ThreePhase siteAtEachLoad() {
        return on(model.withSiteAtEachLoad());
    }

    public ThreePhase protocol(Protocol protocol) {
        return new ThreePhase(model, protocol.objective(), chargerKw, method);
    }

    /** The most that one vehicle draws, in kW. */
    public ThreePhase chargerLimit(double kw) {
        return new ThreePhase(model, objective, kw, method);
    }

    /** Chooses {@code auto} or {@code tree} for Newton's method, or a conic backend for sequential convex steps. */
    public ThreePhase backend(String name, SolverSettings settings) {
        return new ThreePhase(model, objective, chargerKw, PhaseGrid.Method.named(name, settings, false));
    }

    /** The ids of the sites. */
    public List<String> siteIds() {
        return model.sites().stream().map(Site::id).toList();
    }

    /**
     * The verified allocation.
     *
     * @param vehicles by site; other sites have none
     * @throws RejectedException if the verifier does not accept the answer
     * @throws NoOptimumException if there is no answer
     * @throws InputException if a name is no site's, or nothing limits some vehicle's power
     */
    public PhaseAllocation solve(Map<String, Integer> vehicles) {
        return session().solve(vehicles);
    }

    /** The verified allocation that gives every vehicle the same, greatest power. It throws as {@link #solve} does. */
    public PhaseAllocation equalShare(Map<String, Integer> vehicles) {
        return new ThreePhase(model, Objective.EQUAL_SHARE, chargerKw, method).solve(vehicles);
    }

    public Session session() {
        return new Session(grid());
    }

    private PhaseGrid grid() {
        return new PhaseGrid(model, objective, chargerKw, method);
    }

    private ThreePhase on(PhaseModel changed) {
        return new ThreePhase(changed, objective, chargerKw, method);
    }
}

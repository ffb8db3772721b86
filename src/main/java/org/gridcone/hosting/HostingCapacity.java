package org.gridcone.hosting;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.Gridcone;
import org.gridcone.ThreePhase;
import org.gridcone.allocation.Scenario;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.Doors;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.PowerGrid;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Allocation;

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
    static final double SAME = 1e-4;

    private final PowerGrid grid;
    private final Scenario scenario;
    private final Optional<Allocation> allocation;
    private final Optional<Summary> eachPhase;
    private final Optional<DropOut> dropOut;
    private final Headroom together;
    private final Map<Integer, Headroom> alone;

    private HostingCapacity(PowerGrid grid) {
        this.grid = grid;
        scenario = grid.scenario();
        int[] sites = grid.sites().inOrder();
        if (grid instanceof PhaseGrid circuit) {
            Summary equal = new Summary(circuit.accept(circuit.attemptCapacity()));
            PhaseVerifier verifier = new PhaseVerifier(circuit.model());
            PhaseTrial trial = new PhaseTrial(circuit, verifier, equal.names(), sites);
            together = trial.headroom(grid, equal.result().verdict(), equal.objective());
            allocation = Optional.empty();
            eachPhase = Optional.of(equal);
            dropOut = together.vehicles().isPresent()
                    ? trial.dropOut(together.vehicles().getAsLong() * scenario.chargerLimit())
                    : equal.dropOut();
        } else {
            Allocation equal = ((BalancedGrid) grid).gridcone().capacity();
            together = LoadTrial.on(grid, sites).headroom(grid, equal.verdict(), equal.objective());
            allocation = Optional.of(equal);
            eachPhase = Optional.empty();
            dropOut = Optional.empty();
        }
        alone = SitesAlone.of(grid);
    }

    /**
     * Makes one solve for each site, on {@code tree} unless a backend was named, and one for all together. Vehicles are
     * counted if a charger limit is set. It throws as {@link Gridcone#capacity} does; a single site's failure is
     * recorded in that site's result instead.
     */
    public static HostingCapacity of(Gridcone gridcone) {
        return on(new BalancedGrid(gridcone));
    }

    /** The same phase by phase. */
    public static HostingCapacity of(ThreePhase circuit) {
        return on(Doors.behind(circuit));
    }

    /** The same on either model. */
    public static HostingCapacity on(PowerGrid grid) {
        return new HostingCapacity(grid);
    }

    /** {@link #together} alone, which takes one solve. It throws as {@link Gridcone#capacity} does. */
    public static Headroom atEverySite(Gridcone gridcone) {
        Allocation equal = gridcone.capacity();
        LoadTrial trial = new FeederTrial(gridcone.scenario(), equal.feeder().sites());
        return trial.headroom(new BalancedGrid(gridcone), equal.verdict(), equal.objective());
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

    /**
     * How many vehicles fit in all; empty with no charger limit. It is worked out on each call, by one more solve and
     * some thousands of power flows.
     *
     * @param seed fixes the random placements
     */
    public Optional<Fleet> fleet(long seed) {
        return scenario.hasChargerLimit() ? Optional.of(new FleetSearch(this).run(seed)) : Optional.empty();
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
}

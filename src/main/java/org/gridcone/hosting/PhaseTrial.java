package org.gridcone.hosting;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.Feeder;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.summary.LineFlows;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.jspecify.annotations.Nullable;

/** Trials phase by phase, where one phase's load moves another's voltage, so the loads that fit may have a gap. */
final class PhaseTrial extends LoadTrial {
    /** Up to this many vehicles every count is tried. Beyond it, a gap narrower than one part in as many may be missed. */
    private static final int PROBES = 16;

    /** Twice the share of its headroom by which the verifier lets a limit be passed. */
    private static final double NUDGE = 2e-5;

    private final PhaseVerifier verifier;
    private final PhaseNames names;
    private final Feeder outline;
    private final Problem occupied;
    private @Nullable Delivery last;

    /** The verifier and the names are those of the grid's model. */
    PhaseTrial(PhaseGrid grid, PhaseVerifier verifier, PhaseNames names, int[] sites) {
        super(grid.model().name(), PROBES, NUDGE);
        this.verifier = verifier;
        this.names = names;
        outline = grid.scenario().feeder();
        int[] vehicles = new int[grid.model().sites().size()];
        Arrays.stream(sites).forEach(site -> vehicles[site] = 1);
        occupied = new Problem(grid.model(), Objective.MAX_FLOW, Double.POSITIVE_INFINITY, vehicles);
    }

    @Override
    boolean settle(double powerAtEachSite) {
        last = deliver(powerAtEachSite);
        return last.flow().isPresent();
    }

    @Override
    Optional<Bottleneck> broken() {
        return Objects.requireNonNull(last).broken().map(reading -> bottleneck(reading.limit()));
    }

    /** The worst case in which one of the sites stops drawing this power. */
    Optional<DropOut> dropOut(double powerAtEachSite) {
        return deliver(powerAtEachSite).flow().flatMap(flow -> DropOut.of(occupied, flow));
    }

    private Delivery deliver(double powerAtEachSite) {
        double[] kw = Arrays.stream(occupied.vehicles())
                .mapToDouble(vehicles -> vehicles * powerAtEachSite)
                .toArray();
        // An empty site's own legs have no limits.
        Problem problem = powerAtEachSite > 0
                ? occupied
                : new Problem(occupied.model(), occupied.objective(), occupied.chargerKw(), new int[kw.length]);
        return verifier.deliverOnBase(problem, kw);
    }

    private Bottleneck bottleneck(Limit limit) {
        List<Bus> buses = occupied.model().network().buses();
        Bus bus = buses.get(limit.bus());
        if (limit.kind() != Limit.Kind.RATING) {
            Bottleneck.Kind kind = limit.kind() == Limit.Kind.MIN_VOLTAGE
                    ? Bottleneck.Kind.LOWER_VOLTAGE
                    : Bottleneck.Kind.UPPER_VOLTAGE;
            return new Bottleneck(kind, outline.indexOf(bus.id()), names.of(limit), limit.place());
        }
        // The conductor may be at either end of its element, and a shunt feeds no bus.
        String element = LineFlows.element(limit);
        Bus fed = Stream.concat(Stream.of(bus), buses.stream())
                .filter(each -> each.feeds().contains(element))
                .findFirst()
                .orElse(bus);
        return new Bottleneck(Bottleneck.Kind.RATING, outline.indexOf(fed.id()), names.of(limit), element);
    }
}

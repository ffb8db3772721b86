package org.gridcone.cli.internal.common;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.gridcone.feeder.Feeder;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.Outline;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.PhaseSites;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.verify.Allocation;

/** A network as its options shaped it, on the model that is to answer. */
public final class LoadedNetwork {
    /**
     * A balanced answer as a question for the model of each phase.
     *
     * @param vehicles by site of the model; a site counts as occupied if its bus is
     * @param siteKw each bus's power, in equal parts over the sites there
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Spread(PhaseModel model, int[] vehicles, double[] siteKw) {}

    private final Phases phases;
    private final Feeder feeder;
    private final Optional<PhaseModel> circuit;
    /** Whether the balanced model answers for a circuit that it does not stand for. */
    private final boolean unbalanced;
    /** Why a circuit has no model of each phase. */
    private final Optional<String> refusal;

    private LoadedNetwork(
            Phases phases, Feeder feeder, Optional<PhaseModel> circuit, boolean unbalanced, Optional<String> refusal) {
        this.refusal = refusal;
        this.phases = phases;
        this.feeder = feeder;
        this.circuit = circuit;
        this.unbalanced = unbalanced;
    }

    static LoadedNetwork balanced(Feeder feeder, Optional<PhaseModel> circuit, boolean unbalanced) {
        return new LoadedNetwork(Phases.BALANCED, feeder, circuit, unbalanced, Optional.empty());
    }

    static LoadedNetwork uncheckable(Feeder feeder, String refusal) {
        return new LoadedNetwork(Phases.BALANCED, feeder, Optional.empty(), false, Optional.of(refusal));
    }

    static LoadedNetwork eachPhase(PhaseModel model) {
        return new LoadedNetwork(Phases.EACH, Outline.of(model), Optional.of(model), false, Optional.empty());
    }

    /** {@code EACH} or {@code BALANCED}. */
    public Phases phases() {
        return phases;
    }

    /** The balanced feeder; or, phase by phase, the circuit's {@link Outline}, which is only to name and draw. */
    public Feeder feeder() {
        return feeder;
    }

    /** Whether the file is an OpenDSS circuit. */
    public boolean isCircuit() {
        return circuit.isPresent() || refusal.isPresent();
    }

    /** The model of each phase, if that is the one to answer. */
    public Optional<PhaseModel> eachPhase() {
        return circuit.filter(model -> phases == Phases.EACH);
    }

    public SiteIndex sites() {
        return phases == Phases.EACH ? new PhaseSites(circuit.orElseThrow(), feeder) : new BusSites(feeder, circuit);
    }

    /** The problem, as a {@link PhaseGrid} or a {@link BalancedGrid}. */
    public PowerGrid grid(ModelOptions model, SolverOptions solver, Consumer<String> warnings) {
        return phases == Phases.EACH
                ? model.on(circuit.orElseThrow(), solver.phaseMethod(feeder.name(), warnings))
                : new BalancedGrid(solver.applyTo(model.on(feeder), warnings));
    }

    /** Whether the circuit and its sites are the same on each phase; empty with no model of each phase. */
    public Optional<Boolean> symmetrical() {
        return circuit.map(PhaseModel::isSymmetrical);
    }

    /** Whether a balanced answer holds phase by phase. Empty if the network has no unbalance that could say otherwise. */
    public Optional<PhaseCheck> phaseCheck(Allocation allocation) {
        return spread(allocation::vehicles, allocation::power)
                .map(spread -> PhaseCheck.of(spread.model(), spread.vehicles(), spread.siteKw()))
                .or(() -> refusal.map(PhaseCheck::impossible));
    }

    /** Puts vehicles and powers by bus of the balanced feeder on the circuit's own sites. Empty unless it hides unbalance. */
    public Optional<Spread> spread(IntUnaryOperator vehiclesAt, IntToDoubleFunction powerAt) {
        return circuit.filter(model -> unbalanced).map(model -> {
            PhaseModel covering = covering(model);
            int[] buses = covering.sites().stream()
                    .map(site -> covering.network().buses().get(site.bus()).id())
                    .mapToInt(feeder::indexOf)
                    .toArray();
            int[] sharing = new int[feeder.size()];
            Arrays.stream(buses).forEach(bus -> sharing[bus]++);
            return new Spread(
                    covering,
                    Arrays.stream(buses).map(vehiclesAt).toArray(),
                    Arrays.stream(buses)
                            .mapToDouble(bus -> Math.max(0, powerAt.applyAsDouble(bus)) / sharing[bus])
                            .toArray());
        });
    }

    /** The circuit with its own sites on the feeder's sites, and the whole bus where it has none. */
    private PhaseModel covering(PhaseModel model) {
        Map<String, List<String>> byBus = model.sites().stream()
                .collect(Collectors.groupingBy(
                        site -> model.network().buses().get(site.bus()).id(),
                        Collectors.mapping(Site::id, Collectors.toList())));
        return model.withSites(Arrays.stream(feeder.sites())
                .mapToObj(feeder::id)
                .filter(bus -> model.network().indexOf(bus).isPresent())
                .flatMap(bus -> byBus.getOrDefault(bus, List.of(bus)).stream())
                .toList());
    }

    public void warnIfUnbalanced(Consumer<String> warnings) {
        if (unbalanced) {
            warnings.accept(feeder.name() + " differs from its balanced equivalent, whose figures these are. They"
                    + " are not checked phase by phase, where they may break a limit.");
        }
    }
}

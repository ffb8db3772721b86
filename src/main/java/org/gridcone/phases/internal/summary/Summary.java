package org.gridcone.phases.internal.summary;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.Reading;

/** A solve in the terms of a balanced feeder's, worked out once for all that show it. Immutable. */
public final class Summary {
    /** Within this share of its chargers' limit a site is shown as at it, as on a balanced feeder. */
    private static final double AT_LIMIT = 1e-5;

    private final PhaseResult result;
    private final Problem problem;
    private final PhaseNames names;
    private final Optional<LineFlows> lines;
    private final Optional<DropOut> dropOut;
    private final long[] vehiclesAt;
    private final double[] powerAt;

    public Summary(PhaseResult result) {
        this.result = result;
        problem = result.problem();
        PhaseModel model = problem.model();
        names = new PhaseNames(model.network());
        lines = result.state().map(LineFlows::new);
        dropOut = result.isVerified() ? result.dropOut() : Optional.empty();
        vehiclesAt = new long[model.network().buses().size()];
        powerAt = new double[vehiclesAt.length];
        for (int site = 0; site < model.sites().size(); site++) {
            vehiclesAt[model.sites().get(site).bus()] += problem.vehicles(site);
            powerAt[model.sites().get(site).bus()] += result.power(site);
        }
    }

    public PhaseResult result() {
        return result;
    }

    public PhaseModel model() {
        return problem.model();
    }

    public PhaseNames names() {
        return names;
    }

    /** Empty if the powers have no power flow. */
    public Optional<LineFlows> lines() {
        return lines;
    }

    /** Empty if no site draws, or the answer is not verified. */
    public Optional<DropOut> dropOut() {
        return dropOut;
    }

    /** The solver's, or {@code OPTIMAL} if it stopped just short of its tolerance and the verifier has proof. */
    public Outcome status() {
        return result.isVerified() ? Outcome.OPTIMAL : result.outcome();
    }

    /** {@code Σ vehicles · ln kW} over the sites, the total kW, or the least kW of any vehicle; 0 with no headroom. */
    public double objective() {
        if (result.totalPower() == 0) {
            return 0;
        }
        IntStream sites = Arrays.stream(problem.occupied());
        return switch (problem.objective()) {
            case PROPORTIONAL ->
                sites.mapToDouble(site -> problem.vehicles(site) * Math.log(result.power(site)))
                        .sum();
            case MAX_FLOW -> result.totalPower();
            case EQUAL_SHARE -> sites.mapToDouble(this::each).min().orElse(0);
        };
    }

    /** In kW; not a number if the powers have no power flow. */
    public double losses() {
        return result.state().map(FlowState::totalLoss).orElse(Double.NaN);
    }

    /** The kW of one vehicle at a site; not a number if it has none. */
    public double each(int site) {
        return problem.vehicles(site) == 0 ? Double.NaN : result.power(site) / problem.vehicles(site);
    }

    /** Across the site's lowest leg, per unit; not a number if the powers have no power flow. */
    public double siteVoltage(int site) {
        return result.state().stream()
                .flatMapToDouble(flow ->
                        model().sites().get(site).shares().stream().mapToDouble(share -> flow.voltage(share.leg())))
                .min()
                .orElse(Double.NaN);
    }

    /** Such as {@code 2} or {@code 1, 2, 3}. */
    public String sitePhases(int site) {
        return String.join(
                ", ",
                model().sites().get(site).shares().stream()
                        .map(share -> names.of(share.leg()))
                        .distinct()
                        .sorted()
                        .toList());
    }

    public long vehiclesAt(int bus) {
        return vehiclesAt[bus];
    }

    public double powerAt(int bus) {
        return powerAt[bus];
    }

    /** By bus, its lowest voltage, the legs of occupied sites included; not a number if it has no leg or no flow. */
    public double[] voltages() {
        double[] lowest = new double[powerAt.length];
        Arrays.fill(lowest, Double.NaN);
        result.state().ifPresent(flow -> {
            Arrays.setAll(lowest, bus -> model().legsOfBus(bus).isEmpty() ? Double.NaN : flow.lowestVoltage(bus));
            for (int site : problem.occupied()) {
                int bus = model().sites().get(site).bus();
                lowest[bus] = Math.min(lowest[bus], siteVoltage(site));
            }
        });
        return lowest;
    }

    /** The limits of a kind that are met or broken. */
    public List<Limit> binding(Limit.Kind kind) {
        return result.binding().stream()
                .map(Reading::limit)
                .filter(limit -> limit.kind() == kind)
                .toList();
    }

    /** Their legs, or their elements, by phase in words, such as "phase 2". */
    public Map<String, List<String>> bindingByPhase(Limit.Kind kind) {
        Map<String, Set<String>> sorted = new TreeMap<>(PhaseNames.ORDER);
        for (Limit limit : binding(kind)) {
            sorted.computeIfAbsent(names.of(limit), phase -> new LinkedHashSet<>())
                    .add(kind == Limit.Kind.RATING ? LineFlows.element(limit) : limit.place());
        }
        Map<String, List<String>> places = new LinkedHashMap<>();
        sorted.forEach((phase, each) -> places.put(PhaseNames.inWords(phase), List.copyOf(each)));
        return places;
    }

    /** The sites whose chargers draw all that they can. */
    public List<Integer> atChargerLimit() {
        return Arrays.stream(problem.occupied())
                .filter(site -> result.power(site) >= (1 - AT_LIMIT) * problem.siteLimit(site))
                .boxed()
                .toList();
    }
}

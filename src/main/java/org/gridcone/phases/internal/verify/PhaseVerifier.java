package org.gridcone.phases.internal.verify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.verify.Verdict;

/** Judges answers on one model, by a power flow of its own from no load. Immutable. */
public final class PhaseVerifier {
    private static final String COLLAPSE = "the voltage collapses before these powers are reached";

    /** A delivery, and the factors that its power flow left, if it ran one. */
    private record Tried(Delivery delivery, Optional<Sensitivities> sensitivities) {
        Tried(Delivery delivery) {
            this(delivery, Optional.empty());
        }
    }

    private final PhaseModel model;
    private final Optional<FlowState> base;

    public PhaseVerifier(PhaseModel model) {
        this.model = model;
        base = PhaseFlow.baseLoad(model);
    }

    /** The base load alone, against the problem's limits. */
    public Delivery baseLoad(Problem problem) {
        requireModel(problem);
        return base.map(flow -> new Delivery(flow, null, problem.limits())).orElseGet(() -> new Delivery(COLLAPSE));
    }

    /** Whether these kW, by site, can be delivered. It says nothing of optimality. */
    public Delivery deliver(Problem problem, double[] siteKw) {
        return attempt(problem, siteKw).delivery;
    }

    /**
     * The same for the many trials of a search, whose powers are the search's own. The flow goes on from the base load's,
     * which was reached from no load, and so costs about a third as much on a loaded circuit.
     */
    public Delivery deliverOnBase(Problem problem, double[] siteKw) {
        requireModel(problem);
        return base.filter(start -> !isNothing(siteKw))
                .flatMap(start ->
                        PhaseFlow.solveFrom(start, siteKw).map(flow -> new Delivery(flow, start, problem.limits())))
                .orElseGet(() -> deliver(problem, siteKw));
    }

    private Tried attempt(Problem problem, double[] siteKw) {
        requireModel(problem);
        if (siteKw.length != model.sites().size()) {
            throw new IllegalArgumentException(
                    siteKw.length + " powers for " + model.sites().size() + " sites");
        }
        for (int site = 0; site < siteKw.length; site++) {
            String fault = powerFault(problem, site, siteKw[site]);
            if (!fault.isEmpty()) {
                return new Tried(new Delivery(String.format(
                        Locale.ROOT,
                        "site %s draws %.6g kW, %s",
                        model.sites().get(site).id(),
                        siteKw[site],
                        fault)));
            }
        }
        if (isNothing(siteKw)) {
            return new Tried(baseLoad(problem));
        }
        return PhaseFlow.solveFactored(model, siteKw)
                .map(found -> new Tried(
                        new Delivery(found.flow(), base.orElse(null), problem.limits()),
                        Optional.of(found.sensitivities())))
                .orElseGet(() -> new Tried(new Delivery(COLLAPSE)));
    }

    /** Whether these kW can be delivered, and the multipliers, by limit name, show that no small change improves them. */
    public Judgement judge(Problem problem, double[] siteKw, Map<String, Double> multipliers) {
        Tried tried = attempt(problem, siteKw);
        Delivery delivery = tried.delivery;
        if (!delivery.holds()) {
            return new Judgement(Verdict.INVALID, delivery.fault(), delivery, Double.NaN);
        }
        Optional<String> unsound = multipliers.entrySet().stream()
                .filter(entry -> !(entry.getValue() >= 0 && Double.isFinite(entry.getValue())))
                .map(Map.Entry::getKey)
                .min(Comparator.naturalOrder());
        if (unsound.isPresent()) {
            String reason = "the multiplier of " + unsound.get() + " is negative or not a finite number";
            return new Judgement(Verdict.INVALID, reason, delivery, Double.NaN);
        }
        if (problem.totalVehicles() == 0) {
            return new Judgement(
                    Verdict.LOCAL, "there is no vehicle, and the base load keeps every limit", delivery, 0);
        }
        FlowState flow = delivery.flow().orElseThrow();
        Optimality optimality = new Optimality(
                problem, flow, tried.sensitivities.orElseGet(flow::sensitivities), delivery.binding(), multipliers);
        boolean nothing = isNothing(siteKw);
        Optional<String> fault = nothing ? optimality.faultOfNothing() : optimality.fault();
        double gap = nothing ? 0 : optimality.gap();
        if (fault.isPresent()) {
            return new Judgement(Verdict.INVALID, "the point is not optimal: " + fault.get(), delivery, gap);
        }
        String reason = nothing
                ? noHeadroom(delivery, multipliers)
                : "a power flow from no load delivers these powers within every limit, and no small change improves them";
        return new Judgement(Verdict.LOCAL, reason, delivery, gap);
    }

    /** For powers that come with no multipliers: all but optimality is judged, and the gap is not a number. */
    public Judgement judge(Problem problem, double[] siteKw) {
        Delivery delivery = deliver(problem, siteKw);
        Optional<String> fault = delivery.holds() ? Optimality.unequal(problem, siteKw) : Optional.of(delivery.fault());
        return new Judgement(
                fault.isEmpty() ? Verdict.LOCAL : Verdict.INVALID,
                fault.orElse("a power flow from no load delivers these powers within every limit"),
                delivery,
                Double.NaN);
    }

    private static String noHeadroom(Delivery delivery, Map<String, Double> multipliers) {
        Reading dearest = delivery.binding().stream()
                .max(Comparator.comparingDouble(
                        reading -> multipliers.getOrDefault(reading.limit().name(), 0.0)))
                .orElseThrow();
        return "there is no headroom: at base load " + dearest.describe();
    }

    private static String powerFault(Problem problem, int site, double kw) {
        if (!(kw >= 0 && Double.isFinite(kw))) {
            return "which is negative or not a finite number";
        }
        if (kw > (1 + Tolerances.DIGITS) * problem.siteLimit(site)) {
            return problem.vehicles(site) == 0 ? "but has no vehicle" : "more than its chargers allow";
        }
        return "";
    }

    private static boolean isNothing(double[] siteKw) {
        return Arrays.stream(siteKw).allMatch(kw -> kw == 0);
    }

    private void requireModel(Problem problem) {
        if (!problem.model().equals(model)) {
            throw new IllegalArgumentException("the problem is on another model");
        }
    }
}

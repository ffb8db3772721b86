package org.gridcone.phases.internal.summary;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.phases.internal.verify.Reading;

/**
 * A circuit under its base load alone.
 *
 * @param legs those of its loads and generators; on a circuit with neither, those that sites would have
 */
public record BaseState(FlowState flow, Delivery delivery, PhaseNames names, List<Leg> legs) {

    /** Empty if the voltage collapses. */
    public static Optional<BaseState> of(PhaseModel model) {
        int[] none = new int[model.sites().size()];
        Delivery delivery = new PhaseVerifier(model)
                .baseLoad(new Problem(model, Objective.MAX_FLOW, Double.POSITIVE_INFINITY, none));
        List<Leg> used = model.limitedLegs(none);
        List<Leg> legs = used.isEmpty()
                ? IntStream.range(0, model.network().buses().size())
                        .boxed()
                        .flatMap(bus -> model.legsOfBus(bus).stream())
                        .toList()
                : used;
        return delivery.flow().map(flow -> new BaseState(flow, delivery, new PhaseNames(model.network()), legs));
    }

    public Optional<Leg> lowest() {
        return legs.stream().min(Comparator.comparingDouble(flow::voltage));
    }

    public Optional<Leg> highest() {
        return legs.stream().max(Comparator.comparingDouble(flow::voltage));
    }

    /** Empty with no ratings. */
    public Optional<Reading> fullest() {
        return delivery.worst(Limit.Kind.RATING);
    }

    /** The voltage limits that the base load breaks. */
    public List<Limit> outside() {
        return delivery.binding().stream()
                .filter(Reading::isBroken)
                .map(Reading::limit)
                .filter(limit -> limit.kind() != Limit.Kind.RATING)
                .toList();
    }
}

package org.gridcone.phases.internal.session;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.problem.Problem;

/** Finds the power flow that a solver starts from. */
final class Starts {
    /** Per unit. A limit that the base load keeps by less than this has no headroom to start in. */
    static final double MARGIN = 1e-7;

    /** Of the weakest site's short-circuit power: a start stays far from collapse, whatever the limits allow. */
    private static final double GENTLE = 0.1;

    /** After so many halvings a share is too small to matter. */
    private static final int HALVINGS = 40;

    /** Per unit, and within what the verifier takes for rounding. */
    private static final double LEAST_ROOM = 4e-10;

    private Starts() {}

    /**
     * The problem with a trace of room under each limit that the base load just meets, such as an upper limit at the
     * source's own voltage. With none, that limit's multiplier would have no bound.
     */
    static Problem eased(Problem problem, FlowState base) {
        Map<String, Double> bounds = new HashMap<>();
        for (Limit limit : problem.limits()) {
            double shift = Math.max(0, base.excess(limit) + LEAST_ROOM);
            bounds.put(limit.name(), limit.bound() + limit.kind().sign() * shift);
        }
        return problem.on(problem.model().withBounds(bounds));
    }

    /** About half of the greatest equal share within the limits that the base load keeps by the margin. */
    static FlowState equalShare(Problem problem, FlowState base, double margin) {
        List<Limit> kept = problem.limits().stream()
                .filter(limit -> base.excess(limit) < -margin)
                .toList();
        double[] vehicles = Arrays.stream(problem.vehicles()).asDoubleStream().toArray();
        double share = Math.min(problem.chargerKw(), base.sensitivities().reach(kept, vehicles));
        for (int site : problem.occupied()) {
            share = Math.min(share, GENTLE * problem.model().sites().get(site).shortCircuitKva() / vehicles[site]);
        }
        for (int k = 0; k < HALVINGS; k++) {
            share /= 2;
            double each = share;
            Optional<FlowState> flow = PhaseFlow.solveFrom(
                    base, Arrays.stream(vehicles).map(count -> count * each).toArray());
            if (flow.isPresent()
                    && kept.stream().allMatch(limit -> flow.get().excess(limit) < base.excess(limit) / 8)) {
                return flow.get();
            }
        }
        return base;
    }
}

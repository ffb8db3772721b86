package org.gridcone.phases.internal.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Limit;
import org.jspecify.annotations.Nullable;

/** Whether powers can be delivered: the one judge of a power flow against the limits. Immutable. */
public final class Delivery {
    private final @Nullable FlowState flow;
    private final List<Reading> readings = new ArrayList<>();
    private final List<Reading> binding = new ArrayList<>();
    private final @Nullable Reading broken;
    private final String fault;

    /** Powers that have no flow. */
    Delivery(String fault) {
        this.fault = fault;
        flow = null;
        broken = null;
    }

    /**
     * Tolerances scale with each limit's distance from the base load. What the base load breaks within the widest
     * tolerance is not held against the vehicles. With no base, the tolerances are the widest.
     */
    Delivery(FlowState flow, @Nullable FlowState base, List<Limit> limits) {
        this.flow = flow;
        Reading worst = null;
        double severity = 1;
        for (Limit limit : limits) {
            Reading reading = new Reading(limit, flow.value(limit));
            readings.add(reading);
            double atBase = base == null ? 0 : base.excess(limit);
            double near = base == null ? Tolerances.widest(limit) : Tolerances.near(Math.abs(atBase));
            if (reading.excess() >= -near) {
                binding.add(reading);
            }
            double inherited = Math.max(0, atBase);
            double widest = Tolerances.widest(limit);
            double times = reading.excess() / Math.min(near + (inherited <= widest ? inherited : 0), widest);
            if (!(times <= severity) && !Double.isNaN(severity)) {
                worst = reading;
                severity = times;
            }
        }
        broken = worst;
        fault = worst == null ? "" : worst.describe();
    }

    public boolean holds() {
        return fault.isEmpty();
    }

    /** Why it does not hold; empty if it does. */
    public String fault() {
        return fault;
    }

    /** The limit that is broken by the most tolerances. */
    public Optional<Reading> broken() {
        return Optional.ofNullable(broken);
    }

    /** The power flow from no load; empty if the voltage collapses or a power is not allowed. */
    public Optional<FlowState> flow() {
        return Optional.ofNullable(flow);
    }

    /** The limits that are met or broken. */
    public List<Reading> binding() {
        return List.copyOf(binding);
    }

    /** Of all the limits of a kind, the one that is nearest to being broken, or is broken most. */
    public Optional<Reading> worst(Limit.Kind kind) {
        return readings.stream()
                .filter(reading -> reading.limit().kind() == kind)
                .max(Comparator.comparingDouble(Reading::excess));
    }

    /** The greatest excess of any limit; infinite if there is no flow. */
    public double greatestExcess() {
        return flow == null
                ? Double.POSITIVE_INFINITY
                : readings.stream().mapToDouble(Reading::excess).max().orElse(Double.NEGATIVE_INFINITY);
    }
}

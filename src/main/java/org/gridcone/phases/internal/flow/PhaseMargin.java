package org.gridcone.phases.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;

/** Moves a circuit's limits to leave a margin beyond its base load, leg by leg and conductor by conductor. */
public final class PhaseMargin {
    private PhaseMargin() {}

    /** Every leg is treated, so sites may be chosen later. A level that collapses the voltage moves nothing. */
    public static PhaseModel apply(PhaseModel model, Margin margin) {
        List<Limit> limits = model.limitsAcross(model.network().legs());
        Map<String, MovedLimit> moved = new HashMap<>();
        for (Margin.Level level : margin.levels()) {
            PhaseFlow.baseLoad(model.withLoadScale(level.load()).withGenerationScale(level.generation()))
                    .ifPresent(flow -> limits.forEach(limit -> move(limit, flow.value(limit), margin, moved)));
        }
        return model.withMoved(moved);
    }

    private static void move(Limit limit, double base, Margin margin, Map<String, MovedLimit> moved) {
        int sign = limit.kind().sign();
        double to = sign > 0 ? margin.above(base) : margin.below(base);
        if (limit.excess(to) > 0) {
            MovedLimit.Kind kind = switch (limit.kind()) {
                case MIN_VOLTAGE -> MovedLimit.Kind.LOWER_VOLTAGE;
                case MAX_VOLTAGE -> MovedLimit.Kind.UPPER_VOLTAGE;
                case RATING -> MovedLimit.Kind.RATING;
            };
            moved.merge(
                    limit.name(),
                    new MovedLimit(kind, limit.place(), limit.place().replace("@", " at "), base, limit.bound(), to),
                    (one, other) -> sign * one.to() >= sign * other.to() ? one : other);
        }
    }
}

package org.gridcone.phases.internal.verify;

import java.util.Locale;
import org.gridcone.phases.internal.model.Limit;

/**
 * A limit, and where a power flow stands against it.
 *
 * @param value the voltage per unit, or the current as a share of the rating
 */
public record Reading(Limit limit, double value) {

    /** By how much the limit is broken; negative while it holds. */
    public double excess() {
        return limit.excess(value);
    }

    /** Whether it is broken by more than any verdict allows. */
    public boolean isBroken() {
        return !(excess() <= Tolerances.widest(limit));
    }

    /** Such as "leg 634.1 is at 0.891200 per unit, 0.0088 below its limit of 0.9". */
    public String describe() {
        if (limit.kind() == Limit.Kind.RATING) {
            return String.format(
                    Locale.ROOT,
                    "%s carries %.6f times its rating of %.4g A",
                    limit.place().replace("@", " at node "),
                    value,
                    limit.unit());
        }
        return String.format(
                Locale.ROOT,
                "leg %s is at %.6f per unit, %.2g %s its limit of %s",
                limit.place(),
                value,
                Math.abs(excess()),
                value < limit.bound() ? "below" : "above",
                limit.bound());
    }
}

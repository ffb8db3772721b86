package org.gridcone.phases.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.Reading;

/** How hard some powers press on a circuit: the voltage and the loading that matter most, and where. */
public record Strain(Delivery delivery, PhaseNames names) {

    /** The lowest voltage; or the highest, if that is further beyond its limit. */
    public Optional<Reading> voltage() {
        Optional<Reading> low = delivery.worst(Limit.Kind.MIN_VOLTAGE);
        return delivery.worst(Limit.Kind.MAX_VOLTAGE)
                .filter(high -> high.isBroken()
                        && low.map(other -> other.excess() < high.excess()).orElse(true))
                .or(() -> low);
    }

    /** The fullest conductor; empty with no ratings. */
    public Optional<Reading> loading() {
        return delivery.worst(Limit.Kind.RATING);
    }

    /** Such as "leg 611.3 (phase 3) is at 0.8730 pu, below its limit of 0.9". */
    public String describe() {
        List<String> clauses = new ArrayList<>();
        voltage().ifPresent(reading -> clauses.add(voltageClause(reading)));
        loading()
                .ifPresent(reading -> clauses.add(String.format(
                        Locale.ROOT,
                        "%s carries %." + decimals(100 * reading.excess(), reading, 1) + "f%% of its rating",
                        names.place(reading.limit()),
                        100 * reading.value())));
        return delivery.flow().isEmpty()
                ? delivery.fault()
                : clauses.isEmpty() ? "no limit applies" : String.join(", and ", clauses);
    }

    private String voltageClause(Reading reading) {
        Limit limit = reading.limit();
        String side = limit.kind() == Limit.Kind.MIN_VOLTAGE ? "below" : "above";
        return String.format(
                Locale.ROOT,
                "leg %s is at %." + decimals(reading.excess(), reading, 4) + "f pu%s",
                names.place(limit),
                reading.value(),
                reading.isBroken() ? ", " + side + " its limit of " + (float) limit.bound() : "");
    }

    /** Enough that a broken limit does not look merely met. */
    private static int decimals(double excess, Reading reading, int usual) {
        return reading.isBroken() && excess > 0 ? Math.max(usual, (int) Math.ceil(-Math.log10(excess))) : usual;
    }
}

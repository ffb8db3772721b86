package org.gridcone.hosting;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.feeder.Feeder;
import org.gridcone.internal.Unaccepted;

/** The most that a site can take on top of the base load. */
public final class Headroom {
    static final Headroom UNLIMITED = new Headroom(
            "unlimited", Double.POSITIVE_INFINITY, OptionalLong.empty(), OptionalLong.empty(), Optional.empty(), "");

    private final String status;
    private final double power;
    private final OptionalLong vehicles;
    private final OptionalLong fewestVehicles;
    private final Optional<Bottleneck> bottleneck;
    private final String reason;

    Headroom(
            String status,
            double power,
            OptionalLong vehicles,
            OptionalLong fewestVehicles,
            Optional<Bottleneck> bottleneck,
            String reason) {
        this.status = status;
        this.power = power;
        this.vehicles = vehicles;
        this.fewestVehicles = fewestVehicles;
        this.bottleneck = bottleneck;
        this.reason = reason;
    }

    /** What a solve gives, or why it gave no accepted answer. */
    static Headroom orWhyNot(Feeder feeder, Supplier<Headroom> solve) {
        try {
            return solve.get();
        } catch (RejectedException rejected) {
            return Unaccepted.behind(rejected)
                    .map(result -> unverified(result.verdict(), result.reason()))
                    .orElseGet(() -> unverified(
                            rejected.evidence().verdict(),
                            rejected.evidence().verification().reason()));
        } catch (NoOptimumException none) {
            return unverified(none.status(), String.valueOf(none.getMessage()).replace(feeder.name() + ": ", ""));
        }
    }

    private static Headroom unverified(Object status, String reason) {
        return new Headroom(
                status.toString(), Double.NaN, OptionalLong.empty(), OptionalLong.empty(), Optional.empty(), reason);
    }

    /** The verdict on the solve, or {@code unlimited}, or the solver's status if it found no optimum. */
    public String status() {
        return status;
    }

    /** In the feeder's unit; infinite if nothing limits the site, and NaN if no answer was verified. */
    public double power() {
        return power;
    }

    /**
     * The number of vehicles at full power that a power flow shows to fit, while one more does not. It is empty with no
     * charger power, with no finite {@link #power}, and where no whole number keeps every limit.
     */
    public OptionalLong vehicles() {
        return vehicles;
    }

    /** The fewest that fit: 0, unless generation breaks a limit without some load. It is empty when {@link #vehicles} is. */
    public OptionalLong fewestVehicles() {
        return fewestVehicles;
    }

    /** Empty with no finite {@link #power}, and where the voltage collapses before any limit is reached. */
    public Optional<Bottleneck> bottleneck() {
        return bottleneck;
    }

    /** Why a figure is missing, is zero or holds only with some load; otherwise empty. */
    public String reason() {
        return reason;
    }

    public boolean isUnlimited() {
        return power == Double.POSITIVE_INFINITY;
    }

    /** What limits the site, or why that is not known, in a phrase. */
    public String limitText(Feeder feeder) {
        if (isUnlimited()) {
            return "nothing: no impedance or rating lies between it and the root";
        }
        if (Double.isNaN(power)) {
            return "not verified (" + status + "): " + reason;
        }
        return bottleneck.map(limit -> limit.describe(feeder)).orElse("voltage collapse")
                + (reason.isEmpty() ? "" : "; " + reason);
    }
}

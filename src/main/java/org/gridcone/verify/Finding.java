package org.gridcone.verify;

import java.util.BitSet;
import java.util.Locale;
import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/** The worst fault seen so far, measured in tolerances. It is reused, so that judging allocates nothing. */
final class Finding {
    /** Each text takes the bus, the line into it, and the size. */
    enum Fault {
        NONE(""),
        NOT_FINITE("a value at bus %1$s is not a finite number"),
        NEGATIVE_POWER("the vehicles at bus %1$s get a negative power, %3$.6g"),
        NO_VEHICLE("bus %1$s has no vehicle but draws %3$.6g"),
        CHARGER("bus %1$s draws %3$.6g, more than its chargers allow"),
        REAL_BALANCE("real power does not balance at bus %1$s, by %3$.2e of the feeder's total"),
        REACTIVE_BALANCE("reactive power does not balance at bus %1$s, by %3$.2e of the feeder's total"),
        VOLTAGE_DROP("the voltage equation of %2$s is off by %3$.2e per unit"),
        CONE("the block of %2$s is not positive semidefinite: it hides a loss of %3$.2e of the feeder's total"),
        UNDERVOLTAGE("bus %1$s is at %3$.6f per unit, below its limit"),
        OVERVOLTAGE("bus %1$s is at %3$.6f per unit, above its limit"),
        OVERLOAD("%2$s carries %3$.6f times its rating"),
        COLLAPSE("the voltage collapses"),
        UNCONFIRMED("the voltage of bus %1$s differs from the solution's by %3$.2e per unit"),
        GAP("the point is not optimal: its duality gap is %3$.2e"),
        BUS_GAP("the point is not optimal: the vehicles at bus %1$s do not get what the limits that are reached imply"),
        ROOT_GAP("the point is not optimal: another voltage at the root, bus %1$s, would give its vehicles more"),
        UNEQUAL("the shares are not equal: a vehicle at bus %1$s gets %3$.6g times the least"),
        NO_HEADROOM("bus %1$s draws %3$.6g, though the base load leaves it no headroom"),
        DEPARTS("the values of %2$s are not those of a power flow with these powers"),
        BLOCK_MISMATCH("the block of %2$s disagrees with the values beside it by %3$.2e per unit");

        private final String text;

        Fault(String text) {
            this.text = text;
        }
    }

    private Fault fault = Fault.NONE;
    private int bus;
    private double size;
    private double severity = 1;

    /** If set, faults elsewhere are passed over. */
    private int only = -1;

    private @Nullable BitSet places;

    /** One that keeps the faults at this bus alone. */
    static Finding at(int bus) {
        Finding finding = new Finding();
        finding.only = bus;
        return finding;
    }

    /** One that marks the bus of every fault, and keeps none. */
    static Finding marking(BitSet places) {
        Finding finding = new Finding();
        finding.places = places;
        return finding;
    }

    void clear() {
        fault = Fault.NONE;
        severity = 1;
    }

    /**
     * Keeps the fault if its error is beyond its tolerance, and by a larger factor than any so far. An error that is not
     * finite, of either sign, is beyond all others.
     */
    void check(Fault candidate, int at, double error, double tolerance, double shown) {
        // Nearly every call ends here, so this much is kept small enough to be inlined.
        if (!(error < tolerance && error > Double.NEGATIVE_INFINITY)) {
            weigh(candidate, at, error, tolerance, shown);
        }
    }

    private void weigh(Fault candidate, int at, double error, double tolerance, double shown) {
        boolean finite = Double.isFinite(error);
        if ((finite && error <= severity * tolerance) || Double.isNaN(severity) || (only >= 0 && at != only)) {
            return;
        }
        if (places != null) {
            places.set(at);
            return;
        }
        fault = candidate;
        bus = at;
        size = shown;
        severity = finite ? error / tolerance : Double.NaN;
    }

    /** Records a fault that has no size and outranks all others. */
    void fail(Fault candidate, int at) {
        check(candidate, at, Double.NaN, 1, Double.NaN);
    }

    boolean any() {
        return fault != Fault.NONE;
    }

    boolean is(Fault kind) {
        return fault == kind;
    }

    /** The bus at fault, or -1 if the fault is the whole feeder's. */
    int bus() {
        return fault == Fault.NONE || fault == Fault.GAP || fault == Fault.COLLAPSE ? -1 : bus;
    }

    String describe(Feeder feeder) {
        return String.format(
                Locale.ROOT,
                fault.text,
                feeder.busLabel(bus),
                feeder.isRoot(bus) ? "" : feeder.describeLine(bus),
                size);
    }
}

package org.gridcone.io.internal.opendss.balanced;

import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.opendss.snapshot.Levels;
import org.gridcone.io.internal.opendss.snapshot.Part;

/** A transformer of two or three windings. Percentages are of the first winding's rating. */
final class Unit {
    static final int MOST_WINDINGS = 3;

    final Part part;
    /** Of each winding. */
    final double[] taps;

    private final Levels levels;

    Unit(Part part, Levels levels) {
        this.part = part;
        this.levels = levels;
        taps = new double[part.ports().size()];
        takeTaps("taps");
    }

    void takeTaps(String setting) {
        for (int winding = 0; winding < taps.length && part.has(setting); winding++) {
            taps[winding] = part.value(setting, winding);
        }
    }

    /** Whether its three windings lead to three places, rather than two of them being the halves of a secondary. */
    boolean isStar() {
        return taps.length == MOST_WINDINGS
                && !(part.phases() == 1 && part.bus(1).equals(part.bus(2)));
    }

    /** A unit of three windings meets itself at a bus of this name. */
    void addTo(Draft draft, String star) {
        for (int winding = 0; winding < taps.length; winding++) {
            draft.bus(part.bus(winding), levels.kv(part.bus(winding)));
        }
        if (isStar()) {
            addStar(draft, star);
            return;
        }
        Complex percent = new Complex(resistance(0) + resistance(1), reactance(0));
        if (taps.length == MOST_WINDINGS) {
            // Each half of the secondary carries half the load: the star's primary leg and a quarter of the other two.
            percent = new Complex(
                    resistance(0) + (resistance(1) + resistance(2)) / 4,
                    (reactance(0) + reactance(1)) / 2 - reactance(2) / 4);
        }
        draft.branch(toWinding(primary(), turns(0), 1, percent), shift(1));
    }

    private void addStar(Draft draft, String star) {
        double first = (reactance(0) + reactance(1) - reactance(2)) / 2;
        double kept = Math.max(0, Math.min(first, Math.min(reactance(0), reactance(1))));
        if (kept != first) {
            draft.remarks.add(
                    "a negative leg of a three-winding transformer is taken as zero, keeping the reactances from its"
                            + " first winding",
                    part.name());
        }
        draft.internalBus(star, levels.kv(part.bus(0)));
        double base = part.value("kvas", 0);
        Branch.End centre = new Branch.End(star, Admittance.NONE, Double.POSITIVE_INFINITY);
        draft.branch(
                new Branch(primary(), centre, resistance(0) / 100 / base, kept / 100 / base, turns(0), part.name()), 0);
        for (int winding = 1; winding < MOST_WINDINGS; winding++) {
            Complex percent = new Complex(resistance(winding), reactance(winding - 1) - kept);
            draft.branch(toWinding(centre, 1, winding, percent), shift(winding));
        }
    }

    private Branch.End primary() {
        return new Branch.End(part.bus(0), Admittance.NONE, rating(0));
    }

    /** OpenDSS puts the core at the second winding. */
    private Branch toWinding(Branch.End from, double fromTurns, int winding, Complex percent) {
        double base = part.value("kvas", 0) / (turns(winding) * turns(winding));
        Admittance core = winding == 1
                ? new Admittance(part.value("%noloadloss"), -part.value("%imag")).times(base / 100)
                : Admittance.NONE;
        return new Branch(
                from,
                new Branch.End(part.bus(winding), core, rating(winding)),
                percent.re() / 100 / base,
                percent.im() / 100 / base,
                fromTurns / turns(winding),
                part.name());
    }

    private double rating(int winding) {
        double kva = part.value("normhkva") * (isStar() ? part.value("kvas", winding) / part.value("kvas", 0) : 1);
        return kva > 0 ? kva / rated(winding) : Double.POSITIVE_INFINITY;
    }

    /** A winding's rated voltage, per unit of its bus. */
    private double rated(int winding) {
        return Levels.ratedKv(part, winding) / levels.kv(part.bus(winding));
    }

    private double turns(int winding) {
        return rated(winding) * taps[winding];
    }

    private double resistance(int winding) {
        return part.value("%rs", winding);
    }

    /** Between windings 1 and 2, 1 and 3, or 2 and 3. */
    private double reactance(int pair) {
        return part.value("xscarray", pair);
    }

    /** In degrees. */
    private double shift(int winding) {
        if (part.phases() == 1 || Levels.isToNeutral(part, 0) == Levels.isToNeutral(part, winding)) {
            return 0;
        }
        return Levels.ratedKv(part, 0) >= Levels.ratedKv(part, winding) ? 30 : -30;
    }
}

package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Branch.End;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Equipment.Terminal;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.ShellWords;

/** Replaces the circuits between two busbars by the one branch that behaves as they do together. */
public final class ParallelCircuits {
    /** Ratios or shifts this close are one setting, computed in two ways. */
    private static final double SAME_SETTING = 1e-9;

    /** Shunts that differ by this share of themselves are those of like circuits, apart from rounding. */
    private static final double SAME_SHUNT = 1e-12;

    /** A branch with its phase shift in degrees. */
    public record Circuit(Branch branch, double shift) {

        /** The same circuit with its ideal transformer at the other end. */
        Circuit reversed() {
            double square = branch.ratio() * branch.ratio();
            End from = branch.from();
            End to = branch.to();
            return new Circuit(
                    new Branch(
                            new End(to.bus(), to.shunt().times(1 / square), to.rating()),
                            new End(from.bus(), from.shunt().times(1 / square), from.rating()),
                            branch.resistance() * square,
                            branch.reactance() * square,
                            1 / branch.ratio(),
                            branch.place()),
                    -shift);
        }
    }

    private final String source;
    private final Remarks remarks;
    private final Names names;
    /** The buses that closed switches join into busbars. */
    private final Groups tied;

    ParallelCircuits(String source, Remarks remarks, Names names, Groups tied) {
        this.source = source;
        this.remarks = remarks;
        this.names = names;
        this.tied = tied;
    }

    void addMerged(List<Circuit> circuits, FeederBuilder builder, Equipment equipment) {
        Map<List<String>, List<Circuit>> groups = new LinkedHashMap<>();
        for (Circuit circuit : circuits) {
            Branch branch = circuit.branch;
            String from = tied.leader(branch.from().bus());
            String to = tied.leader(branch.to().bus());
            boolean bypassed =
                    from.equals(to) && !branch.from().bus().equals(branch.to().bus());
            if (bypassed && same(branch.ratio(), 1) && same(circuit.shift, 0)) {
                remarks.add(
                        "branches that closed switches bypass are kept only as their shunts", names.placeLabel(branch));
                builder.shunt(
                        branch.from().bus(),
                        branch.from().shunt().plus(branch.to().shunt()));
            } else if (!(branch.resistance() >= 0 && branch.reactance() >= 0)) {
                // Refused there by name, before a merger can hide it.
                builder.branch(branch);
            } else if (!from.equals(to) && groups.containsKey(List.of(to, from))) {
                groups.computeIfAbsent(List.of(to, from), ends -> new ArrayList<>())
                        .add(circuit.reversed());
            } else {
                groups.computeIfAbsent(List.of(from, to), ends -> new ArrayList<>())
                        .add(circuit);
            }
        }
        for (List<Circuit> group : groups.values()) {
            Branch whole = group.stream().reduce(this::merge).orElseThrow().branch;
            builder.branch(whole);
            if (group.size() > 1) {
                List<Branch> each = group.stream().map(Circuit::branch).toList();
                rateEach(each, whole, equipment);
                names.merge(whole, each);
            }
        }
    }

    /**
     * A circuit carries {@code s I + y V}: its share {@code s = Z / z} of the series current, and that of its own shunt.
     * So it reaches its rating when {@code I + (y / s) V} reaches {@code rating / |s|}. Where {@code y / s} is the joint
     * shunt for every circuit, the merged branch's own ratings say just that.
     */
    private static void rateEach(List<Branch> circuits, Branch whole, Equipment equipment) {
        long shorted =
                circuits.stream().filter(one -> impedance(one).abs() == 0).count();
        List<Terminal> all = new ArrayList<>();
        boolean alike = true;
        for (Branch one : circuits) {
            Complex share = impedance(one).abs() == 0
                    ? new Complex(1.0 / shorted, 0)
                    : impedance(whole).over(impedance(one));
            if (share.abs() > 0) {
                Terminal from = terminal(whole.from().bus(), one.from(), share);
                Terminal to = terminal(whole.to().bus(), one.to(), share);
                alike &= hasShunt(from, Complex.of(whole.from().shunt()))
                        && hasShunt(to, Complex.of(whole.to().shunt()));
                all.addAll(List.of(from, to));
            }
        }
        if (alike) {
            return;
        }
        all.sort(Comparator.comparingDouble(Terminal::rating));
        List<Terminal> needed = new ArrayList<>();
        Map<String, Terminal> last = new LinkedHashMap<>();
        for (Terminal terminal : all) {
            // A rating is implied by a tighter one on the same current.
            Terminal tighter = last.put(terminal.bus(), terminal);
            if (tighter == null || !hasShunt(tighter, new Complex(terminal.conductance(), terminal.susceptance()))) {
                needed.add(terminal);
            }
        }
        equipment.terminals.put(List.of(whole.from().bus(), whole.to().bus()), needed);
    }

    private static Complex impedance(Branch branch) {
        return new Complex(branch.resistance(), branch.reactance());
    }

    private static Terminal terminal(String bus, End end, Complex share) {
        Complex shunt = Complex.of(end.shunt()).over(share);
        return new Terminal(bus, shunt.re(), shunt.im(), end.rating() / share.abs());
    }

    private static boolean hasShunt(Terminal terminal, Complex shunt) {
        return Math.hypot(terminal.conductance() - shunt.re(), terminal.susceptance() - shunt.im())
                <= SAME_SHUNT * shunt.abs();
    }

    private Circuit merge(Circuit first, Circuit second) {
        Branch a = first.branch;
        Branch b = second.branch;
        if (!same(a.ratio(), b.ratio()) || !same(Math.IEEEremainder(first.shift - second.shift, 360), 0)) {
            throw new InputException(source + ", " + names.placeLabel(b) + ": it is in parallel with "
                    + names.placeLabel(a)
                    + " but has another ratio or phase shift, so current circulates in the loop through buses "
                    + a.from().bus() + ", " + a.to().bus() + ". Give both the same tap, or open one, as with --open "
                    + ShellWords.quoted(b.place()) + ".");
        }
        remarks.add(
                "parallel circuits are merged into one line, in which each keeps its own rating",
                names.placeLabel(b) + " with " + names.placeLabel(a));
        // Each carries the share |Z_other| / |Z_a + Z_b| of the current, and Z = Z_a share_a² + Z_b share_b².
        double sum = Math.hypot(a.resistance() + b.resistance(), a.reactance() + b.reactance());
        double shareA = sum == 0 ? 0.5 : Math.hypot(b.resistance(), b.reactance()) / sum;
        double shareB = sum == 0 ? 0.5 : Math.hypot(a.resistance(), a.reactance()) / sum;
        return new Circuit(
                new Branch(
                        merge(a.from(), shareA, b.from(), shareB),
                        merge(a.to(), shareA, b.to(), shareB),
                        a.resistance() * shareA * shareA + b.resistance() * shareB * shareB,
                        a.reactance() * shareA * shareA + b.reactance() * shareB * shareB,
                        a.ratio(),
                        a.place()),
                first.shift);
    }

    private static End merge(End a, double shareA, End b, double shareB) {
        return new End(a.bus(), a.shunt().plus(b.shunt()), Math.min(a.rating() / shareA, b.rating() / shareB));
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= SAME_SETTING;
    }
}

package org.gridcone.io.internal.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Branch.End;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Remarks;

/** Replaces the circuits between two busbars by the one branch that behaves as they do together. */
public final class ParallelCircuits {
    /** Ratios or shifts this close are one setting, computed in two ways. */
    private static final double SAME_SETTING = 1e-9;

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
    /** The buses that closed switches join into busbars. */
    private final Groups tied;

    ParallelCircuits(String source, Remarks remarks, Groups tied) {
        this.source = source;
        this.remarks = remarks;
        this.tied = tied;
    }

    void addMerged(List<Circuit> circuits, FeederBuilder builder) {
        Map<List<String>, Circuit> merged = new LinkedHashMap<>();
        for (Circuit circuit : circuits) {
            Branch branch = circuit.branch;
            String from = tied.leader(branch.from().bus());
            String to = tied.leader(branch.to().bus());
            boolean bypassed =
                    from.equals(to) && !branch.from().bus().equals(branch.to().bus());
            if (bypassed && same(branch.ratio(), 1) && same(circuit.shift, 0)) {
                remarks.add("branches that closed switches bypass are kept only as their shunts", branch.place());
                builder.shunt(
                        branch.from().bus(),
                        branch.from().shunt().plus(branch.to().shunt()));
            } else if (!(branch.resistance() >= 0 && branch.reactance() >= 0)) {
                // Refused there by name, before a merger can hide it.
                builder.branch(branch);
            } else if (!from.equals(to) && merged.containsKey(List.of(to, from))) {
                merged.merge(List.of(to, from), circuit.reversed(), this::merge);
            } else {
                merged.merge(List.of(from, to), circuit, this::merge);
            }
        }
        merged.values().forEach(circuit -> builder.branch(circuit.branch));
    }

    private Circuit merge(Circuit first, Circuit second) {
        Branch a = first.branch;
        Branch b = second.branch;
        if (!same(a.ratio(), b.ratio()) || !same(Math.IEEEremainder(first.shift - second.shift, 360), 0)) {
            throw new InputException(source + ", " + b.place() + ": it is in parallel with " + a.place()
                    + " but has another ratio or phase shift, so current circulates in the loop through buses "
                    + a.from().bus() + ", " + a.to().bus() + ". Give both the same tap, or open one.");
        }
        remarks.add(
                "parallel circuits are merged, and rated at the current that brings the first of them to its own rating",
                b.place() + " with " + a.place());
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

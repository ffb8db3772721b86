package org.gridcone.verify;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;

/**
 * Finds the line at fault when equations fail. One wrong line breaks its neighbours' equations too, often by more, so the
 * worst error is no guide.
 */
final class Blame {
    /** A line stands out if it is this many times further from the true power flow than any other. */
    private static final double STANDS_OUT = 10;

    private Blame() {}

    /**
     * The one line whose values are not those of the power flow. Failing that, a faulty line with no fault below it,
     * since an error in a flow travels towards the root.
     *
     * @param faulty the buses at which some check failed
     * @param worst the bus of the worst fault
     * @param departure how far a line's values lie from the power flow; empty if there is none
     */
    static int line(Feeder feeder, BitSet faulty, int worst, Optional<IntToDoubleFunction> departure) {
        int alone = departure.map(distance -> standingOut(feeder, distance)).orElse(-1);
        for (int j = alone; j >= 0; j = feeder.parent(j)) {
            if (faulty.get(j)) {
                return alone;
            }
        }
        // Children come after their parents, so the last fault under the worst one has none below it.
        BitSet under = new BitSet();
        int deepest = worst;
        for (int j = worst; j < feeder.size(); j++) {
            under.set(j, j == worst || (!feeder.isRoot(j) && under.get(feeder.parent(j))));
            deepest = under.get(j) && faulty.get(j) ? j : deepest;
        }
        return deepest;
    }

    private static int standingOut(Feeder feeder, IntToDoubleFunction departure) {
        int line = -1;
        double first = 0;
        double second = 0;
        for (int j = 0; j < feeder.size(); j++) {
            double distance = feeder.isRoot(j) ? 0 : departure.applyAsDouble(j);
            second = Math.max(second, Math.min(first, distance));
            line = distance > first ? j : line;
            first = Math.max(first, distance);
        }
        return first > STANDS_OUT * second ? line : -1;
    }

    /** How far a line's branch-flow values lie from those of another state, in tolerances. */
    static double departure(Feeder feeder, int line, BranchFlows flows, BranchFlows truth, double totalPower) {
        double power = Math.abs(flows.real[line] - truth.real[line])
                + Math.abs(flows.reactive[line] - truth.reactive[line])
                + feeder.impedance(line) * Math.abs(flows.currentSquared[line] - truth.currentSquared[line]);
        return power / (Tolerances.POWER * totalPower)
                + Math.abs(flows.voltageSquared[line] - truth.voltageSquared[line]) / Tolerances.VOLTAGE;
    }
}

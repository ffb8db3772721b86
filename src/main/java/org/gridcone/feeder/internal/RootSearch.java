package org.gridcone.feeder.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge.Allowance;

/**
 * Moves free roots until a power flow keeps every limit. Voltages rise with the root's, and a current is convex in it:
 * it falls where load dominates, and rises where line charging does. So the roots that keep the limits form an interval,
 * and Newton's method on the broken limits reaches its nearest end. Where there is none, upper voltage limits are
 * honoured first, then lower ones, and ratings last.
 */
final class RootSearch {
    /** Where a current only just touches its rating at its least, each move gains a factor of 4. */
    private static final int MAX_MOVES = 30;

    /** The change in a root's squared voltage from which slopes are taken: small, and far above a flow's rounding. */
    private static final double NUDGE = 1e-6;

    /** A limit with a smaller slope does not depend on the root. */
    private static final double LEAST_SLOPE = 1e-6;

    private final LimitJudge judge;
    private final Feeder feeder;
    private final Physics physics;
    private final double[] charging;
    private final BranchFlows flows;
    private final int roots;

    RootSearch(LimitJudge judge, Feeder feeder, Physics physics, double[] charging, BranchFlows flows) {
        this.judge = judge;
        this.feeder = feeder;
        this.physics = physics;
        this.charging = charging;
        this.flows = flows;
        roots = (int)
                IntStream.range(0, feeder.size()).takeWhile(feeder::isRoot).count();
    }

    boolean run(Allowance allowance) {
        boolean anyFree = IntStream.range(0, roots).anyMatch(root -> !feeder.isHeld(root));
        if (!settle() && !(anyFree && settleAtHighestRoots())) {
            return false;
        }
        if (anyFree && judge.worst(flows, allowance) != LimitJudge.NONE) {
            search(Arrays.copyOf(flows.voltageSquared, roots), allowance);
        }
        return true;
    }

    /** A voltage is concave in the root's, so a step down goes too far, even to the interval's far end. Later ones go back. */
    private void search(double[] start, Allowance allowance) {
        BranchFlows best = copy();
        boolean found = false;
        for (int move = 0; move < MAX_MOVES && move(start, allowance); move++) {
            if ((found && !isNearer(start, best)) || !settle()) {
                break;
            }
            boolean keeps = judge.worst(flows, allowance) == LimitJudge.NONE;
            if (keeps || !found) {
                best.copyFrom(flows);
            }
            found |= keeps;
        }
        flows.copyFrom(best);
    }

    /** Whether some root is now nearer to where it started than in another state, by more than a nudge. */
    private boolean isNearer(double[] start, BranchFlows other) {
        return IntStream.range(0, roots)
                .anyMatch(root -> Math.abs(flows.voltageSquared[root] - start[root])
                        < Math.abs(other.voltageSquared[root] - start[root]) - NUDGE);
    }

    private boolean settleAtHighestRoots() {
        flows.copyFrom(judge.atHighestRoots());
        return settle();
    }

    private boolean settle() {
        judge.clampRoots(flows);
        judge.flatten(flows);
        return PowerFlow.settle(feeder, physics, charging, flows, PowerFlow.FULL_PRECISION);
    }

    /** Moves each root as near to its start as the linearised limits allow; false if none moves. */
    private boolean move(double[] start, Allowance allowance) {
        BranchFlows nudged = copy();
        for (int root = 0; root < roots; root++) {
            nudged.voltageSquared[root] += NUDGE;
        }
        if (!PowerFlow.settle(feeder, physics, charging, nudged, PowerFlow.FULL_PRECISION)) {
            return false;
        }
        int[] rootOf = new int[feeder.size()];
        Arrays.setAll(rootOf, bus -> bus < roots ? bus : rootOf[feeder.parent(bus)]);
        double[] step = new double[roots];
        Arrays.setAll(step, root -> start[root] - flows.voltageSquared[root]);
        // Each kind overrules those before it, and the ratings come last in the numbering.
        int firstUpper = judge.upperLimit(0);
        int firstRating = judge.ratingLimit(0);
        for (int[] kind : new int[][] {{firstRating, judge.count()}, {0, firstUpper}, {firstUpper, firstRating}}) {
            for (int limit = kind[0]; limit < kind[1]; limit++) {
                double excess = judge.excess(limit, flows);
                double slope = (judge.excess(limit, nudged) - excess) / NUDGE;
                if (Math.abs(slope) > LEAST_SLOPE && Double.isFinite(allowance.of(limit, flows))) {
                    int root = rootOf[judge.element(limit)];
                    step[root] =
                            slope > 0 ? Math.min(step[root], -excess / slope) : Math.max(step[root], -excess / slope);
                }
            }
        }
        double[] before = Arrays.copyOf(flows.voltageSquared, roots);
        for (int root = 0; root < roots; root++) {
            flows.voltageSquared[root] += step[root];
        }
        judge.clampRoots(flows);
        return IntStream.range(0, roots)
                .anyMatch(root -> Math.abs(flows.voltageSquared[root] - before[root]) > PowerFlow.FULL_PRECISION);
    }

    private BranchFlows copy() {
        BranchFlows copy = new BranchFlows(feeder.size());
        copy.copyFrom(flows);
        return copy;
    }
}

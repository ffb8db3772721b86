package org.gridcone.verify.internal;

import java.util.Arrays;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.LimitJudge.Kind;
import org.gridcone.feeder.internal.RatingRoom;

/** The power flow of the base load alone, with free roots as high as the limits allow, and the room that it leaves. */
public final class BaseRoom {
    private final Feeder feeder;
    private final Physics physics;
    private final LimitJudge judge;
    private final BranchFlows flows;
    private final boolean exists;
    private final int[] rootOf;

    public BaseRoom(Feeder feeder, Physics physics) {
        this.feeder = feeder;
        this.physics = physics;
        judge = new LimitJudge(feeder, physics);
        flows = judge.atHighestRoots();
        exists = judge.deliver(new double[feeder.size()], flows, LimitJudge.EXACT_POWERS);
        if (!exists) {
            // Vehicles cannot mend a collapse, so any finite state will do to measure from.
            flows.copyFrom(judge.atHighestRoots());
        }
        rootOf = new int[feeder.size()];
        Arrays.setAll(rootOf, bus -> feeder.isRoot(bus) ? bus : rootOf[feeder.parent(bus)]);
    }

    /** False if the base load alone collapses the voltage. */
    public boolean exists() {
        return exists;
    }

    public LimitJudge judge() {
        return judge;
    }

    /** Not to be changed. */
    public BranchFlows flows() {
        return flows;
    }

    public int rootOf(int bus) {
        return rootOf[bus];
    }

    /** Whether more load takes a limit nearer to breaking: a lower voltage limit, or the rating of a line that imports. */
    public boolean isLoadLimit(int limit) {
        Kind kind = judge.kind(limit);
        return kind == Kind.LOWER_VOLTAGE || (kind == Kind.RATING && flows.real[judge.element(limit)] >= 0);
    }

    /** The least distance of the base load from a limit that vehicles may have to meet, per unit or as a share. */
    public double leastRoom() {
        double least = Double.POSITIVE_INFINITY;
        for (int limit = 0; limit < judge.count(); limit++) {
            double excess = judge.excess(limit, flows);
            boolean counts =
                    !feeder.isRoot(judge.element(limit)) && (isLoadLimit(limit) || excess > LimitJudge.ROUNDING);
            least = counts ? Math.min(least, Math.abs(excess)) : least;
        }
        return least;
    }

    /** The vehicles' part of the drop in squared voltage from the root to a bus, without its sign. */
    public double voltageUse(int bus, BranchFlows loaded) {
        double[] v = loaded.voltageSquared;
        double[] base = flows.voltageSquared;
        return Math.abs((v[rootOf[bus]] - base[rootOf[bus]]) - (v[bus] - base[bus]));
    }

    /** Their part of a squared current: twice what halving their power would change, which holds if the flow reverses. */
    public double currentUse(CurrentLimit rating, BranchFlows loaded) {
        return 2 * Math.abs(squaredCurrent(rating, loaded, 1) - squaredCurrent(rating, loaded, 0.5));
    }

    private double squaredCurrent(CurrentLimit rating, BranchFlows loaded, double share) {
        int j = rating.line();
        double v = flows.voltageSquared[j] + share * (loaded.voltageSquared[j] - flows.voltageSquared[j]);
        double real = flows.real[j] + share * (loaded.real[j] - flows.real[j]);
        double reactive = flows.reactive[j] + share * (loaded.reactive[j] - flows.reactive[j]);
        return rating.squaredCurrent(PowerFlow.squaredFlow(feeder, physics, j, real, reactive) / v, v, real, reactive);
    }

    /** For each bus, roughly the most that it could draw alone, by the lossless model; infinite if nothing limits it. */
    public double[] reach() {
        int size = feeder.size();
        double[] tightest = new double[size];
        Arrays.setAll(tightest, j -> Math.abs(flows.voltageSquared[j] - feeder.minVoltage(j) * feeder.minVoltage(j)));
        for (CurrentLimit rating : feeder.currentLimits()) {
            tightest[rating.line()] = Math.min(tightest[rating.line()], RatingRoom.voltageRoom(rating, flows));
        }
        for (int j = size - 1; j >= 0 && !feeder.isRoot(j); j--) {
            tightest[feeder.parent(j)] = Math.min(tightest[feeder.parent(j)], tightest[j]);
        }
        double[] reach = new double[size];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        for (int limit = judge.ratingLimit(0); limit < judge.count(); limit++) {
            double share = isLoadLimit(limit) ? Math.abs(judge.excess(limit, flows)) : 1;
            int j = judge.element(limit);
            reach[j] = Math.min(reach[j], share * judge.rating(limit).rating());
        }
        double[] path = new double[size];
        for (int j = 0; j < size; j++) {
            if (!feeder.isRoot(j)) {
                path[j] = path[feeder.parent(j)] + feeder.impedance(j);
                double byVoltage = path[j] > 0 ? tightest[j] / (2 * path[j]) : Double.POSITIVE_INFINITY;
                reach[j] = Math.min(reach[j], Math.min(reach[feeder.parent(j)], byVoltage));
            }
        }
        return reach;
    }
}

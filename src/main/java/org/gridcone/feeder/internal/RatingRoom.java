package org.gridcone.feeder.internal;

import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;

/** The room that a state leaves under a rating. */
public final class RatingRoom {
    private RatingRoom() {}

    /**
     * How far a line's squared voltage could fall, at the same power, before its current met this rating. It is infinite if
     * the line exports, since load beyond it then makes room.
     */
    public static double voltageRoom(CurrentLimit rating, BranchFlows flows) {
        int j = rating.line();
        double rise = rating.perCurrent() * flows.currentSquared[j] / flows.voltageSquared[j] - rating.perVoltage();
        double slack = slack(rating, flows);
        return flows.real[j] >= 0 && rise > 0 && slack > 0 ? slack / rise : Double.POSITIVE_INFINITY;
    }

    /** {@code rating² − current²}. */
    public static double slack(CurrentLimit rating, BranchFlows flows) {
        int j = rating.line();
        return rating.rating() * rating.rating()
                - rating.squaredCurrent(
                        flows.currentSquared[j], flows.voltageSquared[j], flows.real[j], flows.reactive[j]);
    }
}

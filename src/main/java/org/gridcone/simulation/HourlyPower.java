package org.gridcone.simulation;

import java.util.List;
import java.util.stream.IntStream;

/** The mean power in each hour of the local day, over all the time that a replay spends in that hour. */
final class HourlyPower {
    private static final int HOURS = 24;

    private final double[] energy = new double[HOURS];
    private final double[] time = new double[HOURS];

    /** Adds a spell of constant power that starts this many hours after a local midnight, with no change of clock. */
    void add(double clock, double elapsed, double power) {
        for (int hour = 0; hour < HOURS; hour++) {
            double spent = timeIn(hour, clock + elapsed) - timeIn(hour, clock);
            time[hour] += spent;
            energy[hour] += power * spent;
        }
    }

    /** Zero for an hour that the replay never reached. */
    List<Double> means() {
        return IntStream.range(0, HOURS)
                .mapToObj(hour -> time[hour] > Periods.ROUNDING ? energy[hour] / time[hour] : 0)
                .toList();
    }

    /** How much of the time since the first midnight fell in this hour of the day. */
    private static double timeIn(int hour, double clock) {
        double days = Math.floor(clock / HOURS);
        return days + Math.max(0, Math.min(1, clock - days * HOURS - hour));
    }
}

package org.gridcone.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The parts of a day within which neither base load nor generation changes. */
final class Periods {
    /** In hours: a time that rounding left just short of a change belongs after it. */
    static final double ROUNDING = 1e-6;

    private static final double DAY = 24;

    /** What multiplies every base load, and all generation. */
    record Factors(double load, double generation) {}

    private final double[] starts;
    private final List<Factors> factors;

    Periods(LoadProfile load, LoadProfile generation) {
        TreeSet<Double> hours = new TreeSet<>(load.factors().keySet());
        hours.addAll(generation.factors().keySet());
        starts = hours.stream().mapToDouble(Double::doubleValue).toArray();
        factors = hours.stream()
                .map(hour -> new Factors(load.at(hour), generation.at(hour)))
                .toList();
    }

    int count() {
        return starts.length;
    }

    Factors factors(int period) {
        return factors.get(period);
    }

    /** Each pair of factors once, from the greatest load with the least generation. */
    List<Factors> distinct() {
        return factors.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(Factors::load).reversed().thenComparingDouble(Factors::generation))
                .toList();
    }

    /** The hour at which these factors first hold. */
    double firstHour(Factors some) {
        return starts[factors.indexOf(some)];
    }

    /** The period this many hours after some midnight. */
    int at(double hours) {
        if (starts.length == 1) {
            return 0;
        }
        int found = Arrays.binarySearch(starts, (hours + ROUNDING) % DAY);
        return found >= 0 ? found : -found - 2;
    }

    /** How long the period that holds this time goes on. */
    double hoursToChange(double hours) {
        return starts.length == 1 ? Double.POSITIVE_INFINITY : end(at(hours)) - (hours + ROUNDING) % DAY + ROUNDING;
    }

    /** How often the period changes in this many hours. */
    double changesIn(double hours) {
        return starts.length == 1 ? 0 : starts.length * hours / DAY;
    }

    private double end(int period) {
        return period + 1 < starts.length ? starts[period + 1] : DAY;
    }
}

package org.gridcone.simulation;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** A factor on every base load or on all generation, by period of the day and the same every day. Immutable. */
public final class LoadProfile {
    /** As the feeder has it, all day. */
    public static final LoadProfile FLAT = new LoadProfile(Map.of(0.0, 1.0));

    private static final double DAY = 24;

    private final NavigableMap<Double, Double> byStart;
    private final double[] starts;
    private final double[] factors;

    /** Each factor holds from its hour, in [0, 24), until the next one's; the last lasts over midnight. */
    public LoadProfile(Map<Double, Double> factorsByHour) {
        byStart = new TreeMap<>(factorsByHour);
        if (byStart.isEmpty() || !(byStart.firstKey() >= 0 && byStart.lastKey() < DAY)) {
            throw new IllegalArgumentException("a profile needs hours from 0 to below 24");
        }
        byStart.putIfAbsent(0.0, byStart.lastEntry().getValue());
        starts = byStart.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        factors = byStart.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The factor of each period, by the hour at which it starts. */
    public SortedMap<Double, Double> factors() {
        return Collections.unmodifiableSortedMap(byStart);
    }

    public boolean isFlat() {
        return factors.length == 1 && factors[0] == 1;
    }

    /** The factor's mean over the day. */
    public double mean() {
        double sum = 0;
        for (int period = 0; period < factors.length; period++) {
            sum += factors[period] * (end(period) - starts[period]);
        }
        return sum / DAY;
    }

    /** The factor at this hour of the day. */
    double at(double hour) {
        return Objects.requireNonNull(byStart.floorEntry(hour)).getValue();
    }

    private double end(int period) {
        return period + 1 < starts.length ? starts[period + 1] : DAY;
    }
}

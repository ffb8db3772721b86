package org.gridcone.feeder.internal;

import java.util.List;
import org.gridcone.feeder.InputException;

/**
 * The room that each limit is to leave beyond the base load, on either model.
 *
 * @param percent of the nominal voltage, or of a rating
 * @param levels at all of which that room is to be left
 */
public record Margin(double percent, List<Level> levels) {
    /** Per unit. A lower limit must stay positive, and voltages collapse far above this one. */
    private static final double LOWEST_VOLTAGE = 0.01;

    /** What multiplies every base load, and all generation. */
    public record Level(double load, double generation) {
        public static final Level AS_IT_IS = new Level(1, 1);
    }

    public Margin {
        if (!(percent >= 0 && percent <= 100)) {
            throw new InputException("--base-margin must be from 0 to 100 per cent, not " + percent + ".");
        }
        levels = List.copyOf(levels);
    }

    public static Margin of(double percent) {
        return new Margin(percent, List.of(Level.AS_IT_IS));
    }

    /** The limit that leaves the margin above this value, per unit or as a share of a rating. */
    public double above(double base) {
        return base + percent / 100;
    }

    public double below(double base) {
        return Math.max(LOWEST_VOLTAGE, base - percent / 100);
    }
}

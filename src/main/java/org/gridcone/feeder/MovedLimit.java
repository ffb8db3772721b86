package org.gridcone.feeder;

import java.util.Locale;

/**
 * A limit that a base margin has moved. Voltages are per unit, and the other kinds are shares of the limit as it was.
 *
 * @param place a bus's id or a line's {@code FROM-TO}; phase by phase, a leg or a conductor
 * @param label the place with the file's name for it
 * @param base the value under the base load alone
 */
public record MovedLimit(Kind kind, String place, String label, double base, double from, double to) {
    /** What is limited. */
    public enum Kind {
        LOWER_VOLTAGE("lower voltage"),
        UPPER_VOLTAGE("upper voltage"),
        RATING("rating"),
        /** The most that a source may supply through the line. */
        IMPORT("import");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** One of its three values, with the unit: {@code 0.9131 pu} or {@code 112.50%}. */
    public String format(double value) {
        return kind == Kind.LOWER_VOLTAGE || kind == Kind.UPPER_VOLTAGE
                ? String.format(Locale.ROOT, "%.4f pu", value)
                : String.format(Locale.ROOT, "%.2f%%", 100 * value);
    }

    @Override
    public String toString() {
        return kind + " at " + label + ": " + format(from) + " to " + format(to);
    }
}

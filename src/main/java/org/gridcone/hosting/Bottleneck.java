package org.gridcone.hosting;

import org.gridcone.feeder.Feeder;
import org.gridcone.phases.internal.summary.PhaseNames;

/**
 * The limit that a little more charging would break.
 *
 * @param element a bus; for a rating, the line into that bus
 * @param phase such as {@code 2}, {@code 3-1} or {@code neutral}; empty on the balanced model
 * @param name of the leg or the element, such as {@code 634.1} or {@code line.l1}; empty on the balanced model
 */
public record Bottleneck(Kind kind, int element, String phase, String name) {
    /** On the balanced model. */
    public Bottleneck(Kind kind, int element) {
        this(kind, element, "", "");
    }

    /** The kinds of limit. Each prints as its name in JSON. */
    public enum Kind {
        LOWER_VOLTAGE("lowerVoltage"),
        UPPER_VOLTAGE("upperVoltage"),
        RATING("rating");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    public boolean isLine() {
        return kind == Kind.RATING;
    }

    String describe(Feeder feeder) {
        String what = switch (kind) {
            case LOWER_VOLTAGE -> "low voltage at bus " + feeder.busLabel(element);
            case UPPER_VOLTAGE -> "high voltage at bus " + feeder.busLabel(element);
            case RATING -> "the rating of " + (name.isEmpty() ? feeder.describeLine(element) : name);
        };
        return phase.isEmpty() ? what : what + ", on " + PhaseNames.inWords(phase);
    }
}

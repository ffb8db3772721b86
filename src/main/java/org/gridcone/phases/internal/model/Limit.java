package org.gridcone.phases.internal.model;

/**
 * A bound on a leg's voltage or a conductor's current.
 *
 * @param place the leg's or conductor's name
 * @param bus the index of its bus
 * @param phase such as {@code 2} or {@code 3-1}
 * @param unit the nominal voltage or the rating, in the phasor's unit
 * @param bound per unit; 1 for a rating
 */
public record Limit(Kind kind, String place, int bus, String phase, Phasor phasor, double unit, double bound) {

    /** What is bounded, and from which side. */
    public enum Kind {
        MIN_VOLTAGE("vmin:", -1),
        MAX_VOLTAGE("vmax:", 1),
        RATING("rating:", 1);

        private final String prefix;
        private final int sign;

        Kind(String prefix, int sign) {
            this.prefix = prefix;
            this.sign = sign;
        }

        /** 1 for a bound from above, −1 for one from below. */
        public int sign() {
            return sign;
        }
    }

    Limit on(Phasor other) {
        return new Limit(kind, place, bus, phase, other, unit, bound);
    }

    /** The key of its multiplier, the same in every run: {@code vmin:634.1}, {@code rating:line.650632@632.1}. */
    public String name() {
        return kind.prefix + place;
    }

    /** The voltage per unit, or the current as a share of the rating. */
    public double value(double[] state) {
        return phasor.magnitude(state) / unit;
    }

    /** By how much a value is beyond the bound; negative within it. */
    public double excess(double value) {
        return kind.sign * (value - bound);
    }
}

package org.gridcone.exactness;

import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** A real and a reactive part: {@code (P, Q)} of a power, or {@code (R, X)} of an impedance. */
record Pair(double real, double reactive) {
    static final Pair ZERO = new Pair(0, 0);

    static Pair impedance(Feeder feeder, int line) {
        return new Pair(feeder.resistance(line), feeder.reactance(line));
    }

    Pair plus(double factor, Pair other) {
        return new Pair(real + factor * other.real, reactive + factor * other.reactive);
    }

    Pair times(double factor) {
        return new Pair(factor * real, factor * reactive);
    }

    double dot(Pair other) {
        return real * other.real + reactive * other.reactive;
    }

    Pair positivePart() {
        return new Pair(Math.max(0, real), Math.max(0, reactive));
    }

    /** The part of this power that causes current in a line: all of it, or under paper physics that along its impedance. */
    Pair felt(Feeder feeder, Physics physics, int line) {
        if (physics == Physics.AC) {
            return this;
        }
        Pair along = new Pair(feeder.cosine(line), feeder.sine(line));
        return along.times(along.dot(this));
    }

    boolean isZero() {
        return real == 0 && reactive == 0;
    }

    boolean isNonnegative() {
        return real >= 0 && reactive >= 0;
    }

    double angle() {
        return Math.atan2(reactive, real);
    }

    /** The same direction with length 1; zero stays zero. */
    Pair unit() {
        double length = Math.hypot(real, reactive);
        return length == 0 ? this : new Pair(real / length, reactive / length);
    }
}

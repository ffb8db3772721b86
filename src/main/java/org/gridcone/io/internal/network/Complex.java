package org.gridcone.io.internal.network;

import org.gridcone.feeder.Admittance;

/** An impedance, an admittance or a turns ratio. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    static Complex of(Admittance shunt) {
        return new Complex(shunt.conductance(), shunt.susceptance());
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex over(Complex other) {
        return times(new Complex(other.re, -other.im)).times(1 / (other.re * other.re + other.im * other.im));
    }

    public double abs() {
        return Math.hypot(re, im);
    }

    public Admittance shunt() {
        return new Admittance(re, im);
    }
}

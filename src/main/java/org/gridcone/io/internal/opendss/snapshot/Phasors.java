package org.gridcone.io.internal.opendss.snapshot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.snapshot.Snapshot.Bus;

/** A snapshot's complex numbers. The engine's process does not use this class, and so needs no library for them. */
public final class Phasors {
    /** The digits of a power that the engine's solution fixes. Rounding to them gives back what the script wrote. */
    private static final int DIGITS = 10;

    /** The share of a device's current that its legs may leave unexplained. The solution's rounding is well below it. */
    private static final double UNEXPLAINED = 1e-5;

    private Phasors() {}

    public static Complex at(double[] pairs, int index) {
        return new Complex(pairs[2 * index], pairs[2 * index + 1]);
    }

    /** To ground. */
    public static Complex volts(Snapshot snapshot, String id, int node) {
        Bus bus = snapshot.buses().get(id);
        return bus == null || bus.indexOf(node) < 0 ? Complex.ZERO : at(bus.volts(), bus.indexOf(node));
    }

    /** The volts between the two ends of a device's leg. */
    public static Complex across(Snapshot snapshot, Part device, int leg) {
        return volts(snapshot, device.bus(0), device.node(leg))
                .subtract(volts(snapshot, device.bus(0), device.node(device.legEnd(leg))));
    }

    /**
     * The kW and kvar that each leg of a device draws. The currents into a delta do not tell its legs apart, and OpenDSS
     * gives them equal shares.
     *
     * @throws InputException if such legs do not give the currents that the engine found
     */
    public static List<Complex> legPowers(Snapshot snapshot, Part device, String source) {
        int n = device.phases();
        Complex[] left = new Complex[device.currents().length / 2];
        Complex total = Complex.ZERO;
        double largest = 0;
        for (int k = 0; k < left.length; k++) {
            left[k] = at(device.currents(), k);
            total = total.add(volts(snapshot, device.bus(0), device.node(k)).multiply(left[k].conjugate()));
            largest = Math.max(largest, left[k].abs());
        }
        List<Complex> powers = new ArrayList<>();
        boolean isApart = false;
        for (int leg = 0; leg < n; leg++) {
            int end = device.legEnd(leg);
            isApart |= device.node(end) != 0
                    && !device.bus(end / device.conductors()).equals(device.bus(0));
            Complex across = across(snapshot, device, leg);
            Complex current = device.isDelta() && largest > 0
                    ? total.divide(n).divide(across).conjugate()
                    : at(device.currents(), leg);
            left[leg] = left[leg].subtract(current);
            left[end] = left[end].add(current);
            powers.add(across.multiply(current.conjugate()).divide(1000));
        }
        for (int k = 0; k < left.length; k++) {
            if (isApart || (device.node(k) != 0 && !(left[k].abs() <= UNEXPLAINED * largest))) {
                throw new InputException(source + ": " + device.name() + " does not draw a constant power between nodes"
                        + " of one bus. Disable it, or replace it by a load or a generator.");
            }
        }
        return powers;
    }

    public static Complex rounded(Complex power) {
        if (power.abs() == 0) {
            return Complex.ZERO;
        }
        int places = DIGITS - (int) Math.ceil(Math.log10(power.abs()));
        return new Complex(rounded(power.getReal(), places), rounded(power.getImaginary(), places));
    }

    private static double rounded(double value, int places) {
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}

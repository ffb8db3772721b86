package org.gridcone.io.internal.network;

/** The per-unit system of a feeder in kW, whose power base is 1 kVA. Voltages are in kV, line to line. */
public final class Bases {
    public static final double KW_PER_MW = 1000;

    private Bases() {}

    /** The base impedance, {@code V² / S}. */
    public static double ohms(double kv) {
        return 1000 * kv * kv;
    }

    /** A current per unit: the kVA that it carries at nominal voltage. */
    public static double current(double amperes, double kv) {
        return Math.sqrt(3) * kv * amperes;
    }

    /** {@code Q / P} at a power factor, which is negative if it leads. */
    public static double reactivePerReal(double powerFactor) {
        return Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
}

package org.gridcone.feeder;

/**
 * A rating at one terminal of a line. The squared terminal current, shunt included, is linear in the line's own
 * variables: {@code perCurrent ℓ + perVoltage v + perReal P + perReactive Q ≤ rating²}. A limit on the
 * power that a source supplies through the line has the same form, with {@code rating × power} on the left.
 *
 * @param line the bus that the line feeds
 */
public record CurrentLimit(
        int line, double rating, double perCurrent, double perVoltage, double perReal, double perReactive) {

    /** {@code |I − y V|²} at the end that the line feeds. */
    static CurrentLimit atChild(int line, double rating, Admittance shunt) {
        double g = shunt.conductance();
        double b = shunt.susceptance();
        return new CurrentLimit(line, rating, 1, g * g + b * b, -2 * g, 2 * b);
    }

    /** {@code |I + y V_parent|²}, with the parent's voltage and the power sent written in the line's variables. */
    static CurrentLimit atParent(int line, double rating, Admittance shunt, double r, double x) {
        double g = shunt.conductance();
        double b = shunt.susceptance();
        double y2 = g * g + b * b;
        return new CurrentLimit(
                line, rating, 1 + y2 * (r * r + x * x) + 2 * (g * r - b * x), y2, 2 * (g + y2 * r), 2 * (y2 * x - b));
    }

    /** {@code P + R ℓ + g v_parent ≤ most}, on the real power that enters the line and a conductance above it. */
    static CurrentLimit onRealPower(int line, double most, double g, double r, double x) {
        return new CurrentLimit(
                line, most, most * (r + g * (r * r + x * x)), most * g, most * (1 + 2 * g * r), most * 2 * g * x);
    }

    /** {@code Q + X ℓ + g v_parent ≤ most}. */
    static CurrentLimit onReactivePower(int line, double most, double g, double r, double x) {
        CurrentLimit mirror = onRealPower(line, most, g, x, r);
        return new CurrentLimit(line, most, mirror.perCurrent, mirror.perVoltage, mirror.perReactive, mirror.perReal);
    }

    CurrentLimit times(double factor) {
        return new CurrentLimit(line, rating * factor, perCurrent, perVoltage, perReal, perReactive);
    }

    /** The squared current at the terminal. */
    public double squaredCurrent(double seriesCurrentSquared, double voltageSquared, double real, double reactive) {
        return perCurrent * seriesCurrentSquared
                + perVoltage * voltageSquared
                + perReal * real
                + perReactive * reactive;
    }
}

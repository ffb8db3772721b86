package org.gridcone.exactness;

import java.util.Arrays;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;

/**
 * The least flows and the highest voltages that any point of the relaxation can have, whatever the demand: those with no
 * vehicle and no loss. This is step 1 of docs/explanation/proof.md. Voltages are squared and referred.
 */
final class Envelope {
    private final Feeder feeder;
    /** {@code S ≥ fixed − supply · v}, which are {@code c} and {@code w}. */
    private final Pair[] fixed;

    private final Pair[] supply;
    private final double[] highest;
    private int resonant = -1;

    Envelope(Feeder feeder) {
        this.feeder = feeder;
        int size = feeder.size();
        fixed = new Pair[size];
        supply = new Pair[size];
        highest = new double[size];
        Arrays.setAll(supply, j -> shunt(feeder, j).times(-1).positivePart());
        Arrays.setAll(
                fixed,
                j -> new Pair(feeder.netLoad(j), feeder.netReactiveLoad(j))
                        .plus(lowest(j), shunt(feeder, j).positivePart()));
        for (int j = size - 1; !feeder.isRoot(j); j--) {
            if (!(damping(j) > 0)) {
                resonant = j;
                return;
            }
            int i = feeder.parent(j);
            fixed[i] = fixed[i].plus(1, fixed[j]).plus(drop(j) / damping(j), supply[j]);
            supply[i] = supply[i].plus(1 / damping(j), supply[j]);
        }
        for (int j = 0; j < size; j++) {
            highest[j] = feeder.isRoot(j) ? ceiling(j) : (highest[feeder.parent(j)] - drop(j)) / damping(j);
        }
    }

    /** What the shunts at a bus draw at a voltage of 1. */
    static Pair shunt(Feeder feeder, int bus) {
        return new Pair(feeder.conductance(bus), -feeder.susceptance(bus));
    }

    /** A line whose capacitors leave the voltage with no bound, or -1. If there is one, nothing else here holds. */
    int resonantLine() {
        return resonant;
    }

    /** The bus whose bound is furthest above its upper limit, or -1 if every bound keeps its limit. */
    int busOverLimit() {
        int worst = -1;
        // A bound that equals its limit may pass it by rounding, as behind a tap.
        double most = 1 + PowerFlow.FULL_PRECISION;
        for (int j = 0; j < highest.length; j++) {
            double ratio = highest[j] / ceiling(j);
            if (!(ratio <= most)) {
                worst = j;
                most = ratio;
            }
        }
        return worst;
    }

    /** The lower limit. */
    double lowest(int bus) {
        return feeder.minVoltage(bus) * feeder.minVoltage(bus);
    }

    /** {@code U}. Where that is below the lower limit the relaxation has no point at all, and any bound is true. */
    double highest(int bus) {
        return Math.max(highest[bus], lowest(bus));
    }

    /** {@code L}, which neither part of the power that a line delivers is below. */
    Pair leastFlow(int line) {
        return fixed[line].plus(-highest(line), supply[line]);
    }

    /** {@code Λ(h)}, the most that a line's squared current rises when it delivers {@code h ≥ 0} less. */
    double currentRise(Physics physics, int line, Pair saving) {
        double rise = -2 * leastFlow(line).dot(saving.felt(feeder, physics, line));
        return rise / (rise > 0 ? lowest(line) : highest(line));
    }

    private double ceiling(int bus) {
        return feeder.maxVoltage(bus) * feeder.maxVoltage(bus);
    }

    private double drop(int line) {
        return 2 * Pair.impedance(feeder, line).dot(fixed[line]);
    }

    private double damping(int line) {
        return 1 - 2 * Pair.impedance(feeder, line).dot(supply[line]);
    }
}

package org.gridcone.feeder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gridcone.feeder.internal.Equipment.SetPoint;

/**
 * Sweeps of the base load in which the controlled buses stay at their set voltages. Whatever reactive power they lack
 * is lent to them, and raises voltages without causing any loss. So the sweeps settle even while the generators'
 * outputs are far from right, and where nothing is lent they are a true power flow.
 */
final class HeldFlow {
    /** The share of the errors to which they are found. It is ample for the next step of the outputs. */
    private static final double DIGITS = 1e-6;

    private final Feeder feeder;
    private final int[] buses;
    /** Referred, like all voltages here. */
    private final double[] setVoltages;

    private final double[][] reactivePerVolt;
    private final BranchFlows flows;
    private final double[] noCharging;
    /** The squared voltages of a sweep before anything is lent, which may be negative. */
    private final double[] unaided;
    /** By bus: first the reactive power lent at and below it, and then the squared voltage that it gains. */
    private final double[] lent;

    /** The matrix is the inverse of the reactances that the paths to the generators share. It is copied. */
    HeldFlow(Feeder feeder, List<SetPoint> generators, double[][] reactivePerVolt) {
        this.feeder = feeder;
        this.reactivePerVolt =
                Arrays.stream(reactivePerVolt).map(double[]::clone).toArray(double[][]::new);
        buses = generators.stream().mapToInt(each -> feeder.indexOf(each.bus())).toArray();
        setVoltages = new double[buses.length];
        Arrays.setAll(setVoltages, i -> generators.get(i).voltage() * feeder.turns(buses[i]));
        flows = PowerFlow.atNoLoad(feeder);
        noCharging = new double[feeder.size()];
        unaided = flows.voltageSquared.clone();
        lent = new double[feeder.size()];
    }

    /** Half of what each squared voltage would lack with nothing lent; empty if the voltage collapses even so. */
    Optional<double[]> errors() {
        double[] errors = new double[buses.length];
        for (int sweep = 0; sweep < PowerFlow.MAX_SWEEPS; sweep++) {
            PowerFlow.sumFlows(feeder, Physics.AC, noCharging, flows);
            for (int j = 0; j < unaided.length; j++) {
                if (!feeder.isRoot(j)) {
                    unaided[j] = unaided[feeder.parent(j)] - PowerFlow.drop(feeder, flows, j);
                }
            }
            Arrays.setAll(errors, i -> (setVoltages[i] * setVoltages[i] - unaided[buses[i]]) / 2);
            double moved = lend(VoltageControl.times(reactivePerVolt, errors));
            double largest = Arrays.stream(errors).map(Math::abs).max().orElse(0);
            if (Double.isNaN(moved) || moved <= Math.max(PowerFlow.FULL_PRECISION, DIGITS * largest)) {
                return Double.isNaN(moved) ? Optional.empty() : Optional.of(errors);
            }
        }
        return Optional.empty();
    }

    /** Adds {@code 2 X Q} along each line. Returns the largest change of a squared voltage, or NaN on collapse. */
    private double lend(double[] reactive) {
        Arrays.fill(lent, 0);
        for (int i = 0; i < buses.length; i++) {
            lent[buses[i]] += reactive[i];
        }
        for (int j = lent.length - 1; j >= 0; j--) {
            if (!feeder.isRoot(j)) {
                lent[feeder.parent(j)] += lent[j];
            }
        }
        double moved = 0;
        for (int j = 0; j < lent.length; j++) {
            lent[j] = feeder.isRoot(j) ? 0 : lent[feeder.parent(j)] + 2 * feeder.reactance(j) * lent[j];
            double next = unaided[j] + lent[j];
            moved = next > 0 ? Math.max(moved, Math.abs(next - flows.voltageSquared[j])) : Double.NaN;
            flows.voltageSquared[j] = next;
        }
        return moved;
    }
}

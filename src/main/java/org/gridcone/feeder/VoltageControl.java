package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gridcone.feeder.internal.Equipment.SetPoint;

/**
 * Finds the reactive power with which generators hold their voltages at base load, and fixes them at it. The method is
 * Broyden's, started from the sensitivity {@code ∂V_i/∂Q_j ≈} the reactance that the paths to i and j share.
 */
final class VoltageControl {
    /** Per unit; a hundred times the error that the power flow leaves. */
    private static final double TOLERANCE = 1e-11;

    /** Convergence is superlinear, and takes about ten steps wherever the voltages can be held. */
    private static final int MAX_STEPS = 100;

    /** Per unit. A flow that misses a set voltage by more is another solution of the same equations. */
    private static final double SAME_FLOW = 1e-6;

    /** Sweeps would stay on an unstable flow if they began on it, as where a set voltage is the root's. */
    private static final double NUDGE = 1.001;

    /** A pivot this small beside its own diagonal entry is rounding error. */
    private static final double SINGULAR = 1e-12;

    private VoltageControl() {}

    /**
     * Adds the generators' outputs to the feeder's own array of reactive generation. As in pandapower, all that pass a
     * limit are fixed at it, and the others then try again.
     */
    static void settle(Feeder feeder, List<SetPoint> generators, double[] reactiveGeneration) {
        List<SetPoint> free = generators;
        while (!free.isEmpty()) {
            double[] before = reactiveGeneration.clone();
            double[] output = new double[free.size()];
            boolean held = hold(feeder, free, reactiveGeneration, output);
            List<SetPoint> within = new ArrayList<>();
            for (int i = 0; i < output.length; i++) {
                SetPoint generator = free.get(i);
                if (output[i] < generator.minReactive() || output[i] > generator.maxReactive()) {
                    before[feeder.indexOf(generator.bus())] +=
                            Math.max(generator.minReactive(), Math.min(generator.maxReactive(), output[i]));
                } else {
                    within.add(generator);
                }
            }
            if (within.size() == free.size()) {
                if (!held) {
                    throw cannotHold(feeder, free, "no power flow at base load was found that holds the set voltage");
                }
                requireReachedFromNoLoad(feeder, free);
                return;
            }
            System.arraycopy(before, 0, reactiveGeneration, 0, before.length);
            free = within;
        }
    }

    /** Seeks the outputs with no regard to limits. If it fails, they are its first estimate, which shows the way. */
    private static boolean hold(Feeder feeder, List<SetPoint> buses, double[] reactiveGeneration, double[] output) {
        double[][] inverse = inverse(sharedReactances(feeder, buses), feeder, buses);
        HeldFlow flow = new HeldFlow(feeder, buses, inverse);
        double[] error =
                flow.errors().orElseThrow(() -> cannotHold(feeder, buses, "the power flow at base load collapses"));
        double[] estimate = times(inverse, error);
        for (int steps = 0; steps <= MAX_STEPS; steps++) {
            if (Arrays.stream(error).allMatch(e -> Math.abs(e) <= TOLERANCE)) {
                return true;
            }
            double[] step = times(inverse, error);
            add(step, feeder, buses, reactiveGeneration, output);
            Optional<double[]> next = flow.errors();
            if (next.isEmpty()) {
                break;
            }
            error = next.get();
            update(inverse, step, times(inverse, error));
        }
        System.arraycopy(estimate, 0, output, 0, output.length);
        return false;
    }

    private static void add(
            double[] step, Feeder feeder, List<SetPoint> buses, double[] reactiveGeneration, double[] output) {
        for (int i = 0; i < step.length; i++) {
            reactiveGeneration[feeder.indexOf(buses.get(i).bus())] += step[i];
            output[i] += step[i];
        }
    }

    /** Near its limit of transfer a network may stand only under control: at fixed outputs it is past the nose. */
    private static void requireReachedFromNoLoad(Feeder feeder, List<SetPoint> buses) {
        BranchFlows flows = PowerFlow.atNoLoad(feeder);
        double[] v = flows.voltageSquared;
        Arrays.setAll(v, bus -> feeder.isRoot(bus) ? v[bus] : NUDGE * v[bus]);
        boolean reached = PowerFlow.settle(feeder, Physics.AC, new double[v.length], flows, PowerFlow.FULL_PRECISION)
                && buses.stream()
                        .allMatch(each -> Math.abs(flows.voltage(feeder, feeder.indexOf(each.bus())) - each.voltage())
                                <= SAME_FLOW);
        if (!reached) {
            throw new InputException(place(feeder, buses)
                    + "a power flow holds the set voltage, but is stable only while the generator keeps adjusting its"
                    + " reactive power. gridcone fixes that power, and the flow then lies past the point of voltage"
                    + " collapse. Shorten the paths that carry the most power, as by opening a loop at another line,"
                    + " or raise the set voltage, or lower the powers in the file.");
        }
    }

    private static double[][] sharedReactances(Feeder feeder, List<SetPoint> buses) {
        double[][] shared = new double[buses.size()][];
        for (int i = 0; i < shared.length; i++) {
            double[] along = new double[feeder.size()];
            for (int bus = feeder.indexOf(buses.get(i).bus()); !feeder.isRoot(bus); bus = feeder.parent(bus)) {
                along[bus] = feeder.reactance(bus);
            }
            for (int bus = 0; bus < along.length; bus++) {
                along[bus] += feeder.isRoot(bus) ? 0 : along[feeder.parent(bus)];
            }
            shared[i] = buses.stream()
                    .mapToDouble(other -> along[feeder.indexOf(other.bus())])
                    .toArray();
        }
        return shared;
    }

    /** Gauss-Jordan in place; the matrix is positive semidefinite, so it needs no pivoting. */
    private static double[][] inverse(double[][] a, Feeder feeder, List<SetPoint> buses) {
        double[] diagonal = new double[a.length];
        Arrays.setAll(diagonal, i -> a[i][i]);
        for (int k = 0; k < a.length; k++) {
            double pivot = a[k][k];
            if (!(pivot > SINGULAR * diagonal[k])) {
                throw cannotHold(
                        feeder,
                        List.of(buses.get(k)),
                        "no reactance parts it from the source or from another such bus");
            }
            a[k][k] = 1;
            for (int j = 0; j < a.length; j++) {
                a[k][j] /= pivot;
            }
            for (int i = 0; i < a.length; i++) {
                if (i != k) {
                    double factor = a[i][k];
                    a[i][k] = 0;
                    for (int j = 0; j < a.length; j++) {
                        a[i][j] -= factor * a[k][j];
                    }
                }
            }
        }
        return a;
    }

    /** {@code H += u (sᵀH) / sᵀ(s − u)}, where s is the step just taken and u the one that the old H would take next. */
    private static void update(double[][] inverse, double[] step, double[] next) {
        double[] weights = new double[step.length];
        double scale = 0;
        for (int i = 0; i < step.length; i++) {
            scale += step[i] * (step[i] - next[i]);
            for (int j = 0; j < step.length; j++) {
                weights[j] += step[i] * inverse[i][j];
            }
        }
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                inverse[i][j] += next[i] * weights[j] / scale;
            }
        }
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            for (int j = 0; j < product.length; j++) {
                product[i] += matrix[i][j] * vector[j];
            }
        }
        return product;
    }

    private static InputException cannotHold(Feeder feeder, List<SetPoint> buses, String why) {
        return new InputException(place(feeder, buses) + why + ". Give the generator a fixed reactive power instead.");
    }

    private static String place(Feeder feeder, List<SetPoint> buses) {
        return feeder.name() + ", voltage-controlled bus "
                + Topology.listed(buses.stream().map(SetPoint::bus).toList()) + ": ";
    }
}

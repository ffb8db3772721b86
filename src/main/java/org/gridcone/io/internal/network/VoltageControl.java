package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;

/**
 * Finds the reactive power with which generators hold their voltages at base load, and fixes them at it. The method is
 * Broyden's, started from the sensitivity {@code ∂V_i/∂Q_j ≈} the reactance that the paths to i and j share.
 */
final class VoltageControl {
    /** Per unit; a hundred times the error that the power flow leaves. */
    private static final double TOLERANCE = 1e-11;

    /** Convergence is superlinear, and takes about ten steps wherever the voltages can be held. */
    private static final int MAX_STEPS = 100;

    /** A pivot this small beside its own diagonal entry is rounding error. */
    private static final double SINGULAR = 1e-12;

    private record Held(String bus, double voltage, double minReactive, double maxReactive) {}

    private final List<Held> held = new ArrayList<>();

    void hold(String bus, double voltage, double minReactive, double maxReactive) {
        held.add(new Held(bus, voltage, minReactive, maxReactive));
    }

    void keep(Predicate<String> bus) {
        held.removeIf(generator -> !bus.test(generator.bus));
    }

    /** Adds the reactive powers to the builder, and builds it. */
    Feeder settle(FeederBuilder builder, Groups tied, Remarks remarks) {
        Feeder feeder = builder.build();
        List<Held> buses = oneForEachBusbar(feeder, tied);
        if (buses.isEmpty()) {
            return feeder;
        }
        Limit.CONTROLLED_BUSES.check(buses.size(), feeder.name());
        double[][] inverse = inverse(sharedReactances(feeder, buses), feeder, buses);
        double[] reactive = new double[buses.size()];
        double[] error = errors(feeder, buses);
        for (int steps = 0; !Arrays.stream(error).allMatch(e -> Math.abs(e) <= TOLERANCE); steps++) {
            double[] step = times(inverse, error);
            if (steps == MAX_STEPS || !Arrays.stream(step).allMatch(Double::isFinite)) {
                throw cannotHold(feeder, buses, "no power flow at base load was found that holds the set voltage");
            }
            for (int i = 0; i < step.length; i++) {
                builder.generation(buses.get(i).bus, 0, step[i]);
                reactive[i] += step[i];
            }
            feeder = builder.build();
            error = errors(feeder, buses);
            update(inverse, step, times(inverse, error));
        }
        for (int i = 0; i < reactive.length; i++) {
            Held generator = buses.get(i);
            boolean beyond = reactive[i] < generator.minReactive || reactive[i] > generator.maxReactive;
            remarks.add(
                    "voltage-controlled buses are fixed at their output at base load, and do not respond to charging",
                    String.format(
                            Locale.ROOT,
                            "bus %s at %.1f kvar%s",
                            generator.bus,
                            reactive[i],
                            beyond ? " (beyond its generator's limits)" : ""));
        }
        return feeder;
    }

    private List<Held> oneForEachBusbar(Feeder feeder, Groups tied) {
        Map<String, Held> busbars = new LinkedHashMap<>();
        for (Held generator : held) {
            busbars.merge(tied.leader(generator.bus), generator, (a, b) -> {
                if (a.voltage != b.voltage) {
                    throw cannotHold(feeder, List.of(a), "its generators are set to different voltages");
                }
                return new Held(a.bus, a.voltage, a.minReactive + b.minReactive, a.maxReactive + b.maxReactive);
            });
        }
        return List.copyOf(busbars.values());
    }

    /** How far each referred voltage is below its set point. */
    private static double[] errors(Feeder feeder, List<Held> buses) {
        BranchFlows flows = PowerFlow.ofBaseLoad(feeder, Physics.AC)
                .orElseThrow(() -> cannotHold(feeder, buses, "the power flow at base load collapses"));
        double[] error = new double[buses.size()];
        for (int i = 0; i < error.length; i++) {
            int bus = feeder.indexOf(buses.get(i).bus);
            error[i] = buses.get(i).voltage * feeder.turns(bus) - Math.sqrt(flows.voltageSquared[bus]);
        }
        return error;
    }

    private static double[][] sharedReactances(Feeder feeder, List<Held> buses) {
        double[][] shared = new double[buses.size()][];
        for (int i = 0; i < shared.length; i++) {
            double[] along = new double[feeder.size()];
            for (int bus = feeder.indexOf(buses.get(i).bus); !feeder.isRoot(bus); bus = feeder.parent(bus)) {
                along[bus] = feeder.reactance(bus);
            }
            for (int bus = 0; bus < along.length; bus++) {
                along[bus] += feeder.isRoot(bus) ? 0 : along[feeder.parent(bus)];
            }
            shared[i] = buses.stream()
                    .mapToDouble(other -> along[feeder.indexOf(other.bus)])
                    .toArray();
        }
        return shared;
    }

    /** Gauss-Jordan in place; the matrix is positive semidefinite, so it needs no pivoting. */
    private static double[][] inverse(double[][] a, Feeder feeder, List<Held> buses) {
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

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            for (int j = 0; j < product.length; j++) {
                product[i] += matrix[i][j] * vector[j];
            }
        }
        return product;
    }

    private static InputException cannotHold(Feeder feeder, List<Held> buses, String why) {
        return new InputException(feeder.name() + ", voltage-controlled bus "
                + Remarks.listed(buses.stream().map(Held::bus).toList()) + ": " + why
                + ". Give the generator a fixed reactive power instead.");
    }
}

package org.gridcone.exactness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.Limits;

/**
 * A random point of the relaxation, on a feeder whose limits were then drawn in until they touch it. Any harm done by
 * taking out its phantom loss therefore breaks a limit, which is harsher than any demand can be.
 */
final class TightPoint {
    private static final int SWEEPS = 200;

    final Feeder feeder;
    private final Physics physics;
    private final double[] power;
    private final double root;

    private TightPoint(Feeder feeder, Physics physics, double[] power, double root) {
        this.feeder = feeder;
        this.physics = physics;
        this.power = power;
        this.root = root;
    }

    /** Empty if the powers that were drawn collapse the voltage. */
    static Optional<TightPoint> draw(Feeder wires, Physics physics, SplittableRandom random) {
        int size = wires.size();
        double[] power = new double[size];
        double[] phantom = new double[size];
        Arrays.setAll(
                power, bus -> bus > 0 && random.nextInt(3) == 0 ? StrictMath.pow(100, random.nextDouble()) / 50 : 0);
        do {
            phantom[random.nextInt(1, size)] = StrictMath.pow(1000, random.nextDouble()) / 200;
        } while (random.nextInt(4) == 0);
        double root = wires.maxVoltage(0) * wires.maxVoltage(0);
        return settle(wires, physics, power, phantom, root)
                .map(point -> new TightPoint(wires.withLimits(around(wires, point, random)), physics, power, root));
    }

    /** Whether the power flow from no load, with the same powers and the same root voltage, keeps every limit. */
    boolean isDeliverable() {
        BranchFlows flows = new BranchFlows(feeder.size());
        Arrays.fill(flows.voltageSquared, root);
        return PowerFlow.settle(feeder, physics, power, flows, PowerFlow.FULL_PRECISION)
                && new LimitJudge(feeder, physics).worst(flows, LimitJudge.EXACT_POWERS) == LimitJudge.NONE;
    }

    private static Limits around(Feeder wires, BranchFlows point, SplittableRandom random) {
        List<Double> lower = new ArrayList<>(List.of(wires.minVoltage(0)));
        List<Double> upper = new ArrayList<>(List.of(wires.maxVoltage(0)));
        for (int bus = 1; bus < wires.size(); bus++) {
            double voltage = Math.sqrt(point.voltageSquared[bus]);
            lower.add(voltage);
            upper.add(random.nextInt(10) == 0 ? voltage * random.nextDouble(1, 1.02) : 2);
        }
        List<CurrentLimit> ratings = new ArrayList<>();
        for (CurrentLimit limit : wires.currentLimits()) {
            int j = limit.line();
            double squared = limit.squaredCurrent(
                    point.currentSquared[j], point.voltageSquared[j], point.real[j], point.reactive[j]);
            // A smaller current is lost in the rounding of a power flow.
            if (squared > 1e-4 && random.nextBoolean()) {
                ratings.add(new CurrentLimit(
                        j,
                        Math.sqrt(squared),
                        limit.perCurrent(),
                        limit.perVoltage(),
                        limit.perReal(),
                        limit.perReactive()));
            }
        }
        return new Limits(lower, upper, ratings);
    }

    /** The equations of docs/explanation/model.md, with each line's phantom part added to its squared current. */
    private static Optional<BranchFlows> settle(
            Feeder feeder, Physics physics, double[] power, double[] phantom, double root) {
        BranchFlows point = new BranchFlows(feeder.size());
        double[] v = point.voltageSquared;
        Arrays.fill(v, root);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Arrays.setAll(point.real, j -> power[j] + feeder.netLoad(j) + feeder.conductance(j) * v[j]);
            Arrays.setAll(point.reactive, j -> feeder.netReactiveLoad(j) - feeder.susceptance(j) * v[j]);
            for (int j = v.length - 1; j > 0; j--) {
                double current =
                        phantom[j] + PowerFlow.squaredFlow(feeder, physics, j, point.real[j], point.reactive[j]) / v[j];
                point.currentSquared[j] = current;
                point.real[feeder.parent(j)] += point.real[j] + feeder.resistance(j) * current;
                point.reactive[feeder.parent(j)] += point.reactive[j] + feeder.reactance(j) * current;
            }
            double moved = 0;
            for (int j = 1; j < v.length; j++) {
                double next = v[feeder.parent(j)]
                        - 2 * (feeder.resistance(j) * point.real[j] + feeder.reactance(j) * point.reactive[j])
                        - feeder.impedance(j) * feeder.impedance(j) * point.currentSquared[j];
                if (!(next > 0.1)) {
                    return Optional.empty();
                }
                moved = Math.max(moved, Math.abs(next - v[j]));
                v[j] = next;
            }
            if (moved < 1e-14) {
                return Optional.of(point);
            }
        }
        return Optional.empty();
    }
}

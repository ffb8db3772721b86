package org.gridcone.feeder;

import java.util.Optional;
import org.gridcone.feeder.internal.LimitJudge;

/** Power flow on a radial feeder by backward and forward sweeps. Limits are not enforced. */
public final class PowerFlow {
    /** A sweep that moves no squared voltage by more than this leaves only rounding error on 100,000 buses. */
    public static final double FULL_PRECISION = 1e-13;

    /** Sweeps slow down near voltage collapse; this many reach within 0.01% of it. */
    static final int MAX_SWEEPS = 5000;

    private PowerFlow() {}

    /** The base load alone, with a free root at 1.0; a load past voltage collapse is empty. */
    public static Optional<BranchFlows> ofBaseLoad(Feeder feeder, Physics physics) {
        BranchFlows flows = atNoLoad(feeder);
        return settle(feeder, physics, new double[feeder.size()], flows, FULL_PRECISION)
                ? Optional.of(flows)
                : Optional.empty();
    }

    /** Every bus at the voltage of its root, with a free root at 1.0. */
    static BranchFlows atNoLoad(Feeder feeder) {
        BranchFlows flows = new BranchFlows(feeder.size());
        for (int bus = 0; bus < feeder.size(); bus++) {
            double root = feeder.isHeld(bus) ? feeder.maxVoltage(bus) : 1;
            flows.voltageSquared[bus] = feeder.isRoot(bus) ? root * root : flows.voltageSquared[feeder.parent(bus)];
        }
        return flows;
    }

    /**
     * Sweeps from the voltages in {@code flows}, keeping the roots', until none of their squares moves by more than the
     * tolerance. It allocates nothing.
     *
     * @param charging real power drawn at each bus on top of the base load
     * @return false if the voltage collapses or does not settle
     */
    public static boolean settle(
            Feeder feeder, Physics physics, double[] charging, BranchFlows flows, double tolerance) {
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            sumFlows(feeder, physics, charging, flows);
            double moved = dropVoltages(feeder, flows);
            if (!(moved > tolerance)) {
                return moved <= tolerance;
            }
        }
        return false;
    }

    /**
     * Settles from no load to full precision, moving each free root as far as it takes to keep the voltage limits and
     * ratings of its tree. Whether that succeeded is for the caller to check.
     */
    public static boolean settleWithinLimits(Feeder feeder, Physics physics, double[] charging, BranchFlows flows) {
        return new LimitJudge(feeder, physics).deliver(charging, flows, LimitJudge.EXACT_POWERS);
    }

    /** {@code ℓ v} of a line that delivers these powers, when its block has rank one. */
    public static double squaredFlow(Feeder feeder, Physics physics, int line, double real, double reactive) {
        if (physics == Physics.AC) {
            return real * real + reactive * reactive;
        }
        double inPhase = feeder.cosine(line) * real + feeder.sine(line) * reactive;
        return inPhase * inPhase;
    }

    static void sumFlows(Feeder feeder, Physics physics, double[] charging, BranchFlows flows) {
        double[] v = flows.voltageSquared;
        double[] real = flows.real;
        double[] reactive = flows.reactive;
        for (int j = 0; j < v.length; j++) {
            real[j] = charging[j] + feeder.netLoad(j) + feeder.conductance(j) * v[j];
            reactive[j] = feeder.netReactiveLoad(j) - feeder.susceptance(j) * v[j];
        }
        for (int j = v.length - 1; j >= 0; j--) {
            int i = feeder.parent(j);
            if (i < 0) {
                real[j] = 0;
                reactive[j] = 0;
                flows.currentSquared[j] = 0;
                continue;
            }
            // The reciprocal does not wait for the children's flows, which a division would.
            double current = squaredFlow(feeder, physics, j, real[j], reactive[j]) * (1 / v[j]);
            flows.currentSquared[j] = current;
            real[i] += real[j] + feeder.resistance(j) * current;
            reactive[i] += reactive[j] + feeder.reactance(j) * current;
        }
    }

    /** {@code v_i − v_j = 2 (R P + X Q) + |Z|² ℓ}. */
    static double drop(Feeder feeder, BranchFlows flows, int j) {
        double z = feeder.impedance(j);
        return 2 * (feeder.resistance(j) * flows.real[j] + feeder.reactance(j) * flows.reactive[j])
                + z * z * flows.currentSquared[j];
    }

    /** Returns the largest change, or NaN on collapse. */
    private static double dropVoltages(Feeder feeder, BranchFlows flows) {
        double[] v = flows.voltageSquared;
        double moved = 0;
        for (int j = 0; j < v.length; j++) {
            int i = feeder.parent(j);
            if (i < 0) {
                continue;
            }
            double next = v[i] - drop(feeder, flows, j);
            if (!(next > 0)) {
                return Double.NaN;
            }
            double change = Math.abs(next - v[j]);
            if (change > moved) {
                moved = change;
            }
            v[j] = next;
        }
        return moved;
    }
}

package org.gridcone.allocation.internal;

import java.util.Arrays;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.LimitJudge;

/**
 * The part of a feeder that carries power under one demand, and the voltage limits that can bind on it. Solvers share
 * this presolve; the verifier does not.
 *
 * <p>An idle subtree is pruned, since its slack would be free and its blocks could come back with rank two. It has the
 * voltage of the bus that it hangs from, which inherits its limits. Limits are on squared voltage.
 */
public final class LiveTree {
    /** The live buses, parents first; the first {@link #count} entries hold. */
    public final int[] buses;

    public final boolean[] live;
    public final double[] floor;
    public final double[] ceiling;
    /** False where another bus's limit implies this one. */
    public final boolean[] floorMatters;

    public final boolean[] ceilingMatters;
    /** True at a root that stays at its ceiling: it is held there, or nothing is gained by lowering it. */
    public final boolean[] pinned;

    private final Feeder feeder;
    /** The subtree has a load, generation or shunt, so it is live whatever the demand. */
    private final boolean[] loaded;
    /** The subtree supplies neither real nor reactive power, so voltage falls along its line. */
    private final boolean[] passive;
    /** The subtree consumes the same at any voltage, and is passive. */
    private final boolean[] constantPower;

    private final double[] reach;
    private final int[] rootOf;
    private int count;

    public LiveTree(Feeder feeder) {
        this.feeder = feeder;
        int size = feeder.size();
        buses = new int[size];
        live = new boolean[size];
        floor = new double[size];
        ceiling = new double[size];
        floorMatters = new boolean[size];
        ceilingMatters = new boolean[size];
        pinned = new boolean[size];
        loaded = new boolean[size];
        passive = new boolean[size];
        constantPower = new boolean[size];
        reach = new double[size];
        rootOf = new int[size];
        Arrays.fill(passive, true);
        Arrays.fill(constantPower, true);
        for (int j = size - 1; j >= 0 && !feeder.isRoot(j); j--) {
            boolean shunted = feeder.conductance(j) != 0 || feeder.susceptance(j) != 0;
            loaded[j] |= shunted || feeder.netLoad(j) != 0 || feeder.netReactiveLoad(j) != 0;
            passive[j] &= feeder.netLoad(j) >= 0
                    && feeder.netReactiveLoad(j) >= 0
                    && feeder.conductance(j) >= 0
                    && feeder.susceptance(j) <= 0;
            constantPower[j] &= passive[j] && !shunted;
            int i = feeder.parent(j);
            loaded[i] |= loaded[j];
            constantPower[i] &= constantPower[j];
            passive[i] &= passive[j];
        }
        for (int j = 0; j < size; j++) {
            rootOf[j] = feeder.isRoot(j) ? j : rootOf[feeder.parent(j)];
        }
    }

    /** The number of live buses, roots included. */
    public int count() {
        return count;
    }

    /** Whether some bus has inherited limits that no voltage meets, as from an idle bus behind a tap. */
    public boolean isInfeasible() {
        for (int k = 0; k < count; k++) {
            if (floor[buses[k]] > ceiling[buses[k]] + LimitJudge.ROUNDING) {
                return true;
            }
        }
        return false;
    }

    /** Prunes for these vehicles, in O(n) and without allocating. */
    public void update(int[] vehicles) {
        int size = live.length;
        for (int j = 0; j < size; j++) {
            live[j] = vehicles[j] > 0 || loaded[j] || feeder.isRoot(j);
            floor[j] = feeder.minVoltage(j) * feeder.minVoltage(j);
            ceiling[j] = feeder.maxVoltage(j) * feeder.maxVoltage(j);
            reach[j] = 0;
        }
        // Upwards, reach is the highest floor that a bus's descendants force on it.
        for (int j = size - 1; j >= 0; j--) {
            int i = feeder.parent(j);
            floorMatters[j] = floor[j] > reach[j];
            if (i < 0) {
                continue;
            }
            if (!live[j]) {
                floor[i] = Math.max(floor[i], floor[j]);
                ceiling[i] = Math.min(ceiling[i], ceiling[j]);
                continue;
            }
            live[i] = true;
            if (passive[j]) {
                reach[i] = Math.max(reach[i], Math.max(reach[j], floor[j]));
            }
        }
        // Downwards, it is the lowest ceiling that a bus's ancestors force on it.
        count = 0;
        for (int j = 0; j < size; j++) {
            if (!live[j]) {
                continue;
            }
            buses[count++] = j;
            int i = feeder.parent(j);
            double above = i >= 0 && passive[j] ? reach[i] : Double.POSITIVE_INFINITY;
            ceilingMatters[j] = ceiling[j] < above;
            reach[j] = Math.min(above, ceiling[j]);
            if (i < 0) {
                pinned[j] = constantPower[j] || floor[j] >= ceiling[j];
            } else if (ceilingMatters[j]) {
                pinned[rootOf[j]] = floor[rootOf[j]] >= ceiling[rootOf[j]];
            }
        }
    }

    /** Gives each pruned bus the voltage and the power prices of the bus that it hangs from, and no flow. */
    public void fillIdle(RelaxedSolution solution) {
        for (int j = 0; j < live.length; j++) {
            if (!live[j]) {
                int i = feeder.parent(j);
                solution.power[j] = 0;
                solution.flows.voltageSquared[j] = solution.flows.voltageSquared[i];
                solution.flows.real[j] = 0;
                solution.flows.reactive[j] = 0;
                solution.flows.currentSquared[j] = 0;
                solution.prices.real[j] = solution.prices.real[i];
                solution.prices.reactive[j] = solution.prices.reactive[i];
                solution.prices.voltage[j] = 0;
            }
        }
    }
}

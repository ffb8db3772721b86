package org.gridcone.allocation.internal;

import java.util.Arrays;
import org.gridcone.feeder.Feeder;

/**
 * The vehicles that max-flow may give some power, when chargers set no limit. Take a subtree that only consumes, and
 * whose voltage limits are no tighter than those of the bus that it hangs from. Moving its vehicles' power up to vehicles
 * at that bus keeps every limit and saves a loss, so at an optimum it has none. The subtree is in their shadow.
 */
public final class Contenders {
    /** A line with less than this share of the resistance from the root, as a switch has, hardly tells its ends apart. */
    private static final double LOSSLESS = 1e-4;

    private final Feeder feeder;
    /** Whether optima may differ, or nearly so, in what flows through the line into a bus. */
    private final boolean[] flat;

    /** Whether vehicles at the parent, or above it, put the bus and all below it in their shadow. */
    private final boolean[] shadowable;

    private final boolean[] shadowed;
    private final int[] contending;

    public Contenders(Feeder feeder) {
        this.feeder = feeder;
        int size = feeder.size();
        flat = new boolean[size];
        shadowable = new boolean[size];
        shadowed = new boolean[size];
        contending = new int[size];
        double[] path = new double[size];
        for (int j = 0; j < size; j++) {
            if (!feeder.isRoot(j)) {
                path[j] = path[feeder.parent(j)] + feeder.resistance(j);
                flat[j] = feeder.resistance(j) <= LOSSLESS * path[j] || feeder.netLoad(j) < 0;
            }
        }
        Arrays.fill(shadowable, true);
        for (int j = size - 1; j >= 0 && !feeder.isRoot(j); j--) {
            int i = feeder.parent(j);
            boolean plain = shadowable[j]
                    && consumesConstantPower(j)
                    && feeder.minVoltage(j) <= feeder.minVoltage(i)
                    && feeder.maxVoltage(j) >= feeder.maxVoltage(i);
            shadowable[i] &= plain;
            shadowable[j] = plain && !flat[j];
        }
    }

    private boolean consumesConstantPower(int bus) {
        return feeder.netLoad(bus) >= 0
                && feeder.netReactiveLoad(bus) >= 0
                && feeder.conductance(bus) == 0
                && feeder.susceptance(bus) == 0;
    }

    /** 1 at each occupied bus that is in no shadow, and 0 elsewhere. The array is reused by the next call. */
    public int[] among(int[] vehicles) {
        for (int j = 0; j < contending.length; j++) {
            int i = feeder.parent(j);
            shadowed[j] = i >= 0 && (shadowed[i] || (vehicles[i] > 0 && shadowable[j]));
            contending[j] = vehicles[j] > 0 && !shadowed[j] ? 1 : 0;
        }
        return contending;
    }

    /**
     * A loss is strictly convex in its line's flow, so optima can differ only across a line that has none. They nearly
     * tie beside generation too, where vehicles can take up so much of it that its line carries nothing.
     */
    public boolean mayTie(LiveTree tree) {
        for (int k = 0; k < tree.count(); k++) {
            if (flat[tree.buses[k]]) {
                return true;
            }
        }
        return false;
    }
}

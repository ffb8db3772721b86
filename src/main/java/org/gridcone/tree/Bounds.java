package org.gridcone.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The inequalities of the current problem. Few of those that a feeder could have are in it at once, so they are reused. */
final class Bounds {
    /** The first {@link #count} entries hold. */
    Bound[] listed;

    int count;

    private Bound[] spare;
    private int spareCount;

    /** Nothing is allocated later, unless more than this many are needed at once. */
    Bounds(int reserve, int ratings) {
        listed = new Bound[reserve + ratings];
        spare = new Bound[reserve];
        // Taken from the end, so that a sweep meets them in the order in which they lie in memory.
        for (int k = reserve - 1; k >= 0; k--) {
            spare[k] = new Bound();
        }
        spareCount = reserve;
    }

    /** Lists a node's bound, or a new one with no price if it had none. */
    Bound enter(@Nullable Bound kept, double level, double range) {
        Bound bound = kept != null ? kept : spareCount > 0 ? spare[--spareCount] : new Bound();
        bound.level = level;
        bound.range = range;
        if (count == listed.length) {
            listed = Arrays.copyOf(listed, 2 * count + 1);
        }
        listed[count++] = bound;
        return bound;
    }

    /** Takes back a node's bound, if it had one, and gives the null that replaces it. */
    @Nullable
    Bound leave(@Nullable Bound bound) {
        if (bound != null) {
            bound.dual = 0;
            if (spareCount == spare.length) {
                spare = Arrays.copyOf(spare, 2 * spareCount + 1);
            }
            spare[spareCount++] = bound;
        }
        return null;
    }
}

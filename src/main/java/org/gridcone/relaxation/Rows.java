package org.gridcone.relaxation;

import java.util.ArrayList;
import java.util.List;

/** Where each constraint of the feeder stands in a conic problem. */
final class Rows {
    /** The first of each line's three equations: real balance, reactive balance, voltage drop. */
    final int[] equations;

    /** The first of each line's block. */
    final int[] block;

    final List<OfLimit> limits = new ArrayList<>();

    record OfLimit(Limit kind, int index, int row) {}

    Rows(int buses) {
        equations = new int[buses];
        block = new int[buses];
    }
}

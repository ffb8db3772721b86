package org.gridcone.io.internal.opendss.snapshot;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A circuit as the engine solved it. Names are in lower case, and a complex number is two entries of an array.
 *
 * @param coordinates the x and y of each bus that the script gives any
 * @param parts the enabled elements, in the order of their definition
 * @param voltageBases in kV between lines; empty if the script sets none
 * @param controlsAct false if the script switches its controls off
 * @param anyLegacy whether the code page of some included file had to be assumed
 * @param files the paths of all that the script names
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared, and boxed numbers would slow the hand-over.
public record Snapshot(
        Map<String, Bus> buses,
        Map<String, double[]> coordinates,
        List<Part> parts,
        double[] voltageBases,
        boolean controlsAct,
        boolean anyLegacy,
        List<String> files,
        List<String> warnings)
        implements Serializable {

    /** Remarks that both forms of a circuit make, and that a user hears once. */
    public static final String CONTROLS_FROZEN =
            "controls are frozen where they settle at base load, and do not respond to charging";

    public static final String UNRATED = "lines with no NormAmps have no rating";

    /**
     * A bus.
     *
     * @param baseVolts from a phase to ground; 0 if the script gives none
     */
    public record Bus(String id, double baseVolts, int[] nodes, double[] volts) implements Serializable {
        /** The magnitude to ground. */
        public double magnitude(int node) {
            int at = indexOf(node);
            return at < 0 ? 0 : Math.hypot(volts[2 * at], volts[2 * at + 1]);
        }

        /** Negative for ground. */
        public int indexOf(int node) {
            for (int i = 0; i < nodes.length; i++) {
                if (nodes[i] == node) {
                    return i;
                }
            }
            return -1;
        }
    }
}

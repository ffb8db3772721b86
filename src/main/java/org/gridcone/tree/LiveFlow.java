package org.gridcone.tree;

/** The power flow of a workspace's live nodes, for an {@link Ascent}. */
final class LiveFlow {
    /** Sweeps slow down near voltage collapse. A flow that needs more than these counts as having none. */
    private static final int MAX_SWEEPS = 400;

    /** A sweep that moves no squared voltage by more than this leaves only rounding. */
    private static final double SETTLED = 1e-15;

    private LiveFlow() {}

    /** Sweeps from the present voltages to the power flow with the present powers and roots; false on collapse. */
    static boolean settle(Workspace work) {
        for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
            sumFlows(work);
            double moved = 0;
            for (int k = work.roots; k < work.count; k++) {
                Node n = work.nodes[k];
                double v = n.parent.v - n.drop();
                if (!(v > 0)) {
                    return false;
                }
                moved = Math.max(moved, Math.abs(v - n.v));
                n.v = v;
            }
            // Rounding adds up along a deep feeder, so the test eases as the sweeps go on.
            if (moved <= SETTLED * sweep) {
                return true;
            }
        }
        return false;
    }

    private static void sumFlows(Workspace work) {
        for (int k = work.roots; k < work.count; k++) {
            Node n = work.nodes[k];
            n.real = n.power + n.load + n.conductance * n.v;
            n.reactive = n.reactiveLoad - n.susceptance * n.v;
        }
        for (int k = work.count - 1; k >= work.roots; k--) {
            Node n = work.nodes[k];
            n.findSlope(1 / n.v);
            if (n.parent.bus >= work.roots) {
                n.parent.real += n.real + n.r * n.current();
                n.parent.reactive += n.reactive + n.x * n.current();
            }
        }
    }
}

package org.gridcone.tree;

/** Carries the last optimum over to a demand that occupies other buses. */
final class WarmStart {
    private final Workspace work;
    /** The prices of lower voltage limits that have left the problem, by the nearest bus that is still live. */
    private final double[] orphaned;

    private final Node[] lowest;

    WarmStart(Workspace work) {
        this.work = work;
        orphaned = new double[work.all.length];
        lowest = new Node[work.all.length];
    }

    /** Rearranges the workspace for the freshly pruned tree. False if the old point says nothing of some new bus. */
    boolean apply(int[] vehicles) {
        boolean anyOrphan = false;
        for (Node n : work.all) {
            boolean live = work.tree.live[n.bus];
            if (n.floor.dual > 0 && !(live && work.tree.floorMatters[n.bus])) {
                Node heir = n;
                while (!work.tree.live[heir.bus]) {
                    heir = heir.parent;
                }
                orphaned[heir.bus] += n.floor.dual;
                anyOrphan = true;
            }
            if (live && !n.live) {
                hangFromParent(n);
            }
        }
        work.arrange(vehicles);
        if (anyOrphan) {
            handOverOrphans();
        }
        for (int k = 0; k < work.occupiedCount; k++) {
            Node n = work.occupied[k];
            if (n.power == 0) {
                n.power = Math.min(work.rule.spending(n) / n.realPrice, n.chargerLevel);
                if (!(n.power > 0 && Double.isFinite(n.power))) {
                    return false;
                }
                n.positive.dual = work.rule.spending(n) / n.power;
            }
        }
        return true;
    }

    private static void hangFromParent(Node n) {
        n.v = n.parent.v;
        n.real = 0;
        n.reactive = 0;
        n.realPrice = n.parent.realPrice;
        n.reactivePrice = n.parent.reactivePrice;
        n.voltagePrice = 0;
    }

    /** The limit most likely to bind next is the tightest one under the bus that inherited the price. */
    private void handOverOrphans() {
        for (int k = 0; k < work.count; k++) {
            lowest[work.nodes[k].bus] = work.nodes[k];
        }
        for (int k = work.count - 1; k >= 0; k--) {
            Node n = work.nodes[k];
            Node own = lowest[n.bus];
            if (own.hasFloor) {
                own.floor.dual += orphaned[n.bus];
                Node rival = lowest[n.parent.bus];
                if (!rival.hasFloor || own.v - own.floorLevel < rival.v - rival.floorLevel) {
                    lowest[n.parent.bus] = own;
                }
            }
            orphaned[n.bus] = 0;
        }
    }
}

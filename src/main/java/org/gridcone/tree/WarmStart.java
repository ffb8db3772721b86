package org.gridcone.tree;

import org.gridcone.allocation.internal.Contenders;
import org.jspecify.annotations.Nullable;

/** Carries the last optimum over to a demand that occupies other buses. */
final class WarmStart {
    /** A price this close to the slope is equal to it, but for the last solve's error. */
    private static final double SAME_PRICE = 1e-5;

    /** A price, as a share of the objective, that holds a limit for the first step and changes nothing else. */
    private static final double TOKEN_PRICE = 1e-6;

    private final Workspace work;
    /** The prices of lower voltage limits that have left the problem, by the nearest bus that is still live. */
    private final double[] orphaned;
    /** The bus with the tightest lower voltage limit under each. */
    private final int[] lowest;
    /** Only a rule without curvature leaves some vehicles nothing, and can have ties. */
    private final @Nullable Contenders contenders;

    WarmStart(Workspace work) {
        this.work = work;
        orphaned = new double[work.all.length];
        lowest = new int[work.all.length];
        contenders = work.rule.isCurved() ? null : new Contenders(work.feeder);
    }

    /** The vehicles that may get some power. The others need not be in the problem. */
    int[] contenders(int[] vehicles) {
        return contenders == null || Double.isFinite(work.chargerLimit) ? vehicles : contenders.among(vehicles);
    }

    /** Rearranges the workspace. False if the old point says nothing of some new bus, or the optimum may be tied. */
    boolean apply(int[] vehicles) {
        work.tree.update(vehicles);
        if (work.tree.isInfeasible() || (contenders != null && contenders.mayTie(work.tree))) {
            return false;
        }
        boolean anyOrphan = false;
        double total = 0;
        for (Node n : work.all) {
            boolean live = work.tree.live[n.bus];
            if (n.floor != null && n.floor.dual > 0 && !(live && work.tree.floorMatters[n.bus])) {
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
            total += n.power;
        }
        work.arrange(vehicles);
        boolean known = true;
        for (int k = work.roots; k < work.count; k++) {
            Node n = work.nodes[k];
            if (n.positive != null && n.positive.range == 0) {
                enterWithoutCurvature(n, n.positive, total);
                anyOrphan = true;
            } else if (n.positive == null && n.vehicles > 0 && n.power == 0) {
                n.power = Math.min(work.rule.spending(n) / n.realPrice, n.vehicles * work.chargerLimit);
                n.marginal = work.rule.spending(n) / n.power;
                known &= n.power > 0 && Double.isFinite(n.power);
            }
        }
        if (anyOrphan) {
            handOverOrphans();
        }
        return known;
    }

    private static void hangFromParent(Node n) {
        n.v = n.parent.v;
        n.real = 0;
        n.reactive = 0;
        n.realPrice = n.parent.realPrice;
        n.voltagePrice = 0;
    }

    /** A new bus takes nothing if power is dear there, and otherwise all that its chargers or a voltage limit allow. */
    private void enterWithoutCurvature(Node n, Bound positive, double total) {
        positive.range = total;
        double surplus = work.rule.slope() - n.realPrice;
        if (surplus < -SAME_PRICE) {
            positive.dual = -surplus;
        } else if (n.charger != null) {
            n.power = n.charger.level;
            n.charger.dual = Math.max(surplus, SAME_PRICE);
        } else {
            n.power = total;
            orphaned[n.bus] += TOKEN_PRICE * total;
        }
    }

    /** The limit most likely to bind next is the tightest one under the bus that inherited the price. */
    private void handOverOrphans() {
        for (int k = 0; k < work.count; k++) {
            lowest[work.nodes[k].bus] = work.nodes[k].bus;
        }
        for (int k = work.count - 1; k >= 0; k--) {
            Node n = work.nodes[k];
            Node own = work.all[lowest[n.bus]];
            if (own.floor != null) {
                own.floor.dual += orphaned[n.bus];
                Node rival = work.all[lowest[n.parent.bus]];
                if (rival.floor == null || own.v - own.floor.level < rival.v - rival.floor.level) {
                    lowest[n.parent.bus] = own.bus;
                }
            }
            orphaned[n.bus] = 0;
        }
    }
}

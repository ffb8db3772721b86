package org.gridcone.tree;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** The nodes of a feeder, and the lists of those that take part under the current demand. */
final class Workspace {
    private static final Rating[] UNRATED = {};

    /** This many nodes stay in the fastest cache while a sweep makes several passes over them. */
    private static final int BATCH = 8;

    /** The room, per unit or as a share of a rating, that residuals relative to whole voltages and flows suit. */
    private static final double USUAL_ROOM = 0.1;

    /** Sweeps slow down near voltage collapse. A flow that needs more than these counts as having none. */
    private static final int MAX_SWEEPS = 400;

    /** A sweep that moves no squared voltage by more than this leaves only rounding. */
    private static final double SETTLED = 1e-15;

    final Feeder feeder;
    final LiveTree tree;
    final boolean realVoltages;
    final TreeRule rule;
    /** The rule's own answer, kept here for the inner loops. */
    final boolean curved;

    final Node[] all;
    /** The live nodes, parents first: {@link #roots} roots, then lines up to {@link #count}. */
    final Node[] nodes;

    /** For each live node, the place of the first in its batch: a run of nodes at one depth, so none feeds another. */
    final int[] batchStart;

    final int roots;
    int count;
    /** The inequalities. Under a curved rule {@code p > 0} is not among them: the utility keeps it. */
    final Bound[] bounds;

    int boundCount;
    final Node[] occupied;
    int occupiedCount;
    double vehicleCount;
    double chargerLimit;

    /** Whether a Newton step takes each {@code δp} as given, and already in its bus's balance. */
    boolean powersGiven;
    /** The relative changes in power that the last {@link #recount} made, summed. */
    double changed;
    /** The least room that the base load leaves, over the usual room; at most 1. */
    double roomShare = 1;

    Workspace(Feeder feeder, Physics physics, TreeRule rule) {
        this.feeder = feeder;
        this.rule = rule;
        curved = rule.isCurved();
        tree = new LiveTree(feeder);
        realVoltages = physics == Physics.PAPER;
        all = new Node[feeder.size()];
        nodes = new Node[all.length];
        occupied = new Node[all.length];
        batchStart = new int[all.length];
        List<CurrentLimit> limits = feeder.currentLimits();
        bounds = new Bound[4 * all.length + limits.size()];
        int next = 0;
        int rootCount = 0;
        for (int j = 0; j < all.length; j++) {
            Rating[] ratings = UNRATED;
            for (; next < limits.size() && limits.get(next).line() == j; next++) {
                ratings = Arrays.copyOf(ratings, ratings.length + 1);
                ratings[ratings.length - 1] = new Rating(limits.get(next), next);
            }
            all[j] = new Node(feeder, j, feeder.isRoot(j) ? null : all[feeder.parent(j)], ratings);
            rootCount += feeder.isRoot(j) ? 1 : 0;
        }
        roots = rootCount;
    }

    /** Measures each limit against the room that the base load leaves it, but no more finely than by this share. */
    void magnify(BranchFlows base, double room, double finest) {
        DoubleUnaryOperator share = left -> Math.min(1, Math.max(finest, Math.abs(left) / USUAL_ROOM));
        roomShare = share.applyAsDouble(room);
        for (Node node : all) {
            node.floorShare =
                    share.applyAsDouble(Math.sqrt(base.voltageSquared[node.bus]) - feeder.minVoltage(node.bus));
            for (Rating rating : node.ratings) {
                rating.bound.range = rating.squared * share.applyAsDouble(1 - base.loading(rating.limit));
            }
        }
    }

    /**
     * Takes new counts if the same buses are occupied as before, and says whether it did. Each vehicle keeps its
     * power, as it would at the old prices, which leaves Newton's method little to do. The residuals stay current.
     */
    boolean recount(int[] vehicles) {
        double sum = 0;
        changed = 0;
        for (Node node : all) {
            int now = vehicles[node.bus];
            if (now != node.vehicles) {
                if (now == 0 || node.vehicles == 0) {
                    return false;
                }
                double change = node.power * (now - node.vehicles) / node.vehicles;
                node.vehicles = now;
                node.chargerLevel = now * chargerLimit;
                node.power += change;
                node.gl -= change;
                node.positive.value = node.power;
                node.positive.slack = node.power;
                node.charger.value = node.chargerLevel - node.power;
                changed += Math.abs(change) / node.power;
            }
            sum += now;
        }
        vehicleCount = sum;
        return true;
    }

    /** Lists the nodes and bounds of the tree as it was last pruned. Variables keep their values. */
    void arrange(int[] vehicles) {
        count = 0;
        boundCount = 0;
        occupiedCount = 0;
        vehicleCount = 0;
        for (Node node : all) {
            int j = node.bus;
            boolean live = tree.live[j];
            node.vehicles = vehicles[j];
            if (!live && !node.live) {
                continue;
            }
            node.live = live;
            node.pinned = j < roots && tree.pinned[j];
            node.floorLevel = tree.floor[j];
            node.ceilingLevel = tree.ceiling[j];
            node.floor.range = node.floorShare * node.floorLevel;
            node.ceiling.range = node.ceilingLevel;
            node.hasFloor = enter(node.floor, live && !node.pinned && tree.floorMatters[j]);
            node.hasCeiling = enter(node.ceiling, live && !node.pinned && tree.ceilingMatters[j]);
            node.hasCharger = enter(node.charger, node.vehicles > 0 && Double.isFinite(chargerLimit));
            for (Rating rating : node.ratings) {
                enter(rating.bound, live);
            }
            if (node.vehicles > 0) {
                occupied[occupiedCount++] = node;
                vehicleCount += node.vehicles;
                node.chargerLevel = node.vehicles * chargerLimit;
                node.charger.range = node.chargerLevel;
                if (!curved) {
                    enter(node.positive, true);
                }
            } else {
                node.positive.remove();
                node.power = 0;
                node.powerStep = 0;
            }
            if (live) {
                batchStart[count] =
                        count > 0 && nodes[count - 1].depth == node.depth && count - batchStart[count - 1] < BATCH
                                ? batchStart[count - 1]
                                : count;
                nodes[count++] = node;
            }
        }
    }

    private boolean enter(Bound bound, boolean present) {
        if (present) {
            bounds[boundCount++] = bound;
        } else {
            bound.remove();
        }
        return present;
    }

    /** Moves every variable along the Newton step; bounds are the caller's. */
    void advance(double primal, double dual) {
        for (int k = 0; k < count; k++) {
            Node n = nodes[k];
            n.v += primal * n.voltageStep;
            n.real += primal * n.realStep;
            n.reactive += primal * n.reactiveStep;
            n.power += primal * n.powerStep;
            n.realPrice += dual * n.realPriceStep;
            n.reactivePrice += dual * n.reactivePriceStep;
            n.voltagePrice += dual * n.voltagePriceStep;
        }
    }

    /** Sweeps from the present voltages to the power flow with the present powers and roots; false on collapse. */
    boolean settle() {
        for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
            sumFlows();
            double moved = 0;
            for (int k = roots; k < count; k++) {
                Node n = nodes[k];
                double v = n.parent.v - 2 * (n.r * n.real + n.x * n.reactive) - n.z2 * n.current;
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

    private void sumFlows() {
        for (int k = 0; k < count; k++) {
            Node n = nodes[k];
            n.real = k < roots ? 0 : n.power + n.load + n.conductance * n.v;
            n.reactive = k < roots ? 0 : n.reactiveLoad - n.susceptance * n.v;
        }
        for (int k = count - 1; k >= roots; k--) {
            Node n = nodes[k];
            double inPhase = n.cosine * n.real + n.sine * n.reactive;
            n.current = (realVoltages ? inPhase * inPhase : n.real * n.real + n.reactive * n.reactive) / n.v;
            if (n.parent.depth > 0) {
                n.parent.real += n.real + n.r * n.current;
                n.parent.reactive += n.reactive + n.x * n.current;
            }
        }
    }

    void write(RelaxedSolution answer) {
        BranchFlows flows = answer.flows;
        Prices prices = answer.prices;
        Arrays.fill(prices.rating, 0);
        for (int k = 0; k < count; k++) {
            Node n = nodes[k];
            int j = n.bus;
            answer.power[j] = n.vehicles > 0 && n.power > n.chargerLevel ? n.chargerLevel : n.power;
            flows.voltageSquared[j] = n.v;
            flows.real[j] = n.real;
            flows.reactive[j] = n.reactive;
            flows.currentSquared[j] = n.current;
            prices.real[j] = n.realPrice;
            prices.reactive[j] = n.reactivePrice;
            prices.voltage[j] = n.voltagePrice;
            for (Rating rating : n.ratings) {
                prices.rating[rating.index] = rating.bound.dual;
            }
        }
        if (count < all.length) {
            tree.fillIdle(answer);
        }
    }
}

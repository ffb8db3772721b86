package org.gridcone.tree;

import java.util.Arrays;
import java.util.List;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.jspecify.annotations.Nullable;

/** The nodes of a feeder, and the list of those that take part under the current demand. */
final class Workspace {
    private static final Rating[] UNRATED = {};

    /** The room, per unit or as a share of a rating, that residuals relative to whole voltages and flows suit. */
    private static final double USUAL_ROOM = 0.1;

    /** As a demand changes, one node may take a bound before another has given its own back. */
    private static final int BOUNDS_IN_TRANSIT = 16;

    final Feeder feeder;
    final LiveTree tree;
    final TreeRule rule;

    final Node[] all;
    /** The live nodes, parents first: {@link #roots} roots, then lines up to {@link #count}. */
    final Node[] nodes;

    final int roots;
    int count;
    final Bounds bounds;
    /** The real and reactive base load and generation, without sign. */
    final double baseLoad;

    double vehicleCount;
    double chargerLimit;
    /** The relative changes in power that the last {@link #recount} made, summed. */
    double changed;
    /** The least room that the base load leaves, over the usual room; at most 1. */
    double roomShare = 1;

    private final boolean boundsPowers;
    /** The share of its level by which each floor is measured, where that is not 1 for all. */
    private double @Nullable [] floorShare;

    /** If {@code boundsPowers}, each occupied bus has {@link Node#positive}, as it must if the rule is not curved. */
    Workspace(Scenario scenario, TreeRule rule, boolean boundsPowers) {
        this.boundsPowers = boundsPowers;
        feeder = scenario.feeder();
        this.rule = rule;
        tree = new LiveTree(feeder);
        all = new Node[feeder.size()];
        nodes = new Node[all.length];
        List<CurrentLimit> limits = feeder.currentLimits();
        int next = 0;
        int rootCount = 0;
        double load = 0;
        for (int j = 0; j < all.length; j++) {
            Rating[] ratings = UNRATED;
            for (; next < limits.size() && limits.get(next).line() == j; next++) {
                ratings = Arrays.copyOf(ratings, ratings.length + 1);
                ratings[ratings.length - 1] = new Rating(limits.get(next), next);
            }
            Node parent = feeder.isRoot(j) ? null : all[feeder.parent(j)];
            all[j] = scenario.physics() == Physics.PAPER
                    ? new PaperNode(feeder, j, parent, ratings)
                    : new AcNode(feeder, j, parent, ratings);
            rootCount += feeder.isRoot(j) ? 1 : 0;
            load += feeder.isRoot(j) ? 0 : Math.abs(all[j].load) + Math.abs(all[j].reactiveLoad);
        }
        roots = rootCount;
        baseLoad = load;
        int onPower = all.length * ((scenario.hasChargerLimit() ? 1 : 0) + (boundsPowers ? 1 : 0));
        bounds = new Bounds(mostVoltageBounds() + onPower + BOUNDS_IN_TRANSIT, limits.size());
    }

    private int mostVoltageBounds() {
        int[] everywhere = new int[all.length];
        Arrays.fill(everywhere, 1);
        tree.update(everywhere);
        int most = 0;
        for (int j = 0; j < all.length; j++) {
            most += (tree.floorMatters[j] ? 1 : 0) + (tree.ceilingMatters[j] ? 1 : 0);
        }
        return most;
    }

    /** Measures each limit against the room that the base load leaves it, but no more finely than by this share. */
    void magnify(BranchFlows base, double room, double finest) {
        roomShare = share(room, finest);
        floorShare = new double[all.length];
        for (Node node : all) {
            floorShare[node.bus] =
                    share(Math.sqrt(base.voltageSquared[node.bus]) - feeder.minVoltage(node.bus), finest);
            for (Rating rating : node.ratings) {
                rating.bound.range = rating.bound.level * share(1 - base.loading(rating.limit), finest);
            }
        }
    }

    private static double share(double room, double finest) {
        return Math.min(1, Math.max(finest, Math.abs(room) / USUAL_ROOM));
    }

    /**
     * Takes new counts if the same buses are occupied as before, and says whether it did. Under a curved rule each vehicle
     * keeps its power, as it would at the old prices, which leaves Newton's method little to do. The residuals stay current.
     */
    boolean recount(int[] vehicles) {
        changed = 0;
        for (Node node : all) {
            int now = vehicles[node.bus];
            if (now != node.vehicles) {
                if (now == 0 || node.vehicles == 0 || !rule.isCurved()) {
                    return false;
                }
                double change = node.power * (now - node.vehicles) / node.vehicles;
                vehicleCount += now - node.vehicles;
                node.vehicles = now;
                node.power += change;
                node.gl -= change;
                if (node.charger != null) {
                    node.charger.level = now * chargerLimit;
                    node.charger.value = node.charger.level - node.power;
                }
                changed += Math.abs(change) / node.power;
            }
        }
        return true;
    }

    /** Lists the nodes and bounds of the tree as it was last pruned. Variables and the bounds that stay keep their values. */
    void arrange(int[] vehicles) {
        count = 0;
        bounds.count = 0;
        vehicleCount = 0;
        for (Node node : all) {
            int j = node.bus;
            node.vehicles = vehicles[j];
            if (tree.live[j] || node.live) {
                node.live = tree.live[j];
                arrangeLimits(node);
                arrangePower(node);
                if (node.live) {
                    nodes[count++] = node;
                }
            }
        }
    }

    private void arrangeLimits(Node n) {
        int j = n.bus;
        boolean moves = n.live && !tree.pinned[j];
        n.floor = moves && tree.floorMatters[j]
                ? bounds.enter(n.floor, tree.floor[j], tree.floor[j] * (floorShare == null ? 1 : floorShare[j]))
                : bounds.leave(n.floor);
        n.ceiling = moves && tree.ceilingMatters[j]
                ? bounds.enter(n.ceiling, tree.ceiling[j], tree.ceiling[j])
                : bounds.leave(n.ceiling);
        for (Rating rating : n.ratings) {
            if (n.live) {
                bounds.enter(rating.bound, rating.bound.level, rating.bound.range);
            } else {
                rating.bound.dual = 0;
            }
        }
    }

    private void arrangePower(Node n) {
        boolean occupied = n.vehicles > 0;
        double most = n.vehicles * chargerLimit;
        n.charger = occupied && Double.isFinite(most) ? bounds.enter(n.charger, most, most) : bounds.leave(n.charger);
        // The range of a new one is for the start to set.
        n.positive = occupied && boundsPowers
                ? bounds.enter(n.positive, 0, n.positive == null ? 0 : n.positive.range)
                : bounds.leave(n.positive);
        vehicleCount += n.vehicles;
        if (!occupied) {
            n.power = 0;
            n.powerStep = 0;
        }
    }

    /** The power of a vehicle, on average. */
    double meanPower() {
        double total = 0;
        for (int k = roots; k < count; k++) {
            total += nodes[k].power;
        }
        return total / vehicleCount;
    }

    void write(RelaxedSolution answer) {
        BranchFlows flows = answer.flows;
        Prices prices = answer.prices;
        Arrays.fill(prices.rating, 0);
        for (int k = 0; k < count; k++) {
            Node n = nodes[k];
            int j = n.bus;
            // A held bound is met only to the tolerance.
            answer.power[j] =
                    n.charger != null && n.power > n.charger.level ? n.charger.level : n.power < 0 ? 0 : n.power;
            flows.voltageSquared[j] = n.v;
            flows.real[j] = n.real;
            flows.reactive[j] = n.reactive;
            flows.currentSquared[j] = n.current();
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

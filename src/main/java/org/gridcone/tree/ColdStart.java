package org.gridcone.tree;

import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.feeder.BranchFlows;
import org.jspecify.annotations.Nullable;

/** Sets every variable from the linear estimate, with slacks and multipliers well inside their bounds. */
final class ColdStart {
    /** Rounds of the estimate. Each costs a fifth of a Newton step, and after these saves less. */
    private static final int ROUNDS = 4;

    /** The relative gap that the bounds share at the start, at least. */
    private static final double GAP = 0.04;

    /** No slack starts below this share of its room. */
    private static final double LEAST_SLACK = 0.03;

    private final Workspace work;
    private final LinearEstimate estimate;
    private @Nullable BranchFlows centre;

    ColdStart(Workspace work) {
        this.work = work;
        estimate = new LinearEstimate(work.feeder, work.tree);
    }

    void centreOn(BranchFlows base) {
        centre = base;
        estimate.centreOn(base);
    }

    void apply(int[] vehicles) {
        estimate.update(vehicles, work.chargerLimit, !work.rule.isCurved(), ROUNDS);
        double scale = work.rule.scale(work.vehicleCount, estimate.total());
        double product = GAP * scale / work.bounds.count;
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            int j = n.bus;
            if (k < work.roots) {
                n.v = work.tree.ceiling[j];
            } else {
                startLine(n, scale, product);
            }
            double room = 2 * estimate.dropRoom[j];
            if (n.floor != null) {
                start(n.floor, n.v - n.floor.level, room, scale * estimate.floorPrice[j] / 2, product);
            }
            if (n.ceiling != null) {
                double price = k < work.roots ? scale * estimate.dropPrice[j] / 2 : 0;
                start(n.ceiling, n.ceiling.level - n.v, room, price, product);
            }
            if (n.vehicles > 0) {
                startPower(n, scale * estimate.price[j], product);
            }
        }
    }

    private void startPower(Node n, double price, double product) {
        n.power = estimate.power[n.bus];
        n.marginal = work.rule.spending(n) / n.power;
        if (n.positive != null) {
            n.positive.range = estimate.alone[n.bus];
            n.positive.dual = Math.max(price - work.rule.slope(), product / n.power);
        }
        if (n.charger != null) {
            double unpaid = work.rule.slope() + n.marginal - price;
            double most = n.charger.level;
            start(n.charger, most - n.power, most, n.power >= most ? unpaid : 0, product);
        }
    }

    private void startLine(Node n, double scale, double product) {
        int j = n.bus;
        Node up = n.parent;
        n.real = estimate.baseReal[j] + estimate.charging[j];
        n.reactive = estimate.baseReactive[j];
        double baseLoss = centre == null ? 0 : n.z2() * centre.currentSquared[j];
        n.v = Math.max(up.v - 2 * (n.r * n.real + n.x * n.reactive) - baseLoss, work.tree.floor[j]);
        n.voltagePrice = scale * estimate.dropPrice[j] / 2;
        for (Rating rating : n.ratings) {
            double current = (n.real * n.real + n.reactive * n.reactive) / n.v;
            double headroom = rating.bound.level
                    - (centre == null ? current : rating.limit.squaredCurrent(current, n.v, n.real, n.reactive));
            double price = scale * estimate.flowPrice[j] / (2 * rating.limit.rating() * n.ratings.length);
            start(rating.bound, headroom, rating.bound.range, price, product);
        }
    }

    private static void start(Bound bound, double value, double room, double price, double product) {
        bound.slack = value > LEAST_SLACK * room ? value : LEAST_SLACK * room;
        bound.dual = price * bound.slack > product ? price : product / bound.slack;
    }
}

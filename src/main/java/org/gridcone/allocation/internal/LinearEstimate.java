package org.gridcone.allocation.internal;

import java.util.Arrays;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.RatingRoom;
import org.jspecify.annotations.Nullable;

/**
 * A rough optimum and its prices from the lossless linear model, in O(n) and without allocating. Each limit has a
 * price, each bus spends its weight at the price of its path, and each round scales a limit's price by the share of its
 * room in use. The weights sum to 1. Only the entries of live buses hold.
 */
public final class LinearEstimate {
    /** Losses, which the linear model leaves out, use about the rest. */
    private static final double USABLE_ROOM = 0.95;

    /** A limit that the base load seems to reach keeps this share of its range, so that prices stay finite. */
    private static final double LEAST_ROOM = 1e-3;

    /** A reactance limits real power too, through its reactive loss; at least this share of it counts as resistance. */
    private static final double REACTANCE_SHARE = 0.05;

    /** No price falls by more than this factor in a round, and no weight below {@link #LEAST_WEIGHT}. */
    private static final double LEAST_USE = 0.1;

    private static final double LEAST_WEIGHT = 1e-9;

    public final double[] weight;
    public final double[] power;
    /** The most that each bus could draw alone. */
    public final double[] alone;
    /** The vehicles' part of each line's real flow. */
    public final double[] charging;

    public final double[] baseReal;
    public final double[] baseReactive;
    /** The price of real power at each bus. */
    public final double[] price;
    /** The price of each bus's lower voltage limit, per unit of {@code Σ_path R P}. */
    public final double[] floorPrice;
    /** The sum of {@link #floorPrice} under each line. */
    public final double[] dropPrice;
    /** The price of real flow on each rated line. */
    public final double[] flowPrice;
    /** How much {@code Σ_path R P} the vehicles may add at each bus. */
    public final double[] dropRoom;

    private final Feeder feeder;
    private final LiveTree tree;
    private final int[] parent;
    private final double[] resistance;
    private final double[] pathResistance;
    private final double[] baseDrop;
    private final double[] flowRoom;
    private final double[] scratch;
    /** About a centre, how far a squared voltage may fall before the base load's current meets a rating. */
    private final double[] ratedRoom;

    private double total;
    private @Nullable BranchFlows centre;

    public LinearEstimate(Feeder feeder, LiveTree tree) {
        this.feeder = feeder;
        this.tree = tree;
        int size = feeder.size();
        weight = new double[size];
        power = new double[size];
        alone = new double[size];
        charging = new double[size];
        baseReal = new double[size];
        baseReactive = new double[size];
        price = new double[size];
        floorPrice = new double[size];
        dropPrice = new double[size];
        flowPrice = new double[size];
        dropRoom = new double[size];
        parent = new int[size];
        resistance = new double[size];
        pathResistance = new double[size];
        baseDrop = new double[size];
        flowRoom = new double[size];
        scratch = new double[size];
        ratedRoom = new double[size];
        Arrays.fill(ratedRoom, Double.POSITIVE_INFINITY);
        Arrays.setAll(parent, feeder::parent);
        measureBaseLoad();
    }

    /** The power of all vehicles. */
    public double total() {
        return total;
    }

    private void measureBaseLoad() {
        for (int j = parent.length - 1; j >= 0 && parent[j] >= 0; j--) {
            baseReal[j] += feeder.netLoad(j) + feeder.conductance(j);
            baseReactive[j] += feeder.netReactiveLoad(j) - feeder.susceptance(j);
            baseReal[parent[j]] += baseReal[j];
            baseReactive[parent[j]] += baseReactive[j];
        }
        for (int j = 0; j < parent.length; j++) {
            if (parent[j] >= 0) {
                resistance[j] = Math.max(feeder.resistance(j), REACTANCE_SHARE * feeder.reactance(j));
                pathResistance[j] = pathResistance[parent[j]] + resistance[j];
                baseDrop[j] = feeder.resistance(j) * baseReal[j] + feeder.reactance(j) * baseReactive[j];
            }
        }
        Arrays.fill(flowRoom, Double.POSITIVE_INFINITY);
        for (CurrentLimit limit : feeder.currentLimits()) {
            int j = limit.line();
            double most = limit.rating();
            double room = Math.sqrt(Math.max(0, most * most - baseReactive[j] * baseReactive[j])) - baseReal[j];
            flowRoom[j] = Math.min(flowRoom[j], Math.max(USABLE_ROOM * room, LEAST_ROOM * most));
        }
    }

    /** Takes each limit's room from the base load's true power flow, which the linear model misses where it is small. */
    public void centreOn(BranchFlows base) {
        centre = base;
        System.arraycopy(base.real, 0, baseReal, 0, baseReal.length);
        System.arraycopy(base.reactive, 0, baseReactive, 0, baseReal.length);
        Arrays.fill(flowRoom, Double.POSITIVE_INFINITY);
        for (CurrentLimit limit : feeder.currentLimits()) {
            int j = limit.line();
            ratedRoom[j] = Math.min(ratedRoom[j], RatingRoom.voltageRoom(limit, base));
            // More real power δ adds curve δ² + slope δ to the squared current.
            double curve = limit.perCurrent() / base.voltageSquared[j];
            double slope = 2 * curve * base.real[j] + limit.perReal();
            double slack = Math.abs(RatingRoom.slack(limit, base));
            double root = Math.sqrt(slope * slope + 4 * curve * slack);
            double room = slope > 0 ? 2 * slack / (root + slope) : (root - slope) / (2 * curve);
            flowRoom[j] = Math.min(flowRoom[j], larger(USABLE_ROOM * room, LimitJudge.ROUNDING * limit.rating()));
        }
    }

    /**
     * Estimates for the demand that the live tree was last pruned for.
     *
     * @param maxFlow whether weights follow power, which makes fairness climb towards max-flow
     */
    public void update(int[] vehicles, double chargerLimit, boolean maxFlow, int rounds) {
        measureRoom();
        measureAlone(vehicles, chargerLimit);
        start(vehicles, maxFlow);
        spend(vehicles);
        for (int round = 1; round < rounds; round++) {
            reprice(vehicles, maxFlow);
            spend(vehicles);
        }
    }

    /** After {@link #update}, gives every vehicle the same power, and the one limit that then binds the whole price. */
    public void levelOut(int[] vehicles, double chargerLimit) {
        Arrays.setAll(charging, j -> vehicles[j]);
        for (int k = tree.count() - 1; parent[tree.buses[k]] >= 0; k--) {
            charging[parent[tree.buses[k]]] += charging[tree.buses[k]];
        }
        double[] drop = scratch;
        double share = Double.POSITIVE_INFINITY;
        int tightest = 0;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            drop[j] = parent[j] < 0 ? 0 : drop[parent[j]] + resistance[j] * charging[j];
            double most = smaller(dropRoom[j] / drop[j], flowRoom[j] / charging[j]);
            tightest = most < share ? j : tightest;
            share = smaller(most, share);
        }
        if (share < chargerLimit) {
            boolean rated = flowRoom[tightest] / charging[tightest] == share;
            Arrays.fill(floorPrice, 0);
            Arrays.fill(flowPrice, 0);
            (rated ? flowPrice : floorPrice)[tightest] = 1 / (rated ? flowRoom : dropRoom)[tightest];
            double each = share;
            Arrays.setAll(alone, j -> vehicles[j] * each);
            // With no end to their weights, all buses draw their most.
            Arrays.fill(weight, Double.POSITIVE_INFINITY);
            spend(vehicles);
            Arrays.setAll(weight, j -> power[j] / total);
        }
    }

    private void measureRoom() {
        double[] v = scratch;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            v[j] = parent[j] < 0 ? tree.ceiling[j] : v[parent[j]] - 2 * baseDrop[j];
            double room = USABLE_ROOM
                    * smaller((centre == null ? v[j] : centre.voltageSquared[j]) - tree.floor[j], ratedRoom[j]);
            dropRoom[j] = larger(room, (centre == null ? LEAST_ROOM : LimitJudge.ROUNDING) * tree.floor[j]) / 2;
        }
    }

    private void measureAlone(int[] vehicles, double chargerLimit) {
        double[] tightest = scratch;
        System.arraycopy(dropRoom, 0, tightest, 0, tightest.length);
        for (int k = tree.count() - 1; parent[tree.buses[k]] >= 0; k--) {
            int j = tree.buses[k];
            tightest[parent[j]] = smaller(tightest[parent[j]], tightest[j]);
        }
        double[] deliverable = scratch;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            deliverable[j] = parent[j] < 0
                    ? Double.POSITIVE_INFINITY
                    : smaller(deliverable[parent[j]], smaller(flowRoom[j], tightest[j] / pathResistance[j]));
            double most = vehicles[j] > 0 ? smaller(deliverable[j], vehicles[j] * chargerLimit) : 0;
            // A bus that nothing limits occurs only in an equal share, where the other buses set the scale.
            alone[j] = Double.isFinite(most) ? most : 0;
        }
    }

    /** Each limit starts with the weight at its own bus and, halved at each step, the weight above it. */
    private void start(int[] vehicles, boolean maxFlow) {
        double sum = 0;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            weight[j] = maxFlow ? alone[j] : vehicles[j];
            sum += weight[j];
        }
        double share = 1 / sum;
        double[] inherited = scratch;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            weight[j] *= share;
            inherited[j] = parent[j] < 0 ? 0 : weight[j] + inherited[parent[j]] / 2 + LEAST_WEIGHT;
            floorPrice[j] = tree.floorMatters[j] || Double.isFinite(ratedRoom[j]) ? inherited[j] / dropRoom[j] : 0;
            flowPrice[j] = Double.isFinite(flowRoom[j]) ? inherited[j] / flowRoom[j] : 0;
        }
    }

    private void spend(int[] vehicles) {
        System.arraycopy(floorPrice, 0, dropPrice, 0, dropPrice.length);
        for (int k = tree.count() - 1; parent[tree.buses[k]] >= 0; k--) {
            dropPrice[parent[tree.buses[k]]] += dropPrice[tree.buses[k]];
        }
        double sum = 0;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            price[j] = parent[j] < 0 ? 0 : price[parent[j]] + resistance[j] * dropPrice[j] + flowPrice[j];
            power[j] = vehicles[j] > 0 ? smaller(weight[j] / price[j], alone[j]) : 0;
            charging[j] = power[j];
            sum += power[j];
        }
        total = sum;
        for (int k = tree.count() - 1; parent[tree.buses[k]] >= 0; k--) {
            charging[parent[tree.buses[k]]] += charging[tree.buses[k]];
        }
    }

    private void reprice(int[] vehicles, boolean maxFlow) {
        double[] drop = scratch;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            drop[j] = parent[j] < 0 ? 0 : drop[parent[j]] + resistance[j] * charging[j];
            if (floorPrice[j] > 0) {
                floorPrice[j] *= larger(LEAST_USE, drop[j] / dropRoom[j]);
            }
            if (flowPrice[j] > 0) {
                flowPrice[j] *= larger(LEAST_USE, charging[j] / flowRoom[j]);
            }
            if (maxFlow && vehicles[j] > 0) {
                weight[j] = larger(power[j] / total, LEAST_WEIGHT);
            }
        }
    }

    // Math.min and Math.max order NaN and -0.0, which costs a third of this class's time.
    private static double smaller(double a, double b) {
        return a < b ? a : b;
    }

    private static double larger(double a, double b) {
        return a > b ? a : b;
    }
}

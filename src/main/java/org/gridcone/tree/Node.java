package org.gridcone.tree;

import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/** A bus and the line into it: data, variables, and room for one Newton step. Symbols are those of docs/tree-solver.md. */
final class Node extends Response {
    final int bus;
    /** A root is its own parent. */
    final Node parent;

    final int depth;

    final double r;
    final double x;
    final double z2;
    final double cosine;
    final double sine;
    final double load;
    final double reactiveLoad;
    final double conductance;
    final double susceptance;
    final Rating[] ratings;

    boolean live;
    boolean pinned;
    int vehicles;
    double floorLevel;
    /** The share of its level by which the floor is measured. */
    double floorShare = 1;

    double ceilingLevel;
    double chargerLevel;
    // Which bounds are in the problem. The others' multipliers are zero, and a sweep does not touch their memory.
    boolean hasFloor;
    boolean hasCeiling;
    boolean hasCharger;
    final Bound floor = new Bound();
    final Bound ceiling = new Bound();
    final Bound charger = new Bound();
    /** {@code p ≥ 0}. Under fairness its multiplier is the marginal utility, so that {@code p z = w}. */
    final Bound positive = new Bound();

    double v;
    double real;
    double reactive;
    double power;
    double realPrice;
    double reactivePrice;
    double voltagePrice;

    // ℓ, and the slope t = S / v that gives its gradient (2 t, −|t|²).
    double current;
    double slopeReal;
    double slopeReactive;
    /** κ, the price of ℓ. The point is optimal for the relaxation only if no line's is negative. */
    double lossPrice;

    // Residuals that are not part of the response.
    double realPriceError;
    double reactivePriceError;
    double dropError;
    double powerError;
    /** {@code −dp/dλ}. */
    double compliance;

    final Spring firstCurvature = new Spring();
    final Spring secondCurvature = new Spring();
    // δv and δa as affine functions of the parent's (δv, δλ, δμ).
    double v0;
    double vv;
    double vl;
    double vm;
    double a0;
    double av;
    double al;
    double am;

    double voltageStep;
    double realStep;
    double reactiveStep;
    double powerStep;
    double realPriceStep;
    double reactivePriceStep;
    double voltagePriceStep;

    Node(Feeder feeder, int bus, @Nullable Node parent, Rating[] ratings) {
        this.bus = bus;
        this.parent = parent == null ? this : parent;
        this.ratings = ratings;
        depth = parent == null ? 0 : parent.depth + 1;
        r = feeder.resistance(bus);
        x = feeder.reactance(bus);
        z2 = r * r + x * x;
        cosine = feeder.cosine(bus);
        sine = feeder.sine(bus);
        load = feeder.netLoad(bus);
        reactiveLoad = feeder.netReactiveLoad(bus);
        conductance = feeder.conductance(bus);
        susceptance = feeder.susceptance(bus);
    }
}

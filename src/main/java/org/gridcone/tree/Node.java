package org.gridcone.tree;

import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.jspecify.annotations.Nullable;

/** A bus and the line into it: data, variables, and room for one Newton step. Symbols are those of docs/explanation/tree-solver.md. */
final class Node extends Response {
    final int bus;
    /** A root is its own parent. */
    final Node parent;

    final double r;
    final double x;
    // Π, which keeps the part of a flow that makes current: all of it, or with real voltages the part along (R, X).
    final double keepReal;
    final double keepCross;
    final double keepReactive;
    final double load;
    final double reactiveLoad;
    final double conductance;
    final double susceptance;
    final Rating[] ratings;

    boolean live;
    int vehicles;
    // Each bound is here only while it is in the problem.
    @Nullable
    Bound floor;

    @Nullable
    Bound ceiling;

    @Nullable
    Bound charger;
    /** {@code p ≥ 0}. Where there is none, a curved utility keeps the power above zero. */
    @Nullable
    Bound positive;

    double v;
    double real;
    double reactive;
    double power;
    /** A curved rule's marginal utility {@code z}, which is tied to the power by {@code p z = spending}. */
    double marginal;

    double voltagePrice;
    // These follow from the voltage prices, and take no step of their own.
    double realPrice;
    double reactivePrice;

    // The slope t = Π S / v. The squared current is ℓ = t · S, with the gradient (2 t, −|t|²).
    double slopeReal;
    double slopeReactive;
    /** {@code 2κ / v}, where κ is the price of ℓ. The point is optimal for the relaxation only if none is negative. */
    double curvature;

    // Residuals that are not part of the response.
    double dropError;
    double powerError;

    /** Whether {@code H} is still that of the last factorisation, and so must be cleared before anything is added. */
    boolean factorised = true;
    /** {@code −dp/dλ}. */
    double compliance;
    // N = (I + H K)⁻¹, by which the line's curvature K softens the response.
    double nll;
    double nlm;
    double nml;
    double nmm;
    // The inverse of the line's 2×2 system in δv and δa.
    double ivv;
    double iva;
    double iaa;

    double voltageStep;
    double realStep;
    double reactiveStep;
    double powerStep;
    double marginalStep;
    double realPriceStep;
    double reactivePriceStep;
    double voltagePriceStep;

    Node(Feeder feeder, Physics physics, int bus, @Nullable Node parent, Rating[] ratings) {
        this.bus = bus;
        this.parent = parent == null ? this : parent;
        this.ratings = ratings;
        r = feeder.resistance(bus);
        x = feeder.reactance(bus);
        boolean realVoltages = physics == Physics.PAPER;
        keepReal = realVoltages ? feeder.cosine(bus) * feeder.cosine(bus) : 1;
        keepCross = realVoltages ? feeder.cosine(bus) * feeder.sine(bus) : 0;
        keepReactive = realVoltages ? feeder.sine(bus) * feeder.sine(bus) : 1;
        load = feeder.netLoad(bus);
        reactiveLoad = feeder.netReactiveLoad(bus);
        conductance = feeder.conductance(bus);
        susceptance = feeder.susceptance(bus);
    }

    /** {@code |Z|²}. */
    double z2() {
        return r * r + x * x;
    }

    void findSlope(double inverseV) {
        slopeReal = (keepReal * real + keepCross * reactive) * inverseV;
        slopeReactive = (keepCross * real + keepReactive * reactive) * inverseV;
    }

    /** The fall in squared voltage along the line, {@code 2 (R P + X Q) + |Z|² ℓ}. */
    double drop() {
        return 2 * (r * real + x * reactive) + z2() * current();
    }

    /** {@code ℓ}, once the slope is that of the current point. */
    double current() {
        return slopeReal * real + slopeReactive * reactive;
    }

    /** {@code |t|²}. */
    double slopeSquared() {
        return slopeReal * slopeReal + slopeReactive * slopeReactive;
    }

    /** A negative κ is given no curvature, which keeps {@code hvv ≤ 0} and the block of the prices semidefinite. */
    double convexCurvature() {
        return curvature > 0 ? curvature : 0;
    }
}

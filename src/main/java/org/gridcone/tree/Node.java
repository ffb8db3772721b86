package org.gridcone.tree;

import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/** A bus and the line into it: data, variables, and room for one Newton step. Symbols are those of docs/explanation/tree-solver.md. */
abstract class Node {
    final int bus;
    /** A root is its own parent. */
    final Node parent;

    final double r;
    final double x;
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

    // The slope t = S / v, or its part that makes current. The squared current is ℓ = t · S, with the gradient (2 t,
    // −|t|²).
    double slopeReal;
    double slopeReactive;
    /** {@code 2κ / v}, where κ is the price of ℓ. The point is optimal for the relaxation only if none is negative. */
    double curvature;

    // The subtree's response g + H y to a change y = (δv, δλ, δμ) at the bus. g starts as the residuals there.
    double gv;
    double gl;
    double gm;
    double hvv;
    double hvl;
    double hvm;
    double hll;
    double hlm;
    double hmm;

    // Residuals that are not part of the response.
    double dropError;
    double powerError;

    /** Whether {@code H} is still that of the last factorisation, and so must be cleared before anything is added. */
    boolean factorised = true;
    /** {@code −dp/dλ}. */
    double compliance;

    double voltageStep;
    double realStep;
    double reactiveStep;
    double powerStep;
    double marginalStep;
    double realPriceStep;
    double reactivePriceStep;
    double voltagePriceStep;

    Node(Feeder feeder, int bus, @Nullable Node parent, Rating[] ratings) {
        this.bus = bus;
        this.parent = parent == null ? this : parent;
        this.ratings = ratings;
        r = feeder.resistance(bus);
        x = feeder.reactance(bus);
        load = feeder.netLoad(bus);
        reactiveLoad = feeder.netReactiveLoad(bus);
        conductance = feeder.conductance(bus);
        susceptance = feeder.susceptance(bus);
    }

    /** {@code |Z|²}. */
    double z2() {
        return r * r + x * x;
    }

    abstract void findSlope(double inverseV);

    /** Eliminates the line's unknowns from {@code H}, and adds what is left to the parent's. */
    abstract void factoriseLine();

    /** Adds to the parent's {@code g} what the line would do if the parent's voltage and prices stayed as they are. */
    abstract void foldLine();

    /** Finds the steps from the parent's. Those of the prices still lack the ratings' part. */
    abstract void stepLine();

    /** Whoever comes first in a factorisation, a child or the node itself, starts its {@code H} from the shunts alone. */
    void open() {
        if (factorised) {
            factorised = false;
            hvv = 0;
            hvl = -conductance;
            hvm = susceptance;
            hll = 0;
            hlm = 0;
            hmm = 0;
        }
    }

    /** Adds a child's part of {@code H}. */
    void addResponse(double vv, double vl, double vm, double ll, double lm, double mm) {
        open();
        hvv += vv;
        hvl += vl;
        hvm += vm;
        hll += ll;
        hlm += lm;
        hmm += mm;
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

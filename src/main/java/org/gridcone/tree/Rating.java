package org.gridcone.tree;

import org.gridcone.feeder.CurrentLimit;

/**
 * A current limit on a line, linearised at the current point. In a Newton step it is a spring, the penalty
 * {@code (k/2) (e·(δP, δQ, δv))²}. Folding that into a node's response is a rank-one update, which stays accurate
 * however large {@code k} grows. See "Folding the ratings" in docs/explanation/tree-solver.md.
 */
final class Rating {
    final CurrentLimit limit;
    /** Its place among the feeder's limits. */
    final int index;

    final Bound bound = new Bound();
    // e, the gradient of the squared terminal current.
    double perReal;
    double perReactive;
    double perVoltage;

    private double uv;
    private double ul;
    private double um;
    private double gain;
    private double offset;

    Rating(CurrentLimit limit, int index) {
        this.limit = limit;
        this.index = index;
        bound.level = limit.rating() * limit.rating();
        bound.range = bound.level;
    }

    void factorise(Node into) {
        uv = into.hvl * perReal + into.hvm * perReactive - perVoltage;
        ul = into.hll * perReal + into.hlm * perReactive;
        um = into.hlm * perReal + into.hmm * perReactive;
        gain = bound.stiffness / (1 + bound.stiffness * (perReal * ul + perReactive * um));
        into.hvv -= gain * (uv * uv);
        into.hvl -= gain * (uv * ul);
        into.hvm -= gain * (uv * um);
        into.hll -= gain * (ul * ul);
        into.hlm -= gain * (ul * um);
        into.hmm -= gain * (um * um);
    }

    /** The spring is at rest where its multiplier would not change. */
    void fold(Node into) {
        offset = perReal * into.gl + perReactive * into.gm - rest();
        into.gv -= gain * (offset * uv);
        into.gl -= gain * (offset * ul);
        into.gm -= gain * (offset * um);
    }

    /** Gives the bound its step, and adds the multiplier's to the node's prices, which so far are without it. */
    void step(Node n) {
        double force = -gain * (offset + uv * n.voltageStep + ul * n.realPriceStep + um * n.reactivePriceStep);
        n.realPriceStep += force * perReal;
        n.reactivePriceStep += force * perReactive;
        // From the force, since the stiffness would magnify rounding in the flows' steps.
        bound.change = bound.stiffness > 0
                ? rest() - force / bound.stiffness
                : -(perReal * n.realStep + perReactive * n.reactiveStep + perVoltage * n.voltageStep);
    }

    private double rest() {
        return bound.stiffness > 0 ? bound.push / bound.stiffness : 0;
    }
}

package org.gridcone.tree;

/**
 * A penalty {@code (k/2) (e·(δP, δQ, δv))²} on a line: the curvature of its loss, or a rating. Folding it into a
 * {@link Response} is a rank-one update, which stays accurate however large {@code k} grows.
 * See "Folding the springs" in docs/tree-solver.md.
 */
final class Spring {
    private double uv;
    private double ul;
    private double um;
    private double offset;
    private double gain;

    void fold(Response into, double k, double perReal, double perReactive, double perVoltage) {
        double v = into.hvl * perReal + into.hvm * perReactive - perVoltage;
        double l = into.hll * perReal + into.hlm * perReactive;
        double m = into.hlm * perReal + into.hmm * perReactive;
        double weight = k / (1 + k * (perReal * l + perReactive * m));
        double start = perReal * into.gl + perReactive * into.gm;
        into.gv -= weight * (start * v);
        into.gl -= weight * (start * l);
        into.gm -= weight * (start * m);
        into.hvv -= weight * (v * v);
        into.hvl -= weight * (v * l);
        into.hvm -= weight * (v * m);
        into.hll -= weight * (l * l);
        into.hlm -= weight * (l * m);
        into.hmm -= weight * (m * m);
        uv = v;
        ul = l;
        um = m;
        offset = start;
        gain = weight;
    }

    /** {@code k e·δ}, given the step as the folded response sees it. The prices behind it are higher by this times e. */
    double force(double voltageStep, double realPriceStep, double reactivePriceStep) {
        return -gain * (offset + uv * voltageStep + ul * realPriceStep + um * reactivePriceStep);
    }
}

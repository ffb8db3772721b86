package org.gridcone.tree;

import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/**
 * A node under the paper's physics. Only the flow along {@code e = Z / |Z|} makes current, so the prices change across
 * the line by a multiple {@code η} of {@code e}. See "Folding a line under the paper's physics" in
 * docs/explanation/tree-solver.md.
 */
final class PaperNode extends Node {
    private final double cosine;
    private final double sine;
    private final double impedance;
    // δv, η and δa for each unit of the parent's δv, δλ and δμ.
    private double vv;
    private double vl;
    private double vm;
    private double ev;
    private double el;
    private double em;
    private double av;
    private double al;
    private double am;
    // δv and η for each unit of the node's own gv and e · (gl, gm). That matrix is symmetric.
    private double ownVv;
    private double ownVe;
    private double ownEe;

    PaperNode(Feeder feeder, int bus, @Nullable Node parent, Rating[] ratings) {
        super(feeder, bus, parent, ratings);
        cosine = feeder.cosine(bus);
        sine = feeder.sine(bus);
        impedance = feeder.impedance(bus);
    }

    @Override
    void findSlope(double inverseV) {
        double slope = (cosine * real + sine * reactive) * inverseV;
        slopeReal = cosine * slope;
        slopeReactive = sine * slope;
    }

    @Override
    void factoriseLine() {
        double slope = cosine * slopeReal + sine * slopeReactive;
        double k = convexCurvature();
        double rise = impedance * slope;
        double ratio = 1 / (1 + rise);
        double q = ratio * ratio;
        double b = (impedance + impedance) * ratio;
        double hel = hll * cosine + hlm * sine;
        double hem = hlm * cosine + hmm * sine;
        double hee = hel * cosine + hem * sine;
        double w = hvl * cosine + hvm * sine + slope;
        double d = 1 - b * w;
        double held = b * hvv;
        double stiff = k - b * held;
        // hvv ≤ 0 ≤ hee, so this determinant never cancels.
        double inverse = 1 / (d * d + hee * stiff);

        // What the parent's prices add to the row of v, and to that of η.
        double rowVl = hvl - rise * slopeReal;
        double rowVm = hvm - rise * slopeReactive;
        double lossL = 2 * rise * cosine;
        double lossM = 2 * rise * sine;
        double rowEl = b * rowVl + lossL;
        double rowEm = b * rowVm + lossM;
        double vPerRow = b * hee * inverse;
        double ePerRow = d * inverse;
        ownVv = b * vPerRow;
        ownVe = b * ePerRow;
        ownEe = -stiff * inverse;
        vv = (d + k * hee) * (q * inverse);
        vl = ownVe * hel + vPerRow * rowEl;
        vm = ownVe * hem + vPerRow * rowEm;
        ev = (held - k * w) * (q * inverse);
        el = ownEe * hel + ePerRow * rowEl;
        em = ownEe * hem + ePerRow * rowEm;
        av = q * (hvv * vv + w * ev);
        al = q * (rowVl + hvv * vl + w * el);
        am = q * (rowVm + hvv * vm + w * em);

        // Minus σ, for each unit of the parent's prices.
        double bendL = hel + w * vl + hee * el;
        double bendM = hem + w * vm + hee * em;
        parent.addResponse(
                av,
                al,
                am,
                hll + rowVl * vl + hel * el + lossL * bendL,
                hlm + rowVl * vm + hel * em + lossL * bendM,
                hmm + rowVm * vm + hem * em + lossM * bendM);
    }

    /** The Newton matrix is symmetric, so residuals go up by the transpose of the map by which steps come down. */
    @Override
    void foldLine() {
        double ge = cosine * gl + sine * gm;
        double da = vv * gv + ev * ge + av * dropError;
        double sentReal = gl + vl * gv + el * ge + al * dropError;
        double sentReactive = gm + vm * gv + em * ge + am * dropError;
        // Its step if the parent took none.
        voltagePriceStep = da;
        parent.gv += da;
        parent.gl += sentReal;
        parent.gm += sentReactive;
    }

    @Override
    void stepLine() {
        double ge = cosine * gl + sine * gm;
        double above = parent.voltageStep;
        double dl = parent.realPriceStep;
        double dm = parent.reactivePriceStep;
        double dv = (ownVv * gv + ownVe * ge) + vv * (above + dropError) + (vl * dl + vm * dm);
        double jump = (ownVe * gv + ownEe * ge) + ev * (above + dropError) + (el * dl + em * dm);
        voltagePriceStep += av * above + (al * dl + am * dm);
        dl += cosine * jump;
        dm += sine * jump;
        voltageStep = dv;
        realPriceStep = dl;
        reactivePriceStep = dm;
        realStep = -(gl + hvl * dv + (hll * dl + hlm * dm));
        reactiveStep = -(gm + hvm * dv + (hlm * dl + hmm * dm));
    }
}

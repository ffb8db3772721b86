package org.gridcone.tree;

import org.gridcone.feeder.Feeder;
import org.jspecify.annotations.Nullable;

/** A node under true AC physics. See "Folding the curvature" and "Folding the line" in docs/explanation/tree-solver.md. */
final class AcNode extends Node {
    // N = (I + k H)⁻¹, by which the line's curvature k softens the response.
    private double nll;
    private double nlm;
    private double nmm;
    // n = 2 Z + 2 |Z|² t, the gradient of the parent's voltage in the flow.
    private double np;
    private double nq;
    // Minus the inverse of the line's 2×2 system in δv and δa.
    private double ivv;
    private double iva;
    private double iaa;

    AcNode(Feeder feeder, int bus, @Nullable Node parent, Rating[] ratings) {
        super(feeder, bus, parent, ratings);
    }

    @Override
    void findSlope(double inverseV) {
        slopeReal = real * inverseV;
        slopeReactive = reactive * inverseV;
    }

    @Override
    void factoriseLine() {
        factoriseCurvature();
        double lp = 2 * slopeReal;
        double lq = 2 * slopeReactive;
        np = 2 * r + z2() * lp;
        nq = 2 * x + z2() * lq;
        double nv = 1 - z2() * slopeSquared();

        double hal = hll * np + hlm * nq;
        double ham = hlm * np + hmm * nq;
        double haa = np * hal + nq * ham;
        double hva = hvl * np + hvm * nq - nv;
        // hvv ≤ 0 ≤ haa, so this determinant never cancels.
        double inverse = 1 / (hva * hva - hvv * haa);
        ivv = haa * inverse;
        iva = -hva * inverse;
        iaa = hvv * inverse;

        // A parent's price reaches the bus directly, and through the price of the line's loss.
        double lossV = hvl * lp + hvm * lq + slopeSquared();
        double lossA = hal * lp + ham * lq;
        double lossL = hll * lp + hlm * lq;
        double lossM = hlm * lp + hmm * lq;
        double lossLoss = lossL * lp + lossM * lq;
        double cvl = hvl + r * lossV;
        double cvm = hvm + x * lossV;
        double cal = hal + r * lossA;
        double cam = ham + x * lossA;
        double realLoss = lossL + r * lossLoss;
        double reactiveLoss = lossM + x * lossLoss;

        double vl = ivv * cvl + iva * cal;
        double vm = ivv * cvm + iva * cam;
        double al = iva * cvl + iaa * cal;
        double am = iva * cvm + iaa * cam;
        parent.addResponse(
                iaa,
                al,
                am,
                hll + r * (lossL + realLoss) + (cvl * vl + cal * al),
                hlm + r * lossM + x * realLoss + (cvl * vm + cal * am),
                hmm + x * (lossM + reactiveLoss) + (cvm * vm + cam * am));
    }

    /** Products with {@code N} stay accurate however large a compliance is, where differences would not. */
    private void factoriseCurvature() {
        double k = convexCurvature();
        double inverse = 1 / ((1 + k * hll) * (1 + k * hmm) - (k * hlm) * (k * hlm));
        nll = (1 + k * hmm) * inverse;
        nlm = -(k * hlm) * inverse;
        nmm = (1 + k * hll) * inverse;
        double ul = hvl + slopeReal;
        double um = hvm + slopeReactive;
        double softL = nll * ul + nlm * um;
        double softM = nlm * ul + nmm * um;
        hvv -= k * (ul * softL + um * softM);
        hvl = softL - slopeReal;
        hvm = softM - slopeReactive;
        hll = nll * hll + nlm * hlm;
        hmm = nlm * hlm + nmm * hmm;
        hlm *= inverse;
    }

    @Override
    void foldLine() {
        gv -= convexCurvature() * ((hvl + slopeReal) * gl + (hvm + slopeReactive) * gm);
        double softL = nll * gl + nlm * gm;
        gm = nlm * gl + nmm * gm;
        gl = softL;
        double ga = dropError + np * gl + nq * gm;
        double dv = ivv * gv + iva * ga;
        double da = iva * gv + iaa * ga;
        // Minus the changes in P, Q and ℓ.
        double lessReal = gl + hvl * dv + (hll * np + hlm * nq) * da;
        double lessReactive = gm + hvm * dv + (hlm * np + hmm * nq) * da;
        double lessCurrent = 2 * (slopeReal * lessReal + slopeReactive * lessReactive) + slopeSquared() * dv;
        parent.gv += da;
        parent.gl += lessReal + r * lessCurrent;
        parent.gm += lessReactive + x * lessCurrent;
    }

    @Override
    void stepLine() {
        double lossPriceStep = r * parent.realPriceStep + x * parent.reactivePriceStep;
        double dl = parent.realPriceStep + slopeReal * (2 * lossPriceStep);
        double dm = parent.reactivePriceStep + slopeReactive * (2 * lossPriceStep);
        double rowV = gv + slopeSquared() * lossPriceStep + (hvl * dl + hvm * dm);
        double rowA =
                dropError + parent.voltageStep + np * (gl + hll * dl + hlm * dm) + nq * (gm + hlm * dl + hmm * dm);
        double dv = ivv * rowV + iva * rowA;
        double da = iva * rowV + iaa * rowA;
        dl += np * da;
        dm += nq * da;
        voltageStep = dv;
        voltagePriceStep = da;
        realStep = -(gl + hvl * dv + (hll * dl + hlm * dm));
        reactiveStep = -(gm + hvm * dv + (hlm * dl + hmm * dm));
        realPriceStep = dl + convexCurvature() * (realStep - slopeReal * dv);
        reactivePriceStep = dm + convexCurvature() * (reactiveStep - slopeReactive * dv);
    }
}

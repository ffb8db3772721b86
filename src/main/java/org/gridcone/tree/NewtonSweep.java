package org.gridcone.tree;

/**
 * Solves the Newton equations in O(n) with no fill-in. From the leaves, each subtree is folded into a 3x3
 * {@link Response} on its parent; from the roots, each node's step follows from its parent's.
 * docs/tree-solver.md derives every line of it.
 */
final class NewtonSweep {
    private final Workspace work;

    NewtonSweep(Workspace work) {
        this.work = work;
    }

    /** Needs fresh {@link Residuals}, and each bound's push and stiffness. Leaves the steps in nodes and bounds. */
    void solve() {
        Node[] nodes = work.nodes;
        // Each stage has its own loop over a batch, in which the processor can overlap the nodes.
        for (int end = work.count; end > work.roots; ) {
            int start = work.batchStart[end - 1];
            for (int k = start; k < end; k++) {
                foldBus(nodes[k]);
                foldSprings(nodes[k]);
            }
            for (int k = start; k < end; k++) {
                foldLine(nodes[k]);
            }
            end = start;
        }
        for (int k = 0; k < work.roots; k++) {
            Node root = nodes[k];
            foldBus(root);

            // A root that nothing holds or curves, as when every charger is at its limit, stays where it is.
            root.voltageStep = root.pinned || root.hvv == 0 ? 0 : -root.gv / root.hvv;
            stepBus(root);
        }
        for (int k = work.roots; k < work.count; k++) {
            stepLine(nodes[k]);
            stepBus(nodes[k]);
        }
    }

    private void foldBus(Node n) {
        if (n.hasFloor) {
            n.gv += n.floor.push;
            n.hvv -= n.floor.stiffness;
        }
        if (n.hasCeiling) {
            n.gv -= n.ceiling.push;
            n.hvv -= n.ceiling.stiffness;
        }
        if (n.vehicles > 0 && !work.powersGiven) {
            n.compliance = 1 / (n.positive.stiffness + (n.hasCharger ? n.charger.stiffness : 0));
            n.powerError += n.positive.push - (n.hasCharger ? n.charger.push : 0);
            n.gl -= n.compliance * n.powerError;
            n.hll += n.compliance;
        }
    }

    /** The Hessian of {@code κ ℓ} is {@code (2κ/v) |δS − t δv|²}: one spring along (R, X) for real voltages, else two. */
    private void foldSprings(Node n) {
        double curvature = n.lossPrice > 0 ? 2 * n.lossPrice / n.v : 0;
        if (work.realVoltages) {
            n.firstCurvature.fold(n, curvature, n.cosine, n.sine, -(n.cosine * n.slopeReal + n.sine * n.slopeReactive));
        } else {
            n.firstCurvature.fold(n, curvature, 1, 0, -n.slopeReal);
            n.secondCurvature.fold(n, curvature, 0, 1, -n.slopeReactive);
        }
        for (Rating rating : n.ratings) {
            double push = rating.bound.push;
            n.realPriceError -= push * rating.perReal;
            n.reactivePriceError -= push * rating.perReactive;
            n.gv -= push * rating.perVoltage;
            rating.spring.fold(n, rating.bound.stiffness, rating.perReal, rating.perReactive, rating.perVoltage);
        }
    }

    /** Eliminates {@code δv} and {@code δa} with the line's voltage equation, and adds what is left to the parent. */
    private static void foldLine(Node n) {
        double lp = 2 * n.slopeReal;
        double lq = 2 * n.slopeReactive;
        double lv = -(n.slopeReal * n.slopeReal + n.slopeReactive * n.slopeReactive);
        // The gradient of the parent's voltage, v + 2 (R P + X Q) + |Z|² ℓ.
        double np = 2 * n.r + n.z2 * lp;
        double nq = 2 * n.x + n.z2 * lq;
        double nv = 1 + n.z2 * lv;
        // The gradient of the power sent, (P + R ℓ, Q + X ℓ).
        double pp = 1 + n.r * lp;
        double pq = n.r * lq;
        double qp = n.x * lp;
        double qq = 1 + n.x * lq;

        double gv = n.gv - n.hvl * n.realPriceError - n.hvm * n.reactivePriceError;
        double gl = n.gl - n.hll * n.realPriceError - n.hlm * n.reactivePriceError;
        double gm = n.gm - n.hlm * n.realPriceError - n.hmm * n.reactivePriceError;
        double ga = n.dropError + np * gl + nq * gm;

        double hal = n.hll * np + n.hlm * nq;
        double ham = n.hlm * np + n.hmm * nq;
        double haa = np * hal + nq * ham;
        double hva = n.hvl * np + n.hvm * nq - nv;
        // hvv ≤ 0 ≤ haa, so this determinant never cancels.
        double inverse = 1 / (hva * hva - n.hvv * haa);

        double cvl = n.hvl * pp + n.hvm * pq - n.r * lv;
        double cvm = n.hvl * qp + n.hvm * qq - n.x * lv;
        double cal = hal * pp + ham * pq;
        double cam = hal * qp + ham * qq;

        double v0 = (haa * gv - hva * ga) * inverse;
        double vl = (haa * cvl - hva * cal) * inverse;
        double vm = (haa * cvm - hva * cam) * inverse;
        double a0 = (n.hvv * ga - hva * gv) * inverse;
        double av = n.hvv * inverse;
        double al = (n.hvv * cal - hva * cvl) * inverse;
        double am = (n.hvv * cam - hva * cvm) * inverse;
        n.v0 = v0;
        n.vv = -hva * inverse;
        n.vl = vl;
        n.vm = vm;
        n.a0 = a0;
        n.av = av;
        n.al = al;
        n.am = am;

        double realL = n.hll * pp + n.hlm * pq;
        double realM = n.hlm * pp + n.hmm * pq;
        double reactiveL = n.hll * qp + n.hlm * qq;
        double reactiveM = n.hlm * qp + n.hmm * qq;
        Node up = n.parent;
        up.gv += a0;
        up.gl += pp * gl + pq * gm + (cvl * v0 + cal * a0);
        up.gm += qp * gl + qq * gm + (cvm * v0 + cam * a0);
        up.hvv += av;
        up.hvl += al;
        up.hvm += am;
        up.hll += pp * realL + pq * realM + (cvl * vl + cal * al);
        up.hlm += qp * realL + qq * realM + (cvl * vm + cal * am);
        up.hmm += qp * reactiveL + qq * reactiveM + (cvm * vm + cam * am);
    }

    private void stepLine(Node n) {
        Node up = n.parent;
        double dv = n.v0 + n.vv * up.voltageStep + n.vl * up.realPriceStep + n.vm * up.reactivePriceStep;
        double da = n.a0 + n.av * up.voltageStep + n.al * up.realPriceStep + n.am * up.reactivePriceStep;
        double lossPriceStep = n.r * up.realPriceStep + n.x * up.reactivePriceStep + n.z2 * da;
        double dl = up.realPriceStep - n.realPriceError + 2 * (n.r * da + lossPriceStep * n.slopeReal);
        double dm = up.reactivePriceStep - n.reactivePriceError + 2 * (n.x * da + lossPriceStep * n.slopeReactive);
        n.voltageStep = dv;
        n.voltagePriceStep = da;
        n.realStep = -(n.gl + n.hvl * dv + n.hll * dl + n.hlm * dm);
        n.reactiveStep = -(n.gm + n.hvm * dv + n.hlm * dl + n.hmm * dm);
        for (int k = n.ratings.length - 1; k >= 0; k--) {
            Rating rating = n.ratings[k];
            double force = rating.spring.force(dv, dl, dm);
            dl += force * rating.perReal;
            dm += force * rating.perReactive;
            // From the force, since the stiffness would magnify rounding in the flows' steps.
            rating.bound.respond(rating.bound.stiffness > 0 ? -force / rating.bound.stiffness : 0);
        }
        if (work.realVoltages) {
            double force = n.firstCurvature.force(dv, dl, dm);
            dl += force * n.cosine;
            dm += force * n.sine;
        } else {
            dm += n.secondCurvature.force(dv, dl, dm);
            dl += n.firstCurvature.force(dv, dl, dm);
        }
        n.realPriceStep = dl;
        n.reactivePriceStep = dm;
    }

    private void stepBus(Node n) {
        if (n.hasFloor) {
            n.floor.respond(n.voltageStep);
        }
        if (n.hasCeiling) {
            n.ceiling.respond(-n.voltageStep);
        }
        if (n.vehicles > 0) {
            n.powerStep = work.powersGiven ? n.powerStep : n.compliance * (n.powerError - n.realPriceStep);
            n.positive.respond(n.powerStep);
            if (n.hasCharger) {
                n.charger.respond(-n.powerStep);
            }
        }
    }
}

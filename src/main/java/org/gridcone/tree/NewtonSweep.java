package org.gridcone.tree;

/**
 * Solves the Newton equations in O(n). From the leaves, each subtree's residuals are folded into its parent's
 * {@link Response}; from the roots, each node's step follows from its parent's. docs/explanation/tree-solver.md derives every line.
 */
final class NewtonSweep {
    private final Workspace work;

    /** The largest share by which a full step would shrink a power or a marginal utility of a curved rule. */
    double shrink;

    NewtonSweep(Workspace work) {
        this.work = work;
    }

    /**
     * Needs fresh {@link Residuals}, and each bound's push and stiffness. Leaves the steps in nodes and bounds.
     *
     * @param factorise false to keep the last {@link Factorisation}, whose nodes and stiffnesses must be the same
     * @param damping a stiffness that every power has beside its own. If it is infinite, each {@code δp} is as given
     */
    void solve(boolean factorise, double damping) {
        Node[] nodes = work.nodes;
        for (int k = work.count - 1; k >= work.roots; k--) {
            Node n = nodes[k];
            if (factorise) {
                Factorisation.foldBus(n, damping);
                for (Rating rating : n.ratings) {
                    rating.factorise(n);
                }
                Factorisation.foldCurvature(n);
                Factorisation.foldLine(n);
            }
            foldBus(n);
            foldLine(n);
        }
        shrink = 0;
        for (int k = 0; k < work.roots; k++) {
            Node root = nodes[k];
            if (factorise) {
                Factorisation.foldBus(root, damping);
            }
            foldBus(root);
            // A root that nothing holds or curves, as when every charger is at its limit, stays where it is.
            root.voltageStep = work.tree.pinned[k] || root.hvv == 0 ? 0 : -root.gv / root.hvv;
            stepBus(root);
        }
        for (int k = work.roots; k < work.count; k++) {
            Node n = nodes[k];
            stepLine(n);
            for (int last = n.ratings.length - 1; last >= 0; last--) {
                n.ratings[last].step(n);
            }
            stepBus(n);
        }
    }

    private void foldBus(Node n) {
        if (n.floor != null) {
            n.gv += n.floor.push;
        }
        if (n.ceiling != null) {
            n.gv -= n.ceiling.push;
        }
        if (n.vehicles > 0 && n.compliance != 0) {
            // The utility is linearised as p z = spending, which Newton's method follows best.
            double push = n.positive != null ? n.positive.push : work.rule.spending(n) / n.power - n.marginal;
            // The step at unchanged prices.
            n.powerStep = n.compliance * (n.powerError + push - (n.charger != null ? n.charger.push : 0));
        }
        n.gl -= n.powerStep;
        for (Rating rating : n.ratings) {
            rating.fold(n);
        }
    }

    /** Adds to the parent's residuals what the line would do if the parent's voltage and prices stayed as they are. */
    private static void foldLine(Node n) {
        double tp = n.slopeReal;
        double tq = n.slopeReactive;
        double keptReal = n.keepReal * n.gl + n.keepCross * n.gm;
        double keptReactive = n.keepCross * n.gl + n.keepReactive * n.gm;
        double gv = n.gv - n.convexCurvature() * ((n.hvl + tp) * keptReal + (n.hvm + tq) * keptReactive);
        double gl = n.nll * n.gl + n.nlm * n.gm;
        double gm = n.nml * n.gl + n.nmm * n.gm;
        double np = 2 * (n.r + n.z2() * tp);
        double nq = 2 * (n.x + n.z2() * tq);
        double ga = n.dropError + np * gl + nq * gm;
        double dv = n.ivv * gv + n.iva * ga;
        double da = n.iva * gv + n.iaa * ga;
        // Minus the changes in P, Q and ℓ.
        double real = gl + n.hvl * dv + (n.hll * np + n.hlm * nq) * da;
        double reactive = gm + n.hvm * dv + (n.hlm * np + n.hmm * nq) * da;
        double current = 2 * (tp * real + tq * reactive) + n.slopeSquared() * dv;
        double sentReal = real + n.r * current;
        double sentReactive = reactive + n.x * current;
        n.gv = gv;
        n.gl = gl;
        n.gm = gm;
        Node up = n.parent;
        up.gv += da;
        up.gl += sentReal;
        up.gm += sentReactive;
    }

    private static void stepLine(Node n) {
        Node up = n.parent;
        double tp = n.slopeReal;
        double tq = n.slopeReactive;
        double np = 2 * (n.r + n.z2() * tp);
        double nq = 2 * (n.x + n.z2() * tq);
        double lossPriceStep = n.r * up.realPriceStep + n.x * up.reactivePriceStep;
        double dl = up.realPriceStep + 2 * tp * lossPriceStep;
        double dm = up.reactivePriceStep + 2 * tq * lossPriceStep;
        double gv = n.gv + n.slopeSquared() * lossPriceStep + (n.hvl * dl + n.hvm * dm);
        double ga = n.dropError
                + up.voltageStep
                + np * (n.gl + n.hll * dl + n.hlm * dm)
                + nq * (n.gm + n.hlm * dl + n.hmm * dm);
        double dv = n.ivv * gv + n.iva * ga;
        double da = n.iva * gv + n.iaa * ga;
        dl += np * da;
        dm += nq * da;
        double real = -(n.gl + n.hvl * dv + (n.hll * dl + n.hlm * dm));
        double reactive = -(n.gm + n.hvm * dv + (n.hlm * dl + n.hmm * dm));
        double bendReal = n.convexCurvature() * (real - tp * dv);
        double bendReactive = n.convexCurvature() * (reactive - tq * dv);
        n.realPriceStep = dl + (n.keepReal * bendReal + n.keepCross * bendReactive);
        n.reactivePriceStep = dm + (n.keepCross * bendReal + n.keepReactive * bendReactive);
        n.voltageStep = dv;
        n.voltagePriceStep = da;
        n.realStep = real;
        n.reactiveStep = reactive;
    }

    private void stepBus(Node n) {
        if (n.floor != null) {
            n.floor.change = n.voltageStep;
        }
        if (n.ceiling != null) {
            n.ceiling.change = -n.voltageStep;
        }
        if (n.vehicles > 0) {
            n.powerStep -= n.compliance * n.realPriceStep;
            if (n.charger != null) {
                n.charger.change = -n.powerStep;
            }
            if (n.positive != null) {
                n.positive.change = n.powerStep;
            } else {
                n.marginalStep = n.realPriceStep - n.powerError + (n.charger != null ? n.charger.dualStep() : 0);
                shrink = -n.powerStep > shrink * n.power ? -n.powerStep / n.power : shrink;
                shrink = -n.marginalStep > shrink * n.marginal ? -n.marginalStep / n.marginal : shrink;
            }
        }
    }
}

package org.gridcone.tree;

/**
 * The half of a Newton step that does not depend on the residuals. From the leaves, each subtree's {@code H} is folded
 * into its parent's, in O(1) and with no fill-in. docs/explanation/tree-solver.md derives every line of it.
 */
final class Factorisation {
    private Factorisation() {}

    /** Eliminates the bus's own bounds and its power. The damping is a stiffness that every power has. */
    static void foldBus(Node n, double damping) {
        open(n);
        n.factorised = true;
        if (n.floor != null) {
            n.hvv -= n.floor.stiffness;
        }
        if (n.ceiling != null) {
            n.hvv -= n.ceiling.stiffness;
        }
        if (n.vehicles > 0) {
            double others = damping + (n.charger != null ? n.charger.stiffness : 0);
            n.compliance = n.positive != null
                    ? 1 / (n.positive.stiffness + others)
                    : n.power / (n.marginal + others * n.power);
            n.hll += n.compliance;
        }
    }

    /** The Hessian of {@code κ ℓ} is the penalty {@code ½ σ·K σ}, with {@code K = (2κ/v) Π} and {@code σ = δS − t δv}. */
    static void foldCurvature(Node n) {
        double kll = n.convexCurvature() * n.keepReal;
        double klm = n.convexCurvature() * n.keepCross;
        double kmm = n.convexCurvature() * n.keepReactive;
        double hll = n.hll;
        double hlm = n.hlm;
        double hmm = n.hmm;
        // I + H K. Products with its inverse stay accurate however large a compliance is, where differences would not.
        double all = 1 + hll * kll + hlm * klm;
        double alm = hll * klm + hlm * kmm;
        double aml = hlm * kll + hmm * klm;
        double amm = 1 + hlm * klm + hmm * kmm;
        double inverse = 1 / (all * amm - alm * aml);
        double nll = amm * inverse;
        double nlm = -alm * inverse;
        double nml = -aml * inverse;
        double nmm = all * inverse;
        double ul = n.hvl + n.slopeReal;
        double um = n.hvm + n.slopeReactive;
        double softL = nll * ul + nlm * um;
        double softM = nml * ul + nmm * um;
        n.hvv -= (kll * ul + klm * um) * softL + (klm * ul + kmm * um) * softM;
        n.hvl = softL - n.slopeReal;
        n.hvm = softM - n.slopeReactive;
        n.hll = nll * hll + nlm * hlm;
        n.hlm = nll * hlm + nlm * hmm;
        n.hmm = nml * hlm + nmm * hmm;
        n.nll = nll;
        n.nlm = nlm;
        n.nml = nml;
        n.nmm = nmm;
    }

    /** Eliminates {@code δv} and {@code δa} with the line's voltage equation, and adds what is left to the parent. */
    static void foldLine(Node n) {
        double lp = 2 * n.slopeReal;
        double lq = 2 * n.slopeReactive;
        // The gradient of the parent's voltage, v + 2 (R P + X Q) + |Z|² ℓ.
        double np = 2 * n.r + n.z2() * lp;
        double nq = 2 * n.x + n.z2() * lq;
        double nv = 1 - n.z2() * n.slopeSquared();

        double hal = n.hll * np + n.hlm * nq;
        double ham = n.hlm * np + n.hmm * nq;
        double haa = np * hal + nq * ham;
        double hva = n.hvl * np + n.hvm * nq - nv;
        // hvv ≤ 0 ≤ haa, so this determinant never cancels.
        double inverse = 1 / (hva * hva - n.hvv * haa);
        double ivv = haa * inverse;
        double iva = -hva * inverse;
        double iaa = n.hvv * inverse;

        // A parent's price reaches the bus directly, and through the price of the line's loss.
        double lossV = n.hvl * lp + n.hvm * lq + n.slopeSquared();
        double lossA = hal * lp + ham * lq;
        double lossL = n.hll * lp + n.hlm * lq;
        double lossM = n.hlm * lp + n.hmm * lq;
        double lossLoss = lossL * lp + lossM * lq;
        double cvl = n.hvl + n.r * lossV;
        double cvm = n.hvm + n.x * lossV;
        double cal = hal + n.r * lossA;
        double cam = ham + n.x * lossA;
        double realLoss = lossL + n.r * lossLoss;
        double reactiveLoss = lossM + n.x * lossLoss;

        double vl = ivv * cvl + iva * cal;
        double vm = ivv * cvm + iva * cam;
        double al = iva * cvl + iaa * cal;
        double am = iva * cvm + iaa * cam;
        double hll = n.hll + n.r * (lossL + realLoss) + (cvl * vl + cal * al);
        double hlm = n.hlm + n.r * lossM + n.x * realLoss + (cvl * vm + cal * am);
        double hmm = n.hmm + n.x * (lossM + reactiveLoss) + (cvm * vm + cam * am);
        n.ivv = ivv;
        n.iva = iva;
        n.iaa = iaa;
        Node up = n.parent;
        open(up);
        up.hvv += iaa;
        up.hvl += al;
        up.hvm += am;
        up.hll += hll;
        up.hlm += hlm;
        up.hmm += hmm;
    }

    /** Whoever comes first, a child or the node itself, starts its {@code H} from the shunts alone. */
    private static void open(Node n) {
        if (n.factorised) {
            n.factorised = false;
            n.hvv = 0;
            n.hvl = -n.conductance;
            n.hvm = n.susceptance;
            n.hll = 0;
            n.hlm = 0;
            n.hmm = 0;
        }
    }
}

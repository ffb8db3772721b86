package org.gridcone.tree;

/**
 * Solves the Newton equations in O(n). From the leaves, each subtree's residuals are folded into its parent's
 * response; from the roots, each node's step follows from its parent's. docs/explanation/tree-solver.md derives every line.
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
     * @param factorise false to keep the last factorisation, whose nodes and stiffnesses must be the same
     * @param damping a stiffness that every power has beside its own. If it is infinite, each {@code δp} is as given
     */
    void solve(boolean factorise, double damping) {
        Node[] nodes = work.nodes;
        for (int k = work.count - 1; k >= work.roots; k--) {
            Node n = nodes[k];
            if (factorise) {
                factoriseBus(n, damping);
                for (Rating rating : n.ratings) {
                    rating.factorise(n);
                }
                n.factoriseLine();
            }
            foldBus(n);
            n.foldLine();
        }
        shrink = 0;
        for (int k = 0; k < work.roots; k++) {
            Node root = nodes[k];
            if (factorise) {
                factoriseBus(root, damping);
            }
            foldBus(root);
            // A root that nothing holds or curves, as when every charger is at its limit, stays where it is.
            root.voltageStep = work.tree.pinned[k] || root.hvv == 0 ? 0 : -root.gv / root.hvv;
            stepBus(root);
        }
        for (int k = work.roots; k < work.count; k++) {
            Node n = nodes[k];
            n.stepLine();
            for (int last = n.ratings.length - 1; last >= 0; last--) {
                n.ratings[last].step(n);
            }
            stepBus(n);
        }
    }

    private static void factoriseBus(Node n, double damping) {
        n.open();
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

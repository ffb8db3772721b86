package org.gridcone.tree;

/** A curved rule's terms, linearised as {@code p z = spending}, which Newton's method follows best. */
final class Utilities {
    private Utilities() {}

    static void prepare(Workspace work) {
        for (int k = 0; work.curved && k < work.occupiedCount; k++) {
            work.occupied[k].positive.aimAt(work.rule.spending(work.occupied[k]));
        }
    }

    /** The largest share by which a full step would shrink any power or marginal utility. */
    static double shrink(Workspace work) {
        double shrink = 0;
        for (int k = 0; work.curved && k < work.occupiedCount; k++) {
            Bound utility = work.occupied[k].positive;
            shrink = utility.dualShrink(utility.slackShrink(shrink));
        }
        return shrink;
    }

    static void advance(Workspace work, double step) {
        for (int k = 0; work.curved && k < work.occupiedCount; k++) {
            Bound utility = work.occupied[k].positive;
            utility.dual += step * utility.dualStep;
        }
    }
}

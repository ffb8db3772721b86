package org.gridcone.relaxation;

import org.gridcone.allocation.Objective;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.conic.ConicProblem;

/** A sharing rule in conic form: its variables, their costs and units, and any rows of its own. One serves one problem. */
interface ConicRule {
    static ConicRule of(Objective objective) {
        return switch (objective) {
            case PROPORTIONAL -> new FairForm();
            case MAX_FLOW -> new MaxFlowForm();
            case EQUAL_SHARE -> new EqualShareForm();
        };
    }

    /** What all vehicles spend at the optimum, in units of the objective, if they draw this much in all. */
    double spending(double vehicles, double totalPower);

    /** Declares the variables with their costs, and gives the power of each occupied bus in terms of them. */
    void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power);

    /** Where some limits are far nearer than others, brings the estimate of a fair or greatest flow nearer to this rule. */
    default void refine(LinearEstimate estimate, int[] vehicles, double chargerLimit) {}

    /** Whether a power needs a row to keep it from falling below zero. */
    default boolean mayStarve() {
        return false;
    }

    /** Writes the cones that tie the objective's variables to the powers. */
    default void writeCones(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {}

    /** The objective where the conic problem's is zero. */
    default double offset(int[] vehicles, Scaling scaling) {
        return 0;
    }
}

package org.gridcone.relaxation;

import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.conic.ConicProblem;

/** A sharing rule in conic form: its variables, their costs and units, and any rows of its own. One serves one problem. */
interface ConicRule {
    static ConicRule of(Objective objective, Logarithm logarithm, int[] vehicles) {
        return switch (objective) {
            case PROPORTIONAL ->
                logarithm == Logarithm.GEOMETRIC_MEAN ? new GeometricMeanForm(vehicles) : new FairForm();
            case MAX_FLOW -> new MaxFlowForm();
            case EQUAL_SHARE -> new EqualShareForm();
        };
    }

    /** What all vehicles spend at the optimum, in units of the objective, if they draw this much in all. */
    double spending(double vehicles, double totalPower);

    /** Declares the variables with their costs, and gives the power of each occupied bus in terms of them. */
    void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power);

    /** Brings the estimate of a fair or greatest flow nearer to this rule. */
    default void refine(LinearEstimate estimate, int[] vehicles, double chargerLimit) {}

    /** Whether a power needs a row to keep it from falling below zero. */
    default boolean mayStarve() {
        return false;
    }

    /** Writes the cones that tie the objective's variables to the powers. */
    default void writeCones(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {}

    /** Gives those cones their multipliers at a guess, in a problem that is scaled by it. */
    default void price(Guess guess, Scaling scaling, double[] y) {}

    /** What is maximised, where the conic problem has gained this much, in the units of {@link #spending}. It is affine. */
    default double objective(double gain, int[] vehicles, Scaling scaling) {
        return gain;
    }

    /** How fast the scenario's objective grows with that gain, at this point. */
    default double priceFactor(double[] x) {
        return 1;
    }

    /** Whether another demand at the same buses has the same variables and rows. */
    default boolean hasSameShape(int[] demand) {
        return true;
    }
}

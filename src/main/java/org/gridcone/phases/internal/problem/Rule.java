package org.gridcone.phases.internal.problem;

import org.gridcone.allocation.Objective;

/**
 * A sharing rule as the solvers see it: {@code Σ weightOfVehicle · vehicles · ln kW + gain · kW}. The verifier has its
 * own reading of each objective.
 *
 * @param pooled whether all vehicles get the same power, so that there is one variable
 */
public record Rule(double weightOfVehicle, double gain, boolean pooled) {
    public static Rule of(Objective objective) {
        return switch (objective) {
            case PROPORTIONAL -> new Rule(1, 0, false);
            case MAX_FLOW -> new Rule(0, 1, false);
            case EQUAL_SHARE -> new Rule(0, 1, true);
        };
    }
}

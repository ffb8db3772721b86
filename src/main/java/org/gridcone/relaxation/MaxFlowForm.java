package org.gridcone.relaxation;

import org.gridcone.conic.ConicProblem;

/** {@code Σ p}, with {@code p ≥ 0}. */
final class MaxFlowForm implements ConicRule {
    @Override
    public double spending(double vehicles, double totalPower) {
        return totalPower;
    }

    @Override
    public void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                double unit = scaling.powerUnit[j];
                power[j] = Affine.of(problem.variable(-scaling.objectiveWeight * unit / scaling.totalPower), 0, unit);
            }
        }
    }

    @Override
    public boolean mayStarve() {
        return true;
    }
}

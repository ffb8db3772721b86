package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.conic.ConicProblem;

/** The greatest {@code t} with {@code p = w t} at every bus. */
final class EqualShareForm implements ConicRule {
    @Override
    public double spending(double vehicles, double totalPower) {
        return totalPower / vehicles;
    }

    @Override
    public void refine(LinearEstimate estimate, int[] vehicles, double chargerLimit) {
        estimate.levelOut(vehicles, chargerLimit);
    }

    @Override
    public void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        double unit =
                scaling.totalPower / Arrays.stream(vehicles).asDoubleStream().sum();
        int share = problem.variable(-scaling.objectiveWeight);
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                power[j] = Affine.of(share, 0, unit * vehicles[j]);
            }
        }
    }
}

package org.gridcone.relaxation;

import java.util.Arrays;
import java.util.List;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.feeder.CurrentLimit;

/** Replaces an estimate's flows and prices by those of an unfinished solve, which knows better which limits bind. */
final class EstimateCorrection {
    /** A value keeps at least this share of its estimate, since an unfinished one may be zero or negative. */
    private static final double KEPT = 0.01;

    private EstimateCorrection() {}

    static void apply(
            Scenario scenario, ConicRule rule, int[] vehicles, RelaxedSolution hint, LinearEstimate estimate) {
        double all = Arrays.stream(vehicles).asDoubleStream().sum();
        // The estimate's prices are in shares of the objective.
        double share = 1 / rule.spending(all, estimate.total());
        double[] flowPrice = new double[vehicles.length];
        List<CurrentLimit> limits = scenario.feeder().currentLimits();
        for (int k = 0; k < limits.size(); k++) {
            flowPrice[limits.get(k).line()] += 2 * limits.get(k).rating() * hint.prices.rating[k];
        }
        for (int j = 0; j < vehicles.length; j++) {
            correct(estimate.power, j, hint.power[j]);
            correct(estimate.charging, j, hint.flows.real[j] - estimate.baseReal[j]);
            correct(estimate.price, j, share * hint.prices.real[j]);
            correct(estimate.dropPrice, j, share * 2 * hint.prices.voltage[j]);
            correct(estimate.flowPrice, j, share * flowPrice[j]);
        }
    }

    private static void correct(double[] estimates, int j, double seen) {
        if (Double.isFinite(seen)) {
            estimates[j] = Math.max(seen, KEPT * estimates[j]);
        }
    }
}

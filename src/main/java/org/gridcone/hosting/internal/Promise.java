package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Doubling;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.verify.Allocation;

/**
 * From the multipliers of an equal share, more than each site should gain if a branch were doubled. Any one set of
 * multipliers leaves out the limits that would bind next, and so errs high, whichever of several sets a solver chose.
 * Where the multipliers cannot tell, the promise is infinite.
 */
public final class Promise {
    /**
     * A first-order gain is multiplied by this. The new load flows through the doubled branch too, which doubles the gain
     * where that branch is the whole path. The other half again is for what is not linear.
     */
    private static final double MARGIN = 3;

    private Promise() {}

    /** By the bus that each branch feeds. */
    public static double[] of(Allocation equal) {
        Feeder feeder = equal.feeder();
        RelaxedSolution solution = equal.relaxedSolution();
        Prices prices = solution.prices;
        BranchFlows flows = solution.flows;
        Doubling doubling = feeder.doubling();
        double[] worth = new double[feeder.size()];
        for (int j = 0; j < worth.length; j++) {
            int i = feeder.parent(j);
            if (i >= 0) {
                // Halving Z halves the loss and the linear part of the drop, and leaves a quarter of |Z|² ℓ.
                double r = feeder.resistance(j);
                double x = feeder.reactance(j);
                double current = flows.currentSquared[j];
                double drop = r * flows.real[j] + x * flows.reactive[j] + 0.75 * (r * r + x * x) * current;
                double loss = (prices.real[i] * r + prices.reactive[i] * x) * current / 2;
                double shunts = worth(doubling.upperShunt(j), i, solution) + worth(doubling.lowerShunt(j), j, solution);
                worth[j] = Math.max(0, prices.voltage[j] * drop) + Math.max(0, loss) + Math.max(0, shunts);
            }
        }
        List<CurrentLimit> ratings = feeder.currentLimits();
        for (int k = 0; k < ratings.size(); k++) {
            worth[ratings.get(k).line()] +=
                    Math.abs(prices.rating[k]) * 3 * Math.pow(ratings.get(k).rating(), 2);
        }
        double price =
                Arrays.stream(feeder.sites()).mapToDouble(j -> prices.real[j]).sum();
        return inPower(worth, doubling.movesGenerators() || !(equal.objective() > 0) ? 0 : price);
    }

    /** By the bus of the outline that each branch feeds. */
    public static double[] of(PhaseResult equal, Feeder outline) {
        List<Limit> limits = equal.problem().limits();
        double[] weights = limits.stream()
                .mapToDouble(limit -> equal.multipliers().getOrDefault(limit.name(), 0.0))
                .toArray();
        Sensitivities sensitivities = equal.state().orElseThrow().sensitivities();
        Map<String, Double> byElement = sensitivities.byElement(limits, weights);
        double[] worth = new double[outline.size()];
        for (Bus bus : equal.problem().model().network().buses()) {
            // The derivative is by admittance. A whole second branch takes half of the current, and so gives half.
            worth[outline.indexOf(bus.id())] = bus.feeds().stream()
                    .distinct()
                    .mapToDouble(element -> Math.max(0, -byElement.getOrDefault(element, 0.0)) / 2)
                    .sum();
        }
        return inPower(
                worth, Arrays.stream(sensitivities.prices(limits, weights)).sum());
    }

    private static double worth(Admittance shunt, int bus, RelaxedSolution solution) {
        return solution.flows.voltageSquared[bus]
                * (solution.prices.reactive[bus] * shunt.susceptance()
                        - solution.prices.real[bus] * shunt.conductance());
    }

    /** The price is that of one more unit of power at every site. */
    private static double[] inPower(double[] worth, double price) {
        return Arrays.stream(worth)
                .map(each -> price > 0 ? MARGIN * each / price : Double.POSITIVE_INFINITY)
                .toArray();
    }
}

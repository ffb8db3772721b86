package org.gridcone.tree;

import java.util.stream.IntStream;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.Feeder;

/**
 * The power {@code t} that every vehicle can have at once, by Newton's method from above. A fair solve with chargers
 * limited to a {@code t} that is too high ends on the edge of the feasible set, and its prices give the tangent there,
 * which allows at most {@code t = Σ λ p / Σ λ w}.
 */
final class EqualShare extends Fairness {
    /** The search stops when {@code t} falls by less than this share, and the answer lies as far below it. */
    private static final double PRECISION = 1e-8;

    /** Each limit tried stays this share above the bound, so that some voltage or current still binds and has a price. */
    private static final double MARGIN = PRECISION / 4;

    /** Of each fair solve, which must tell a limit from one that is {@link #MARGIN} lower. */
    private static final double TOLERANCE = PRECISION / 100;

    /** A first limit that every vehicle gets is raised by this factor until some do not. */
    private static final double GROWTH = 10;

    private static final int MAX_CUTS = 60;

    @Override
    public double tolerance() {
        return TOLERANCE;
    }

    @Override
    public Outcome solve(TreeSolver fair, Scenario scenario, int[] vehicles, boolean warm, RelaxedSolution answer) {
        RelaxedSolution tangent = new RelaxedSolution(scenario.feeder());
        double limit = Math.min(scenario.chargerLimit(), guess(scenario.feeder(), vehicles));
        boolean bounded = false;
        for (int cut = 0; cut < MAX_CUTS; cut++) {
            Outcome outcome = fair.solve(vehicles, limit, false, answer);
            if (outcome != Outcome.OPTIMAL) {
                return outcome;
            }
            double spent = 0;
            double cost = 0;
            double least = limit;
            for (int j = 0; j < vehicles.length; j++) {
                if (vehicles[j] > 0) {
                    spent += answer.prices.real[j] * answer.power[j];
                    cost += answer.prices.real[j] * vehicles[j];
                    least = Math.min(least, answer.power[j] / vehicles[j]);
                }
            }
            boolean allServed = least >= limit * (1 - MARGIN / 2);
            if (allServed && !bounded && limit < scenario.chargerLimit()) {
                limit = Math.min(scenario.chargerLimit(), GROWTH * limit);
                continue;
            }
            if (allServed) {
                // Every vehicle has the limit, which is the chargers' own or the last tangent's bound.
                answer.prices.copyFrom(tangent.prices);
                return Outcome.OPTIMAL;
            }
            tangent.copyFrom(answer);
            bounded = true;
            double bound = spent / cost;
            limit = bound * (bound < limit * (1 - PRECISION) ? 1 + MARGIN : 1 - PRECISION);
        }
        return Outcome.UNPROVEN;
    }

    /** {@code 1 / |Z|} of the longest line, shared by all: usually too much, and finite even where a bus has no limit. */
    private static double guess(Feeder feeder, int[] vehicles) {
        double longest = IntStream.range(0, feeder.size())
                .mapToDouble(feeder::impedance)
                .max()
                .orElse(0);
        return (longest > 0 ? 1 / longest : 1)
                / IntStream.of(vehicles).asDoubleStream().sum();
    }
}

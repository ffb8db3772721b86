package org.gridcone.tree;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LinearEstimate;
import org.gridcone.allocation.internal.LocalSearch;
import org.jspecify.annotations.Nullable;

/**
 * Finds local optima of the true equations for one demand, each by an {@link Ascent} from another start. The starts are
 * seeded, so an answer depends on the question alone.
 */
final class MultiStart implements LocalSearch {
    /** How many starts there are. docs/explanation/recovery.md measures what they find. */
    private static final int STARTS = 12;

    /** On a larger feeder a random start takes hundreds of steps, and seldom arrives. */
    private static final int SMALL_FEEDER = 300;

    private static final int FEW_STARTS = 4;

    private static final int ESTIMATE_ROUNDS = 4;

    /** A start keeps this share of a power's range away from its ends. */
    private static final double INSIDE = 0.01;

    /** The standard deviation of the logarithm of a random power. */
    private static final double SPREAD = 1.5;

    /** Powers that collapse the voltage are halved, at most this often. */
    private static final int MAX_HALVINGS = 40;

    private final Workspace work;
    private final List<Node> occupied;
    private final Budget budget;
    private final Ascent ascent;
    private final boolean equal;
    private final double[] estimate;
    private final @Nullable RelaxedSolution relaxed;

    /** The relaxation's optimum, if there is one, is the second start. */
    MultiStart(Scenario scenario, int[] vehicles, @Nullable RelaxedSolution relaxed, Budget budget) {
        this.budget = budget;
        budget.reset();
        this.relaxed = relaxed;
        equal = scenario.objective() == Objective.EQUAL_SHARE;
        work = new Workspace(scenario, TreeRule.of(scenario.objective()), true);
        work.chargerLimit = scenario.chargerLimit();
        work.tree.update(vehicles);
        work.arrange(vehicles);
        occupied = Stream.of(work.all).filter(n -> n.vehicles > 0).toList();
        ascent = new Ascent(work, equal, budget);
        LinearEstimate linear = new LinearEstimate(scenario.feeder(), work.tree);
        linear.update(vehicles, scenario.chargerLimit(), false, ESTIMATE_ROUNDS);
        estimate = linear.power;
    }

    @Override
    public int starts() {
        return work.count <= SMALL_FEEDER ? STARTS : FEW_STARTS;
    }

    @Override
    public double climb(int start, RelaxedSolution answer) {
        place(start);
        for (int halving = 0; !flowsFromNoLoad(); halving++) {
            if (halving == MAX_HALVINGS) {
                return Double.POSITIVE_INFINITY;
            }
            for (int k = 0; k < work.count; k++) {
                Node n = work.nodes[k];
                n.power /= 2;
                n.v = k < work.roots ? (n.v + work.tree.ceiling[n.bus]) / 2 : n.v;
            }
        }
        ascent.run(start == 0);
        work.write(answer);
        answer.iterations = ascent.iterations();
        if (equal) {
            // The climb maximised Σ w log t, whose slope in t is Σ w / t.
            scalePrices(answer, work.meanPower() / work.vehicleCount);
        }
        return ascent.breach();
    }

    @Override
    public boolean isOutOfTime() {
        return budget.isOutOfTime();
    }

    private void place(int start) {
        Random random = new Random(start * 0x9E3779B97F4A7C15L);
        RelaxedSolution given = start == 1 ? relaxed : null;
        double spread = start < 2 ? 0 : SPREAD;
        double common = Math.exp(spread * random.nextGaussian());
        double total = 0;
        for (Node n : occupied) {
            n.power = given != null
                    ? Math.max(given.power[n.bus], INSIDE * estimate[n.bus])
                    : estimate[n.bus] * common * Math.exp(spread * random.nextGaussian());
            total += n.power;
        }
        for (Node n : occupied) {
            n.power = Math.min(
                    (1 - INSIDE) * n.vehicles * work.chargerLimit,
                    equal ? n.vehicles * (total / work.vehicleCount) : n.power);
        }
        for (int k = 0; k < work.roots; k++) {
            Node root = work.nodes[k];
            double down = work.tree.pinned[k] ? 0 : start < 2 ? 0.5 : random.nextDouble();
            root.v = given != null && !work.tree.pinned[k]
                    ? given.flows.voltageSquared[root.bus]
                    : work.tree.ceiling[k] - down * (work.tree.ceiling[k] - work.tree.floor[k]);
        }
    }

    private boolean flowsFromNoLoad() {
        for (int k = work.roots; k < work.count; k++) {
            work.nodes[k].v = work.nodes[k].parent.v;
        }
        return LiveFlow.settle(work);
    }

    private static void scalePrices(RelaxedSolution answer, double factor) {
        for (double[] prices :
                new double[][] {answer.prices.real, answer.prices.reactive, answer.prices.voltage, answer.prices.rating
                }) {
            for (int k = 0; k < prices.length; k++) {
                prices[k] *= factor;
            }
        }
    }
}

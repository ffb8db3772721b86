package org.gridcone.tree;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.Allocator;
import org.gridcone.allocation.internal.LocalSearch;
import org.gridcone.allocation.internal.Start;
import org.gridcone.feeder.BranchFlows;
import org.jspecify.annotations.Nullable;

/**
 * The {@code tree} backend. It solves the problem with every block held at rank one; its multipliers then prove the
 * point optimal for the relaxation too. Where they cannot, which generation may cause, the outcome is
 * {@link Outcome#UNPROVEN}.
 *
 * <p>A cold max-flow solve follows the central path, so ties end at the centre of the tied set: buses that the feeder
 * cannot tell apart get equal power. It starts warm only where there can be no tie, so the answer depends on the demand
 * alone.
 */
public final class TreeAllocator implements Allocator {
    public static final String NAME = "tree";

    /** One step from a warm start usually meets this, and the verifier's strictest tolerance with it. */
    private static final double DEFAULT_WARM_TOLERANCE = 5e-7;

    private final Scenario scenario;
    private final TreeRule rule;
    private final Budget budget;
    private final TreeSolver solver;

    public TreeAllocator(
            Scenario scenario, OptionalDouble tolerance, OptionalInt maxIterations, OptionalDouble seconds) {
        this.scenario = scenario;
        budget = new Budget(maxIterations.orElse(Integer.MAX_VALUE), seconds.orElse(Double.POSITIVE_INFINITY));
        rule = TreeRule.of(scenario.objective());
        solver = new TreeSolver(
                scenario, rule, tolerance.orElse(rule.tolerance()), tolerance.orElse(DEFAULT_WARM_TOLERANCE), budget);
    }

    /** The same solver where it can prove nothing, started from the relaxation's optimum too. For gridcone's own use. */
    public static LocalSearch localSearch(
            Scenario scenario, int[] vehicles, @Nullable RelaxedSolution relaxed, OptionalDouble seconds) {
        return new MultiStart(
                scenario, vehicles, relaxed, new Budget(Integer.MAX_VALUE, seconds.orElse(Double.POSITIVE_INFINITY)));
    }

    @Override
    public void centreOn(BranchFlows base, double room) {
        solver.centreOn(base, room);
    }

    @Override
    public Outcome allocate(int[] vehicles, Start start, RelaxedSolution answer) {
        budget.reset();
        solver.setRetrying(start == Start.RESCALED);
        Outcome outcome = rule.solve(solver, scenario, vehicles, start == Start.WARM, answer);
        answer.iterations = budget.used();
        answer.formulationNanos = 0;
        answer.setupNanos = 0;
        answer.crossingNanos = 0;
        return outcome;
    }
}

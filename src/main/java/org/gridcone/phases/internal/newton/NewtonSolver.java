package org.gridcone.phases.internal.newton;

import java.util.Optional;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Solves the circuit's real equations by a primal-dual interior-point method with exact second derivatives. Under fairness
 * it first tries {@link Sweeps}.
 */
public final class NewtonSolver implements PhaseSolver {
    /** Its name among the backends: it is what {@code tree} means on these circuits. */
    public static final String NAME = "tree";

    /** A warm start that needs more steps than this is no better than a cold one. */
    private static final int MOST_WARM_STEPS = 30;

    /** Where the sweeps have failed, a run over time tries them again after so many events. */
    private static final int PATIENCE = 16;

    private @Nullable Iterate last;
    private @Nullable Sweeps sweeps;
    /** Whether the last answer came from the sweeps, which then stand at it. */
    private boolean swept;
    /** Warm starts of the interior-point method since the sweeps were tried. */
    private int resumed;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Answer solve(Problem problem, double[] siteKw, double[] state, Budget budget) {
        return optimise(Iterate.cold(problem, siteKw, state), budget);
    }

    @Override
    public Optional<Answer> shortcut(Problem problem, double[] siteKw, double[] state, Budget budget) {
        if (problem.objective() != Objective.PROPORTIONAL) {
            return Optional.empty();
        }
        if (sweeps == null || !sweeps.suits(problem.model())) {
            sweeps = new Sweeps(problem.model());
        }
        sweeps.startAt(problem, siteKw, state);
        return Optional.of(sweep(sweeps, problem, budget));
    }

    private Answer sweep(Sweeps method, Problem problem, Budget budget) {
        Answer answer = method.solve(problem, budget);
        swept = answer.outcome().claimsOptimum();
        last = null;
        resumed = 0;
        return answer;
    }

    @Override
    public Optional<Answer> resume(Problem problem, Budget budget) {
        boolean fair = problem.objective() == Objective.PROPORTIONAL;
        if (swept && fair && sweeps != null && sweeps.suits(problem.model())) {
            return Optional.of(sweep(sweeps, problem, budget));
        }
        Iterate earlier = last;
        if (earlier == null
                || (fair && ++resumed > PATIENCE)
                || earlier.problem.objective() != problem.objective()
                || !earlier.problem.model().sharesWiresAndSitesWith(problem.model())) {
            return Optional.empty();
        }
        Budget brief = new Budget(Math.min(budget.iterations(), MOST_WARM_STEPS), budget.seconds());
        return Optional.of(optimise(earlier.resumedFor(problem), brief));
    }

    private Answer optimise(Iterate point, Budget budget) {
        InteriorPoint method = new InteriorPoint(point, false);
        Outcome outcome = method.run(budget);
        swept = false;
        last = outcome.claimsOptimum() ? point : null;
        return new Answer(outcome, point.siteKw(), point.multipliers(), method.iterations());
    }

    /**
     * Looks for powers that keep every limit by a margin, from a start that breaks some. The outcome is optimal if it
     * finds them. It is infeasible if the sum of what is broken is at a local minimum, which the multipliers show.
     */
    public static Answer relieve(Problem problem, double[] siteKw, double[] state, double margin, Budget budget) {
        Iterate point = Iterate.relieving(problem, siteKw, state, margin);
        InteriorPoint method = new InteriorPoint(point, true);
        Outcome outcome = method.run(budget);
        return new Answer(outcome, point.siteKw(), point.multipliers(), method.iterations());
    }
}

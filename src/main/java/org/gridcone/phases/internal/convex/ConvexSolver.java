package org.gridcone.phases.internal.convex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.gridcone.allocation.Outcome;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;

/**
 * Finds a local optimum by sequential convex steps, each solved by a conic backend. An iteration is one such step. The
 * settings' iteration and time limits bound the whole solve, as the budget's do, and their tolerance is the backend's.
 */
public final class ConvexSolver implements PhaseSolver {
    /** Seconds, when no time limit is set. A circuit that needs more is one for the Newton solver. */
    private static final double PATIENCE = 45;

    /** Several times what the hardest circuits tried have needed. */
    private static final int MOST_STEPS = 150;

    /** A first-order backend's point after this many iterations serves as a step, which the next one refines. */
    private static final int BACKEND_ITERATIONS = 5000;

    private final Backend backend;
    private final SolverSettings settings;
    /** The backend's, about the last step. */
    private volatile String message = "";

    public ConvexSolver(Backend backend, SolverSettings settings) {
        this.backend = backend;
        this.settings = settings;
    }

    @Override
    public String name() {
        return backend.name();
    }

    @Override
    public String advice() {
        return " Conic backends suit small three-phase circuits. The default, --backend tree, solves large ones by"
                + " Newton's method." + (message.isEmpty() ? "" : " " + message);
    }

    @Override
    public Answer solve(Problem problem, double[] siteKw, double[] state, Budget budget) {
        long began = System.nanoTime();
        double limit = Math.min(budget.seconds(), settings.timeLimit().orElse(Double.POSITIVE_INFINITY));
        double seconds = limit == Double.POSITIVE_INFINITY ? PATIENCE : limit;
        DoubleSupplier secondsLeft = () -> seconds - (System.nanoTime() - began) / 1e9;
        int allowed = Math.min(budget.iterations(), settings.maxIterations().orElse(Integer.MAX_VALUE));

        FlowState base = PhaseFlow.baseLoad(problem.model()).orElse(null);
        FlowState start = PhaseFlow.solve(problem.model(), siteKw).orElse(null);
        if (base == null || start == null) {
            return new Answer(Outcome.FAILED, siteKw, Map.of(), 0);
        }
        Powers powers = new Powers(problem, base.sensitivities(), () -> secondsLeft.getAsDouble() <= 0);
        Convergence convergence = new Convergence(problem.limits(), base);
        TrustRegion region = new TrustRegion(
                new Point(powers, problem.limits(), powers.fromSites(siteKw), start),
                step -> solveStep(step, secondsLeft.getAsDouble()));
        for (int steps = 0; ; steps++) {
            if (convergence.isReached(region.point(), region.multipliers())) {
                return answer(Outcome.OPTIMAL, region, steps);
            } else if (secondsLeft.getAsDouble() <= 0) {
                return answer(Outcome.TIME_LIMIT, region, steps);
            } else if (steps >= allowed) {
                return answer(Outcome.ITERATION_LIMIT, region, steps);
            } else if (steps >= MOST_STEPS || region.isStuck()) {
                return answer(Outcome.FAILED, region, steps);
            }
            region.step();
        }
    }

    /** Every step's problem has an optimum, so any finite point is worth a trial, and a certificate is a breakdown. */
    private Optional<ConicSolution> solveStep(ConicProblem step, double seconds) {
        if (seconds <= 0) {
            return Optional.empty();
        }
        ConicSolution solution = Backends.solve(
                backend, step, settings.withMaxIterations(BACKEND_ITERATIONS).withTimeLimit(seconds));
        message = solution.message();
        boolean finite = DoubleStream.concat(Arrays.stream(solution.x()), Arrays.stream(solution.y()))
                .allMatch(Double::isFinite);
        return finite ? Optional.of(solution) : Optional.empty();
    }

    private static Answer answer(Outcome outcome, TrustRegion region, int steps) {
        Map<String, Double> byName = new HashMap<>();
        double[] multipliers = region.multipliers();
        for (int limit = 0; limit < multipliers.length; limit++) {
            if (multipliers[limit] > 0) {
                byName.put(region.point().limits.get(limit).name(), multipliers[limit]);
            }
        }
        return new Answer(outcome, region.point().siteKw(), byName, steps);
    }
}

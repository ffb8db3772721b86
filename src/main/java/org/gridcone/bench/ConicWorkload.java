package org.gridcone.bench;

import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.Effort;
import org.gridcone.allocation.Formulation;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.Search;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.CbfProblem;
import org.gridcone.tree.TreeAllocator;

/** One conic problem, timed from its data in memory to a point whose residuals and gap have been recomputed. */
final class ConicWorkload extends Workload {
    /** Share of the objective: ten times what the check allows, since its estimate is of the first order. */
    private static final double MARGIN = 10 * CheckedSolution.TOLERANCE;
    /** Share of the objective's terms, for an optimum of zero: ten times what the check allows there. */
    private static final double MARGIN_AT_ZERO = 1e-13;

    private final CbfProblem cbf;
    private final ConicProblem problem;

    ConicWorkload(String name, CbfProblem cbf, int repeats) {
        super(new Subject(name, cbf.problem().variables(), null, null), repeats);
        this.cbf = cbf;
        problem = cbf.problem();
    }

    @Override
    Optional<Timer> prepare(Entrant entrant, SolverSettings limits) {
        if (entrant.backend().equals(TreeAllocator.NAME)
                || entrant.warm()
                || entrant.formulation() != Formulation.BALANCED) {
            return Optional.empty();
        }
        Backend backend = Backends.named(entrant.backend());
        SolverSettings settings = entrant.applyTo(limits);
        SolverChoices.check(backend, settings.options());
        return problem.cones().stream().allMatch(cone -> Backends.supports(backend, cone.type(), entrant.blocks()))
                ? Optional.of(repeat -> time(backend, settings, entrant.blocks()))
                : Optional.empty();
    }

    private Attempt time(Backend backend, SolverSettings settings, BlockForm blocks) {
        long start = System.nanoTime();
        Search search = new Search(backend, settings, blocks);
        CheckedSolution checked = search.solve(problem);
        long nanos = System.nanoTime() - start;
        ConicSolution solution = checked.solution();
        Effort effort = new Effort(
                solution.iterations(),
                nanos - solution.setupNanos() - solution.solveNanos() - solution.crossingNanos() - search.checkNanos(),
                solution.setupNanos(),
                solution.solveNanos(),
                search.checkNanos(),
                solution.crossingNanos());
        if (!checked.isOptimal()) {
            Grade grade = checked.isRefuted() ? Grade.WRONG : Grade.FAILED;
            return new Attempt(grade, checked.status(), nanos, effort, checked.error(), Double.NaN);
        }
        double objective = cbf.objectiveAt(checked.residuals().primalObjective());
        double[] c = problem.c();
        double[] x = solution.x();
        double terms = IntStream.range(0, c.length)
                .mapToDouble(j -> Math.abs(c[j] * x[j]))
                .sum();
        double margin = MARGIN * Math.abs(objective) + MARGIN_AT_ZERO * terms;
        return new Attempt(
                Grade.VERIFIED, checked.status(), nanos, effort, checked.error(), Double.NaN, objective, margin);
    }
}

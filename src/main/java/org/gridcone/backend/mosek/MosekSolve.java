package org.gridcone.backend.mosek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;

/** One solve on Fusion: the settings and the model going in, the status and the vectors coming out. */
final class MosekSolve {
    /** Mosek scales its residuals in its own way; this much above the tolerance is no longer a matter of scaling. */
    private static final double RESIDUAL_ALLOWANCE = 1e4;

    // Values of "optimizeResponse", from Mosek 10 on.
    private static final int REACHED_ITERATIONS = 100_000;
    private static final int REACHED_TIME = 100_001;
    private static final int STALLED = 100_006;

    private final Fusion.Model model;
    private final ConicProblem problem;
    private final Fusion.Variable x;
    private final List<RowBlock> blocks;
    private final List<Fusion.Constraint> constraints = new ArrayList<>();

    private MosekSolve(Fusion.Model model, ConicProblem problem) throws MosekException {
        this.model = model;
        this.problem = problem;
        x = model.minimize(problem.c());
        blocks = RowBlock.of(problem);
        for (RowBlock block : blocks) {
            constraints.add(model.constrain(x, block));
        }
    }

    static ConicSolution run(Fusion fusion, ConicProblem problem, SolverSettings settings) throws MosekException {
        long started = System.nanoTime();
        double tolerance = Parameters.tolerance(settings);
        try (Fusion.Model model = fusion.newModel()) {
            Parameters.set(model, settings);
            MosekSolve solve = new MosekSolve(model, problem);
            model.solve();
            long elapsed = System.nanoTime() - started;
            long optimizing = Math.min(elapsed, Math.round(model.doubleInfo("optimizerTime") * 1e9));
            return solve.answer(tolerance).withEffort(model.intInfo("intpntIter"), elapsed - optimizing, optimizing);
        }
    }

    private ConicSolution answer(double tolerance) throws MosekException {
        String primal = model.primalStatus();
        String dual = model.dualStatus();
        Status status = status(primal, dual, model.intInfo("optimizeResponse"));
        if (status == Status.INFEASIBLE) {
            return ConicSolution.of(status, new double[problem.variables()], multipliers(), new double[problem.rows()]);
        }
        if (status == Status.UNBOUNDED) {
            double[] ray = model.level(x);
            double[] direction = problem.a().times(ray);
            Arrays.setAll(direction, row -> -direction[row]);
            return ConicSolution.of(status, ray, new double[problem.rows()], direction);
        }
        if (status == Status.FAILED || !isIterate(primal) || !isIterate(dual)) {
            return ConicSolution.without(status, problem);
        }
        double[] point = model.level(x);
        ConicSolution solution = ConicSolution.of(status, point, multipliers(), problem.slack(point));
        // The sign of Fusion's multipliers is inferred from Mosek's dual problem, so A'y + c = 0 is checked every time.
        if (status == Status.OPTIMAL && !(Residuals.of(problem, solution).dual() <= RESIDUAL_ALLOWANCE * tolerance)) {
            return ConicSolution.of(Status.INACCURATE, point, solution.y(), solution.s());
        }
        return solution;
    }

    /** From the names of the two solution statuses, and why the optimizer stopped. */
    static Status status(String primal, String dual, int response) {
        if (response == REACHED_ITERATIONS) {
            return Status.ITERATION_LIMIT;
        }
        if (response == REACHED_TIME) {
            return Status.TIME_LIMIT;
        }
        if (dual.equals("Certificate")) {
            return Status.INFEASIBLE;
        }
        if (primal.equals("Certificate")) {
            return Status.UNBOUNDED;
        }
        // After a stall Mosek calls a point optimal that meets much looser tolerances.
        if (primal.equals("Optimal") && dual.equals("Optimal") && response != STALLED) {
            return Status.OPTIMAL;
        }
        return isIterate(primal) && isIterate(dual) ? Status.INACCURATE : Status.FAILED;
    }

    private static boolean isIterate(String solutionStatus) {
        return List.of("Optimal", "Feasible", "Unknown").contains(solutionStatus);
    }

    private double[] multipliers() throws MosekException {
        double[] y = new double[problem.rows()];
        for (int i = 0; i < blocks.size(); i++) {
            blocks.get(i).scatter(model.dual(constraints.get(i)), y);
        }
        return y;
    }
}

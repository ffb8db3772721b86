package org.gridcone.conic;

import org.gridcone.conic.internal.Polish;
import org.gridcone.conic.internal.Search;

/**
 * A backend's answer to any conic problem, with its claim checked against the problem's own data. Each row and
 * column is judged on its own scale, so the units in which the problem is written cannot make a wrong answer stand.
 * Matrices must be 2×2 blocks: a problem with a {@link ConeType#PSD} cone throws {@link IllegalArgumentException}.
 *
 * @param residuals the worst linear row, column, curved cone and dual cone, each as a share of its own terms, and the
 *     doubt in the objective as a share of it: not the norms of {@link Residuals#of}
 * @param error the worst of the residuals and the gap or, for a certificate, its error; NaN if there is no point
 */
public record CheckedSolution(ConicSolution solution, Residuals residuals, double error) {
    /** The largest error in an answer that stands. Published optima have about six digits. */
    public static final double TOLERANCE = 1e-6;

    /** Solvers scale differently, so this leaves a digit spare. */
    private static final double SUFFICIENT = 1e-7;

    /**
     * Scales the problem for the backend, solves and checks, and tries again while the answer does not stand. Limits in
     * the settings are for all solves together, and a tolerance looser than the check is kept. A ray is reported as
     * unbounded only once a feasible point has been found.
     *
     * @throws IllegalArgumentException if the backend refuses one of the settings' options
     */
    public static CheckedSolution solve(Backend backend, ConicProblem problem, SolverSettings settings) {
        return solve(backend, problem, settings, BlockForm.AUTO);
    }

    /** The same, with 2×2 blocks in this form. */
    public static CheckedSolution solve(
            Backend backend, ConicProblem problem, SolverSettings settings, BlockForm blocks) {
        if (!settings.options().isEmpty()) {
            backend.checkOptions(settings.options());
        }
        return new Search(backend, settings, blocks).solve(problem);
    }

    /** These settings, with a tolerance that usually suffices for {@link #of} on well-scaled data if they have none. */
    public static SolverSettings sufficient(SolverSettings settings) {
        return settings.tolerance().isPresent() ? settings : settings.withTolerance(SUFFICIENT);
    }

    /**
     * Checks an answer, clearing a solver's noise from it if need be. A ray is refuted unless a feasible point is found
     * near it or near the origin; {@link #solve} asks the backend for one.
     */
    public static CheckedSolution of(ConicProblem problem, ConicSolution solution) {
        Vectors.checkLength("x", solution.x(), problem.variables());
        Vectors.checkLength("y", solution.y(), problem.rows());
        return Polish.check(problem, solution);
    }

    /** Whether the backend offers an optimum, and it stands. */
    public boolean isOptimal() {
        return claimsOptimum() && error <= TOLERANCE;
    }

    /** Whether the backend offers an optimum or a certificate, and it does not stand. */
    public boolean isRefuted() {
        Status status = solution.status();
        return (claimsOptimum() || status == Status.INFEASIBLE || status == Status.UNBOUNDED) && !(error <= TOLERANCE);
    }

    /** The backend's status as the check leaves it: {@code invalid} if it is refuted, {@code optimal} if that stands. */
    public String status() {
        return isRefuted() ? "invalid" : (isOptimal() ? Status.OPTIMAL : solution.status()).toString();
    }

    private boolean claimsOptimum() {
        return solution.status() == Status.OPTIMAL || solution.status() == Status.INACCURATE;
    }
}

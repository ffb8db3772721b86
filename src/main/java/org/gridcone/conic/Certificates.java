package org.gridcone.conic;

/**
 * Checks a claim that a problem has no optimum. Each figure is 0 for a perfect proof, does not depend on the
 * certificate's length, and is infinite when the vector proves nothing. They are norms over the whole problem, which
 * suit well-scaled data and a solver's stopping test. {@link CheckedSolution} judges data of any scale.
 */
public final class Certificates {
    private Certificates() {}

    /** The larger of |A'y| and the violation of K* by y, with y scaled so that b'y = −1. */
    public static double infeasibilityError(ConicProblem problem, ConicSolution solution) {
        double[] y = solution.y();
        double error = Math.max(Vectors.maxNorm(problem.a().transposeTimes(y)), ConeViolation.dual(problem.cones(), y));
        return relative(error, -Vectors.dot(problem.b(), y));
    }

    /** The violation of K by −A x, with x scaled so that c'x = −1. */
    public static double unboundednessError(ConicProblem problem, ConicSolution solution) {
        double[] x = solution.x();
        double[] direction = problem.a().times(x);
        for (int row = 0; row < direction.length; row++) {
            direction[row] = -direction[row];
        }
        return relative(ConeViolation.primal(problem.cones(), direction), -Vectors.dot(problem.c(), x));
    }

    private static double relative(double error, double descent) {
        return descent > 0 && !Double.isNaN(error) ? error / descent : Double.POSITIVE_INFINITY;
    }
}

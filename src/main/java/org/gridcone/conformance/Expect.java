package org.gridcone.conformance;

import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.Status;

/** The suite's assertions and its tolerances on conic answers. A NaN fails each of them. */
final class Expect {
    /** On residuals, gaps, objectives and certificates: a hundred times the 1e-8 at which solvers usually stop. */
    static final double RESIDUAL = 1e-6;
    /** On entries of x, y and s. Along a curved cone they are good only to the square root of the gap. */
    static final double ENTRY = 1e-3;

    private Expect() {}

    static void that(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }

    static void status(ConicSolution solution, Status expected) {
        String more = solution.message().isEmpty() ? "" : ". " + solution.message();
        that(solution.status() == expected, "the status is " + solution.status() + ", not " + expected + more);
    }

    static void atMost(String what, double actual, double bound) {
        that(actual <= bound, what + " is " + actual + ", which is not within " + bound);
    }

    static void near(String what, double actual, double expected, double tolerance) {
        that(Math.abs(actual - expected) <= tolerance, what + " is " + actual + ", not " + expected);
    }

    static void entries(String what, double[] actual, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            near(what + "[" + i + "]", actual[i], expected[i], ENTRY);
        }
    }

    /** The status says optimal, and the recomputed optimality conditions agree. */
    static void optimal(ConicProblem problem, ConicSolution solution) {
        status(solution, Status.OPTIMAL);
        Residuals residuals = Residuals.of(problem, solution);
        atMost("the residual of A x + s = b", residuals.primal(), RESIDUAL);
        atMost("the residual of A'y + c = 0", residuals.dual(), RESIDUAL);
        atMost("the distance of s from its cone", residuals.primalCone(), RESIDUAL);
        atMost("the distance of y from the dual cone", residuals.dualCone(), RESIDUAL);
        atMost("the duality gap", residuals.gap(), RESIDUAL);
    }
}

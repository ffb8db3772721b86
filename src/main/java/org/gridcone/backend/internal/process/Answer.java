package org.gridcone.backend.internal.process;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;

/** Reads a program's reply to a problem. */
final class Answer {
    /** A double needs 24 characters at most, but {@code %f} and its like spend more. */
    private static final long BYTES_PER_NUMBER = 64;

    private Answer() {}

    static int longestLine(ConicProblem problem) {
        long numbers = problem.variables() + 2L * problem.rows();
        return (int) Math.min(Integer.MAX_VALUE / 2, Program.SHORT_LINE + BYTES_PER_NUMBER * numbers);
    }

    /**
     * Checks that the reply has what its status promises.
     *
     * @param late whether it came after the time limit, which is then its status unless it is a failure
     */
    static ConicSolution read(Reply reply, ConicProblem problem, boolean late) throws ProgramFault {
        Status status = status(reply.requiredText("status"));
        boolean point = status == Status.OPTIMAL || status == Status.INACCURATE;
        double[] x = vector(reply, "x", problem.variables(), point || status == Status.UNBOUNDED);
        double[] y = vector(reply, "y", problem.rows(), point || status == Status.INFEASIBLE);
        double[] s = reply.has("s") ? vector(reply, "s", problem.rows(), point) : slack(problem, x, status);
        ConicSolution solution;
        if (!late || status == Status.FAILED) {
            solution = ConicSolution.of(status, x, y, s);
        } else if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
            solution = ConicSolution.without(Status.TIME_LIMIT, problem);
        } else {
            solution = ConicSolution.of(Status.TIME_LIMIT, x, y, s);
        }
        Optional<Double> scale = reply.amount("stepScale").filter(value -> value > 0);
        return (scale.isPresent() ? solution.withStepScale(scale.get()) : solution)
                .withEffort(
                        reply.amount("iterations").orElse(0.0).intValue(),
                        nanos(reply, "setupSeconds"),
                        nanos(reply, "solveSeconds"));
    }

    private static Status status(String word) throws ProgramFault {
        for (Status status : Status.values()) {
            if (status.toString().equals(word)) {
                return status;
            }
        }
        throw new ProgramFault("gave the status '" + word + "', which is none of " + Arrays.toString(Status.values()));
    }

    private static double[] vector(Reply reply, String name, int length, boolean needed) throws ProgramFault {
        if (needed && !reply.has(name)) {
            throw Reply.missing(name);
        }
        double[] vector = reply.vector(name, length);
        if (needed && !Arrays.stream(vector).allMatch(Double::isFinite)) {
            throw new ProgramFault("gave the status '" + reply.requiredText("status") + "' with a number in '" + name
                    + "' that is not finite");
        }
        return vector;
    }

    /** b − A x at a point, and −A x along a ray. */
    private static double[] slack(ConicProblem problem, double[] x, Status status) {
        return status == Status.UNBOUNDED
                ? Arrays.stream(problem.a().times(x)).map(entry -> -entry).toArray()
                : problem.slack(x);
    }

    private static long nanos(Reply reply, String name) throws ProgramFault {
        return Math.round(reply.amount(name).orElse(0.0) * 1e9);
    }
}

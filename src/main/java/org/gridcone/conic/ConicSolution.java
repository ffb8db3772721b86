package org.gridcone.conic;

import java.util.OptionalDouble;

/** A backend's answer. Immutable; array accessors return copies. {@link Status} says what the vectors mean. */
public final class ConicSolution {
    private final Status status;
    private final double[] x;
    private final double[] y;
    private final double[] s;
    private final Report report;
    private final OptionalDouble stepScale;

    private record Report(int iterations, long setupNanos, long solveNanos, long crossingNanos, String message) {}

    private ConicSolution(Status status, double[] x, double[] y, double[] s, Report report, OptionalDouble stepScale) {
        this.status = status;
        this.x = x;
        this.y = y;
        this.s = s;
        this.report = report;
        this.stepScale = stepScale;
    }

    /** Copies the vectors. Those without meaning under the status become NaN, so that no failure looks plausible. */
    public static ConicSolution of(Status status, double[] x, double[] y, double[] s) {
        Vectors.checkLength("s", s, y.length);
        boolean primal = status != Status.FAILED && status != Status.INFEASIBLE;
        boolean dual = status != Status.FAILED && status != Status.UNBOUNDED;
        return new ConicSolution(
                status,
                primal ? x.clone() : Vectors.unknown(x.length),
                dual ? y.clone() : Vectors.unknown(y.length),
                primal ? s.clone() : Vectors.unknown(s.length),
                new Report(0, 0, 0, 0, ""),
                OptionalDouble.empty());
    }

    /** An answer with no point: every vector is NaN. */
    public static ConicSolution without(Status status, ConicProblem problem) {
        double[] rows = Vectors.unknown(problem.rows());
        return of(status, Vectors.unknown(problem.variables()), rows, rows);
    }

    /** This answer with the work that it took. */
    public ConicSolution withEffort(int iterations, long setupNanos, long solveNanos) {
        Report work = new Report(iterations, setupNanos, solveNanos, report.crossingNanos(), report.message());
        return new ConicSolution(status, x, y, s, work, stepScale);
    }

    /** This answer with its {@link #crossingNanos}. */
    public ConicSolution withCrossing(long nanos) {
        Report work =
                new Report(report.iterations(), report.setupNanos(), report.solveNanos(), nanos, report.message());
        return new ConicSolution(status, x, y, s, work, stepScale);
    }

    /** This answer with its {@link #message}. */
    public ConicSolution withMessage(String message) {
        Report work = new Report(iterations(), setupNanos(), solveNanos(), crossingNanos(), message);
        return new ConicSolution(status, x, y, s, work, stepScale);
    }

    /** This answer with the step scale that a first-order method had adapted to, for a warm start to resume. */
    public ConicSolution withStepScale(double scale) {
        return new ConicSolution(status, x, y, s, report, OptionalDouble.of(scale));
    }

    /** The same answer in other coordinates. Takes ownership of the arrays. */
    ConicSolution withVectors(double[] newX, double[] newY, double[] newS) {
        return new ConicSolution(status, newX, newY, newS, report, stepScale);
    }

    /** Whether this is a finite primal and dual point with the problem's dimensions. */
    boolean isPointOf(ConicProblem problem) {
        return x.length == problem.variables()
                && y.length == problem.rows()
                && Vectors.isFinite(x)
                && Vectors.isFinite(y)
                && Vectors.isFinite(s);
    }

    public Status status() {
        return status;
    }

    /** The primal variables. */
    public double[] x() {
        return x.clone();
    }

    /** The multiplier of each row: y in K*, A'y + c = 0. */
    public double[] y() {
        return y.clone();
    }

    /** The slack of each row, as the solver holds it: equal to b − A x within the tolerance. */
    public double[] s() {
        return s.clone();
    }

    public int iterations() {
        return report.iterations();
    }

    /** The solver's time before its first iteration: copying, scaling, ordering, a first factorisation. */
    public long setupNanos() {
        return report.setupNanos();
    }

    /** The solver's time after set-up. */
    public long solveNanos() {
        return report.solveNanos();
    }

    /**
     * The time spent carrying the problem to a solver in another process and its answer back: that of the whole
     * exchange, less the solver's own. It is 0 for a solver in this process.
     */
    public long crossingNanos() {
        return report.crossingNanos();
    }

    /** Sentences for the user about a failure or a limit, where the backend knows more than the status. Else empty. */
    public String message() {
        return report.message();
    }

    /** See {@link #withStepScale}. */
    public OptionalDouble stepScale() {
        return stepScale;
    }
}

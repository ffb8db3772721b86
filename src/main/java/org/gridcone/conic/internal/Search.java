package org.gridcone.conic.internal;

import static org.gridcone.conic.CheckedSolution.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.jspecify.annotations.Nullable;

/** Gives a backend one problem in several units and at several tolerances, until an answer stands. */
public final class Search {
    /** What a backend is asked for in turn. Solvers measure by norms, so small rows need digits to spare. */
    private static final List<Double> TOLERANCES = List.of(1e-9, 1e-12);

    /** How often new units are taken from an answer that does not stand. */
    private static final int RESCALINGS = 2;

    /** Iterations times nonzeros that may go on solves that reach the backend's own limit: seconds of SCS's time. */
    private static final double MOST_WASTE = 2e8;

    private final Backend backend;
    private final SolverSettings settings;
    private final BlockForm blocks;
    private final long started = System.nanoTime();
    private long iterations;
    private long setupNanos;
    private long solveNanos;
    private long crossingNanos;
    private long checkNanos;
    private double waste;
    private String message = "";
    /** The caller's limit, once it is reached. */
    private @Nullable Status limit;
    /** What to report if nothing stands. */
    private @Nullable CheckedSolution closest;

    /** The limits in the settings are for all solves together. */
    public Search(Backend backend, SolverSettings settings) {
        this(backend, settings, BlockForm.AUTO);
    }

    public Search(Backend backend, SolverSettings settings, BlockForm blocks) {
        this.backend = backend;
        this.blocks = blocks;
        this.settings = OwnOptions.withOwnLimit(settings);
    }

    /** The time spent on judging and polishing. */
    public long checkNanos() {
        return checkNanos;
    }

    /** The answer carries the effort of all solves. Call this once. */
    public CheckedSolution solve(ConicProblem problem) {
        CheckedSolution found = find(problem);
        if (found.solution().status() == Status.UNBOUNDED && found.error() <= TOLERANCE) {
            // A ray proves nothing without a point to start from.
            CheckedSolution point = find(withoutCosts(problem));
            if (point.isOptimal() || (point.isRefuted() && point.solution().status() != Status.INFEASIBLE)) {
                found = new CheckedSolution(
                        found.solution(), found.residuals(), Math.max(found.error(), point.error()));
            } else {
                found = new Judge(problem).check(point.solution());
            }
        } else if (!(found.error() <= TOLERANCE) && !isSpent()) {
            // Costs can draw a solver far out, where it no longer sees that the rows contradict each other.
            CheckedSolution point = find(withoutCosts(problem));
            found = point.solution().status() == Status.INFEASIBLE && !point.isRefuted() ? point : found;
        }
        ConicSolution solution = found.solution()
                .withEffort((int) Math.min(Integer.MAX_VALUE, iterations), setupNanos, solveNanos)
                .withCrossing(crossingNanos)
                .withMessage(message);
        return new CheckedSolution(solution, found.residuals(), found.error());
    }

    private static ConicProblem withoutCosts(ConicProblem problem) {
        return Scaling.ofCosts(problem, 0).apply().orElseThrow();
    }

    private CheckedSolution find(ConicProblem problem) {
        closest = null;
        Judge judge = new Judge(problem);
        boolean tidy = Equilibration.isTidy(judge.primal);
        boolean stands = (tidy && pursue(judge, Equilibration.asWritten(problem), true))
                || (!isSpent()
                        && Equilibration.choices(problem, judge.primal).stream()
                                .anyMatch(scaling -> pursue(judge, scaling, false)))
                || (!tidy && pursue(judge, Equilibration.asWritten(problem), true));
        return closest != null && (stands || limit == null || closest.solution().status() == limit)
                ? closest
                : judge.check(ConicSolution.without(Objects.requireNonNullElse(limit, Status.FAILED), problem));
    }

    private boolean isSpent() {
        return limit != null || waste > MOST_WASTE;
    }

    /** Starts from these units, and goes on to those that the answers suggest. Returns whether an answer stands. */
    private boolean pursue(Judge judge, Scaling first, boolean asWritten) {
        Scaling scaling = first;
        for (int round = 0; round <= RESCALINGS; round++) {
            ConicSolution start =
                    asWritten && round == 0 ? settings.warmStart(judge.problem).orElse(null) : null;
            CheckedSolution checked = tighten(judge, scaling, start);
            if (checked == null || checked.error() <= TOLERANCE) {
                return checked != null;
            }
            scaling = scaling.around(checked.solution(), judge.primal);
        }
        return false;
    }

    /** The first answer in these units that stands, or else the last that has a vector. */
    private @Nullable CheckedSolution tighten(Judge judge, Scaling scaling, @Nullable ConicSolution warm) {
        ConicProblem scaled = scaling.apply().orElse(null);
        CheckedSolution last = null;
        ConicSolution start = warm;
        for (double tolerance : tolerances()) {
            ConicSolution answer = scaled == null ? null : run(scaled, tolerance, start);
            if (answer == null) {
                break;
            }
            long before = System.nanoTime();
            CheckedSolution checked = Polish.polish(judge, judge.check(inOwnUnits(answer, scaling, judge)), scaling);
            checkNanos += System.nanoTime() - before;
            keep(checked);
            last = Double.isNaN(checked.error()) ? last : checked;
            if (checked.error() <= TOLERANCE
                    || !(answer.status() == Status.OPTIMAL || Judge.isCertificate(answer.status()))) {
                break;
            }
            start = answer;
        }
        return last;
    }

    /** An answer that overflows only in the problem's own units is a failure, and no false claim of the backend's. */
    private static ConicSolution inOwnUnits(ConicSolution answer, Scaling scaling, Judge judge) {
        ConicSolution own = scaling.undo(answer);
        return overflows(own) && !overflows(answer) ? ConicSolution.without(Status.FAILED, judge.problem) : own;
    }

    private static boolean overflows(ConicSolution solution) {
        return Stream.of(solution.x(), solution.y())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(Double::isInfinite);
    }

    /** A caller who asks for less than the check does is not overruled. */
    private List<Double> tolerances() {
        double first = settings.tolerance().orElse(TOLERANCES.get(0));
        return Stream.concat(Stream.of(first), TOLERANCES.stream().filter(next -> next < first && first <= TOLERANCE))
                .toList();
    }

    /** One solve within what is left of the limits; null if nothing is. */
    private @Nullable ConicSolution run(ConicProblem scaled, double tolerance, @Nullable ConicSolution start) {
        SolverSettings asked = OwnOptions.add(SolverSettings.DEFAULT.withTolerance(tolerance), settings.options());
        if (settings.maxIterations().isPresent()) {
            long left = settings.maxIterations().getAsInt() - iterations;
            limit = left < 1 ? Status.ITERATION_LIMIT : limit;
            asked = asked.withMaxIterations((int) Math.max(1, left));
        }
        if (settings.timeLimit().isPresent()) {
            double left = settings.timeLimit().getAsDouble() - (System.nanoTime() - started) / 1e9;
            limit = left <= 0 ? Status.TIME_LIMIT : limit;
            asked = asked.withTimeLimit(Math.max(Double.MIN_NORMAL, left));
        }
        if (isSpent()) {
            return null;
        }
        ConicSolution answer =
                Backends.solve(backend, scaled, start == null ? asked : asked.withWarmStart(start), blocks);
        iterations += answer.iterations();
        setupNanos += answer.setupNanos();
        solveNanos += answer.solveNanos();
        crossingNanos += answer.crossingNanos();
        message = answer.message().isEmpty() ? message : answer.message();
        if (answer.status() == Status.TIME_LIMIT) {
            limit = Status.TIME_LIMIT;
        } else if (answer.status() == Status.ITERATION_LIMIT) {
            waste += (double) answer.iterations() * scaled.a().nonzeros();
        }
        return answer;
    }

    /** An iterate that stands is an optimum, whatever stopped the backend. Otherwise the least error is kept. */
    private void keep(CheckedSolution checked) {
        ConicSolution solution = checked.solution();
        Status status = solution.status();
        if (checked.error() <= TOLERANCE && (status == Status.ITERATION_LIMIT || status == Status.TIME_LIMIT)) {
            closest = new CheckedSolution(
                    ConicSolution.of(Status.INACCURATE, solution.x(), solution.y(), solution.s()),
                    checked.residuals(),
                    checked.error());
        } else if (closest == null || Double.compare(checked.error(), closest.error()) < 0) {
            closest = checked;
        }
    }
}

package org.gridcone.backend.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backends;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.SparseMatrix;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.Prepared;

/**
 * A solver behind the interface of native/shim.h, which fixes the layout of every array here. One call sets up, solves
 * and frees, so no native memory outlives it.
 */
public abstract class NativeBackend extends LazyBackend {
    private static final Set<ConeType> CONES =
            Set.of(ConeType.ZERO, ConeType.NONNEGATIVE, ConeType.SECOND_ORDER, ConeType.EXPONENTIAL);
    private static final List<Status> STATUS_BY_CODE = List.of(
            Status.OPTIMAL,
            Status.INACCURATE,
            Status.INFEASIBLE,
            Status.UNBOUNDED,
            Status.ITERATION_LIMIT,
            Status.TIME_LIMIT,
            Status.FAILED);
    private static final int SHAPE_LENGTH = 6;
    private static final int REPORT_ITERATIONS = 0;
    private static final int REPORT_SETUP_SECONDS = 1;
    private static final int REPORT_SOLVE_SECONDS = 2;
    private static final int REPORT_SCALE = 3;
    private static final int REPORT_LENGTH = 4;

    private final OptionTable options;
    private final double defaultTolerance;
    private final int defaultIterations;

    /** The arguments of {@code gridcone_solve}, of which the last four are written to. */
    @SuppressWarnings("ArrayRecordComponent") // lives for one call, and is never compared
    protected record Call(
            int[] shape,
            int[] columnStarts,
            int[] rowIndices,
            double[] values,
            double[] b,
            double[] c,
            double[] settings,
            String options,
            double[] x,
            double[] y,
            double[] s,
            double[] report) {}

    protected NativeBackend(OptionTable options, double defaultTolerance, int defaultIterations) {
        this.options = options;
        this.defaultTolerance = defaultTolerance;
        this.defaultIterations = defaultIterations;
    }

    /** Calls the subclass's one static native method, which takes these arguments: JNA binds a class to one library. */
    protected abstract int call(Call call);

    @Override
    protected final Availability load() {
        return NativeLibraries.bind(name(), getClass());
    }

    @Override
    public final String name() {
        return options.solver();
    }

    @Override
    public final Set<ConeType> cones() {
        return CONES;
    }

    @Override
    public final void checkOptions(Map<String, String> given) {
        options.encode(given);
    }

    @Override
    public final ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        requireAvailable();
        if (!Prepared.isFor(CONES, problem)) {
            return Backends.solve(this, problem, settings);
        }
        ConicSolution start = settings.warmStart(problem).orElse(null);
        SparseMatrix columns = problem.a().transpose();
        OptionTable.Encoded own = options.encode(settings.options());
        double[] common = {
            settings.tolerance().orElse(defaultTolerance),
            settings.maxIterations().orElse(defaultIterations),
            settings.timeLimit().orElse(0),
            start == null ? 0 : 1,
            start == null ? 0 : start.stepScale().orElse(0)
        };
        double[] numbers = Arrays.copyOf(common, common.length + own.values().length);
        System.arraycopy(own.values(), 0, numbers, common.length, own.values().length);
        Call call = new Call(
                shape(problem),
                columns.starts(),
                columns.indices(),
                columns.values(),
                problem.b(),
                problem.c(),
                numbers,
                own.names(),
                start == null ? new double[problem.variables()] : start.x(),
                start == null ? new double[problem.rows()] : start.y(),
                start == null ? new double[problem.rows()] : start.s(),
                new double[REPORT_LENGTH]);
        Status status = STATUS_BY_CODE.get(call(call));
        double[] report = call.report();
        ConicSolution solution = ConicSolution.of(status, call.x(), call.y(), call.s())
                .withEffort(
                        (int) report[REPORT_ITERATIONS],
                        Math.round(report[REPORT_SETUP_SECONDS] * 1e9),
                        Math.round(report[REPORT_SOLVE_SECONDS] * 1e9));
        return report[REPORT_SCALE] > 0 ? solution.withStepScale(report[REPORT_SCALE]) : solution;
    }

    private static int[] shape(ConicProblem problem) {
        int secondOrderCones = 0;
        for (Cone cone : problem.cones()) {
            secondOrderCones += cone.type() == ConeType.SECOND_ORDER ? 1 : 0;
        }
        int[] shape = new int[SHAPE_LENGTH + secondOrderCones];
        int next = 0;
        shape[next++] = problem.variables();
        shape[next++] = problem.rows();
        shape[next++] = problem.rows(ConeType.ZERO);
        shape[next++] = problem.rows(ConeType.NONNEGATIVE);
        shape[next++] = secondOrderCones;
        shape[next++] = problem.rows(ConeType.EXPONENTIAL) / 3;
        for (Cone cone : problem.cones()) {
            if (cone.type() == ConeType.SECOND_ORDER) {
                shape[next++] = cone.size();
            }
        }
        return shape;
    }
}

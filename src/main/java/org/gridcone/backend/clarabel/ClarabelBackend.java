package org.gridcone.backend.clarabel;

import org.gridcone.backend.internal.NativeBackend;
import org.gridcone.backend.internal.OptionTable;
import org.gridcone.backend.internal.OptionTable.Range;

/** Clarabel with its own sparse factorisation, on one thread. It cannot start warm. */
public final class ClarabelBackend extends NativeBackend {
    /** Under a logarithmic objective, powers are good only to about the square root of the gap. */
    private static final double DEFAULT_TOLERANCE = 1e-9;
    /** Clarabel's own default. A feeder takes a few dozen. */
    private static final int DEFAULT_ITERATIONS = 200;

    /** The fields of DefaultSettings. Clarabel checks no number, and some that are refused here would never end. */
    private static final OptionTable OPTIONS = new OptionTable("clarabel")
            .takes(
                    Range.SWITCH,
                    "verbose equilibrate_enable static_regularization_enable dynamic_regularization_enable"
                            + " iterative_refinement_enable presolve_enable input_sparse_dropzeros")
            .takes(Range.POSITIVE_COUNT, "max_iter")
            .takes(Range.COUNT, "equilibrate_max_iter iterative_refinement_max_iter")
            .takes(Range.BELOW_ONE, "linesearch_backtrack_step")
            .takes(Range.UP_TO_ONE, "max_step_fraction min_switch_step_length min_terminate_step_length")
            .takes(
                    Range.POSITIVE,
                    "time_limit tol_ktratio reduced_tol_ktratio equilibrate_min_scaling equilibrate_max_scaling"
                            + " iterative_refinement_stop_ratio")
            .takes(
                    Range.NONNEGATIVE,
                    "tol_gap_abs tol_gap_rel tol_feas tol_infeas_abs tol_infeas_rel reduced_tol_gap_abs"
                            + " reduced_tol_gap_rel reduced_tol_feas reduced_tol_infeas_abs reduced_tol_infeas_rel"
                            + " static_regularization_constant static_regularization_proportional"
                            + " dynamic_regularization_eps dynamic_regularization_delta iterative_refinement_reltol"
                            + " iterative_refinement_abstol")
            .refuses("max_threads", "this build factorises on one thread", "0", "1")
            .refuses("direct_kkt_solver", "Clarabel has only direct linear solvers", "1", "true")
            .refuses(
                    "direct_solve_method",
                    "this build has only qdldl. The backend py:clarabel has more",
                    "auto",
                    "qdldl")
            .refuses(
                    "chordal_decomposition_enable chordal_decomposition_merge_method chordal_decomposition_compact"
                            + " chordal_decomposition_complete_dual",
                    "this build has no PSD cones. The backend py:clarabel has them");

    public ClarabelBackend() {
        super(OPTIONS, DEFAULT_TOLERANCE, DEFAULT_ITERATIONS);
    }

    @Override
    protected int call(Call c) {
        return nativeSolve(
                c.shape(),
                c.columnStarts(),
                c.rowIndices(),
                c.values(),
                c.b(),
                c.c(),
                c.settings(),
                c.options(),
                c.x(),
                c.y(),
                c.s(),
                c.report());
    }

    private static native int nativeSolve(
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
            double[] report);
}

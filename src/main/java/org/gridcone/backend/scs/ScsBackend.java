package org.gridcone.backend.scs;

import org.gridcone.backend.internal.NativeBackend;
import org.gridcone.backend.internal.OptionTable;
import org.gridcone.backend.internal.OptionTable.Range;

/** SCS with its direct linear solver. Starts warm from a given point and its step scale. */
public final class ScsBackend extends NativeBackend {
    /** SCS's own 1e-4 can leave a bus's power wrong in the first digit. */
    private static final double DEFAULT_TOLERANCE = 1e-9;
    /** A balanced feeder needs hundreds; the literal form and CBF files can need tens of thousands. */
    private static final int DEFAULT_ITERATIONS = 100_000;

    private static final String NO_ACCELERATION =
            "acceleration needs LAPACK, which this build of SCS leaves out. The backend py:scs has it";

    /** The fields of ScsSettings in scs.h, with the ranges that SCS itself checks. */
    private static final OptionTable OPTIONS = new OptionTable("scs")
            .takes(Range.SWITCH, "normalize adaptive_scale adaptive_diag_scale")
            .takes(Range.POSITIVE, "scale rho_x")
            .takes(Range.POSITIVE_COUNT, "max_iters")
            .takes(Range.NONNEGATIVE, "eps_abs eps_rel eps_infeas time_limit_secs")
            .takes(Range.BELOW_TWO, "alpha")
            .refuses("verbose", "its log would be mixed with the result on standard output", "0", "false")
            .refuses("warm_start", "gridcone decides when there is a point to start from")
            .refuses("acceleration_lookback", NO_ACCELERATION, "0")
            .refuses(
                    "acceleration_interval acceleration_type_1 acceleration_regularization acceleration_relaxation",
                    NO_ACCELERATION)
            .refuses(
                    "write_data_filename log_csv_filename",
                    "every solve would overwrite that file. 'gridcone export' saves the problem");

    public ScsBackend() {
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

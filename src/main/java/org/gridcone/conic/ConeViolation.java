package org.gridcone.conic;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * How far a vector lies outside a product of cones: 0 inside, NaN if any entry is. Each cone is judged from its own
 * definition, never through a rewrite, so that a faulty rewrite shows.
 */
final class ConeViolation {
    private ConeViolation() {}

    static double primal(List<Cone> cones, double[] s) {
        return largest(cones, s, false);
    }

    static double dual(List<Cone> cones, double[] y) {
        return largest(cones, y, true);
    }

    private static double largest(List<Cone> cones, double[] v, boolean dual) {
        if (!Vectors.isFinite(v)) {
            return Double.NaN;
        }
        double largest = 0;
        int at = 0;
        for (Cone cone : cones) {
            int end = at + cone.size();
            double violation = switch (cone.type()) {
                case ZERO -> dual ? 0 : Math.max(-least(v, at, end, 1), -least(v, at, end, -1));
                case NONNEGATIVE -> -least(v, at, end, 1);
                case SECOND_ORDER -> norm(v, at + 1, end) - v[at];
                case ROTATED_SECOND_ORDER -> -leastEigenvalue(v[at], v[at + 1], norm(v, at + 2, end));
                case PSD_REAL, PSD_HERMITIAN -> -leastEigenvalue(v[at], v[end - 1], norm(v, at + 1, end - 1));
                case PSD -> -leastEigenvalue(v, at, cone.order());
                // (u, v, w) is in the dual exponential cone exactly when (u − v, −u, w) is in the primal one.
                case EXPONENTIAL ->
                    dual ? exponential(v[at] - v[at + 1], -v[at], v[at + 2]) : exponential(v[at], v[at + 1], v[at + 2]);
            };
            largest = Math.max(largest, violation);
            at = end;
        }
        return largest;
    }

    private static double least(double[] v, int from, int to, int sign) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, sign * v[i]);
        }
        return least;
    }

    private static double norm(double[] v, int from, int to) {
        double norm = 0;
        for (int i = from; i < to; i++) {
            norm = Math.hypot(norm, v[i]);
        }
        return norm;
    }

    /** Of the matrix [[a, m], [m*, d]], given √2 |m|. */
    private static double leastEigenvalue(double a, double d, double scaledOffDiagonal) {
        return (a + d) / 2 - Math.hypot((a - d) / 2, scaledOffDiagonal / Math.sqrt(2));
    }

    private static double leastEigenvalue(double[] v, int from, int order) {
        double scale = norm(v, from, from + order * (order + 1) / 2);
        if (scale == 0) {
            return 0;
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(order, order);
        int at = from;
        for (int column = 0; column < order; column++) {
            for (int row = column; row < order; row++) {
                double entry = v[at++] / scale / (row == column ? 1 : Math.sqrt(2));
                matrix.setEntry(row, column, entry);
                matrix.setEntry(column, row, entry);
            }
        }
        return scale * least(new EigenDecomposition(matrix).getRealEigenvalues(), 0, order, 1);
    }

    /**
     * The least t ≥ 0 that puts (x − t, y + t, z + t) in the cone, by bisection. That direction is interior, so t is
     * within a constant factor of the distance, even near y = 0 where y exp(x / y) − z is of no use.
     */
    private static double exponential(double x, double y, double z) {
        if (inExponential(x, y, z)) {
            return 0;
        }
        double outside = 0;
        double inside = 4 * Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
        for (int bit = 0; bit <= Double.SIZE; bit++) {
            double t = (outside + inside) / 2;
            if (inExponential(x - t, y + t, z + t)) {
                inside = t;
            } else {
                outside = t;
            }
        }
        return inside;
    }

    private static boolean inExponential(double x, double y, double z) {
        return y > 0 ? z > 0 && x <= y * (Math.log(z) - Math.log(y)) : y == 0 && x <= 0 && z >= 0;
    }
}

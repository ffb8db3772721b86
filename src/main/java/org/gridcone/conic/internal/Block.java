package org.gridcone.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/** The rows from {@code start} up to {@code end} that are constrained together: one linear row, or one curved cone. */
record Block(ConeType type, int start, int end) {
    /** The range, as natural logarithms, in which a cone's error is sought, and the halvings that find it to 0.1%. */
    private static final double LEAST_LOG = -46;

    private static final double MOST_LOG = 23;
    private static final int HALVINGS = 16;

    static List<Block> of(ConicProblem problem) {
        List<Block> blocks = new ArrayList<>();
        int start = 0;
        for (Cone cone : problem.cones()) {
            if (cone.type() == ConeType.PSD) {
                throw new IllegalArgumentException("answers are checked only where each matrix is a 2×2 block, of type"
                        + " psd-real or psd-hermitian; Residuals.of measures those with a psd cone");
            }
            int step = isLinear(cone.type()) ? 1 : cone.size();
            for (int end = start + cone.size(); start < end; start += step) {
                blocks.add(new Block(cone.type(), start, start + step));
            }
        }
        return blocks;
    }

    private static boolean isLinear(ConeType type) {
        return type == ConeType.ZERO || type == ConeType.NONNEGATIVE;
    }

    boolean isLinear() {
        return isLinear(type);
    }

    /** Whether the cone says 2 v[start] v[partner] ≥ |tail|². */
    boolean isProduct() {
        return type == ConeType.ROTATED_SECOND_ORDER || type == ConeType.PSD_REAL || type == ConeType.PSD_HERMITIAN;
    }

    /** The second row of a product; otherwise the first row. */
    int partner() {
        return type == ConeType.ROTATED_SECOND_ORDER ? start + 1 : isProduct() ? end - 1 : start;
    }

    /** Whether a row of a quadratic cone is under its norm. */
    boolean isTail(int row) {
        return type != ConeType.EXPONENTIAL && row != start && row != partner();
    }

    boolean contains(double[] v) {
        return type == ConeType.ZERO ? v[start] == 0 : reaches(v, v, 0);
    }

    /** Whether v stays inside when each entry moves against it by a share of its size. */
    boolean containsBy(double[] v, double[] size, double share) {
        return type != ConeType.ZERO && reaches(v, size, -share);
    }

    /** The least ε for which moving each v[i] by at most ε scale[i] reaches the cone. */
    double error(double[] v, double[] scale) {
        if (isLinear()) {
            double violation = type == ConeType.ZERO ? Math.abs(v[start]) : -v[start];
            return violation <= 0 ? 0 : violation / scale[start];
        }
        if (contains(v)) {
            return 0;
        }
        double outside = LEAST_LOG;
        double inside = MOST_LOG;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (outside + inside) / 2;
            if (reaches(v, scale, Math.exp(middle))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return Math.exp(inside);
    }

    private boolean reaches(double[] v, double[] scale, double share) {
        if (type == ConeType.EXPONENTIAL) {
            double x = v[start] - share * scale[start];
            double z = v[start + 2] + share * scale[start + 2];
            double play = share * scale[start + 1];
            // y ln(z / y) is largest at y = z / e.
            double y = Math.min(v[start + 1] + play, Math.max(v[start + 1] - play, z / Math.E));
            return y > 0 ? z > 0 && x <= y * Math.log(z / y) : y == 0 && x <= 0 && z >= 0;
        }
        double first = v[start] + share * scale[start];
        double second = v[partner()] + share * scale[partner()];
        // The root of a negative number is NaN, which fails the test.
        return tailNorm(v, scale, share) <= (isProduct() ? Math.sqrt(2 * first) * Math.sqrt(second) : first)
                && Math.min(first, second) >= 0;
    }

    /** The norm of the tail, with each entry moved towards zero by a share of its scale. */
    private double tailNorm(double[] v, double[] scale, double share) {
        double largest = 0;
        for (int row = start; row < end; row++) {
            largest = isTail(row) ? Math.max(largest, Math.abs(v[row]) - share * scale[row]) : largest;
        }
        double squares = 0;
        for (int row = start; largest > 0 && row < end; row++) {
            double entry = isTail(row) ? Math.max(0, Math.abs(v[row]) - share * scale[row]) / largest : 0;
            squares += entry * entry;
        }
        return largest * Math.sqrt(squares);
    }

    /** Returns a function of v that is zero on the cone's boundary and negative outside, and writes its gradient. */
    double margin(double[] v, double[] gradient) {
        Arrays.fill(gradient, start, end, 0);
        if (type == ConeType.EXPONENTIAL) {
            return exponentialMargin(v, gradient);
        }
        double first = v[start];
        double second = v[partner()];
        if (isProduct() && Math.max(first, second) <= 0) {
            return along(first < second ? start : partner(), 1, v, gradient);
        }
        double norm = tailNorm(v, v, 0);
        for (int row = start; row < end; row++) {
            gradient[row] = norm > 0 && isTail(row) ? -v[row] / (isProduct() ? 1 : norm) : 0;
        }
        if (!isProduct()) {
            return along(start, 1, v, gradient) - norm;
        }
        gradient[start] = Math.max(0, second);
        gradient[partner()] = Math.max(0, first);
        return first * second - norm * norm / 2;
    }

    private double exponentialMargin(double[] v, double[] gradient) {
        double x = v[start];
        double y = v[start + 1];
        double z = v[start + 2];
        if (y > 0 && z > 0) {
            gradient[start] = -1;
            gradient[start + 1] = Math.log(z / y) - 1;
            gradient[start + 2] = y / z;
            return y * Math.log(z / y) - x;
        }
        if (y > 0 && x < y) {
            return along(start + 2, 1, v, gradient) - y * Math.exp(x / y);
        }
        return y < 0 || z < 0 ? along(y < 0 ? start + 1 : start + 2, 1, v, gradient) : along(start, -1, v, gradient);
    }

    private static double along(int row, int sign, double[] v, double[] gradient) {
        gradient[row] = sign;
        return sign * v[row];
    }

    /** The size against which the cone feels a change in one row, given the size of each. */
    double room(int row, double[] size) {
        if (type == ConeType.EXPONENTIAL && row == start) {
            return Math.max(size[row], size[row + 1]);
        }
        return isTail(row) ? Math.max(size[row], Math.sqrt(size[start] * size[partner()])) : size[row];
    }
}

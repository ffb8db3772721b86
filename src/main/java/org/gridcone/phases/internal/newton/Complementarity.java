package org.gridcone.phases.internal.newton;

/**
 * Finds {@code z ≥ 0} with {@code H z ≥ r}, and equality wherever z is positive, for a small positive semidefinite H. It is
 * Lawson and Hanson's active-set method (1974), started from the z that it is given.
 */
final class Complementarity {
    /** Of each diagonal entry. Limits along one line are all but equal, and this lets the tighter one drive the other out. */
    private static final double RIDGE = 1e-12;

    /** The lower triangle of H. */
    final double[][] matrix;

    final double[] right;
    final double[] solution;

    private final double[][] factor;
    private final double[] trial;
    private final int[] free;
    private int count;

    Complementarity(int most) {
        matrix = new double[most][most];
        factor = new double[most][most];
        right = new double[most];
        solution = new double[most];
        trial = new double[most];
        free = new int[most];
    }

    /** Solves the first so many rows, each to within the tolerance, and says whether it could. */
    boolean solve(int size, double tolerance) {
        count = 0;
        for (int k = 0; k < size; k++) {
            if (solution[k] > 0) {
                free[count++] = k;
            }
        }
        for (int pivots = 0; pivots <= 4 * size; pivots++) {
            if (!solveFree()) {
                return false;
            }
            if (advance()) {
                int worst = mostBroken(size, tolerance);
                if (worst < 0) {
                    return true;
                }
                free[count++] = worst;
            }
        }
        return false;
    }

    private double entry(int i, int j) {
        return i > j ? matrix[i][j] : matrix[j][i];
    }

    /** By Cholesky's factors. */
    private boolean solveFree() {
        for (int i = 0; i < count; i++) {
            double[] row = factor[i];
            double rest = right[free[i]];
            double pivot = (1 + RIDGE) * matrix[free[i]][free[i]];
            for (int j = 0; j < i; j++) {
                double sum = entry(free[i], free[j]);
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * factor[j][k];
                }
                row[j] = sum / factor[j][j];
                pivot -= row[j] * row[j];
                rest -= row[j] * trial[j];
            }
            if (!(pivot > 0)) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
            trial[i] = rest / row[i];
        }
        for (int i = count - 1; i >= 0; i--) {
            for (int j = i + 1; j < count; j++) {
                trial[i] -= factor[j][i] * trial[j];
            }
            trial[i] /= factor[i][i];
        }
        return true;
    }

    /** Moves towards the trial until an entry reaches zero and leaves, and says whether it went all the way. */
    private boolean advance() {
        double stride = 1;
        int leaving = -1;
        for (int i = 0; i < count; i++) {
            double now = solution[free[i]];
            if (trial[i] < 0 && now / (now - trial[i]) <= stride) {
                stride = now / (now - trial[i]);
                leaving = i;
            }
        }
        for (int i = 0; i < count; i++) {
            solution[free[i]] = i == leaving ? 0 : Math.max(0, (1 - stride) * solution[free[i]] + stride * trial[i]);
        }
        if (leaving >= 0) {
            free[leaving] = free[--count];
        }
        return leaving < 0;
    }

    private int mostBroken(int size, double tolerance) {
        int worst = -1;
        double most = tolerance;
        for (int k = 0; k < size; k++) {
            double excess = solution[k] > 0 ? 0 : right[k];
            for (int i = 0; i < count && solution[k] == 0; i++) {
                excess -= entry(k, free[i]) * solution[free[i]];
            }
            if (excess > most) {
                most = excess;
                worst = k;
            }
        }
        return worst;
    }
}

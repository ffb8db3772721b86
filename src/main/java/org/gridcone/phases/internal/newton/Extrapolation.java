package org.gridcone.phases.internal.newton;

import org.gridcone.phases.internal.dense.Matrix;

/**
 * Anderson's acceleration (1965) of a fixed-point iteration: the next point mixes the last few images so that their
 * residuals cancel best. It also calms an iteration that swings.
 */
final class Extrapolation {
    private static final int DEPTH = 5;

    /** Of each diagonal entry, since residuals that shrink steadily are nearly parallel. */
    private static final double RIDGE = 1e-10;

    private final double[][] images;
    private final double[][] residuals;
    private final double[][] products = new double[DEPTH][DEPTH];
    private int taken;

    Extrapolation(int length) {
        images = new double[DEPTH][length];
        residuals = new double[DEPTH][length];
    }

    void restart() {
        taken = 0;
    }

    /** Replaces the image of a point by the next point. Entries from {@code split} on are scaled in the residual. */
    void improve(double[] point, double[] image, int split, double scale) {
        int newest = taken++ % DEPTH;
        int count = Math.min(taken, DEPTH);
        System.arraycopy(image, 0, images[newest], 0, image.length);
        double[] residual = residuals[newest];
        for (int k = 0; k < image.length; k++) {
            residual[k] = (image[k] - point[k]) * (k < split ? 1 : scale);
        }
        Matrix gram = new Matrix(count, count);
        for (int i = 0; i < count; i++) {
            products[i][newest] = Matrix.dot(residual, residuals[i]);
            products[newest][i] = products[i][newest];
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                gram.add(i, j, products[i][j] * (i == j ? 1 + RIDGE : 1));
            }
        }
        if (gram.invert() <= 0) {
            restart();
            return;
        }
        // The weights add up to 1, and are in proportion to the inverse's row sums.
        double[] weights = new double[count];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                weights[i] += gram.get(i, j);
            }
            sum += weights[i];
        }
        double[] last = images[newest];
        for (int i = 0; i < count; i++) {
            double weight = weights[i] / sum;
            double[] earlier = images[i];
            for (int k = 0; k < image.length; k++) {
                image[k] += weight * (earlier[k] - last[k]);
            }
        }
    }
}

package org.gridcone.phases.internal.newton;

import java.util.Arrays;

/**
 * One block's part of the symmetric Newton system: its own unknowns, then those that it shares with its parent, then the
 * right-hand side. Only the upper triangle is held. Its own are eliminated with Bunch and Kaufman's pivots (1977).
 */
final class Front {
    /** {@code (1 + √17) / 8}, which bounds the growth of entries best. */
    private static final double THRESHOLD = 0.6403882032022076;

    final int own;
    final int size;

    private final double[][] rows;
    private final int[] order;
    private final boolean[] paired;

    Front(int own, int shared) {
        this.own = own;
        size = own + shared;
        rows = new double[size][size + 1];
        order = new int[size];
        paired = new boolean[own];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], i, size + 1, 0);
            order[i] = i;
        }
    }

    /** Adds to an entry and so to its mirror image. */
    void add(int i, int j, double value) {
        rows[Math.min(i, j)][Math.max(i, j)] += value;
    }

    void addRight(int i, double value) {
        rows[i][size] += value;
    }

    /** Adds what elimination has left on the shared unknowns to another front, at the given places. */
    void passTo(Front parent, int[] places) {
        for (int i = own; i < size; i++) {
            for (int j = i; j < size; j++) {
                parent.add(places[i - own], places[j - own], rows[i][j]);
            }
            parent.addRight(places[i - own], rows[i][size]);
        }
    }

    /** Eliminates the front's own unknowns, and counts the negative eigenvalues among them. */
    int eliminate() {
        int negative = 0;
        for (int k = 0; k < own; k += paired[k] ? 2 : 1) {
            choosePivot(k);
            if (paired[k]) {
                eliminatePair(k);
                negative++;
            } else {
                eliminateOne(k);
                negative += rows[k][k] < 0 ? 1 : 0;
            }
        }
        return negative;
    }

    private void choosePivot(int k) {
        paired[k] = false;
        int other = k;
        double largest = 0;
        for (int j = k + 1; j < own; j++) {
            if (Math.abs(rows[k][j]) > largest) {
                largest = Math.abs(rows[k][j]);
                other = j;
            }
        }
        double diagonal = Math.abs(rows[k][k]);
        if (!(diagonal < THRESHOLD * largest)) {
            return;
        }
        double beside = 0;
        for (int j = k; j < own; j++) {
            double entry = j == other ? 0 : Math.abs(j < other ? rows[j][other] : rows[other][j]);
            beside = entry > beside ? entry : beside;
        }
        if (diagonal * beside >= THRESHOLD * largest * largest) {
            return;
        }
        paired[k] = Math.abs(rows[other][other]) < THRESHOLD * beside;
        if (paired[k]) {
            paired[k + 1] = false;
        }
        swap(paired[k] ? k + 1 : k, other);
    }

    private void swap(int low, int high) {
        if (low == high) {
            return;
        }
        for (int j = 0; j < low; j++) {
            exchange(rows[j], low, rows[j], high);
        }
        for (int j = low + 1; j < high; j++) {
            exchange(rows[low], j, rows[j], high);
        }
        for (int j = high + 1; j <= size; j++) {
            exchange(rows[low], j, rows[high], j);
        }
        exchange(rows[low], low, rows[high], high);
        int kept = order[low];
        order[low] = order[high];
        order[high] = kept;
    }

    private static void exchange(double[] one, int i, double[] other, int j) {
        double kept = one[i];
        one[i] = other[j];
        other[j] = kept;
    }

    private void eliminateOne(int k) {
        double[] pivot = rows[k];
        for (int i = k + 1; i < size; i++) {
            if (pivot[i] != 0) {
                double factor = pivot[i] / pivot[k];
                double[] row = rows[i];
                for (int j = i; j < row.length; j++) {
                    row[j] -= factor * pivot[j];
                }
            }
        }
    }

    private void eliminatePair(int k) {
        double[] first = rows[k];
        double[] second = rows[k + 1];
        double determinant = first[k] * second[k + 1] - first[k + 1] * first[k + 1];
        for (int i = k + 2; i < size; i++) {
            if (first[i] != 0 || second[i] != 0) {
                double one = (second[k + 1] * first[i] - first[k + 1] * second[i]) / determinant;
                double other = (first[k] * second[i] - first[k + 1] * first[i]) / determinant;
                double[] row = rows[i];
                for (int j = i; j < row.length; j++) {
                    row[j] -= one * first[j] + other * second[j];
                }
            }
        }
    }

    /** Finds the front's own unknowns, given the shared ones after them in {@code values}. */
    void substitute(double[] values) {
        for (int k = own - 1; k >= 0; k--) {
            if (k > 0 && paired[k - 1]) {
                double[] first = rows[k - 1];
                double one = remainder(k - 1, k + 1, values);
                double other = remainder(k, k + 1, values);
                double determinant = first[k - 1] * rows[k][k] - first[k] * first[k];
                values[order[k - 1]] = (rows[k][k] * one - first[k] * other) / determinant;
                values[order[k]] = (first[k - 1] * other - first[k] * one) / determinant;
                k--;
            } else {
                values[order[k]] = remainder(k, k + 1, values) / rows[k][k];
            }
        }
    }

    private double remainder(int row, int from, double[] values) {
        double sum = rows[row][size];
        for (int j = from; j < size; j++) {
            sum -= rows[row][j] * values[order[j]];
        }
        return sum;
    }
}

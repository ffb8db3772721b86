package org.gridcone.phases.internal.dense;

import java.util.Arrays;

/**
 * A small real matrix. A complex entry {@code a + ib} is held as the 2x2 block {@code [a −b; b a]}, and a complex vector
 * as real and imaginary parts in turn.
 */
public final class Matrix {
    /** Three phases, which most blocks have. Loops this short cost more than their arithmetic, so they are written out. */
    private static final int USUAL = 6;

    private final int rows;
    private final int columns;
    private final double[] values;

    public Matrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        values = new double[rows * columns];
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    public void add(int row, int column, double value) {
        values[row * columns + column] += value;
    }

    /** Adds a complex entry, whose block starts at this row and column. */
    public void addComplex(int row, int column, double re, double im) {
        add(row, column, re);
        add(row, column + 1, -im);
        add(row + 1, column, im);
        add(row + 1, column + 1, re);
    }

    /** Adds to each diagonal entry, and returns this. */
    public Matrix addDiagonal(double value) {
        for (int i = 0; i < rows; i++) {
            add(i, i, value);
        }
        return this;
    }

    /** Adds {@code factor · other}, and returns this. */
    public Matrix add(double factor, Matrix other) {
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * other.values[i];
        }
        return this;
    }

    /** Adds {@code factor · left · right}, and returns this. */
    public Matrix addProduct(double factor, Matrix left, Matrix right) {
        if (columns == USUAL) {
            addUsualProduct(factor, left, right.values);
            return this;
        }
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < left.columns; k++) {
                double entry = factor * left.values[i * left.columns + k];
                for (int j = 0; j < columns; j++) {
                    values[i * columns + j] += entry * right.values[k * columns + j];
                }
            }
        }
        return this;
    }

    /** The same sums in the same order, with a row held in registers. */
    private void addUsualProduct(double factor, Matrix left, double[] right) {
        for (int i = 0; i < rows; i++) {
            int row = USUAL * i;
            double s0 = values[row];
            double s1 = values[row + 1];
            double s2 = values[row + 2];
            double s3 = values[row + 3];
            double s4 = values[row + 4];
            double s5 = values[row + 5];
            for (int k = 0; k < left.columns; k++) {
                double entry = factor * left.values[i * left.columns + k];
                s0 += entry * right[USUAL * k];
                s1 += entry * right[USUAL * k + 1];
                s2 += entry * right[USUAL * k + 2];
                s3 += entry * right[USUAL * k + 3];
                s4 += entry * right[USUAL * k + 4];
                s5 += entry * right[USUAL * k + 5];
            }
            values[row] = s0;
            values[row + 1] = s1;
            values[row + 2] = s2;
            values[row + 3] = s3;
            values[row + 4] = s4;
            values[row + 5] = s5;
        }
    }

    public Matrix copy() {
        Matrix copy = new Matrix(rows, columns);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** The first so many rows. */
    public Matrix top(int count) {
        Matrix top = new Matrix(count, columns);
        System.arraycopy(values, 0, top.values, 0, top.values.length);
        return top;
    }

    /** These rows, and then the other's. */
    public Matrix over(Matrix lower) {
        Matrix both = new Matrix(rows + lower.rows, columns);
        System.arraycopy(values, 0, both.values, 0, values.length);
        System.arraycopy(lower.values, 0, both.values, values.length, lower.values.length);
        return both;
    }

    /** The largest magnitude of an entry; not a number if one is not. */
    public double largest() {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public Matrix times(Matrix right) {
        return times(1, right);
    }

    public Matrix times(double factor, Matrix right) {
        return new Matrix(rows, right.columns).addProduct(factor, this, right);
    }

    /** {@code y[to…] += factor · this · x[from…]}. */
    public void apply(double factor, double[] x, int from, double[] y, int to) {
        // With the length as a constant, the compiler writes the inner loop out.
        if (columns == USUAL) {
            apply(factor, x, from, y, to, USUAL);
        } else {
            apply(factor, x, from, y, to, columns);
        }
    }

    private void apply(double factor, double[] x, int from, double[] y, int to, int length) {
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (int j = 0; j < length; j++) {
                sum += values[i * length + j] * x[from + j];
            }
            y[to + i] += factor * sum;
        }
    }

    /** {@code y[to…] += factor · thisᵀ · x[from…]}. */
    public void applyTransposed(double factor, double[] x, int from, double[] y, int to) {
        for (int i = 0; i < rows; i++) {
            double entry = factor * x[from + i];
            for (int j = 0; j < columns; j++) {
                y[to + j] += values[i * columns + j] * entry;
            }
        }
    }

    /**
     * Replaces this square matrix by its inverse, by Gauss-Jordan elimination with row pivoting.
     *
     * @return the sign of the determinant; 0, with entries that are not numbers, if there is no inverse
     */
    public int invert() {
        int[] swapped = new int[rows];
        int sign = 1;
        for (int k = 0; k < rows; k++) {
            int best = k;
            for (int i = k + 1; i < rows; i++) {
                best = Math.abs(get(i, k)) > Math.abs(get(best, k)) ? i : best;
            }
            double pivot = get(best, k);
            if (!(Math.abs(pivot) > 0)) {
                Arrays.fill(values, Double.NaN);
                return 0;
            }
            swapped[k] = best;
            swap(k * rows, best * rows, 1);
            sign = (best != k) == (pivot < 0) ? sign : -sign;
            if (rows == USUAL) {
                eliminate(k, pivot, USUAL);
            } else {
                eliminate(k, pivot, rows);
            }
        }
        for (int k = rows - 1; k >= 0; k--) {
            swap(k, swapped[k], rows);
        }
        return sign;
    }

    private void eliminate(int k, double pivot, int order) {
        values[k * order + k] = 1;
        for (int j = 0; j < order; j++) {
            values[k * order + j] /= pivot;
        }
        for (int i = 0; i < order; i++) {
            double factor = values[i * order + k];
            if (i != k && factor != 0) {
                values[i * order + k] = 0;
                for (int j = 0; j < order; j++) {
                    values[i * order + j] -= factor * values[k * order + j];
                }
            }
        }
    }

    private void swap(int first, int second, int stride) {
        for (int i = 0; first != second && i < rows; i++) {
            double kept = values[first + i * stride];
            values[first + i * stride] = values[second + i * stride];
            values[second + i * stride] = kept;
        }
    }
}

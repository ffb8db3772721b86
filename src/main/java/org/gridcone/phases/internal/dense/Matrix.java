package org.gridcone.phases.internal.dense;

import java.util.Arrays;

/**
 * A small real matrix. A complex entry {@code a + ib} is held as the 2x2 block {@code [a −b; b a]}, and a complex vector
 * as real and imaginary parts in turn.
 */
public final class Matrix {
    /** Three phases, which most blocks have. Loops this short cost more than their arithmetic, so they are written out. */
    private static final int USUAL = 6;

    /** One phase, which most other blocks have. */
    private static final int SINGLE = 2;

    /** Two phases, or the halves of a centre-tapped service, where most loads of an American feeder are. */
    private static final int PAIR = 4;

    private final int rows;
    private final int columns;
    private final double[] values;

    public Matrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        values = new double[rows * columns];
    }

    /** In four sums, since each addition must wait for the one before it. */
    public static double dot(double[] one, double[] other) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < one.length; k += 4) {
            s0 += one[k] * other[k];
            s1 += one[k + 1] * other[k + 1];
            s2 += one[k + 2] * other[k + 2];
            s3 += one[k + 3] * other[k + 3];
        }
        for (; k < one.length; k++) {
            s0 += one[k] * other[k];
        }
        return s0 + s1 + s2 + s3;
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
        if (left.columns == PAIR) {
            addPairProduct(factor, left.values, right.values);
            return this;
        }
        if (columns == USUAL && left.columns == USUAL) {
            addUsualProduct(factor, left.values, right.values);
            return this;
        }
        if (left.columns == SINGLE) {
            addSingleProduct(factor, left.values, right.values);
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

    private void addUsualProduct(double factor, double[] left, double[] right) {
        for (int j = 0; j < USUAL; j++) {
            double x0 = factor * right[j];
            double x1 = factor * right[j + USUAL];
            double x2 = factor * right[j + 2 * USUAL];
            double x3 = factor * right[j + 3 * USUAL];
            double x4 = factor * right[j + 4 * USUAL];
            double x5 = factor * right[j + 5 * USUAL];
            if (rows == USUAL) {
                values[j] += usualRow(left, 0, x0, x1, x2, x3, x4, x5);
                values[j + USUAL] += usualRow(left, USUAL, x0, x1, x2, x3, x4, x5);
                values[j + 2 * USUAL] += usualRow(left, 2 * USUAL, x0, x1, x2, x3, x4, x5);
                values[j + 3 * USUAL] += usualRow(left, 3 * USUAL, x0, x1, x2, x3, x4, x5);
                values[j + 4 * USUAL] += usualRow(left, 4 * USUAL, x0, x1, x2, x3, x4, x5);
                values[j + 5 * USUAL] += usualRow(left, 5 * USUAL, x0, x1, x2, x3, x4, x5);
            } else {
                for (int i = 0; i < rows; i++) {
                    values[j + i * USUAL] += usualRow(left, i * USUAL, x0, x1, x2, x3, x4, x5);
                }
            }
        }
    }

    private static double usualRow(
            double[] a, int at, double x0, double x1, double x2, double x3, double x4, double x5) {
        return (a[at + 5] * x5 + a[at + 4] * x4) + (a[at + 3] * x3 + a[at + 2] * x2) + (a[at + 1] * x1 + a[at] * x0);
    }

    private void addPairProduct(double factor, double[] left, double[] right) {
        for (int j = 0; j < columns; j++) {
            double x0 = factor * right[j];
            double x1 = factor * right[j + columns];
            double x2 = factor * right[j + 2 * columns];
            double x3 = factor * right[j + 3 * columns];
            addPairRows(left, x0, x1, x2, x3, values, j, columns);
        }
    }

    /** Adds to every so many entries of y the product of x with a matrix of four columns and as many rows as this. */
    private void addPairRows(double[] a, double x0, double x1, double x2, double x3, double[] y, int to, int stride) {
        if (rows == PAIR) {
            y[to + 3 * stride] += pairRow(a, 3 * PAIR, x0, x1, x2, x3);
            y[to + 2 * stride] += pairRow(a, 2 * PAIR, x0, x1, x2, x3);
            y[to + stride] += pairRow(a, PAIR, x0, x1, x2, x3);
            y[to] += pairRow(a, 0, x0, x1, x2, x3);
        } else if (rows == SINGLE) {
            y[to + stride] += pairRow(a, PAIR, x0, x1, x2, x3);
            y[to] += pairRow(a, 0, x0, x1, x2, x3);
        } else {
            for (int i = 0; i < rows; i++) {
                y[to + i * stride] += pairRow(a, i * PAIR, x0, x1, x2, x3);
            }
        }
    }

    private static double pairRow(double[] a, int at, double x0, double x1, double x2, double x3) {
        return (a[at + 3] * x3 + a[at + 2] * x2) + (a[at + 1] * x1 + a[at] * x0);
    }

    private void addSingleProduct(double factor, double[] left, double[] right) {
        for (int i = 0; i < rows; i++) {
            double first = factor * left[SINGLE * i];
            double second = factor * left[SINGLE * i + 1];
            for (int j = 0; j < columns; j++) {
                values[i * columns + j] += first * right[j] + second * right[columns + j];
            }
        }
    }

    /** Takes the entries of a matrix of the same shape, and returns this. */
    public Matrix set(Matrix other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
        return this;
    }

    /** Becomes {@code left · right}, and returns this. */
    public Matrix setProduct(Matrix left, Matrix right) {
        Arrays.fill(values, 0);
        return addProduct(1, left, right);
    }

    public Matrix copy() {
        return new Matrix(rows, columns).set(this);
    }

    public Matrix transposed() {
        Matrix transposed = new Matrix(columns, rows);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                transposed.add(j, i, get(i, j));
            }
        }
        return transposed;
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
        if (columns == USUAL && rows == USUAL) {
            applyUsual(factor, x, from, y, to);
        } else if (columns == PAIR) {
            double x3 = factor * x[from + 3];
            addPairRows(values, factor * x[from], factor * x[from + 1], factor * x[from + 2], x3, y, to, 1);
        } else if (columns == SINGLE) {
            applySingle(factor * x[from], factor * x[from + 1], y, to);
        } else {
            applyAny(factor, x, from, y, to);
        }
    }

    private void applySingle(double x0, double x1, double[] y, int to) {
        if (rows == SINGLE || rows == PAIR) {
            y[to + 1] += values[2] * x0 + values[3] * x1;
            y[to] += values[0] * x0 + values[1] * x1;
            if (rows == PAIR) {
                y[to + 3] += values[6] * x0 + values[7] * x1;
                y[to + 2] += values[4] * x0 + values[5] * x1;
            }
            return;
        }
        for (int i = 0; i < rows; i++) {
            y[to + i] += values[SINGLE * i] * x0 + values[SINGLE * i + 1] * x1;
        }
    }

    private void applyUsual(double factor, double[] x, int from, double[] y, int to) {
        double x0 = factor * x[from];
        double x1 = factor * x[from + 1];
        double x2 = factor * x[from + 2];
        double x3 = factor * x[from + 3];
        double x4 = factor * x[from + 4];
        double x5 = factor * x[from + 5];
        y[to + 5] += usualRow(values, 5 * USUAL, x0, x1, x2, x3, x4, x5);
        y[to + 4] += usualRow(values, 4 * USUAL, x0, x1, x2, x3, x4, x5);
        y[to + 3] += usualRow(values, 3 * USUAL, x0, x1, x2, x3, x4, x5);
        y[to + 2] += usualRow(values, 2 * USUAL, x0, x1, x2, x3, x4, x5);
        y[to + 1] += usualRow(values, USUAL, x0, x1, x2, x3, x4, x5);
        y[to] += usualRow(values, 0, x0, x1, x2, x3, x4, x5);
    }

    private void applyAny(double factor, double[] x, int from, double[] y, int to) {
        if (columns == USUAL) {
            for (int i = 0; i < rows; i++) {
                y[to + i] += factor
                        * usualRow(
                                values,
                                i * USUAL,
                                x[from],
                                x[from + 1],
                                x[from + 2],
                                x[from + 3],
                                x[from + 4],
                                x[from + 5]);
            }
            return;
        }
        for (int j = 0; j < columns; j++) {
            double entry = factor * x[from + j];
            for (int i = 0; i < rows; i++) {
                y[to + i] += values[i * columns + j] * entry;
            }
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
                eliminateUsual(k, pivot);
            } else if (rows == PAIR) {
                eliminatePair(k, pivot);
            } else {
                eliminate(k, pivot);
            }
        }
        for (int k = rows - 1; k >= 0; k--) {
            swap(k, swapped[k], rows);
        }
        return sign;
    }

    private void eliminateUsual(int k, double pivot) {
        int own = k * USUAL;
        double inverse = 1 / pivot;
        values[own + k] = 1;
        double x0 = values[own] * inverse;
        double x1 = values[own + 1] * inverse;
        double x2 = values[own + 2] * inverse;
        double x3 = values[own + 3] * inverse;
        double x4 = values[own + 4] * inverse;
        double x5 = values[own + 5] * inverse;
        values[own] = x0;
        values[own + 1] = x1;
        values[own + 2] = x2;
        values[own + 3] = x3;
        values[own + 4] = x4;
        values[own + 5] = x5;
        for (int row = 0; row < USUAL * USUAL; row += USUAL) {
            if (row != own) {
                double factor = values[row + k];
                values[row + k] = 0;
                values[row] -= factor * x0;
                values[row + 1] -= factor * x1;
                values[row + 2] -= factor * x2;
                values[row + 3] -= factor * x3;
                values[row + 4] -= factor * x4;
                values[row + 5] -= factor * x5;
            }
        }
    }

    private void eliminatePair(int k, double pivot) {
        int own = k * PAIR;
        double inverse = 1 / pivot;
        values[own + k] = 1;
        double x0 = values[own] * inverse;
        double x1 = values[own + 1] * inverse;
        double x2 = values[own + 2] * inverse;
        double x3 = values[own + 3] * inverse;
        values[own] = x0;
        values[own + 1] = x1;
        values[own + 2] = x2;
        values[own + 3] = x3;
        for (int row = 0; row < PAIR * PAIR; row += PAIR) {
            if (row != own) {
                double factor = values[row + k];
                values[row + k] = 0;
                values[row] -= factor * x0;
                values[row + 1] -= factor * x1;
                values[row + 2] -= factor * x2;
                values[row + 3] -= factor * x3;
            }
        }
    }

    private void eliminate(int k, double pivot) {
        values[k * rows + k] = 1;
        for (int j = 0; j < rows; j++) {
            values[k * rows + j] /= pivot;
        }
        for (int i = 0; i < rows; i++) {
            double factor = values[i * rows + k];
            if (i != k && factor != 0) {
                values[i * rows + k] = 0;
                for (int j = 0; j < rows; j++) {
                    values[i * rows + j] -= factor * values[k * rows + j];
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

package org.gridcone.io.internal.matpower;

/** A MATLAB matrix of real numbers, held row by row. */
final class Matrix {
    final int rows;
    final int columns;
    final double[] values;

    Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    static Matrix of(double value) {
        return new Matrix(1, 1, new double[] {value});
    }

    boolean isScalar() {
        return values.length == 1;
    }

    /** An entry, by its row and column from 0. */
    double get(int row, int column) {
        return values[row * columns + column];
    }
}

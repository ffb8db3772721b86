package org.gridcone.io.internal.matpower;

import java.util.Arrays;

/** The entries of a matrix that an index picks, in the shape that MATLAB gives them. It counts down the columns. */
final class MatlabIndex {
    private final MatlabWorkspace workspace;
    private final Matrix indexed;
    /** Where each entry lies among the matrix's values. */
    private final Matrix offsets;
    /** Whether there was one subscript, so that any value with as many entries can be stored. */
    private final boolean linear;

    private MatlabIndex(MatlabWorkspace workspace, Matrix indexed, Matrix offsets, boolean linear) {
        this.workspace = workspace;
        this.indexed = indexed;
        this.offsets = offsets;
        this.linear = linear;
    }

    /** {@code a(rows, columns)}. */
    static MatlabIndex ofRowsAndColumns(MatlabWorkspace workspace, Matrix a, Matrix rows, Matrix columns) {
        Matrix offsets = workspace.create(rows.values.length, columns.values.length);
        Arrays.setAll(
                offsets.values,
                i -> fromZero(workspace, rows.values[offset(rows, i / offsets.columns)], a.rows) * a.columns
                        + fromZero(workspace, columns.values[offset(columns, i % offsets.columns)], a.columns));
        return new MatlabIndex(workspace, a, offsets, false);
    }

    /** {@code a(:)}, which is always a column. */
    static MatlabIndex ofAll(MatlabWorkspace workspace, Matrix a) {
        Matrix offsets = workspace.create(a.values.length, 1);
        Arrays.setAll(offsets.values, i -> offset(a, i));
        return new MatlabIndex(workspace, a, offsets, true);
    }

    /** {@code a(places)}, which has the shape of the places, unless both are vectors; it then lies as {@code a} does. */
    static MatlabIndex ofPlaces(MatlabWorkspace workspace, Matrix a, Matrix places) {
        int size = places.values.length;
        Matrix offsets = !a.isScalar() && isVector(a) && isVector(places)
                ? workspace.create(a.rows == 1 ? 1 : size, a.rows == 1 ? size : 1)
                : workspace.create(places.rows, places.columns);
        Arrays.setAll(offsets.values, i -> offset(a, fromZero(workspace, places.values[i], a.values.length)));
        return new MatlabIndex(workspace, a, offsets, true);
    }

    Matrix select() {
        Matrix result = new Matrix(offsets.rows, offsets.columns, new double[offsets.values.length]);
        Arrays.setAll(result.values, i -> indexed.values[(int) offsets.values[i]]);
        return result;
    }

    /** Assigns in place. */
    void store(Matrix value) {
        boolean fits = linear || (isVector(offsets) && isVector(value)) || offsets.rows == value.rows;
        if (!value.isScalar() && !(fits && offsets.values.length == value.values.length)) {
            throw workspace.fault("the two sides differ in size");
        }
        for (int i = 0; i < offsets.values.length; i++) {
            indexed.values[(int) offsets.values[offset(offsets, i)]] =
                    value.values[value.isScalar() ? 0 : offset(value, i)];
        }
    }

    private static boolean isVector(Matrix a) {
        return a.rows == 1 || a.columns == 1;
    }

    /** Where the entry that is this far down the columns lies among values held row by row. */
    private static int offset(Matrix a, int place) {
        return place % a.rows * a.columns + place / a.rows;
    }

    private static int fromZero(MatlabWorkspace workspace, double value, int size) {
        if (!(value >= 1 && value <= size && value == Math.rint(value))) {
            throw workspace.fault("an index lies outside its matrix");
        }
        return (int) value - 1;
    }
}

package org.gridcone.io.internal.cbf;

import java.util.Arrays;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.InputException;

/** All the data of a CBF file as one sparse matrix, whose last row is the objective and last column the constants. */
final class CbfCoordinates {
    private static final int NONE = -1;
    private static final int FIRST_CAPACITY = 64;

    final int objectiveRow;
    final int constantColumn;

    /** Each row's entries are chained, from the last one read. */
    private final int[] latest;

    private int[] earlier = new int[FIRST_CAPACITY];
    private int[] columns = new int[FIRST_CAPACITY];
    private int[] lineNumbers = new int[FIRST_CAPACITY];
    private double[] values = new double[FIRST_CAPACITY];
    private int size;

    CbfCoordinates(int rows, int variables) {
        objectiveRow = rows;
        constantColumn = variables;
        latest = new int[rows + 1];
        Arrays.fill(latest, NONE);
    }

    int size() {
        return size;
    }

    void add(int row, int column, double value, int lineNumber) {
        if (size == values.length) {
            earlier = Arrays.copyOf(earlier, 2 * size);
            columns = Arrays.copyOf(columns, 2 * size);
            lineNumbers = Arrays.copyOf(lineNumbers, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        earlier[size] = latest[row];
        columns[size] = column;
        lineNumbers[size] = lineNumber;
        values[size] = value;
        latest[row] = size++;
    }

    /** The format forbids a repeat, and other readers disagree on whether it adds or replaces. */
    void refuseRepeats(CbfLines lines) {
        int[] seenInRow = new int[constantColumn + 1];
        int[] seenOnLine = new int[constantColumn + 1];
        Arrays.fill(seenInRow, NONE);
        for (int row = 0; row < latest.length; row++) {
            for (int k = latest[row]; k != NONE; k = earlier[k]) {
                if (seenInRow[columns[k]] == row) {
                    throw new InputException(lines.place(seenOnLine[columns[k]])
                            + ": this coordinate is a duplicate of the one on line " + lineNumbers[k]
                            + ". Give each once, and only one triangle of a symmetric matrix.");
                }
                seenInRow[columns[k]] = row;
                seenOnLine[columns[k]] = lineNumbers[k];
            }
        }
    }

    void declareObjective(ConicProblem.Builder problem, double sign) {
        double[] costs = new double[constantColumn + 1];
        for (int k = latest[objectiveRow]; k != NONE; k = earlier[k]) {
            costs[columns[k]] = sign * values[k];
        }
        for (int column = 0; column < constantColumn; column++) {
            problem.variable(costs[column]);
        }
        problem.offset(costs[constantColumn]);
    }

    CbfCone.Entries rowsFrom(int first, ConicProblem.Builder problem) {
        return new CbfCone.Entries() {
            @Override
            public double constant(int entry) {
                for (int k = latest[first + entry]; k != NONE; k = earlier[k]) {
                    if (columns[k] == constantColumn) {
                        return values[k];
                    }
                }
                return 0;
            }

            @Override
            public void addTerms(int entry, double weight) {
                for (int k = latest[first + entry]; k != NONE; k = earlier[k]) {
                    if (columns[k] != constantColumn) {
                        problem.term(columns[k], weight * values[k]);
                    }
                }
            }
        };
    }
}

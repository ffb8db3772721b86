package org.gridcone.io.internal.matpower;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.gridcone.io.internal.text.Limit;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a MATLAB script, and the matrix operations on them. A field is a variable with a dot in its name.
 * Every number made counts towards a limit, which bounds both memory and time. An operation that MATLAB would not allow,
 * or that is not known here, is {@link NotUnderstood} at the position in {@link #at}.
 */
final class MatlabWorkspace {
    /** The position in the file that is being evaluated. */
    int at;

    private final String source;
    private final NavigableMap<String, Matrix> variables = new TreeMap<>();
    /** Variables that were given a value which is not understood. */
    private final Map<String, NotUnderstood> spoiled = new HashMap<>();

    private long numbers;

    MatlabWorkspace(String source) {
        this.source = source;
    }

    @Nullable
    Matrix get(String name) {
        NotUnderstood why = spoiled.get(name);
        if (why != null) {
            throw why;
        }
        return variables.get(name);
    }

    boolean isEmpty() {
        return variables.isEmpty() && spoiled.isEmpty();
    }

    void set(String name, Matrix value) {
        spoiled.remove(name);
        variables.put(name, value);
        Limit.ROWS.check(variables.size(), source);
    }

    /** Forgets a variable and its fields, and remembers why. */
    void spoil(String name, NotUnderstood why) {
        variables.remove(name);
        variables.subMap(name + '.', name + (char) ('.' + 1)).clear();
        spoiled.put(name, why);
        Limit.ROWS.check(spoiled.size(), source);
    }

    NotUnderstood fault(String why) {
        return new NotUnderstood(at, why);
    }

    void count(long made) {
        numbers += made;
        Limit.NUMBERS.check(numbers, source);
    }

    Matrix create(long rows, long columns) {
        Limit.NUMBERS.check(Math.max(rows, columns), source);
        count(rows * columns);
        return new Matrix((int) rows, (int) columns, new double[(int) (rows * columns)]);
    }

    Matrix map(Matrix a, DoubleUnaryOperator function) {
        if (a.isScalar()) {
            return Matrix.of(function.applyAsDouble(a.values[0]));
        }
        Matrix result = create(a.rows, a.columns);
        Arrays.setAll(result.values, i -> function.applyAsDouble(a.values[i]));
        return result;
    }

    /** Entry by entry; a single row or column is repeated to fit the other operand. */
    Matrix combine(Matrix a, Matrix b, DoubleBinaryOperator operator) {
        if (b.isScalar()) {
            return map(a, value -> operator.applyAsDouble(value, b.values[0]));
        }
        int rows = a.rows == 1 ? b.rows : a.rows;
        int columns = a.columns == 1 ? b.columns : a.columns;
        if ((b.rows != 1 && b.rows != rows) || (b.columns != 1 && b.columns != columns)) {
            throw fault("the sizes of two matrices do not agree");
        }
        Matrix result = create(rows, columns);
        Arrays.setAll(
                result.values,
                i -> operator.applyAsDouble(
                        a.get(i / columns % a.rows, i % columns % a.columns),
                        b.get(i / columns % b.rows, i % columns % b.columns)));
        return result;
    }

    Matrix transpose(Matrix a) {
        Matrix result = create(a.columns, a.rows);
        Arrays.setAll(result.values, i -> a.get(i % a.rows, i / a.rows));
        return result;
    }

    Matrix range(double first, double step, double last) {
        double steps = Math.floor((last - first) / step);
        if (first != Math.rint(first) || step != Math.rint(step) || !Double.isFinite(steps)) {
            throw fault("only ranges of whole numbers are understood");
        }
        Matrix result = create(1, (long) Math.max(0, steps + 1));
        Arrays.setAll(result.values, i -> first + i * step);
        return result;
    }

    double scalar(Matrix a) {
        if (!a.isScalar()) {
            throw fault("a single number is needed where there is a matrix");
        }
        return a.values[0];
    }
}

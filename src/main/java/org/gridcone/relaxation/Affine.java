package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.conic.ConicProblem;

/** An immutable affine function of a few of the conic problem's variables: a physical quantity in its own units. */
final class Affine {
    static final Affine ZERO = constant(0);

    private final double constant;
    private final int[] variables;
    private final double[] coefficients;

    private Affine(double constant, int[] variables, double[] coefficients) {
        this.constant = constant;
        this.variables = variables;
        this.coefficients = coefficients;
    }

    static Affine constant(double value) {
        return new Affine(value, new int[0], new double[0]);
    }

    /** {@code origin + unit · x}. */
    static Affine of(int variable, double origin, double unit) {
        return new Affine(origin, new int[] {variable}, new double[] {unit});
    }

    /** The value where every variable is zero. */
    double origin() {
        return constant;
    }

    Affine plus(double value) {
        return value == 0 ? this : new Affine(constant + value, variables, coefficients);
    }

    /** {@code this + factor · other}. */
    Affine plus(double factor, Affine other) {
        if (factor == 0 || other.variables.length == 0) {
            return plus(factor * other.constant);
        }
        int own = variables.length;
        int[] joined = Arrays.copyOf(variables, own + other.variables.length);
        double[] weights = Arrays.copyOf(coefficients, joined.length);
        for (int k = own; k < joined.length; k++) {
            joined[k] = other.variables[k - own];
            weights[k] = factor * other.coefficients[k - own];
        }
        return new Affine(constant + factor * other.constant, joined, weights);
    }

    /** Starts a row whose slack is this function times a weight, and returns its number. */
    int startRow(ConicProblem.Builder problem, double weight) {
        int row = problem.row(weight * constant);
        addTerms(problem, weight);
        return row;
    }

    /** Adds the linear part, times a weight, to the current row. */
    void addTerms(ConicProblem.Builder problem, double weight) {
        for (int k = 0; k < variables.length; k++) {
            problem.term(variables[k], weight * coefficients[k]);
        }
    }

    /** Sets this function's one variable, if it is not constant, so that it takes a value. */
    void set(double[] x, double value) {
        if (variables.length > 0) {
            x[variables[0]] = (value - constant) / coefficients[0];
        }
    }

    double at(double[] x) {
        double value = constant;
        for (int k = 0; k < variables.length; k++) {
            value += coefficients[k] * x[variables[k]];
        }
        return value;
    }
}

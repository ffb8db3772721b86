package org.gridcone.conic.internal;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;

/**
 * The units in which a solver sees a problem: x = columns · x', s' = rows · (s − shears · next s), and the costs are
 * multiplied by {@code cost}. Rows and shears map each cone onto itself. A row with a factor of 0 is left out: it
 * reads 1 ≥ 0.
 */
final class Scaling {
    /** An entry of an answer that is below this, in a solver's units, says little about its true size. */
    private static final double FAINT = 1e-4;
    /** The largest exponent that one shear takes out of an exponential cone. */
    private static final double MOST_SHEAR = 200;

    private final ConicProblem problem;
    private final double[] rows;
    private final double[] columns;
    private final double[] shears;
    private final double cost;

    Scaling(ConicProblem problem, double[] rows, double[] columns, double[] shears, double cost) {
        this.problem = problem;
        this.rows = rows;
        this.columns = columns;
        this.shears = shears;
        this.cost = cost;
    }

    /** Multiplies the costs alone, perhaps by 1 or 0. */
    static Scaling ofCosts(ConicProblem problem, double cost) {
        double[] rows = new double[problem.rows()];
        double[] columns = new double[problem.variables()];
        Arrays.fill(rows, 1);
        Arrays.fill(columns, 1);
        return new Scaling(problem, rows, columns, new double[rows.length], cost);
    }

    /** The x that a solver sees as 1. */
    double[] primalUnits() {
        return columns;
    }

    /** The y that a solver sees as 1. */
    double[] dualUnits() {
        return Arrays.stream(rows).map(row -> row / cost).toArray();
    }

    /** The objective that a solver sees as 1. */
    double objectiveUnit() {
        return 1 / cost;
    }

    /** The problem in these units; empty if they overflow. */
    Optional<ConicProblem> apply() {
        ConicProblem.Builder scaled = ConicProblem.builder();
        double[] c = problem.c();
        for (int j = 0; j < c.length; j++) {
            scaled.variable(cost * c[j] * columns[j]);
        }
        for (Cone cone : problem.cones()) {
            scaled.cone(cone.type(), cone.size());
        }
        int[] starts = problem.a().starts();
        int[] indices = problem.a().indices();
        double[] values = problem.a().values();
        double[] b = problem.b();
        for (int row = 0; row < b.length; row++) {
            int last = shears[row] == 0 ? row : row + 1;
            scaled.row(rows[row] == 0 ? 1 : rows[row] * (b[row] - shears[row] * b[last]));
            for (int k = starts[row]; k < starts[last + 1]; k++) {
                double weight = k < starts[row + 1] ? -rows[row] : rows[row] * shears[row];
                scaled.term(indices[k], weight * values[k] * columns[indices[k]]);
            }
        }
        try {
            return Optional.of(scaled.build());
        } catch (IllegalArgumentException notFinite) {
            return Optional.empty();
        }
    }

    /** A solver's answer in the problem's own units. */
    ConicSolution undo(ConicSolution answer) {
        double[] x = answer.x();
        double[] y = answer.y();
        Arrays.setAll(x, j -> x[j] * columns[j]);
        Arrays.setAll(y, row -> y[row] * rows[row] / cost);
        for (int row = 0; row < y.length; row++) {
            if (shears[row] != 0) {
                y[row + 1] -= shears[row] * y[row];
            }
        }
        double[] s = problem.slack(x);
        if (answer.status() == Status.UNBOUNDED) {
            s = Arrays.stream(problem.a().times(x)).map(entry -> -entry).toArray();
        }
        return Answers.like(answer, x, y, s);
    }

    /**
     * Units in which a rough answer has entries, rows and an objective near 1. A false certificate serves too: it points
     * to an optimum far away.
     */
    Scaling around(ConicSolution answer, Constraints primal) {
        boolean point = !Judge.isCertificate(answer.status());
        double[] x = answer.x();
        double[] y = answer.y();
        double[] newColumns = new double[columns.length];
        Arrays.setAll(newColumns, j -> point ? Math.max(Math.abs(x[j]), FAINT * columns[j]) : columns[j]);
        double[] sizes = primal.at(newColumns).size;
        double[] newRows = new double[rows.length];
        double[] newShears = new double[rows.length];
        for (Block block : primal.blocks) {
            int at = block.start();
            double size = Arrays.stream(sizes, at, block.end()).max().orElse(0);
            Arrays.fill(newRows, at, block.end(), size > 0 ? 1 / size : 1);
            if (block.isProduct() && sizes[at] > 0 && sizes[block.partner()] > 0) {
                Arrays.fill(newRows, at, block.end(), 1 / Math.sqrt(sizes[at] * sizes[block.partner()]));
                newRows[at] = 1 / sizes[at];
                newRows[block.partner()] = 1 / sizes[block.partner()];
            } else if (block.type() == ConeType.EXPONENTIAL && sizes[at + 1] > 0 && sizes[at + 2] > 0) {
                // (x − k y, y, z / e^k) is in the cone when (x, y, z) is. At an optimum, the dual has e^k = −u / w.
                double k = Math.log(point ? sizes[at + 2] / sizes[at + 1] : -y[at] / y[at + 2]);
                if (Math.abs(k) < MOST_SHEAR) {
                    Arrays.fill(newRows, at, at + 2, 1 / sizes[at + 1]);
                    newRows[at + 2] = Math.exp(-k) / sizes[at + 1];
                    newShears[at] = k;
                }
            }
        }
        if (answer.status() == Status.INFEASIBLE) {
            widen(newColumns, newRows, primal);
        }
        double[] c = problem.c();
        double largest = 0;
        for (int j = 0; j < c.length; j++) {
            largest = Math.max(largest, Math.abs(c[j]) * newColumns[j]);
        }
        return new Scaling(problem, newRows, newColumns, newShears, largest > 0 ? 1 / largest : 1);
    }

    /** Gives each column a largest entry of 1. */
    private static void widen(double[] columns, double[] rows, Constraints primal) {
        double[] largest = new double[columns.length];
        for (int row = 0; row < rows.length; row++) {
            for (int k = primal.starts[row]; k < primal.starts[row + 1]; k++) {
                int j = primal.indices[k];
                largest[j] = Math.max(largest[j], rows[row] * Math.abs(primal.values[k]));
            }
        }
        Arrays.setAll(columns, j -> largest[j] > 0 ? 1 / largest[j] : columns[j]);
    }
}

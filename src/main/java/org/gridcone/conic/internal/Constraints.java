package org.gridcone.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.SparseMatrix;

/**
 * The conditions b − A x in K on one vector. A point, its multipliers and both kinds of certificate each have such
 * conditions, and are measured alike. Each row's scale is made of that row's own terms, with no absolute floor, so no
 * error changes when a row or a column is multiplied.
 */
final class Constraints {
    /**
     * A row's scale is at most this many times its grain, the least constant that bears on it. Otherwise x − y ≥ 2 and
     * x − y ≤ 1 would both hold wherever x is large. At an error of 1e-6, a thousandth of the grain is lost.
     */
    private static final double GRAINS = 1e3;

    /** The least scale, as a share of a row's terms. At an error of 1e-6, this allows a few roundings of the point. */
    private static final double LEAST_SHARE = 1e-9;

    /**
     * Rounding excuses a row's own constant only while the row is within this factor of the constants that force its
     * size. Beyond that the point has run off, perhaps to a bound of 1e30, to where every constant is drowned.
     */
    private static final double FARTHEST = 1e6;

    private static final double ROUNDING = Math.ulp(1.0) / 2;

    final int variables;
    final int[] starts;
    final int[] indices;
    final double[] values;
    final double[] b;
    final List<Block> blocks;
    private final double[] grains;
    private final double[] reaches;

    /** The conditions at one vector. */
    final class Reading {
        /** b − A x. */
        final double[] slack = new double[b.length];
        /** |b| + |A| |x|. */
        final double[] size = new double[b.length];
        /** For each block, the share of its scale by which it is violated. */
        final double[] errors = new double[blocks.size()];

        private final double[] scale = new double[b.length];
        private boolean finite = true;

        private Reading(double[] x) {
            for (int row = 0; row < b.length; row++) {
                Sum sum = new Sum().add(b[row], 1);
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    sum.add(-values[k], x[indices[k]]);
                }
                slack[row] = sum.value();
                size[row] = sum.size();
                double least = LEAST_SHARE * Math.min(size[row], FARTHEST * reaches[row]);
                scale[row] = Math.min(size[row], Math.max(GRAINS * grains[row], least));
                finite &= Double.isFinite(size[row]);
            }
            finite &= Arrays.stream(x).allMatch(Double::isFinite);
            Arrays.setAll(errors, k -> finite ? error(blocks.get(k)) : Double.NaN);
        }

        /** Where rounding alone exceeds the scale, a block that holds by no more than rounding has proved nothing. */
        private double error(Block block) {
            double blur = 0;
            for (int row = block.start(); row < block.end(); row++) {
                blur = size[row] > 0 ? Math.max(blur, ROUNDING * size[row] / scale[row]) : blur;
            }
            double error = block.error(slack, scale);
            return blur > CheckedSolution.TOLERANCE && !block.containsBy(slack, size, Judge.EXACT)
                    ? Math.max(error, blur)
                    : error;
        }

        /** The largest error of any block; NaN if the vector is not finite. */
        double worst() {
            return Math.max(worst(true), worst(false));
        }

        /** The largest violation as a share of its row's terms, whatever the grain: for limits near rounding. */
        double worstOfTerms() {
            double worst = finite ? 0 : Double.NaN;
            for (int k = 0; k < errors.length; k++) {
                worst = errors[k] > worst ? Math.max(worst, blocks.get(k).error(slack, size)) : worst;
            }
            return worst;
        }

        /** The largest error of the linear rows, or of the curved cones. */
        double worst(boolean linear) {
            double worst = finite ? 0 : Double.NaN;
            for (int k = 0; k < errors.length; k++) {
                worst = blocks.get(k).isLinear() == linear ? Math.max(worst, errors[k]) : worst;
            }
            return worst;
        }

        /** What the violations are worth at these prices, one for each row. None offsets another. */
        double worth(double[] prices) {
            double worth = 0;
            for (int k = 0; k < errors.length; k++) {
                for (int row = blocks.get(k).start(); row < blocks.get(k).end(); row++) {
                    worth += errors[k] * scale[row] * Math.abs(prices[row]);
                }
            }
            return worth;
        }
    }

    private Constraints(int variables, int[] starts, int[] indices, double[] values, double[] b, List<Block> blocks) {
        this.variables = variables;
        this.starts = starts;
        this.indices = indices;
        this.values = values;
        this.b = b;
        this.blocks = blocks;
        grains = grains();
        reaches = reaches();
    }

    /** On x. Without the constants, they are those of a ray. */
    static Constraints primal(ConicProblem problem, boolean constants) {
        SparseMatrix a = problem.a();
        double[] b = constants ? problem.b() : new double[problem.rows()];
        return new Constraints(problem.variables(), a.starts(), a.indices(), a.values(), b, Block.of(problem));
    }

    /** These conditions, and the equation terms'x = constant. */
    Constraints and(double[] terms, double constant) {
        int[] used = IntStream.range(0, variables).filter(j -> terms[j] != 0).toArray();
        int[] moreStarts = Arrays.copyOf(starts, starts.length + 1);
        int[] moreIndices = Arrays.copyOf(indices, indices.length + used.length);
        double[] moreValues = Arrays.copyOf(values, moreIndices.length);
        double[] moreB = Arrays.copyOf(b, b.length + 1);
        for (int k = 0; k < used.length; k++) {
            moreIndices[indices.length + k] = used[k];
            moreValues[indices.length + k] = terms[used[k]];
        }
        moreStarts[starts.length] = moreIndices.length;
        moreB[b.length] = constant;
        List<Block> moreBlocks = new ArrayList<>(blocks);
        moreBlocks.add(new Block(ConeType.ZERO, b.length, moreB.length));
        return new Constraints(variables, moreStarts, moreIndices, moreValues, moreB, moreBlocks);
    }

    /** On y: a row of A'y + c = 0 for each column, then y in K*. Without the costs, they are those of a certificate. */
    static Constraints dual(ConicProblem problem, boolean costs) {
        ConicProblem.Builder dual = ConicProblem.builder().cone(ConeType.ZERO, problem.variables());
        for (int row = 0; row < problem.rows(); row++) {
            dual.variable(0);
        }
        SparseMatrix columns = problem.a().transpose();
        int[] starts = columns.starts();
        int[] rows = columns.indices();
        double[] values = columns.values();
        double[] c = problem.c();
        for (int column = 0; column < c.length; column++) {
            dual.row(c[column]);
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                dual.term(rows[k], values[k]);
            }
        }
        for (Block block : Block.of(problem)) {
            int at = block.start();
            if (block.type() == ConeType.EXPONENTIAL) {
                // (u, v, w) is in the dual exponential cone exactly when (u − v, −u, w) is in the primal one.
                dual.cone(block.type(), 3).row(0);
                dual.term(at, 1).term(at + 1, -1).row(0);
                dual.term(at, -1).row(0);
                dual.term(at + 2, 1);
            } else if (block.type() != ConeType.ZERO) {
                dual.cone(block.type(), block.end() - at);
                for (int row = at; row < block.end(); row++) {
                    dual.row(0);
                    dual.term(row, 1);
                }
            }
        }
        return primal(dual.build(), costs);
    }

    /** The prices of the rows of {@link #dual}: x for the columns, and the slacks of these rows for the cones. */
    double[] dualPrices(double[] x, double[] s) {
        double[] prices = Arrays.copyOf(x, x.length + s.length);
        int next = x.length;
        for (Block block : blocks) {
            int at = block.start();
            if (block.type() == ConeType.EXPONENTIAL) {
                prices[next++] = -s[at + 1];
                prices[next++] = -s[at] - s[at + 1];
                prices[next++] = s[at + 2];
            } else if (block.type() != ConeType.ZERO) {
                System.arraycopy(s, at, prices, next, block.end() - at);
                next += block.end() - at;
            }
        }
        return prices;
    }

    Reading at(double[] x) {
        return new Reading(x);
    }

    /** A variable's grain is the least value at which its term matches a constant. A row's is its least term at those. */
    private double[] grains() {
        double[] bounds = new double[variables];
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
        for (int row = 0; row < b.length; row++) {
            for (int k = starts[row]; b[row] != 0 && k < starts[row + 1]; k++) {
                bounds[indices[k]] = Math.min(bounds[indices[k]], Math.abs(b[row] / values[k]));
            }
        }
        double[] least = new double[b.length];
        for (int row = 0; row < b.length; row++) {
            least[row] = b[row] == 0 ? Double.POSITIVE_INFINITY : Math.abs(b[row]);
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                least[row] = Math.min(least[row], Math.abs(values[k]) * bounds[indices[k]]);
            }
        }
        return least;
    }

    /** The converse for a row with a constant: its largest term at the values that other constants force. */
    private double[] reaches() {
        double[] forced = new double[variables];
        for (Block block : blocks) {
            for (int row = block.start(); !isLoose(block) && row < block.end(); row++) {
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    forced[indices[k]] = Math.max(forced[indices[k]], Math.abs(b[row] / values[k]));
                }
            }
        }
        double[] largest = new double[b.length];
        for (int row = 0; row < b.length; row++) {
            largest[row] = b[row] == 0 ? Double.POSITIVE_INFINITY : Math.abs(b[row]);
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                largest[row] = Math.max(largest[row], Math.abs(values[k]) * forced[indices[k]]);
            }
        }
        return largest;
    }

    /** Whether a block is an inequality that holds at the origin, so that nothing need come near its constant. */
    boolean isLoose(Block block) {
        return block.type() == ConeType.NONNEGATIVE && b[block.start()] > 0;
    }
}

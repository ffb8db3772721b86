package org.gridcone.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/**
 * Finds units for a problem from its data alone. The factors minimise the squared logarithms of the scaled entries, as
 * Curtis and Reid proposed, so a solver sees the same problem however its rows and columns had been multiplied.
 * Entries that will not fit, such as a negligible term or a bound that stands for infinity, lose their say.
 */
final class Equilibration {
    /** Solvers cope by themselves when the largest entries of rows and columns are within this factor of 1. */
    private static final double TIDY = 1e3;
    /** Constants that differ by this factor cannot both be resolved in one solve. */
    private static final double APART = 1e4;
    /** The weight of a constant or a cost in the first fit. It only settles what A leaves open, since it may be 1e30. */
    private static final double FAINT = 1e-4;
    /** Conjugate gradients stop when the squared residual of the logarithms is below this. */
    private static final double CONVERGED = 1e-10;

    /** In each later fit, a link with a misfit r weighs (1 + r²) to minus this power. */
    private static final double[] POWERS = {0.5, 0.5, 0.5, 1, 1, 1, 1, 1};

    private static final int MOST_STEPS = 1000;
    private static final int MOST_CHOICES = 4;

    private final ConicProblem problem;
    private final Constraints data;
    private final double[] c;
    private final double[] rows;
    private final double[] columns;

    /** Asks that the logarithms of the factors of a block and a column add up to the target. */
    private record Link(int block, int column, double target, double firstWeight) {
        double misfit(double[] logs) {
            return target - logs[block] - logs[column];
        }
    }

    private Equilibration(ConicProblem problem, Constraints data) {
        this.problem = problem;
        this.data = data;
        c = problem.c();
        rows = new double[problem.rows()];
        columns = new double[c.length];
        int blocks = data.blocks.size();
        // The costs are one more block, and the constants one more column.
        double[] logs = fit(links(), blocks + c.length + 2);
        for (int at = 0; at < blocks; at++) {
            Block block = data.blocks.get(at);
            Arrays.fill(rows, block.start(), block.end(), Math.exp(logs[at]));
        }
        Arrays.setAll(columns, j -> Math.exp(logs[blocks + 1 + j]));
    }

    /** Whether the problem is best tried as it was written. */
    static boolean isTidy(Constraints data) {
        double[] columns = new double[data.variables];
        for (Block block : data.blocks) {
            double largest = 0;
            for (int k = data.starts[block.start()]; k < data.starts[block.end()]; k++) {
                largest = Math.max(largest, Math.abs(data.values[k]));
                columns[data.indices[k]] = Math.max(columns[data.indices[k]], Math.abs(data.values[k]));
            }
            if (!isTidy(largest)) {
                return false;
            }
        }
        return Arrays.stream(columns).allMatch(Equilibration::isTidy)
                && isTidy(Arrays.stream(data.b).map(Math::abs).max().orElse(0));
    }

    /** The problem's own units, but for costs that are all small or include a large one. */
    static Scaling asWritten(ConicProblem problem) {
        double largest = Arrays.stream(problem.c()).map(Math::abs).max().orElse(0);
        return Scaling.ofCosts(problem, isTidy(largest) ? 1 : 1 / largest);
    }

    private static boolean isTidy(double largest) {
        return largest == 0 || (largest >= 1 / TIDY && largest <= TIDY);
    }

    /** Scalings for each size that the answer might have, the likeliest first. */
    static List<Scaling> choices(ConicProblem problem, Constraints data) {
        Equilibration equilibration = new Equilibration(problem, data);
        List<Scaling> choices = new ArrayList<>();
        for (double size : equilibration.sizes()) {
            if (data.blocks.stream().anyMatch(block -> equilibration.isFar(block, size))) {
                choices.add(equilibration.forSize(size, false));
            }
            choices.add(equilibration.forSize(size, true));
        }
        return choices;
    }

    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        int costs = data.blocks.size();
        int constants = costs + 1 + c.length;
        for (int at = 0; at < costs; at++) {
            Block block = data.blocks.get(at);
            for (int row = block.start(); row < block.end(); row++) {
                for (int k = data.starts[row]; k < data.starts[row + 1]; k++) {
                    links.add(new Link(at, costs + 1 + data.indices[k], -Math.log(Math.abs(data.values[k])), 1));
                }
                if (data.b[row] != 0) {
                    double weight = isSlackAtOrigin(block) ? FAINT * FAINT : FAINT;
                    links.add(new Link(at, constants, -Math.log(Math.abs(data.b[row])), weight));
                }
            }
        }
        for (int j = 0; j < c.length; j++) {
            if (c[j] != 0) {
                links.add(new Link(costs, costs + 1 + j, -Math.log(Math.abs(c[j])), FAINT));
            }
        }
        return links;
    }

    /** Least squares, weighted again and again: first as a sum of absolute misfits, then by Cauchy's rule. */
    private static double[] fit(List<Link> links, int unknowns) {
        double[] logs = new double[unknowns];
        improve(logs, links, links.stream().mapToDouble(Link::firstWeight).toArray());
        for (double power : POWERS) {
            double[] weights = links.stream()
                    .mapToDouble(link -> Math.pow(1 + Math.pow(link.misfit(logs), 2), -power))
                    .toArray();
            improve(logs, links, weights);
        }
        return logs;
    }

    /** The normal equations, by conjugate gradients with their diagonal as the preconditioner. */
    private static void improve(double[] logs, List<Link> links, double[] weights) {
        int unknowns = logs.length;
        double[] diagonal = new double[unknowns];
        double[] residual = new double[unknowns];
        for (int k = 0; k < weights.length; k++) {
            Link link = links.get(k);
            for (int end : new int[] {link.block(), link.column()}) {
                diagonal[end] += weights[k];
                residual[end] += weights[k] * link.misfit(logs);
            }
        }
        double[] direction = new double[unknowns];
        double[] smoothed = new double[unknowns];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            Arrays.setAll(smoothed, k -> diagonal[k] > 0 ? residual[k] / diagonal[k] : 0);
            double squared = Sum.dot(residual, smoothed).value();
            if (squared < CONVERGED) {
                break;
            }
            double turn = squared / previous;
            Arrays.setAll(direction, k -> smoothed[k] + turn * direction[k]);
            double[] image = new double[unknowns];
            for (int k = 0; k < weights.length; k++) {
                Link link = links.get(k);
                double sum = weights[k] * (direction[link.block()] + direction[link.column()]);
                image[link.block()] += sum;
                image[link.column()] += sum;
            }
            double length = squared / Sum.dot(direction, image).value();
            Arrays.setAll(logs, k -> logs[k] + length * direction[k]);
            Arrays.setAll(residual, k -> residual[k] - length * image[k]);
            previous = squared;
        }
    }

    /** Such a block may be a bound that nothing comes near. Any other forces the answer to be as large as its constant. */
    private boolean isSlackAtOrigin(Block block) {
        return block.type() != ConeType.ZERO && block.contains(data.b);
    }

    private double constant(Block block) {
        double largest = 0;
        for (int row = block.start(); row < block.end(); row++) {
            largest = Math.max(largest, rows[row] * Math.abs(data.b[row]));
        }
        return largest;
    }

    /** The largest constant that forces, then the least constant of each cluster. */
    private List<Double> sizes() {
        List<Double> sizes = new ArrayList<>();
        data.blocks.stream()
                .filter(block -> !isSlackAtOrigin(block))
                .mapToDouble(this::constant)
                .filter(size -> size > 0)
                .max()
                .ifPresent(sizes::add);
        double[] constants = data.blocks.stream()
                .mapToDouble(this::constant)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        for (double size : constants) {
            if (sizes.size() < MOST_CHOICES
                    && sizes.stream().allMatch(known -> Math.max(size / known, known / size) > APART)) {
                sizes.add(size);
            }
        }
        return sizes.isEmpty() ? List.of(1.0) : sizes;
    }

    /** A bound that an answer of this size is nowhere near, such as 1e30 for infinity. */
    private boolean isFar(Block block, double size) {
        return data.isLoose(block) && constant(block) > APART * size;
    }

    /** Constants of this size become 1. A block with a larger one is divided by it, so that it disturbs no other. */
    private Scaling forSize(double size, boolean farBounds) {
        double[] newRows = new double[rows.length];
        for (Block block : data.blocks) {
            if (farBounds || !isFar(block, size)) {
                double factor = rows[block.start()] / Math.max(size, constant(block));
                Arrays.fill(newRows, block.start(), block.end(), factor);
            }
        }
        double[] newColumns =
                Arrays.stream(columns).map(column -> column * size).toArray();
        double largest = 0;
        for (int j = 0; j < c.length; j++) {
            largest = Math.max(largest, Math.abs(c[j]) * newColumns[j]);
        }
        return new Scaling(problem, newRows, newColumns, new double[rows.length], largest > 0 ? 1 / largest : 1);
    }
}

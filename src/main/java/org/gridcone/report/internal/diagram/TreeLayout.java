package org.gridcone.report.internal.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;

/**
 * Puts a feeder on a grid, as a one-line diagram with no crossings. A bus's column is its depth. From every bus the
 * longest way down runs straight on, and each other branch takes the nearest free row on one side of the trunk.
 */
public final class TreeLayout {
    public final int[] column;
    final int[] row;
    final int columns;
    final int rows;

    /** The straight runs of buses. Each starts at a root or hangs from the parent of its first bus. */
    final List<int[]> runs = new ArrayList<>();

    public TreeLayout(Feeder feeder) {
        this(BusTree.of(feeder));
    }

    public TreeLayout(BusTree feeder) {
        int size = feeder.size();
        column = new int[size];
        row = new int[size];
        int[] below = new int[size];
        for (int bus = 0; bus < size; bus++) {
            column[bus] = feeder.isRoot(bus) ? 0 : column[feeder.parent(bus)] + 1;
        }
        for (int bus = size - 1; bus >= 0; bus--) {
            if (!feeder.isRoot(bus)) {
                below[feeder.parent(bus)] = Math.max(below[feeder.parent(bus)], below[bus] + 1);
            }
        }
        columns = Arrays.stream(column).max().orElse(0) + 1;
        List<List<Integer>> children = new ArrayList<>();
        IntStream.range(0, size).forEach(bus -> children.add(new ArrayList<>()));
        List<Integer> roots = new ArrayList<>();
        feeder.order().stream()
                .sorted(Comparator.comparingInt(bus -> feeder.isRoot(bus) ? 0 : -below[bus]))
                .forEach(bus -> (feeder.isRoot(bus) ? roots : children.get(feeder.parent(bus))).add(bus));
        int used = 0;
        for (int root : roots) {
            used = placeTree(feeder, root, below, children, used);
        }
        rows = used;
    }

    /** Places one tree from this row down, and returns the first row below it. */
    private int placeTree(BusTree feeder, int root, int[] below, List<List<Integer>> children, int top) {
        int firstRun = runs.size();
        // How many rows are taken in each column, under the trunk and over it.
        int[] under = new int[below[root] + 1];
        int[] over = new int[under.length];
        Deque<Integer> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            int[] run = new int[below[waiting.element()] + 1];
            run[0] = waiting.pop();
            int level = 0;
            if (run[0] != root) {
                int parent = feeder.parent(run[0]);
                int from = column[parent];
                int to = from + 1 + run.length;
                boolean down = row[parent] == 0 ? most(under, from, to) <= most(over, from, to) : row[parent] > 0;
                int[] side = down ? under : over;
                int distance = most(side, from, to) + 1;
                Arrays.fill(side, from, to, distance);
                level = down ? distance : -distance;
            }
            for (int k = 0; k < run.length; k++) {
                row[run[k]] = level;
                List<Integer> branches = children.get(run[k]);
                if (!branches.isEmpty()) {
                    run[k + 1] = branches.get(0);
                }
                // Branches further out are placed first, so that nearer ones pass around them.
                for (int branch = branches.size() - 1; branch > 0; branch--) {
                    waiting.push(branches.get(branch));
                }
            }
            runs.add(run);
        }
        int trunk = top + most(over, 0, over.length);
        runs.subList(firstRun, runs.size()).forEach(run -> Arrays.stream(run).forEach(bus -> row[bus] += trunk));
        return trunk + most(under, 0, under.length) + 1;
    }

    private static int most(int[] values, int from, int to) {
        return Arrays.stream(values, from, to).max().orElse(0);
    }
}

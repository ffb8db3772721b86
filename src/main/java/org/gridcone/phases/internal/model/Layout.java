package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * Sorts buses into a tree of blocks. Buses equally far from the source share a block if a path joins them that comes no
 * nearer to it. So every element lies within one block and its parent, and in a plain tree each bus is a block.
 * Arrays are by a bus's index in the wiring.
 */
final class Layout {
    /** Work grows with the cube of a block's nodes. Banks and split phases need about a dozen. */
    private static final int MOST_NODES = 100;

    /** The buses, each after its parent. */
    final List<Integer> order = new ArrayList<>();

    final int[] rank;
    final int[] parent;
    final int[] block;
    final List<List<Part>> partsAt = new ArrayList<>();
    /** By block. */
    final List<List<Integer>> members = new ArrayList<>();

    private final Wiring wiring;
    private final int[] depth;
    private final int[] busAt;
    private final List<Integer> blockAt = new ArrayList<>(List.of(0));

    Layout(Wiring wiring, List<Part> parts, List<Part> sources) {
        this.wiring = wiring;
        int count = wiring.buses().size();
        rank = new int[count];
        parent = new int[count];
        block = new int[count];
        depth = new int[count];
        busAt = new int[count];
        Arrays.fill(depth, -1);
        wiring.buses().forEach(bus -> partsAt.add(new ArrayList<>()));
        parts.forEach(part ->
                IntStream.of(part.buses()).forEach(bus -> partsAt.get(bus).add(part)));
        sources.forEach(source -> IntStream.of(source.buses()).forEach(this::walkFrom));
        IntStream.range(0, count).forEach(this::walkFrom);
        group();
        place();
    }

    int parentOfBlock(int index) {
        int above = parent[members.get(index).get(0)];
        return above < 0 ? -1 : block[above];
    }

    /** Where a block starts in a state; for the number of blocks, a state's length. */
    int start(int index) {
        return blockAt.get(index);
    }

    int size(int index) {
        return index < 0 ? 0 : (start(index + 1) - start(index)) / 2;
    }

    /** Where a node's voltage starts in a state. */
    int at(int bus, int node) {
        return busAt[bus] + 2 * wiring.buses().get(bus).nodes().indexOf(node);
    }

    /** The later of the one or two blocks that a part touches. */
    int blockOf(Part part) {
        return IntStream.of(part.buses()).map(bus -> block[bus]).max().orElseThrow();
    }

    private void walkFrom(int root) {
        if (depth[root] >= 0) {
            return;
        }
        int next = order.size();
        visit(root, -1);
        for (; next < order.size(); next++) {
            int bus = order.get(next);
            for (int neighbour : neighbours(bus)) {
                if (depth[neighbour] < 0) {
                    visit(neighbour, bus);
                }
            }
        }
    }

    private void visit(int bus, int from) {
        parent[bus] = from;
        depth[bus] = from < 0 ? 0 : depth[from] + 1;
        rank[bus] = order.size();
        order.add(bus);
    }

    private int[] neighbours(int bus) {
        return partsAt.get(bus).stream()
                .flatMapToInt(part -> IntStream.of(part.buses()))
                .toArray();
    }

    private void group() {
        Unions joined = new Unions(order.size());
        int[] leader = new int[order.size()];
        int end = order.size();
        while (end > 0) {
            int level = depth[order.get(end - 1)];
            int begin = end;
            while (begin > 0 && depth[order.get(begin - 1)] == level) {
                int bus = order.get(--begin);
                IntStream.of(neighbours(bus))
                        .filter(neighbour -> depth[neighbour] >= level)
                        .forEach(neighbour -> joined.join(bus, neighbour));
            }
            Map<Integer, Integer> leaders = new HashMap<>();
            for (int bus : order.subList(begin, end)) {
                leader[bus] = leaders.computeIfAbsent(joined.find(bus), key -> bus);
            }
            end = begin;
        }
        for (int bus : order) {
            if (leader[bus] == bus) {
                block[bus] = members.size();
                members.add(new ArrayList<>());
            }
            block[bus] = block[leader[bus]];
            members.get(block[bus]).add(bus);
        }
    }

    private void place() {
        int at = 0;
        for (List<Integer> buses : members) {
            int size = 0;
            for (int bus : buses) {
                busAt[bus] = at + size;
                size += 2 * wiring.buses().get(bus).nodes().size();
            }
            if (size > 2 * MOST_NODES) {
                throw new InputException(wiring.name() + ": bus "
                        + wiring.buses().get(buses.get(0)).id() + " is meshed with " + (buses.size() - 1)
                        + " others, through neutrals or single phases. The circuit must be radial, so open the ties.");
            }
            at += 2 * size;
            blockAt.add(at);
        }
    }
}

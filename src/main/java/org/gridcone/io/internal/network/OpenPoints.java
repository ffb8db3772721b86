package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridcone.io.internal.network.Switching.Link;

/**
 * Chooses where to open a meshed network, by branch exchange: close one open point, and open the branch of its loop
 * that leaves the least loss, until no exchange helps. That is the branch at which the flows from both sides meet.
 * Flows are the sums of the loads beyond, and all sources count as one node.
 */
final class OpenPoints {
    /** The search stops after visiting this many nodes. Every tree on the way is a valid answer. */
    private static final long MOST_STEPS = 50_000_000;

    /** A gain of a smaller share of the terms that make it up is rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int ROOT = 0;

    /** The circuits between two busbars, which open together. */
    private static final class Edge {
        final int one;
        final int other;
        final List<Link> links = new ArrayList<>();
        int rank;
        double resistance;
        boolean closed;

        Edge(int one, int other) {
            this.one = one;
            this.other = other;
        }

        void add(Link link) {
            double r = Math.abs(link.branch().resistance());
            resistance = links.isEmpty() || r == 0 ? r : resistance * r / (resistance + r);
            rank = Math.max(rank, link.rank());
            links.add(link);
        }

        int across(int node) {
            return node == one ? other : one;
        }
    }

    private final List<Edge> edges;
    private final List<List<Edge>> edgesAt = new ArrayList<>();
    private final Complex[] load;
    private final Complex[] flow;
    private final Edge[] feeding;
    /** From the root; negative where there is no supply. */
    private final int[] depth;

    private long steps;

    OpenPoints(List<Link> links, Set<String> sources, Map<String, Complex> loads) {
        Groups busbars = new Groups();
        links.stream().filter(link -> link.rank() == Switching.TIE).forEach(tie -> busbars.join(tie.branch()));
        Map<String, Integer> nodes = new HashMap<>();
        sources.forEach(bus -> nodes.put(busbars.leader(bus), ROOT));
        Map<Set<String>, Edge> between = new LinkedHashMap<>();
        for (Link link : links) {
            String from = busbars.leader(link.from());
            String to = busbars.leader(link.to());
            if (!from.equals(to)) {
                int one = nodes.computeIfAbsent(from, key -> nodes.size() + 1);
                int other = nodes.computeIfAbsent(to, key -> nodes.size() + 1);
                between.computeIfAbsent(Set.of(from, to), ends -> new Edge(one, other))
                        .add(link);
            }
        }
        edges = List.copyOf(between.values());
        int size = nodes.size() + 1;
        load = new Complex[size];
        flow = new Complex[size];
        feeding = new Edge[size];
        depth = new int[size];
        // With no load known, every bus counts alike.
        Arrays.fill(load, new Complex(loads.isEmpty() ? 1 : 0, 0));
        loads.forEach((bus, power) -> {
            int node = nodes.getOrDefault(busbars.leader(bus), ROOT);
            load[node] = load[node].plus(power);
        });
        IntStream.range(0, size).forEach(node -> edgesAt.add(new ArrayList<>()));
        for (Edge edge : edges) {
            edgesAt.get(edge.one).add(edge);
            edgesAt.get(edge.other).add(edge);
        }
    }

    /** For each loop, in the file's order, the circuits to open. */
    List<List<Link>> find() {
        // The first tree has the higher ranks, and of equals those that the file lists first, as it lists its ties
        // last.
        Groups joined = new Groups();
        edges.stream()
                .sorted(Comparator.comparingInt(edge -> -edge.rank))
                .forEach(edge -> edge.closed = joined.join(Integer.toString(edge.one), Integer.toString(edge.other)));
        hang();
        for (boolean better = true; better; ) {
            better = false;
            for (Edge edge : edges) {
                better |= steps < MOST_STEPS && isOpenPoint(edge) && exchange(edge);
            }
        }
        return edges.stream().filter(this::isOpenPoint).map(edge -> edge.links).toList();
    }

    private boolean isOpenPoint(Edge edge) {
        return !edge.closed && depth[edge.one] >= 0;
    }

    /** Hangs the closed edges from the root, and sums their flows. */
    private void hang() {
        Arrays.fill(depth, -1);
        depth[ROOT] = 0;
        List<Integer> order = new ArrayList<>(List.of(ROOT));
        for (int k = 0; k < order.size(); k++) {
            int node = order.get(k);
            for (Edge edge : edgesAt.get(node)) {
                int next = edge.across(node);
                if (edge.closed && depth[next] < 0) {
                    depth[next] = depth[node] + 1;
                    feeding[next] = edge;
                    order.add(next);
                }
            }
        }
        System.arraycopy(load, 0, flow, 0, load.length);
        for (int k = order.size() - 1; k > 0; k--) {
            int node = order.get(k);
            flow[parent(node)] = flow[parent(node)].plus(flow[node]);
        }
        steps += order.size();
    }

    private int parent(int node) {
        return feeding[node].across(node);
    }

    /**
     * Opening a branch moves its flow {@code T} to the loop's other side, which changes the loss by
     * {@code R |T|² − 2 T · D}. {@code R} is the loop's resistance, and {@code D} is {@code Σ r f} on the branch's own
     * side less that on the other.
     */
    private boolean exchange(Edge open) {
        Map<Integer, Integer> sides = new LinkedHashMap<>();
        double resistance = open.resistance;
        Complex drop = new Complex(0, 0);
        for (int[] ends = {open.one, open.other}; ends[0] != ends[1]; steps++) {
            int end = depth[ends[0]] >= depth[ends[1]] ? 0 : 1;
            int node = ends[end];
            int side = 1 - 2 * end;
            sides.put(node, side);
            resistance += feeding[node].resistance;
            drop = drop.plus(flow[node].times(side * feeding[node].resistance));
            ends[end] = parent(node);
        }
        Edge best = open;
        double most = 0;
        for (Map.Entry<Integer, Integer> onLoop : sides.entrySet()) {
            Complex moved = flow[onLoop.getKey()];
            double cost = resistance * moved.abs() * moved.abs();
            double gain = 2 * onLoop.getValue() * (moved.re() * drop.re() + moved.im() * drop.im()) - cost;
            if (feeding[onLoop.getKey()].rank == open.rank && gain > Math.max(most, ROUNDING * cost)) {
                best = feeding[onLoop.getKey()];
                most = gain;
            }
        }
        if (most > 0) {
            open.closed = true;
            best.closed = false;
            hang();
        }
        return most > 0;
    }
}

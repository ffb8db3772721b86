package org.gridcone.io.internal.opendss.snapshot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridcone.io.internal.opendss.snapshot.Part.Port;

/** Which buses and nodes a source reaches through closed conductors, and which nodes are wired to ground. */
public final class Supply {
    private static final String GROUND = "";

    private final Set<String> buses;
    private final Set<String> live;
    private final Set<String> grounded;

    public Supply(List<Part> parts) {
        Map<String, List<String>> busLinks = new HashMap<>();
        Map<String, List<String>> links = new HashMap<>();
        Map<String, List<String>> wires = new HashMap<>();
        List<String> sourceBuses = new ArrayList<>();
        List<String> sourceNodes = new ArrayList<>();
        for (Part part : parts) {
            if (part.isSource() && !part.isOpen(0)) {
                sourceBuses.add(part.bus(0));
                sourceNodes.addAll(closedNodes(part.ports().get(0)));
            } else if (part.isTransformer()) {
                List<Port> windings = new ArrayList<>();
                for (int port = 0; port < part.ports().size(); port++) {
                    if (!part.isOpen(port)) {
                        windings.add(part.ports().get(port));
                    }
                }
                join(busLinks, windings.stream().map(Port::bus).toList());
                join(
                        links,
                        windings.stream()
                                .flatMap(port -> closedNodes(port).stream())
                                .toList());
            } else if (Part.isLinear(part.kind()) && part.ports().size() == 2) {
                addWires(part, busLinks, links, wires);
            }
        }
        buses = reach(busLinks, sourceBuses);
        live = reach(links, sourceNodes);
        grounded = reach(wires, List.of(GROUND));
    }

    public boolean reaches(String bus) {
        return buses.contains(bus);
    }

    public boolean reaches(String bus, int node) {
        return live.contains(key(bus, node));
    }

    /** Whether a device's leg is closed and starts on a live node, or on ground if it is written the other way round. */
    public boolean feeds(Part device, int leg) {
        int node = device.node(device.node(leg) == 0 ? device.legEnd(leg) : leg);
        return reaches(device.bus(0), node) && device.ports().get(0).closed()[leg];
    }

    /** Whether lines alone lead from the node to ground. */
    public boolean isGrounded(String bus, int node) {
        return grounded.contains(key(bus, node));
    }

    private static void addWires(
            Part part,
            Map<String, List<String>> busLinks,
            Map<String, List<String>> links,
            Map<String, List<String>> wires) {
        Port from = part.ports().get(0);
        Port to = part.ports().get(1);
        for (int k = 0; k < part.conductors(); k++) {
            if (from.closed()[k] && to.closed()[k]) {
                List<String> ends = List.of(key(from.bus(), from.nodes()[k]), key(to.bus(), to.nodes()[k]));
                if (!ends.contains(GROUND)) {
                    join(busLinks, List.of(from.bus(), to.bus()));
                    join(links, ends);
                }
                if (part.kind().equals("line")) {
                    join(wires, ends);
                }
            }
        }
    }

    private static List<String> closedNodes(Port port) {
        List<String> nodes = new ArrayList<>();
        for (int k = 0; k < port.nodes().length; k++) {
            if (port.closed()[k] && port.nodes()[k] != 0) {
                nodes.add(key(port.bus(), port.nodes()[k]));
            }
        }
        return nodes;
    }

    private static String key(String bus, int node) {
        return node == 0 ? GROUND : bus + "." + node;
    }

    private static void join(Map<String, List<String>> links, List<String> joined) {
        for (int i = 1; i < joined.size(); i++) {
            links.computeIfAbsent(joined.get(0), key -> new ArrayList<>(2)).add(joined.get(i));
            links.computeIfAbsent(joined.get(i), key -> new ArrayList<>(2)).add(joined.get(0));
        }
    }

    private static Set<String> reach(Map<String, List<String>> links, List<String> starts) {
        Set<String> reached = new HashSet<>(starts);
        Deque<String> waiting = new ArrayDeque<>(starts);
        while (!waiting.isEmpty()) {
            for (String next : links.getOrDefault(waiting.remove(), List.of())) {
                if (reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return reached;
    }
}

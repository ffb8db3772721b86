package org.gridcone.phases.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.Part.Pin;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * Refuses a circuit in which one phase runs round three or more buses and meets itself. Parallel elements, phases that
 * take different paths and meshed neutrals are no loops.
 */
final class Loops {
    private record Edge(int from, int to, int bus, String element) {}

    private final Wiring wiring;
    private final int[] firstNode;
    private final Unions joined;
    private final Map<Integer, List<Edge>> edges = new HashMap<>();

    private Loops(Wiring wiring) {
        this.wiring = wiring;
        firstNode = new int[wiring.buses().size() + 1];
        for (int bus = 0; bus < wiring.buses().size(); bus++) {
            firstNode[bus + 1] =
                    firstNode[bus] + wiring.buses().get(bus).nodes().size();
        }
        joined = new Unions(firstNode[wiring.buses().size()]);
    }

    static void refuse(Wiring wiring, List<Part> parts) {
        Loops loops = new Loops(wiring);
        parts.forEach(loops::add);
    }

    private void add(Part part) {
        List<Pin> pins = part.pins().stream().filter(this::isPhase).toList();
        // A single-phase winding is one path, though both its ends may be phases, as in an open-delta bank.
        boolean onePath = part.element().startsWith("transformer.")
                && part.pins().stream().allMatch(pin -> pin.conductor() < 2);
        for (Pin near : pins) {
            for (Pin far : pins) {
                boolean paired = onePath ? leads(near, pins) && leads(far, pins) : near.conductor() == far.conductor();
                if (near.terminal() == pins.get(0).terminal()
                        && far.bus() != near.bus()
                        && paired
                        && part.couples(near, far)) {
                    join(near, far, part.element());
                }
            }
        }
    }

    private static boolean leads(Pin pin, List<Pin> pins) {
        return pins.stream().noneMatch(other -> other.terminal() == pin.terminal() && other.row() < pin.row());
    }

    private boolean isPhase(Pin pin) {
        if (pin.node() == 0) {
            return false;
        }
        Wiring.Bus bus = wiring.buses().get(pin.bus());
        return bus.volts().get(bus.nodes().indexOf(pin.node())).abs() > Terminals.ENERGISED * bus.baseVolts();
    }

    private int number(Pin pin) {
        return firstNode[pin.bus()] + wiring.buses().get(pin.bus()).nodes().indexOf(pin.node());
    }

    private void join(Pin near, Pin far, String element) {
        int from = number(near);
        int to = number(far);
        if (joined.join(from, to)) {
            edges.computeIfAbsent(from, key -> new ArrayList<>()).add(new Edge(from, to, far.bus(), element));
            edges.computeIfAbsent(to, key -> new ArrayList<>()).add(new Edge(to, from, near.bus(), element));
            return;
        }
        List<Edge> path = path(from, to);
        if (path.stream().anyMatch(edge -> edge.bus != near.bus() && edge.bus != far.bus())) {
            Set<String> names = new LinkedHashSet<>(List.of(element));
            path.forEach(edge -> names.add(edge.element));
            throw new InputException(wiring.name() + ": these elements form a loop: " + String.join(", ", names)
                    + ". The circuit must be radial, so open or disable one of them.");
        }
    }

    private List<Edge> path(int from, int to) {
        Map<Integer, Edge> reachedBy = new HashMap<>();
        Deque<Integer> queue = new ArrayDeque<>(List.of(from));
        while (!reachedBy.containsKey(to)) {
            for (Edge edge : edges.getOrDefault(queue.remove(), List.of())) {
                if (edge.to != from && reachedBy.putIfAbsent(edge.to, edge) == null) {
                    queue.add(edge.to);
                }
            }
        }
        List<Edge> path = new ArrayList<>();
        for (int at = to; at != from; at = path.get(path.size() - 1).from) {
            path.add(Objects.requireNonNull(reachedBy.get(at)));
        }
        return path;
    }
}

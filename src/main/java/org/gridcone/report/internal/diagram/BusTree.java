package org.gridcone.report.internal.diagram;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Names.Position;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.PhaseModel;

/**
 * What feeds what, what it is called and where it is, which is all that a drawing needs of either model. Buses keep
 * their model's numbers.
 *
 * @param order the buses, in the order in which branches of equal length are placed
 */
public record BusTree(List<Node> nodes, List<Integer> order) {

    /**
     * A bus.
     *
     * @param line the label of the line into it
     * @param parent lower than its own number, or -1 at a root
     */
    record Node(String id, String label, String line, int parent, Optional<Position> position) {}

    public static BusTree of(Feeder feeder) {
        return new BusTree(
                IntStream.range(0, feeder.size())
                        .mapToObj(bus -> new Node(
                                feeder.id(bus),
                                feeder.busLabel(bus),
                                feeder.isRoot(bus) ? "" : feeder.lineLabel(bus),
                                feeder.parent(bus),
                                Optional.ofNullable(feeder.position(bus))))
                        .toList(),
                IntStream.of(feeder.busesById()).boxed().toList());
    }

    public static BusTree of(PhaseModel model) {
        List<Bus> buses = model.network().buses();
        return new BusTree(
                buses.stream()
                        .map(bus -> new Node(
                                bus.id(),
                                bus.id(),
                                String.join(
                                        ", ", bus.feeds().stream().distinct().toList()),
                                bus.parent(),
                                Optional.ofNullable(
                                        model.network().wiring().positions().get(bus.id()))))
                        .toList(),
                IntStream.range(0, buses.size()).boxed().toList());
    }

    int size() {
        return nodes.size();
    }

    IntStream buses() {
        return IntStream.range(0, size());
    }

    Node node(int bus) {
        return nodes.get(bus);
    }

    int parent(int bus) {
        return node(bus).parent();
    }

    boolean isRoot(int bus) {
        return parent(bus) < 0;
    }
}

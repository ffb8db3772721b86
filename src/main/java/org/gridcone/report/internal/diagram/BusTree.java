package org.gridcone.report.internal.diagram;

import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.PhaseModel;

/**
 * What feeds what, which is all that a drawing needs of either model. Buses keep their model's numbers.
 *
 * @param parents each lower than its bus, or -1 at a root
 * @param order the buses, in the order in which branches of equal length are placed
 */
public record BusTree(List<String> ids, List<Integer> parents, List<Integer> order) {

    public static BusTree of(Feeder feeder) {
        return new BusTree(
                IntStream.range(0, feeder.size()).mapToObj(feeder::id).toList(),
                IntStream.range(0, feeder.size()).mapToObj(feeder::parent).toList(),
                IntStream.of(feeder.busesById()).boxed().toList());
    }

    public static BusTree of(PhaseModel model) {
        List<Bus> buses = model.network().buses();
        return new BusTree(
                buses.stream().map(Bus::id).toList(),
                buses.stream().map(Bus::parent).toList(),
                IntStream.range(0, buses.size()).boxed().toList());
    }

    int size() {
        return ids.size();
    }

    String id(int bus) {
        return ids.get(bus);
    }

    int parent(int bus) {
        return parents.get(bus);
    }

    boolean isRoot(int bus) {
        return parent(bus) < 0;
    }
}

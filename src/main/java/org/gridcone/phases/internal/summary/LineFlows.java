package org.gridcone.phases.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Conductor;
import org.gridcone.phases.internal.model.Limit;

/** A power flow by line. A line is all the elements between a bus and its parent, and has that bus's number. */
public final class LineFlows {
    private final List<Bus> buses;
    private final Map<String, List<Integer>> fedBy = new HashMap<>();
    private final Complex[] delivered;
    private final double[] loading;

    public LineFlows(FlowState flow) {
        buses = flow.model().network().buses();
        for (int bus = 0; bus < buses.size(); bus++) {
            for (String element : buses.get(bus).feeds()) {
                fedBy.computeIfAbsent(element, key -> new ArrayList<>()).add(bus);
            }
        }
        delivered = new Complex[buses.size()];
        Arrays.fill(delivered, Complex.ZERO);
        loading = new double[buses.size()];
        for (Conductor conductor : flow.model().network().conductors()) {
            for (int line : linesOf(conductor.element(), conductor.bus())) {
                if (line == conductor.bus()) {
                    delivered[line] = delivered[line].subtract(flow.power(conductor));
                }
                if (flow.model().hasRatings()) {
                    loading[line] = Math.max(loading[line], flow.loading(conductor));
                }
            }
        }
    }

    /** The upper winding of a transformer that feeds two buses is on both their lines. A shunt is on none. */
    private List<Integer> linesOf(String element, int bus) {
        List<Integer> fed = fedBy.getOrDefault(element, List.of());
        return fed.contains(bus) ? List.of(bus) : fed;
    }

    /** The lines that a rated conductor is part of. */
    public List<Integer> linesOf(Limit rating) {
        return linesOf(element(rating), rating.bus());
    }

    /** Those lines as {@code parent-child}; for a shunt, its element. */
    public List<String> namesOf(Limit rating) {
        List<Integer> lines = linesOf(rating);
        return lines.isEmpty()
                ? List.of(element(rating))
                : lines.stream().map(this::ends).toList();
    }

    /** The element of a rated conductor, such as {@code line.650632}. */
    public static String element(Limit rating) {
        return rating.place().substring(0, rating.place().lastIndexOf('@'));
    }

    /** The kW and kvar that reach the bus, over all phases. */
    public Complex delivered(int line) {
        return delivered[line];
    }

    /** That of its fullest conductor, as a share of the rating; 0 if it has none, or ratings are left out. */
    public double loading(int line) {
        return loading[line];
    }

    private String ends(int line) {
        return buses.get(buses.get(line).parent()).id() + "-" + buses.get(line).id();
    }

    /** Its elements, as the script calls them. */
    public String label(int line) {
        List<String> elements = buses.get(line).feeds().stream().distinct().toList();
        return elements.isEmpty() ? ends(line) : String.join(", ", elements);
    }
}

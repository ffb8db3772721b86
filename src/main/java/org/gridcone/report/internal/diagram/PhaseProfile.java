package org.gridcone.report.internal.diagram;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.page.Figure;

/** Each phase's voltage against distance from the root: lines along the branches, and a marker for each limited leg. */
public final class PhaseProfile {
    public static final String CAPTION = "Each marker is a leg across which the voltage limits apply: that of a load, a"
            + " generator or a site with vehicles. Lines follow each phase along the branches, and may pass a"
            + " limit where nothing is connected. A service on one phase has that phase's colour.";

    /** A phase looks the same on every page. */
    private static final List<String> PHASES = List.of("1", "2", "3", "1-2", "2-3", "3-1");

    private final FlowState flow;
    private final PhaseModel model;
    private final PhaseNames names;
    private final List<Bus> buses;

    private PhaseProfile(FlowState flow) {
        this.flow = flow;
        model = flow.model();
        names = new PhaseNames(model.network());
        buses = model.network().buses();
    }

    /** A figure of the page's whole width, named {@code voltage-profile}. Vehicles are counted by site. */
    public static Figure of(FlowState flow, int[] vehicles) {
        return new PhaseProfile(flow).draw(flow.model().limitedLegs(vehicles));
    }

    private Figure draw(List<Leg> limited) {
        Chart chart = new Chart("voltage-profile", "Voltage profile by phase", VoltageProfile.DISTANCE, "Voltage (pu)")
                .wide()
                .includeX(0, VoltageProfile.SHORTEST_AXIS);
        Map<String, List<Leg>> byPhase = limited.stream()
                .collect(Collectors.groupingBy(names::of, () -> new TreeMap<>(PhaseNames.ORDER), Collectors.toList()));
        // Lines for both connections would hide each other, so the commoner one gets them.
        boolean delta =
                2 * limited.stream().filter(leg -> names.of(leg).contains("-")).count() > limited.size();
        // -1 lifts the pen between runs.
        int[] walk = new TreeLayout(BusTree.of(model))
                .runs.stream()
                        .flatMapToInt(run -> IntStream.concat(
                                IntStream.of(-1, buses.get(run[0]).parent()), IntStream.of(run)))
                        .toArray();
        for (String phase : delta ? PHASES.subList(3, 6) : PHASES.subList(0, 3)) {
            chart.trace(
                    byPhase.containsKey(phase) ? label(phase) : "",
                    style(phase),
                    VoltageProfile.at(walk, bus -> buses.get(bus).depth()),
                    VoltageProfile.at(walk, bus -> voltage(bus, phase)));
        }
        byPhase.forEach((phase, legs) -> chart.points(
                label(phase),
                style(phase),
                legs.stream().mapToDouble(leg -> buses.get(leg.bus()).depth()).toArray(),
                legs.stream().mapToDouble(flow::voltage).toArray()));
        return chart.markY("Limits", Style.GREY, model.minVoltage())
                .markY("", Style.GREY, model.maxVoltage())
                .draw();
    }

    /** Not a number where the bus lacks the phase, or has it only against a ground that means nothing. */
    private double voltage(int bus, String phase) {
        Optional<String> sole = names.sole(bus);
        if (sole.isPresent()) {
            return sole.get().equals(phase) && !model.legsOfBus(bus).isEmpty() ? flow.lowestVoltage(bus) : Double.NaN;
        }
        boolean floating = buses.get(bus).phases().stream().anyMatch(Bus.Node::floating);
        return model.network().legsAt(bus).stream()
                .filter(leg -> leg.phase().equals(phase) && !(floating && leg.to() == 0))
                .max(Comparator.comparingInt(Leg::to))
                .map(flow::voltage)
                .orElse(Double.NaN);
    }

    private static String label(String phase) {
        return (phase.contains("-") ? "Phases " : "Phase ") + phase;
    }

    private static Style style(String phase) {
        return PHASES.contains(phase) ? Style.nth(PHASES.indexOf(phase)) : Style.GREY;
    }
}

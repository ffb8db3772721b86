package org.gridcone.cli.internal.solve;

import static org.gridcone.cli.internal.solve.Inspection.line;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Device;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.summary.BaseState;
import org.gridcone.phases.internal.summary.LineFlows;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.phases.internal.verify.Reading;

/** The figures by which the owner of a circuit can tell that it was read rightly, phase by phase. */
final class PhaseInspection {
    /** What hangs on one phase, or between two. Powers are kW and kvar. */
    private static final class Phase {
        int legs;
        double load;
        double generation;
        double netReactive;
    }

    private final PhaseModel model;
    private final List<String> warnings;
    private final List<Bus> buses;
    private final PhaseNames names;
    private final Optional<BaseState> base;
    /** The number of buses at each nominal line-to-line voltage in kV, highest first. */
    private final Map<Double, Integer> levels = new TreeMap<>(Comparator.reverseOrder());

    private final Map<String, Phase> phases = new TreeMap<>(PhaseNames.ORDER);

    PhaseInspection(PhaseModel model, List<String> warnings) {
        this.model = model;
        this.warnings = warnings;
        buses = model.network().buses();
        names = new PhaseNames(model.network());
        base = BaseState.of(model);
        buses.forEach(bus ->
                levels.merge(Double.valueOf(Text.number(bus.baseVolts() * Math.sqrt(3) / 1000)), 1, Integer::sum));
        for (Device device : model.devices()) {
            double scale = device.generates() ? model.generationScale() : model.loadScale();
            for (Device.Draw draw : device.draws()) {
                Phase phase = phases.computeIfAbsent(names.of(draw.leg()), key -> new Phase());
                phase.legs++;
                phase.load += device.generates() ? 0 : scale * draw.kw();
                phase.generation -= device.generates() ? scale * draw.kw() : 0;
                phase.netReactive += scale * draw.kvar();
            }
        }
    }

    JsonObject document() {
        return JsonObject.document()
                .put("network", model.name())
                .put("phases", Phases.EACH)
                .put("symmetrical", model.isSymmetrical())
                .put("unit", PowerUnit.KILOWATT.symbol())
                .put("busCount", buses.size())
                .put("nodeCount", nodeCount())
                .put("lineCount", lineCount())
                .put("ratedLineCount", ratedLineCount())
                .put("siteCount", model.sites().size())
                .put("roots", buses.stream().filter(Bus::hasSource).map(Bus::id).toList())
                .put("voltageLevels", Inspection.levels(levels))
                .put("totalLoad", sum(phase -> phase.load))
                .put("totalGeneration", sum(phase -> phase.generation))
                .put("netReactiveLoad", sum(phase -> phase.netReactive))
                .put(
                        "byPhase",
                        phases.entrySet().stream()
                                .map(each -> new JsonObject()
                                        .put("phase", each.getKey())
                                        .put("legCount", each.getValue().legs)
                                        .put("load", each.getValue().load)
                                        .put("generation", each.getValue().generation)
                                        .put("netReactiveLoad", each.getValue().netReactive)
                                        .put("lowestVoltage", lowestOn(each.getKey())))
                                .toList())
                .put("baseFlow", base.map(this::baseFlow).orElse(null))
                .put("warnings", warnings);
    }

    private JsonObject baseFlow(BaseState state) {
        JsonObject flow = new JsonObject().put("losses", state.flow().totalLoss());
        putLeg(flow, "lowestVoltage", state, state.lowest());
        putLeg(flow, "highestVoltage", state, state.highest());
        Optional<Limit> fullest = state.fullest().map(Reading::limit);
        LineFlows lines = new LineFlows(state.flow());
        return flow.put("highestLoading", state.fullest().map(Reading::value).orElse(null))
                .put(
                        "highestLoadingLine",
                        fullest.map(limit -> lines.namesOf(limit).get(0)).orElse(null))
                .put("highestLoadingConductor", fullest.map(Limit::place).orElse(null))
                .put(
                        "busesOutsideLimits",
                        state.outside().stream()
                                .map(limit -> buses.get(limit.bus()).id())
                                .distinct()
                                .toList());
    }

    private void putLeg(JsonObject into, String name, BaseState state, Optional<Leg> leg) {
        into.put(name, leg.map(state.flow()::voltage).orElse(null))
                .put(name + "Bus", leg.map(at -> buses.get(at.bus()).id()).orElse(null))
                .put(name + "Leg", leg.map(Leg::name).orElse(null));
    }

    String text() {
        StringBuilder text = new StringBuilder();
        line(text, "Network", model.name() + ", phase by phase");
        line(
                text,
                "Size",
                Text.count(buses.size(), "bus", "buses") + " with " + Text.count(nodeCount(), "node", "nodes") + ", "
                        + Text.count(lineCount(), "branch", "branches") + " (" + ratedLineCount() + " rated), "
                        + Text.count(model.sites().size(), "charging site", "charging sites"));
        line(
                text,
                "Fed from",
                Text.list(model.network().wiring().sources().stream()
                        .map(source -> "bus " + source.terminal().bus() + " at " + Text.number(source.perUnit())
                                + " pu, behind the impedance of " + source.name())
                        .toList()));
        line(text, "Voltage levels", Inspection.inWords(levels));
        Inspection.symmetry(text, model.isSymmetrical());
        line(text, "Base load", Text.number(sum(phase -> phase.load)) + " kW");
        line(text, "Generation", Text.number(sum(phase -> phase.generation)) + " kW");
        line(text, "Reactive load", Text.number(sum(phase -> phase.netReactive)) + " kvar, net of generation");
        base.ifPresentOrElse(
                state -> describe(state, text),
                () -> line(text, "Power flow", "none: the base load collapses the voltage. Lower --load-scale."));
        return Text.printable(
                text + (phases.isEmpty() ? "" : "\n" + table()) + Inspection.assumptions(model.name(), warnings));
    }

    private void describe(BaseState state, StringBuilder text) {
        line(text, "Losses", Text.number(state.flow().totalLoss()) + " kW");
        state.lowest().ifPresent(leg -> line(text, "Lowest voltage", voltageAt(state, leg)));
        state.highest().ifPresent(leg -> line(text, "Highest voltage", voltageAt(state, leg)));
        state.fullest()
                .ifPresent(reading -> line(
                        text,
                        "Highest loading",
                        Text.format("%.1f%% on %s", 100 * reading.value(), names.place(reading.limit()))));
        List<String> outside = state.outside().stream().map(Limit::place).toList();
        if (!outside.isEmpty()) {
            line(text, "Outside limits", (outside.size() == 1 ? "leg " : "legs ") + Text.list(outside));
        }
    }

    static String voltageAt(BaseState state, Leg leg) {
        return Text.format(
                "%.6f pu across leg %s (%s)",
                state.flow().voltage(leg),
                leg.name(),
                PhaseNames.inWords(state.names().of(leg)));
    }

    private TextTable table() {
        TextTable table = new TextTable(
                1, "phase", "legs", "load (kW)", "generation (kW)", "reactive (kvar)", "lowest voltage (pu)");
        phases.forEach((name, phase) -> table.row(
                name,
                Integer.toString(phase.legs),
                Text.format("%.1f", phase.load),
                Text.format("%.1f", phase.generation),
                Text.format("%.1f", phase.netReactive),
                base.isEmpty() ? "-" : Text.format("%.6f", lowestOn(name))));
        return table;
    }

    private double lowestOn(String phase) {
        return base.stream()
                .flatMapToDouble(state -> state.legs().stream()
                        .filter(leg -> names.of(leg).equals(phase))
                        .mapToDouble(state.flow()::voltage))
                .min()
                .orElse(Double.NaN);
    }

    private int nodeCount() {
        return buses.stream().mapToInt(bus -> bus.nodes().size()).sum();
    }

    private long lineCount() {
        return buses.stream().filter(bus -> bus.parent() >= 0).count();
    }

    private long ratedLineCount() {
        Set<String> rated = model.limits(new int[model.sites().size()]).stream()
                .filter(limit -> limit.kind() == Limit.Kind.RATING)
                .map(LineFlows::element)
                .collect(Collectors.toSet());
        return buses.stream()
                .filter(bus -> bus.feeds().stream().anyMatch(rated::contains))
                .count();
    }

    private double sum(ToDoubleFunction<Phase> value) {
        return phases.values().stream().mapToDouble(value).sum();
    }
}

package org.gridcone.cli.internal.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.jspecify.annotations.Nullable;

/** The figures by which the owner of a network can tell that it was read rightly. */
final class Inspection {
    /** A voltage that only rounding puts past its limit is not past it. */
    private static final double ROUNDING = 1e-9;

    private final Feeder feeder;
    /** Empty unless the file describes each phase. */
    private final Optional<Boolean> symmetrical;

    private final List<String> warnings;
    private final int[] buses;
    /** The number of buses at each nominal voltage in kV, highest first. */
    private final Map<Double, Integer> levels = new TreeMap<>(Comparator.reverseOrder());
    /** The AC power flow of the base load; null if the voltage collapses. */
    private final @Nullable BranchFlows flows;

    Inspection(Feeder feeder, Optional<Boolean> symmetrical, List<String> warnings) {
        this.symmetrical = symmetrical;
        this.feeder = feeder;
        this.warnings = warnings;
        buses = feeder.busesById();
        flows = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElse(null);
        for (int bus : buses) {
            feeder.nominalKv(bus).ifPresent(kv -> levels.merge(kv, 1, Integer::sum));
        }
    }

    JsonObject document() {
        return JsonObject.document()
                .put("network", feeder.name())
                .put("phases", Phases.BALANCED)
                .put("symmetrical", symmetrical.orElse(null))
                .put("unit", feeder.unit().symbol())
                .put("busCount", feeder.size())
                .put("lineCount", lineCount())
                .put("ratedLineCount", ratedLineCount())
                .put("siteCount", feeder.sites().length)
                .put("roots", ids(feeder::isRoot))
                .put("voltageLevels", levels(levels))
                .put("totalLoad", load())
                .put("totalGeneration", sum(feeder::generation))
                .put("netReactiveLoad", sum(feeder::netReactiveLoad))
                .put("baseFlow", flows == null ? null : baseFlow(flows))
                .put("warnings", warnings);
    }

    private JsonObject baseFlow(BranchFlows state) {
        CurrentLimit fullest = fullest(state);
        return new JsonObject()
                .put("losses", state.losses(feeder))
                .put("lowestVoltage", state.voltage(feeder, extreme(state, 1)))
                .put("lowestVoltageBus", feeder.id(extreme(state, 1)))
                .put("highestVoltage", state.voltage(feeder, extreme(state, -1)))
                .put("highestVoltageBus", feeder.id(extreme(state, -1)))
                .put("highestLoading", fullest == null ? null : state.loading(fullest))
                .put("highestLoadingLine", fullest == null ? null : feeder.lineName(fullest.line()))
                .put("busesOutsideLimits", outsideLimits(state));
    }

    String text() {
        String unit = " " + feeder.unit().symbol();
        StringBuilder text = new StringBuilder();
        line(text, "Network", feeder.name());
        line(
                text,
                "Size",
                Text.count(feeder.size(), "bus", "buses") + ", " + Text.count(lineCount(), "branch", "branches") + " ("
                        + ratedLineCount() + " rated), "
                        + Text.count(feeder.sites().length, "charging site", "charging sites"));
        line(
                text,
                "Fed from",
                Text.list(Arrays.stream(buses)
                        .filter(feeder::isRoot)
                        .mapToObj(this::source)
                        .toList()));
        line(text, "Voltage levels", levels.isEmpty() ? "not given" : inWords(levels));
        symmetrical.ifPresent(known -> symmetry(text, known));
        line(text, "Base load", Text.number(load()) + unit);
        line(text, "Generation", Text.number(sum(feeder::generation)) + unit);
        line(
                text,
                "Reactive load",
                Text.number(sum(feeder::netReactiveLoad)) + (feeder.unit() == PowerUnit.KILOWATT ? " kvar" : unit)
                        + ", net of generation");
        if (flows == null) {
            line(text, "Power flow", "none: the base load collapses the voltage. Check the units and --kv.");
        } else {
            describe(flows, text);
        }
        return Text.printable(text + assumptions(feeder.name(), warnings));
    }

    static void symmetry(StringBuilder text, boolean symmetrical) {
        line(text, "Symmetrical", symmetrical ? "yes: with these sites, one phase stands for all" : "no");
    }

    /** Of the number of buses at each voltage in kV, as is {@link #inWords}. */
    static List<JsonObject> levels(Map<Double, Integer> levels) {
        return levels.entrySet().stream()
                .map(level -> new JsonObject().put("kv", level.getKey()).put("busCount", level.getValue()))
                .toList();
    }

    static String inWords(Map<Double, Integer> levels) {
        return levels.entrySet().stream()
                .map(level ->
                        Text.number(level.getKey()) + " kV (" + Text.count(level.getValue(), "bus", "buses") + ")")
                .collect(Collectors.joining(", "));
    }

    /** The reader's warnings as a list, without the network's name before each. */
    static String assumptions(String network, List<String> warnings) {
        String name = network + ": ";
        return (warnings.isEmpty() ? "\nNothing was assumed or left out.\n" : "\nAssumed or left out:\n")
                + warnings.stream()
                        .map(warning -> "- " + warning.substring(warning.startsWith(name) ? name.length() : 0) + "\n")
                        .collect(Collectors.joining());
    }

    private void describe(BranchFlows state, StringBuilder text) {
        line(
                text,
                "Losses",
                Text.number(state.losses(feeder)) + " " + feeder.unit().symbol());
        line(text, "Lowest voltage", voltageAt(state, extreme(state, 1)));
        line(text, "Highest voltage", voltageAt(state, extreme(state, -1)));
        CurrentLimit fullest = fullest(state);
        if (fullest != null) {
            line(
                    text,
                    "Highest loading",
                    Text.format("%.1f%% on %s", 100 * state.loading(fullest), feeder.lineLabel(fullest.line())));
        }
        List<String> outside = outsideLimits(state).stream()
                .map(id -> feeder.busLabel(feeder.indexOf(id)))
                .toList();
        if (!outside.isEmpty()) {
            line(text, "Outside limits", (outside.size() == 1 ? "bus " : "buses ") + Text.list(outside));
        }
    }

    static void line(StringBuilder text, String label, String value) {
        text.append(Text.format("%-17s%s\n", label + ":", value));
    }

    private String source(int root) {
        return "bus " + feeder.busLabel(root)
                + (feeder.isHeld(root)
                        ? " at " + Text.number(feeder.maxVoltage(root)) + " pu"
                        : " (free within its limits; 1 pu here)");
    }

    private String voltageAt(BranchFlows state, int bus) {
        return Text.format("%.6f pu at bus %s", state.voltage(feeder, bus), feeder.busLabel(bus));
    }

    /** The bus of the lowest voltage, or with a sign of -1 the highest. */
    private int extreme(BranchFlows state, int sign) {
        return Arrays.stream(buses)
                .boxed()
                .min(Comparator.comparingDouble(bus -> sign * state.voltage(feeder, bus)))
                .orElseThrow();
    }

    private @Nullable CurrentLimit fullest(BranchFlows state) {
        return feeder.currentLimits().stream()
                .max(Comparator.comparingDouble(state::loading))
                .orElse(null);
    }

    private List<String> outsideLimits(BranchFlows state) {
        return ids(bus -> {
            double referred = Math.sqrt(state.voltageSquared[bus]);
            return referred < feeder.minVoltage(bus) - ROUNDING || referred > feeder.maxVoltage(bus) + ROUNDING;
        });
    }

    private List<String> ids(IntPredicate chosen) {
        return Arrays.stream(buses).filter(chosen).mapToObj(feeder::id).toList();
    }

    private int lineCount() {
        return feeder.size() - ids(feeder::isRoot).size();
    }

    private int ratedLineCount() {
        return (int) feeder.currentLimits().stream()
                .mapToInt(CurrentLimit::line)
                .distinct()
                .count();
    }

    private double load() {
        return sum(feeder::baseLoad);
    }

    private double sum(IntToDoubleFunction value) {
        return Arrays.stream(buses).mapToDouble(value).sum();
    }
}

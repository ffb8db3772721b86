package org.gridcone.io.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.opendss.DssElement.Property;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Reads an OpenDSS circuit as its balanced positive-sequence equivalent. Bus ids are its bus names in lower case. */
public final class DssReader {
    static final String FIX_TAPS = "Write the taps into the transformers, and add 'Set ControlMode=OFF'.";

    /** Regulators in series settle one after another, each in a few rounds. */
    private static final int MAX_ROUNDS = 60;

    private final String source;
    private final Remarks remarks;
    private final DssScript script;
    private final double frequency;
    private final DssLevels levels;
    /** The elements that are enabled and closed. */
    private final List<DssElement> live = new ArrayList<>();

    private final Map<List<String>, DssBank> banks = new LinkedHashMap<>();

    private DssReader(String source, Path master, String text) {
        this.source = source;
        remarks = new Remarks(source);
        remarks.add("the circuit is taken as its balanced positive-sequence equivalent, with every load spread over all"
                + " phases; the worst real phase will be worse");
        script = new DssScript(source, master, text, remarks);
        frequency = script.option("basefrequency", script.option("defaultbasefrequency", 60));
        levels = new DssLevels(DssElement.items(script.option("voltagebases")).stream()
                .mapToDouble(DssElement::evaluate)
                .toArray());
    }

    /** Redirects are found from the folder of the master file, which this is. */
    public static Feeder read(TableFile file, Path master, Consumer<String> warnings) {
        DssReader reader = new DssReader(file.path(), master, file.text());
        reader.checkOptions();
        reader.findLiveElements();
        reader.findLevels();
        reader.regulate();
        reader.remarks.report(warnings);
        Feeder feeder = reader.draft().buildSupplied(warnings);
        if (file.isLegacy() || reader.script.files.anyLegacy) {
            TextFiles.warnOfCodePage(
                    file.path(), IntStream.range(0, feeder.size()).mapToObj(feeder::id), warnings);
        }
        return feeder;
    }

    private void checkOptions() {
        if (!script.elements.containsKey("vsource.source")) {
            throw new InputException(source + ": it has no 'New Circuit'. Name the master file, which has one.");
        }
        boolean changesLoads = !(script.option("allocationfactors") + script.option("cfactors")).isEmpty()
                || script.option("year", 0) > 1;
        if (changesLoads || script.option("cktmodel").startsWith("p")) {
            throw new InputException(
                    source + ": the options AllocationFactors, CFactors, Year and CktModel=Positive are"
                            + " not applied. Describe the circuit in three phases, with each load's own kW.");
        }
    }

    private void findLiveElements() {
        for (DssElement control : script.elements.values()) {
            Property state = control.last("state", "action", "normal");
            boolean opens =
                    state != null && state.value().toLowerCase(Locale.ROOT).startsWith("o");
            if (opens && control.isEnabled()) {
                String target = control.text(control.last("switchedobj") != null ? "switchedobj" : "monitoredobj");
                referent(control, target).openTerminals |= 1;
            }
        }
        for (DssElement element : script.elements.values()) {
            if (element.isEnabled() && element.openTerminals != 0) {
                remarks.add("open elements are left out, with any charging current", element.label);
            } else if (element.isEnabled()) {
                live.add(element);
            }
        }
    }

    private DssElement referent(DssElement control, String label) {
        DssElement element = script.elements.get(label);
        if (element == null) {
            throw control.refusal(
                    "it controls " + TextFiles.quote(label) + ", which is not defined. Correct the name.");
        }
        return element;
    }

    private void findLevels() {
        Map<DssElement, DssBank> bankOf = new HashMap<>();
        for (DssElement element : live) {
            if (element.type == DssClass.TRANSFORMER) {
                DssTransformer unit = new DssTransformer(element);
                DssBank bank = banks.computeIfAbsent(List.of(unit.bus(0), unit.bus(1)), key -> new DssBank());
                bank.units.add(unit);
                bankOf.put(element, bank);
                levels.link(unit.bus(0), unit.bus(1), unit.kv(1) / unit.kv(0));
            } else if (element.type == DssClass.LINE || (element.type == DssClass.REACTOR && isInSeries(element))) {
                levels.link(element.bus("bus1"), element.bus("bus2"), 1);
            }
            Limit.BUSES.check(levels.linkedBuses(), source);
        }
        banks.values().forEach(bank -> bank.balanceTaps(remarks));
        for (DssElement element : live) {
            if (element.type == DssClass.VSOURCE) {
                levels.spread(element.bus("bus1"), sourceKv(element));
            } else if (element.type == DssClass.REGCONTROL) {
                element.refuseAny("Give the transformer its tap.", "tapnum");
                DssBank bank = bankOf.get(referent(element, "transformer." + element.text("transformer")));
                if (bank != null
                        && !script.option("controlmode").equals("off")
                        && element.number("maxtapchange", 1) != 0) {
                    element.refuseAny(FIX_TAPS, "bus", "ldc_z", "tapwinding");
                    bank.controls.add(element);
                    remarks.add(
                            "regulators are fixed where they meet their set voltage at base load, and do not respond to"
                                    + " charging",
                            element.label);
                }
            }
        }
    }

    private static boolean isInSeries(DssElement element) {
        return element.last("bus2") != null && !element.bus("bus2").equals(element.bus("bus1"));
    }

    private void regulate() {
        boolean moving = banks.values().stream().anyMatch(bank -> !bank.controls.isEmpty());
        for (int round = 0; moving; round++) {
            Feeder feeder = draft().buildSupplied(warning -> {});
            BranchFlows flows = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElse(null);
            if (flows == null || round == MAX_ROUNDS) {
                throw new InputException(source + ": the regulators do not settle at base load. " + FIX_TAPS);
            }
            moving = false;
            for (DssBank bank : banks.values()) {
                moving |= bank.regulate(feeder, flows);
            }
        }
    }

    private Draft draft() {
        Draft draft = new Draft(source);
        Map<DssElement, DssLine> codes = new HashMap<>();
        for (DssElement element : live) {
            switch (element.type) {
                case VSOURCE -> addSource(element, draft);
                case LINE -> {
                    declare(element.bus("bus2"), draft);
                    double kv = declare(element.bus("bus1"), draft);
                    draft.branch(new DssLine(element, frequency, codes).branch(kv, draft.remarks), 0);
                }
                case LOAD, GENERATOR, PVSYSTEM, CAPACITOR, REACTOR -> addAtBus(element, draft);
                case OTHER -> noteOther(element, draft);
                default -> {}
            }
        }
        for (DssBank bank : banks.values()) {
            bank.units.forEach(unit -> draft.branch(unit.branch(bus -> declare(bus, draft)), unit.shift()));
        }
        return draft;
    }

    private double declare(String bus, Draft draft) {
        draft.bus(bus, levels.kv(bus));
        return levels.kv(bus);
    }

    private void addAtBus(DssElement element, Draft draft) {
        double kv = declare(element.bus("bus1"), draft);
        if (isInSeries(element)) {
            addInSeries(element, kv, draft);
            return;
        }
        switch (element.type) {
            case LOAD -> DssPowers.addLoad(element, script.option("loadmult", 1), draft);
            case GENERATOR -> DssPowers.addGenerator(element, script.option("genmult", 1), draft);
            case PVSYSTEM -> DssPowers.addPanels(element, draft);
            case CAPACITOR -> DssPowers.addCapacitor(element, draft);
            default -> DssPowers.addShuntReactor(element, draft);
        }
    }

    private void addInSeries(DssElement element, double kv, Draft draft) {
        if (element.type == DssClass.CAPACITOR) {
            throw element.refusal("series capacitors are not modelled. Take its reactance off the line beside it.");
        }
        element.refuseAny("Give a series reactor as R and X.", "rmatrix", "xmatrix", "rp", "lmh");
        double rated = Bases.ohms(element.number("kv", 12.47)) / element.number("kvar", 100);
        Complex ohms = impedance(
                element, element.last("z", "z1"), new Complex(element.number("r", 0), element.number("x", rated)));
        Complex z = ohms.times(3 / Math.min(3, element.number("phases", 3)) / Bases.ohms(kv));
        declare(element.bus("bus2"), draft);
        draft.branch(Branch.line(element.bus("bus1"), element.bus("bus2"), z.re(), z.im(), element.label), 0);
    }

    /** The root is the ideal source, behind its impedance. */
    private void addSource(DssElement element, Draft draft) {
        if (element.number("phases", 3) != 3 || isInSeries(element)) {
            throw element.refusal("only a three-phase source between a bus and earth is modelled.");
        }
        String bus = element.bus("bus1");
        double level = declare(bus, draft);
        Complex z = sourceOhms(element).times(1 / Bases.ohms(level));
        draft.internalBus(element.label, level);
        draft.root(element.label, element.number("pu", 1) * sourceKv(element) / level);
        draft.branch(Branch.line(element.label, bus, z.re(), z.im(), element.label), 0);
    }

    private static double sourceKv(DssElement source) {
        double kv = source.number("basekv", 115);
        if (kv <= 0) {
            throw source.refusal("BasekV must be positive. Correct it.");
        }
        return kv;
    }

    private static Complex sourceOhms(DssElement source) {
        double kv = sourceKv(source);
        Property given = source.last("mvasc3", "isc3", "r1", "x1", "z1", "puz1");
        double xOverR = source.number("x1r1", 4);
        Complex direction = new Complex(1, xOverR).times(1 / Math.hypot(1, xOverR));
        return switch (given == null ? "mvasc3" : given.name()) {
            case "mvasc3" -> direction.times(kv * kv / source.number("mvasc3", 2000));
            case "isc3" -> direction.times(1000 * kv / Math.sqrt(3) / source.number("isc3", 0));
            case "z1" -> impedance(source, given, Complex.ZERO);
            case "puz1" -> impedance(source, given, Complex.ZERO).times(kv * kv / source.number("basemva", 100));
            default -> {
                if (source.last("r1") == null || source.last("x1") == null) {
                    throw source.refusal("it has only one of R1 and X1. Give both.");
                }
                yield new Complex(source.number("r1", 0), source.number("x1", 0));
            }
        };
    }

    private static Complex impedance(DssElement element, @Nullable Property pair, Complex fallback) {
        if (pair == null) {
            return fallback;
        }
        double[] parts = element.numbers(pair);
        if (parts.length != 2) {
            throw element.refusal(pair.name() + " must be a pair, [R, X]. Correct it.");
        }
        return new Complex(parts[0], parts[1]);
    }

    private static void noteOther(DssElement element, Draft draft) {
        boolean idle = element.number("kw", 0) == 0 && !element.text("state").matches("[cd].*");
        if (DssClass.CONTROLS.contains(element.kind())) {
            draft.remarks.add(
                    "controls and protection do not act, so devices stay as the script sets them", element.label);
        } else if (element.kind().equals("storage") && idle) {
            draft.remarks.add("idle storage is left out", element.label);
        } else {
            throw element.refusal("this kind of element is not modelled. Disable it, or replace it by a load, a"
                    + " generator or a transformer.");
        }
    }
}

package org.gridcone.io.internal.pandapower;

import static org.gridcone.io.internal.network.Bases.KW_PER_MW;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.pandapower.Frame.Element;
import org.gridcone.io.internal.text.TextFiles;

/** Reads a pandapower network as {@code runpp} sees it with its default settings. Bus ids are the indices. */
public final class PandapowerReader {
    /** What pandapower writes for a bus with no upper voltage limit. */
    private static final double NO_MAX_VOLTAGE = 2;

    private static final List<String> UNSUPPORTED = List.of(
            "xward",
            "dcline",
            "svc",
            "ssc",
            "tcsc",
            "vsc",
            "b2b_vsc",
            "bi_vsc",
            "vsc_stacked",
            "vsc_bipolar",
            "line_dc");

    /** Options of {@code runpp} that change its result when they are on. */
    private static final Set<String> UNAPPLIED =
            Set.of("consider_line_temperature", "tdpf", "enforce_q_lims", "enforce_p_lims", "distributed_slack");

    private final PandapowerFile file;
    private final Draft draft;
    /** Every bus, in service or not. */
    private final Set<String> buses = new HashSet<>();

    private final Set<String> roots = new HashSet<>();
    private final Set<String> tablesRead =
            new HashSet<>(List.of("bus", "switch", "line", "trafo", "trafo3w", "impedance"));

    private PandapowerReader(String source, String text) {
        file = new PandapowerFile(source, text);
        draft = new Draft(source);
    }

    static Feeder read(String source, String text, Consumer<String> warnings) {
        return new PandapowerReader(source, text).draft().buildSupplied(warnings);
    }

    private Draft draft() {
        if (file.table("load").has("p_kw") || file.table("trafo").has("sn_kva")) {
            throw new InputException(
                    draft.source + ": this file is from pandapower 1. Load it in a later pandapower and"
                            + " save it again with to_json.");
        }
        for (Element bus : file.table("bus").all()) {
            if (!buses.add(bus.id())) {
                throw bus.refusal("the index is a duplicate. Give each bus its own.");
            }
            if (bus.inService()) {
                draft.bus(bus.id(), bus.positive("vn_kv"));
            } else {
                draft.remarks.add("buses out of service are left out, with all that is on them", bus.id());
            }
        }
        addSources();
        addLoads();
        addVoltageLimits(file.table("bus"));
        new PandapowerBranches(file, draft, this::bus).add();
        reportOthers();
        return draft;
    }

    private void addVoltageLimits(Frame table) {
        if (!table.has("min_vm_pu") && !table.has("max_vm_pu")) {
            draft.remarks.add(
                    "it gives no voltage limits, so they are 0.9 and 1.1 unless --vmin and --vmax say otherwise");
            return;
        }
        for (Element bus : table.inService()) {
            double max = bus.number("max_vm_pu", NO_MAX_VOLTAGE);
            if (!roots.contains(bus.id())) {
                draft.voltageLimits(bus.id(), bus.number("min_vm_pu", 0), max < NO_MAX_VOLTAGE ? max : Double.NaN);
            }
        }
    }

    private void addSources() {
        each("ext_grid", (grid, bus) -> addRoot(bus, grid));
        each("gen", (generator, bus) -> {
            if (generator.flag("slack")) {
                addRoot(bus, generator);
                return;
            }
            draft.generation(bus, scaled(generator, "p_mw"), 0);
            draft.holdVoltage(
                    bus,
                    generator.positive("vm_pu"),
                    KW_PER_MW * generator.number("min_q_mvar", Double.NEGATIVE_INFINITY),
                    KW_PER_MW * generator.number("max_q_mvar", Double.POSITIVE_INFINITY));
        });
        if (roots.isEmpty()) {
            throw new InputException(draft.source + ": no ext_grid or slack generator is in service. Add the source.");
        }
        each("sgen", (unit, bus) -> draft.generation(bus, scaled(unit, "p_mw"), scaled(unit, "q_mvar")));
        each(
                "asymmetric_sgen",
                (unit, bus) -> draft.generation(bus, phases(unit, "p_%s_mw"), phases(unit, "q_%s_mvar")));
    }

    private void addRoot(String bus, Element source) {
        roots.add(bus);
        draft.root(bus, source.positive("vm_pu"));
    }

    private void addLoads() {
        List<String> shares = List.of("z", "i", "z_p", "i_p", "z_q", "i_q").stream()
                .map(share -> "const_" + share + "_percent")
                .toList();
        each("load", (load, bus) -> {
            draft.load(bus, scaled(load, "p_mw"), scaled(load, "q_mvar"));
            if (shares.stream().anyMatch(load::flag)) {
                draft.remarks.add("loads that vary with voltage are taken at their nominal power", load.place());
            }
            if (load.number("p_mw") == 0 && load.number("max_p_mw", 0) > 0) {
                draft.remarks.add("loads with a p_mw of 0 draw nothing, whatever their max_p_mw", load.place());
            }
        });
        each("storage", (unit, bus) -> draft.load(bus, scaled(unit, "p_mw"), scaled(unit, "q_mvar")));
        each("asymmetric_load", (load, bus) -> draft.load(bus, phases(load, "p_%s_mw"), phases(load, "q_%s_mvar")));
        each("motor", (motor, bus) -> {
            double real = scaled(motor, "pn_mech_mw")
                    * motor.number("loading_percent", 100)
                    / motor.positive("efficiency_percent");
            draft.load(bus, real, real * Bases.reactivePerReal(motor.positive("cos_phi")));
        });
        each("ward", (ward, bus) -> {
            draft.load(bus, scaled(ward, "ps_mw"), scaled(ward, "qs_mvar"));
            draft.shunt(bus, new Admittance(scaled(ward, "pz_mw"), -scaled(ward, "qz_mvar")));
        });
        each("shunt", (shunt, bus) -> {
            if (shunt.flag("step_dependency_table")) {
                throw shunt.refusal("steps from a characteristic table are not read. Set p_mw and q_mvar instead.");
            }
            double level = draft.kv(bus) / shunt.number("vn_kv", draft.kv(bus));
            Admittance step = new Admittance(shunt.number("p_mw", 0), -shunt.number("q_mvar"));
            draft.shunt(bus, step.times(KW_PER_MW * shunt.number("step", 1) * level * level));
        });
    }

    /** Visits the elements of a table that are in service, at buses that are. */
    private void each(String table, BiConsumer<Element, String> visit) {
        tablesRead.add(table);
        for (Element element : file.table(table).inService()) {
            String bus = bus(element, "bus");
            if (draft.has(bus)) {
                visit.accept(element, bus);
            }
        }
    }

    private String bus(Element element, String column) {
        String bus = element.reference(column);
        if (!buses.contains(bus)) {
            throw element.refusal("unknown bus " + bus + " in " + column + ". Add the bus, or drop the element.");
        }
        return bus;
    }

    private static double scaled(Element element, String column) {
        return KW_PER_MW * element.number(column) * element.number("scaling", 1);
    }

    private double phases(Element element, String pattern) {
        if (pattern.startsWith("p")) {
            draft.remarks.add("unbalanced powers are spread evenly over the phases", element.place());
        }
        return List.of("a", "b", "c").stream()
                .collect(Collectors.summingDouble(phase -> scaled(element, pattern.replace("%s", phase))));
    }

    private void reportOthers() {
        for (String name : UNSUPPORTED) {
            List<Element> live = file.table(name).inService();
            if (!live.isEmpty()) {
                throw live.get(0)
                        .refusal("this kind of element is not modelled. Take it out of service, or replace it by a load"
                                + " or a static generator at its power-flow result.");
            }
        }
        for (String name : file.tableNames()) {
            Frame table = file.table(name);
            if (tablesRead.contains(name)
                    || !table.has("in_service")
                    || table.inService().isEmpty()) {
                continue;
            }
            if (name.equals("controller")) {
                draft.remarks.add("controllers are not run, so taps and set points stay as they were saved");
            } else {
                draft.remarks.add("tables that are not understood are left out", TextFiles.quote(name));
            }
        }
        for (Map.Entry<String, String> option : file.powerFlowOptions().entrySet()) {
            if (UNAPPLIED.contains(option.getKey()) && option.getValue().equalsIgnoreCase("true")) {
                draft.remarks.add("stored power-flow options are not applied", option.getKey());
            }
        }
    }
}

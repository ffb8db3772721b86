package org.gridcone.io.internal.pandapower;

import static org.gridcone.io.internal.network.Bases.KW_PER_MW;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.pandapower.Frame.Element;

/** The sources, generators, loads and shunts of a pandapower network. */
final class PandapowerUnits {
    /** What pandapower takes for no limit on a power, in MW or Mvar. */
    private static final double NO_LIMIT = 1e9;

    final Set<String> roots = new HashSet<>();

    private final PandapowerFile file;
    private final PandapowerOptions options;
    private final Draft draft;
    private final BiFunction<Element, String, String> busIn;

    /** The function gives the bus that an element names in a column. */
    PandapowerUnits(
            PandapowerFile file, PandapowerOptions options, Draft draft, BiFunction<Element, String, String> busIn) {
        this.file = file;
        this.options = options;
        this.draft = draft;
        this.busIn = busIn;
    }

    void add() {
        addSources();
        addLoads();
        reportTurnedOff("generators", "--generation-scale", "gen", "sgen");
        reportTurnedOff("loads", "--load-scale", "load");
    }

    private void addSources() {
        each("ext_grid", (grid, bus) -> {
            addRoot(bus, grid);
            if (grid.flag("controllable")) {
                draft.remarks.add("a controllable ext_grid is held at its vm_pu, as in runpp", grid.described());
            }
        });
        if (options.reactiveLimits) {
            draft.enforceReactiveLimits();
        }
        each("gen", (generator, bus) -> {
            if (generator.flag("slack")) {
                addRoot(bus, generator);
                return;
            }
            refuseCapabilityCurve(generator);
            draft.generation(bus, output(generator, "p_mw", options.realLimits), 0);
            draft.holdVoltage(
                    bus,
                    generator.positive("vm_pu"),
                    KW_PER_MW * (generator.number("min_q_mvar", Double.NEGATIVE_INFINITY) - options.reactiveMargin),
                    KW_PER_MW * (generator.number("max_q_mvar", Double.POSITIVE_INFINITY) + options.reactiveMargin));
        });
        if (roots.isEmpty()) {
            throw new InputException(draft.source + ": no ext_grid or slack generator is in service. Add the source.");
        }
        each("sgen", (unit, bus) -> {
            refuseCapabilityCurve(unit);
            draft.generation(
                    bus, output(unit, "p_mw", options.realLimits), output(unit, "q_mvar", options.reactiveLimits));
        });
        each(
                "asymmetric_sgen",
                (unit, bus) -> draft.generation(bus, phases(unit, "p_%s_mw"), phases(unit, "q_%s_mvar")));
    }

    private void addRoot(String bus, Element source) {
        roots.add(bus);
        draft.root(bus, source.positive("vm_pu"), most(source, "max_p_mw"), most(source, "max_q_mvar"));
        for (String column : List.of("min_p_mw", "min_q_mvar")) {
            if (source.number(column, -NO_LIMIT) > -NO_LIMIT) {
                draft.remarks.add(
                        "lower limits on a source's power, which bound its export, are not applied",
                        column + " of " + source.described());
            }
        }
    }

    private static double most(Element source, String column) {
        double limit = source.number(column, NO_LIMIT);
        return limit < NO_LIMIT ? KW_PER_MW * limit : Double.POSITIVE_INFINITY;
    }

    private void refuseCapabilityCurve(Element generator) {
        if (options.reactiveLimits && generator.flag("reactive_capability_curve")) {
            throw generator.refusal("enforce_q_lims is stored, but limits from a capability curve are not read. Write"
                    + " them into min_q_mvar and max_q_mvar, and turn reactive_capability_curve off.");
        }
    }

    /** pandapower brings a generator's power within its limits first, and scales it afterwards. */
    private static double output(Element generator, String column, boolean limited) {
        double power = generator.number(column);
        if (limited) {
            power = Math.max(power, generator.number("min_" + column, power));
            power = Math.min(power, generator.number("max_" + column, power));
        }
        return KW_PER_MW * power * generator.number("scaling", 1);
    }

    private void addLoads() {
        each("load", this::addLoad);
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

    private void addLoad(Element load, String bus) {
        double real = scaled(load, "p_mw");
        double reactive = scaled(load, "q_mvar");
        double realShare = impedanceShare(load, "p");
        double reactiveShare = impedanceShare(load, "q");
        draft.load(bus, real * (1 - realShare), reactive * (1 - reactiveShare));
        if (realShare != 0 || reactiveShare != 0) {
            if (real < 0) {
                throw load.refusal("a negative load that varies with voltage is not modelled. Make it an sgen.");
            }
            draft.impedanceLoad(bus, real * realShare, reactive * reactiveShare);
            draft.remarks.add(
                    "loads vary with voltage, each by its own shares; a constant current is taken as half constant"
                            + " power and half constant impedance",
                    load.described());
        }
        if (load.number("p_mw") == 0 && load.number("max_p_mw", 0) > 0) {
            draft.remarks.add("loads with a p_mw of 0 draw nothing, whatever their max_p_mw", load.described());
        }
    }

    /** A constant current draws {@code V ≈ (1 + V²) / 2}, which is too much by {@code (1 − V)² / 2}. */
    private double impedanceShare(Element load, String power) {
        if (!options.voltageDependentLoads) {
            return 0;
        }
        // Version 2 has one pair of shares for both powers.
        double impedance = load.number("const_z_" + power + "_percent", load.number("const_z_percent", 0));
        double current = load.number("const_i_" + power + "_percent", load.number("const_i_percent", 0));
        if (!(Double.isFinite(impedance + current) && impedance + current <= 100)) {
            throw load.refusal("its shares of constant impedance and current exceed 100%. Correct them in pandapower.");
        }
        return (impedance + current / 2) / 100;
    }

    /** Visits the elements of a table that are in service, at buses that are. */
    void each(String table, BiConsumer<Element, String> visit) {
        for (Element element : file.table(table).inService()) {
            String bus = busIn.apply(element, "bus");
            if (draft.has(bus)) {
                visit.accept(element, bus);
            }
        }
    }

    private void reportTurnedOff(String kind, String option, String... tables) {
        double megawatts = 0;
        for (String table : tables) {
            for (Element unit : file.table(table).inService()) {
                megawatts += unit.number("scaling", 1) == 0 ? Math.abs(unit.number("p_mw", 0)) : 0;
            }
        }
        if (megawatts > 0) {
            draft.remarks.add(String.format(
                    Locale.ROOT,
                    "%.3g MW of %s have scaling 0, so they are off, whatever %s says",
                    megawatts,
                    kind,
                    option));
        }
    }

    private static double scaled(Element element, String column) {
        return output(element, column, false);
    }

    private double phases(Element element, String pattern) {
        if (pattern.startsWith("p")) {
            draft.remarks.add("unbalanced powers are spread evenly over the phases", element.described());
        }
        return List.of("a", "b", "c").stream()
                .collect(Collectors.summingDouble(phase -> scaled(element, pattern.replace("%s", phase))));
    }
}

package org.gridcone.io.internal.pandapower;

import static org.gridcone.io.internal.network.Bases.KW_PER_MW;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.network.ParallelCircuits.Circuit;
import org.gridcone.io.internal.pandapower.Frame.Element;
import org.gridcone.io.internal.text.Remarks;

/** The switches, lines, impedances and transformers of a pandapower network. */
final class PandapowerBranches {
    /** The temperature in °C at which a line's resistance is given. */
    private static final double REFERENCE_CELSIUS = 20;

    /** Its rise per kelvin, as pandapower takes it where the table of lines has no column {@code alpha}. */
    private static final double USUAL_ALPHA = 0.004;

    private final PandapowerFile file;
    private final PandapowerOptions options;
    private final Draft draft;
    private final BiFunction<Element, String, String> busIn;
    /** The terminals with an open switch, each as its element's place and its bus. */
    private final Set<List<String>> open = new HashSet<>();
    /** The ratings of the closed switches at terminals, by the same key. */
    private final Map<List<String>, Double> switchRatings = new HashMap<>();

    /** The function gives the bus that an element names in a column. */
    PandapowerBranches(
            PandapowerFile file, PandapowerOptions options, Draft draft, BiFunction<Element, String, String> busIn) {
        this.file = file;
        this.options = options;
        this.draft = draft;
        this.busIn = busIn;
    }

    void add() {
        file.table("switch").all().forEach(this::addSwitch);
        double frequency = file.frequency();
        file.table("line").inService().forEach(line -> addLine(line, frequency));
        file.table("impedance").inService().forEach(this::addImpedance);
        PandapowerTransformers transformers = new PandapowerTransformers(draft, options);
        for (Element trafo : file.table("trafo").inService()) {
            String high = busIn.apply(trafo, "hv_bus");
            String low = busIn.apply(trafo, "lv_bus");
            if (draft.has(high) && draft.has(low)) {
                connect(trafo, transformers.twoWinding(trafo, high, low));
            }
        }
        for (Element trafo : file.table("trafo3w").inService()) {
            List<String> buses =
                    List.of(busIn.apply(trafo, "hv_bus"), busIn.apply(trafo, "mv_bus"), busIn.apply(trafo, "lv_bus"));
            transformers.threeWinding(trafo, buses).forEach(winding -> connect(trafo, winding));
        }
    }

    private void addSwitch(Element device) {
        String bus = busIn.apply(device, "bus");
        boolean closed = device.number("closed") != 0;
        String table = switch (device.text("et")) {
            case "b" -> "bus";
            case "l" -> "line";
            case "t" -> "trafo";
            case "t3" -> "trafo3w";
            default -> throw device.refusal("et must be b, l, t or t3. Correct it in pandapower.");
        };
        List<String> terminal = List.of(table + " " + device.reference("element"), bus);
        if (!closed) {
            open.add(terminal);
        } else if (table.equals("bus")) {
            addCoupler(device, bus, busIn.apply(device, "element"));
        } else if (draft.has(bus)) {
            switchRatings.merge(terminal, rating(device, bus), Math::min);
        }
    }

    private double rating(Element device, String bus) {
        double amperes = 1000 * device.number("in_ka", 0);
        return amperes > 0 ? Bases.current(amperes, draft.kv(bus)) : Double.POSITIVE_INFINITY;
    }

    private void addCoupler(Element device, String from, String to) {
        if (!draft.has(from) || !draft.has(to)) {
            return;
        }
        double ohms = device.number("z_ohm", 0);
        if (ohms > 0) {
            double reactance = ohms / Bases.ohms(draft.kv(from)) / Math.hypot(1, options.switchROverX);
            Branch branch = Branch.line(from, to, options.switchROverX * reactance, reactance, device.place());
            draft.branch(branch.withRating(rating(device, from)), 0);
        } else {
            draft.tie(from, to, device.place());
            if (device.number("in_ka", 0) > 0) {
                draft.remarks.add(
                        "a switch between buses has no rating unless it has a z_ohm, as pandapower finds no current"
                                + " in it",
                        device.described());
            }
        }
    }

    private void addLine(Element line, double frequency) {
        String from = busIn.apply(line, "from_bus");
        String to = busIn.apply(line, "to_bus");
        double kv = draft.kv(draft.has(from) ? from : to);
        if (draft.has(from) && draft.has(to) && kv != draft.kv(to)) {
            draft.remarks.add("lines between two voltage levels are taken at that of their from_bus", line.described());
        }
        double km = line.number("length_km");
        double circuits = line.has("parallel") ? line.positive("parallel") : 1;
        Complex impedance = new Complex(line.number("r_ohm_per_km") * warming(line), line.number("x_ohm_per_km"))
                .times(km / circuits / Bases.ohms(kv));
        Admittance half = new Admittance(
                        line.number("g_us_per_km", 0) * 1e-6,
                        2 * Math.PI * frequency * line.number("c_nf_per_km", 0) * 1e-9)
                .times(km * circuits * Bases.ohms(kv) / 2);
        double amperes = 1000 * line.number("max_i_ka", 0) * circuits * usableShare(line, draft.remarks);
        if (amperes == 0) {
            draft.remarks.add("lines with no max_i_ka have no rating", line.described());
            amperes = Double.POSITIVE_INFINITY;
        }
        Branch.End start = new Branch.End(from, half, Bases.current(amperes, draft.kv(from)));
        Branch.End end = new Branch.End(to, half, Bases.current(amperes, draft.kv(to)));
        connect(line, new Circuit(new Branch(start, end, impedance.re(), impedance.im(), 1, line.place()), 0));
    }

    /** The factor by which a line's temperature multiplies its resistance. */
    private double warming(Element line) {
        String column = "temperature_degree_celsius";
        if (options.lineTemperature) {
            double alpha = line.has("alpha") ? line.number("alpha", 0) : USUAL_ALPHA;
            return 1 + alpha * (line.number(column) - REFERENCE_CELSIUS);
        }
        if (line.number(column, REFERENCE_CELSIUS) != REFERENCE_CELSIUS) {
            draft.remarks.add(
                    "temperatures have no effect, as the file does not store consider_line_temperature",
                    line.described());
        }
        return 1;
    }

    /** The share of its rating that a branch may carry: its derating factor, within any limit on its loading. */
    static double usableShare(Element branch, Remarks remarks) {
        double percent = branch.number("max_loading_percent", 0);
        if (percent != 0 && percent != 100) {
            remarks.add("ratings are scaled by max_loading_percent", branch.described());
        }
        double derating = Double.isNaN(branch.number("df", Double.NaN)) ? 1 : branch.positive("df");
        return derating * (percent == 0 ? 1 : percent / 100);
    }

    private void addImpedance(Element element) {
        String from = busIn.apply(element, "from_bus");
        String to = busIn.apply(element, "to_bus");
        if (!draft.has(from) || !draft.has(to)) {
            return;
        }
        double r = element.number("rft_pu");
        double x = element.number("xft_pu");
        if (r != element.number("rtf_pu", r) || x != element.number("xtf_pu", x)) {
            throw element.refusal("an impedance that differs by direction is not modelled. Make the two equal.");
        }
        double kva = KW_PER_MW * element.positive("sn_mva");
        Admittance atFrom = new Admittance(element.number("gf_pu", 0), element.number("bf_pu", 0)).times(kva);
        Admittance atTo = new Admittance(element.number("gt_pu", 0), element.number("bt_pu", 0)).times(kva);
        Branch.End start = new Branch.End(from, atFrom, Double.POSITIVE_INFINITY);
        Branch.End end = new Branch.End(to, atTo, Double.POSITIVE_INFINITY);
        draft.branch(new Branch(start, end, r / kva, x / kva, 1, element.place()), 0);
    }

    /** A branch that is live at one end only still draws its charging or magnetising current there. */
    private void connect(Element element, Circuit circuit) {
        Branch branch = circuit.branch();
        boolean atFrom = isLive(element, branch.from().bus());
        boolean atTo = isLive(element, branch.to().bus());
        if (atFrom && atTo) {
            Branch.End from = behindSwitch(element, branch.from());
            Branch.End to = behindSwitch(element, branch.to());
            draft.branch(
                    new Branch(from, to, branch.resistance(), branch.reactance(), branch.ratio(), branch.place()),
                    circuit.shift());
        } else if (atFrom || atTo) {
            String dead = (atFrom ? branch.to() : branch.from()).bus();
            if (!(options.neglectOpenBranches && open.contains(List.of(element.place(), dead)))) {
                draft.stub(branch, atFrom);
            }
        }
    }

    private Branch.End behindSwitch(Element element, Branch.End end) {
        double rating = switchRatings.getOrDefault(List.of(element.place(), end.bus()), Double.POSITIVE_INFINITY);
        if (rating < end.rating()) {
            draft.remarks.add("branches are rated at the in_ka of their switch, which is lower", element.described());
        }
        return new Branch.End(end.bus(), end.shunt(), Math.min(rating, end.rating()));
    }

    private boolean isLive(Element element, String bus) {
        return draft.has(bus) && !open.contains(List.of(element.place(), bus));
    }
}

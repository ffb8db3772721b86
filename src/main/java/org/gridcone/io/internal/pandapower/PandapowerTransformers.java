package org.gridcone.io.internal.pandapower;

import static org.gridcone.io.internal.network.Bases.KW_PER_MW;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gridcone.feeder.Branch;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.network.ParallelCircuits.Circuit;
import org.gridcone.io.internal.pandapower.Frame.Element;

/** Turns pandapower's transformers into branches, by the model in its manual: a T circuit on the low-voltage side. */
final class PandapowerTransformers {
    private static final List<String> SIDES = List.of("hv", "mv", "lv");

    /**
     * One side of a two-winding unit.
     *
     * @param level its rated voltage, per unit of its bus
     * @param tap the factor by which tap changers multiply that voltage
     * @param kva the load that it may carry at its rated voltage
     */
    private record Winding(String bus, double level, Complex tap, double kva) {}

    private final Draft draft;
    private final PandapowerOptions options;

    PandapowerTransformers(Draft draft, PandapowerOptions options) {
        this.draft = draft;
        this.options = options;
    }

    /** The internal bus of a three-winding unit. */
    static String star(Element trafo) {
        return trafo.place() + " star";
    }

    Circuit twoWinding(Element trafo, String highBus, String lowBus) {
        reportIdleTaps(trafo, List.of("hv", "lv"));
        double units = trafo.has("parallel") ? trafo.positive("parallel") : 1;
        double kva = KW_PER_MW * trafo.positive("sn_mva");
        double usable = kva * units * PandapowerBranches.usableShare(trafo, draft.remarks);
        Winding high = new Winding(highBus, trafo.positive("vn_hv_kv") / draft.kv(highBus), taps(trafo, "hv"), usable);
        Winding low = new Winding(lowBus, trafo.positive("vn_lv_kv") / draft.kv(lowBus), taps(trafo, "lv"), usable);
        Complex series = shortCircuit(trafo, "").times(1 / (kva * units));
        return circuit(trafo, high, low, series, magnetising(trafo, kva).times(units), trafo.number("shift_degree", 0));
    }

    /** The three legs of the equivalent star, about an internal bus. A leg to a bus out of service is left out. */
    List<Circuit> threeWinding(Element trafo, List<String> buses) {
        reportIdleTaps(trafo, SIDES);
        String star = star(trafo);
        double starKv = trafo.positive("vn_hv_kv");
        draft.internalBus(star, starKv);
        double[] kva = SIDES.stream()
                .mapToDouble(side -> KW_PER_MW * trafo.positive("sn_" + side + "_mva"))
                .toArray();
        // Test i is between winding i and the next, on the smaller of their ratings.
        List<Complex> tests = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            tests.add(shortCircuit(trafo, "_" + SIDES.get(i)).times(1 / Math.min(kva[i], kva[(i + 1) % 3])));
        }
        double share = PandapowerBranches.usableShare(trafo, draft.remarks);
        String lossSide = trafo.text("loss_side").isEmpty() ? options.lossSide : trafo.text("loss_side");
        List<Circuit> legs = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            String side = SIDES.get(i);
            Complex series = tests.get(i)
                    .plus(tests.get((i + 2) % 3))
                    .plus(tests.get((i + 1) % 3).times(-1))
                    .times(0.5);
            if (!draft.has(buses.get(i))) {
                continue;
            }
            if (series.re() < 0 || series.im() < 0) {
                throw trafo.refusal("the " + side + " leg of its equivalent star has a negative impedance, which is not"
                        + " modelled. Replace it by two-winding transformers.");
            }
            boolean atStar = trafo.flag("tap_at_star_point");
            Complex tap = taps(trafo, side);
            double level = trafo.positive("vn_" + side + "_kv") / draft.kv(buses.get(i));
            Winding outer = new Winding(buses.get(i), level, atStar ? Complex.ONE : tap, kva[i] * share);
            Winding inner =
                    new Winding(star, 1, atStar ? Complex.ONE.over(tap) : Complex.ONE, Double.POSITIVE_INFINITY);
            Complex shunt = side.equals(lossSide) ? magnetising(trafo, kva[i]) : Complex.ZERO;
            double shift = trafo.number("shift_" + side + "_degree", 0);
            legs.add(circuit(trafo, i == 0 ? outer : inner, i == 0 ? inner : outer, series, shunt, shift));
        }
        if (!SIDES.contains(lossSide)) {
            draft.shunt(star, magnetising(trafo, kva[0]).shunt());
        }
        return legs;
    }

    /** The impedance per unit of the rating. */
    private static Complex shortCircuit(Element trafo, String side) {
        double whole = trafo.number("vk" + side + "_percent") / 100;
        double real = trafo.number("vkr" + side + "_percent") / 100;
        if (real > whole) {
            throw trafo.refusal("vkr" + side + "_percent exceeds vk" + side + "_percent. Correct it in pandapower.");
        }
        return new Complex(real, Math.sqrt(whole * whole - real * real));
    }

    /** The admittance at rated voltage, in kVA. */
    private static Complex magnetising(Element trafo, double kva) {
        double iron = trafo.number("pfe_kw", 0);
        double whole = trafo.number("i0_percent", 0) / 100 * kva;
        return new Complex(iron, -Math.sqrt(Math.max(0, whole * whole - iron * iron)));
    }

    private Complex taps(Element trafo, String side) {
        if (trafo.flag("tap_dependency_table")
                || trafo.flag("tap2_dependency_table")
                || trafo.flag("tap_dependent_impedance")) {
            throw trafo.refusal("values from a characteristic table are not read. Write those of the present tap into"
                    + " the transformer's own columns, and turn the table off.");
        }
        return tap(trafo, "tap", side).times(tap(trafo, "tap2", side));
    }

    private Complex tap(Element trafo, String changer, String side) {
        double steps = trafo.number(changer + "_pos", Double.NaN) - trafo.number(changer + "_neutral", Double.NaN);
        if (!trafo.text(changer + "_side").equals(side) || Double.isNaN(steps) || steps == 0) {
            return Complex.ONE;
        }
        double change = steps * trafo.number(changer + "_step_percent", 0) / 100;
        double angle = Math.toRadians(trafo.number(changer + "_step_degree", 0));
        return switch (type(trafo, changer)) {
            case "Ratio", "Symmetrical" -> Complex.ONE.plus(turn(angle).times(change));
            case "Ideal" -> turn(angle != 0 ? steps * angle : 2 * Math.asin(change / 2));
            default -> Complex.ONE;
        };
    }

    private static String type(Element trafo, String changer) {
        // Version 2 has a flag for what version 3 calls an ideal changer.
        return trafo.has(changer + "_changer_type")
                ? trafo.text(changer + "_changer_type")
                : trafo.flag(changer + "_phase_shifter") ? "Ideal" : "Ratio";
    }

    /** pandapower passes over a tap that is not fully described, however far it is moved. */
    private void reportIdleTaps(Element trafo, List<String> sides) {
        for (String changer : List.of("tap", "tap2")) {
            double position = trafo.number(changer + "_pos", Double.NaN);
            if (!Double.isNaN(position) && position != trafo.number(changer + "_neutral", Double.NaN)) {
                lacking(trafo, changer, sides)
                        .ifPresent(column -> draft.remarks.add(
                                "a tap with no " + changer + column + " is idle and has no effect, as in pandapower",
                                trafo.described()));
            }
        }
    }

    private static Optional<String> lacking(Element trafo, String changer, List<String> sides) {
        String type = type(trafo, changer);
        if (Double.isNaN(trafo.number(changer + "_neutral", Double.NaN))) {
            return Optional.of("_neutral");
        }
        if (!sides.contains(trafo.text(changer + "_side"))) {
            return Optional.of("_side of " + String.join(" or ", sides));
        }
        if (!List.of("Ratio", "Symmetrical", "Ideal").contains(type)) {
            return Optional.of("_changer_type");
        }
        boolean stepped =
                trafo.flag(changer + "_step_percent") || (type.equals("Ideal") && trafo.flag(changer + "_step_degree"));
        return stepped ? Optional.empty() : Optional.of("_step_percent");
    }

    private static Complex turn(double radians) {
        return new Complex(Math.cos(radians), Math.sin(radians));
    }

    /** The series impedance and the shunt are given at rated voltage. */
    private Circuit circuit(Element trafo, Winding high, Winding low, Complex series, Complex shunt, double shift) {
        double lowLevel = low.level * low.tap.abs();
        Complex z = series.times(lowLevel * lowLevel);
        Complex y = shunt.times(1 / (lowLevel * lowLevel));
        Complex atHigh = y.times(0.5);
        Complex atLow = atHigh;
        if (!options.piModel && z.abs() > 0) {
            // From T to π: z = a + b + a b y, and each end's shunt is y times the far leg over z.
            Complex a = new Complex(
                    z.re() * trafo.number("leakage_resistance_ratio_hv", 0.5),
                    z.im() * trafo.number("leakage_reactance_ratio_hv", 0.5));
            Complex b = z.plus(a.times(-1));
            z = z.plus(a.times(b).times(y));
            atHigh = y.times(b).over(z);
            atLow = y.times(a).over(z);
        }
        Complex turns = high.tap.over(low.tap);
        Branch branch = new Branch(
                new Branch.End(high.bus, atHigh.shunt(), high.kva / high.level),
                new Branch.End(low.bus, atLow.shunt(), low.kva / low.level),
                // With no winding resistance the change from T to π leaves a negative one, of the order of x² g / 4.
                series.re() >= 0 ? Math.max(0, z.re()) : z.re(),
                z.im(),
                turns.abs() * high.level / low.level,
                trafo.place());
        return new Circuit(
                branch, (options.phaseShifts ? shift : 0) + Math.toDegrees(Math.atan2(turns.im(), turns.re())));
    }
}

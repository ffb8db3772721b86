package org.gridcone.io.internal.opendss;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.opendss.DssElement.Property;

/**
 * An OpenDSS transformer of two windings, or a centre-tapped one. The initial values are OpenDSS's defaults, and
 * percentages are of the first winding's rating.
 */
final class DssTransformer {
    private static final int MOST_WINDINGS = 3;

    /** One winding. */
    static final class Winding {
        String connection = "";
        boolean delta;
        double kv = 12.47;
        double kva = 1000;
        double tap = 1;
        double minTap = 0.9;
        double maxTap = 1.1;
        double percentResistance = 0.2;
    }

    final DssElement element;
    final List<Winding> windings =
            Stream.generate(Winding::new).limit(MOST_WINDINGS).toList();
    int phases = 3;

    private int count = 2;
    private Winding active = windings.get(0);
    /** Percent, between windings 1 and 2, 1 and 3, and 2 and 3. */
    private final double[] reactances = {7, 35, 30};

    private double percentIronLoss;
    private double percentMagnetising;
    private double normalKva = Double.NaN;

    DssTransformer(DssElement element) {
        this.element = element;
        for (Property property : element.properties) {
            DssElement code = property.code();
            (code == null ? List.of(property) : code.properties).forEach(this::set);
        }
        if (count == MOST_WINDINGS && !(phases == 1 && bus(1).equals(bus(2)))) {
            throw unsupported();
        }
        if (windings.stream().anyMatch(winding -> !(winding.kv > 0 && winding.kva > 0 && winding.tap > 0))) {
            throw element.refusal("kV, kVA and tap must be positive. Correct them.");
        }
    }

    private void set(Property property) {
        switch (property.name()) {
            case "phases" -> phases = (int) element.number(property);
            case "windings" -> count = windingNumber(property, 2, MOST_WINDINGS);
            case "wdg" -> active = windings.get(windingNumber(property, 1, count) - 1);
            case "bus" -> DssElement.items(property.value()).forEach(bus -> active.connection = bus);
            case "conn" -> DssElement.items(property.value()).forEach(text -> active.delta = isDelta(text));
            case "kv" -> active.kv = element.number(property);
            case "kva" -> {
                boolean all = count == 2 || active == windings.get(0);
                (all ? windings : List.of(active)).forEach(winding -> winding.kva = element.number(property));
            }
            case "tap" -> active.tap = element.number(property);
            case "mintap" -> active.minTap = element.number(property);
            case "maxtap" -> active.maxTap = element.number(property);
            case "%r" -> active.percentResistance = element.number(property);
            case "buses" -> each(DssElement.items(property.value()), (winding, bus) -> winding.connection = bus);
            case "conns" -> each(DssElement.items(property.value()), (winding, text) -> winding.delta = isDelta(text));
            case "kvs" -> each(numbers(property), (winding, kv) -> winding.kv = kv);
            case "kvas" -> each(numbers(property), (winding, kva) -> winding.kva = kva);
            case "taps" -> each(numbers(property), (winding, tap) -> winding.tap = tap);
            case "%rs" -> each(numbers(property), (winding, percent) -> winding.percentResistance = percent);
            case "%loadloss" ->
                windings.subList(0, 2).forEach(winding -> winding.percentResistance = element.number(property) / 2);
            case "xhl", "x12" -> reactances[0] = element.number(property);
            case "xht", "x13" -> reactances[1] = element.number(property);
            case "xlt", "x23" -> reactances[2] = element.number(property);
            case "xscarray" -> {
                double[] values = element.numbers(property);
                System.arraycopy(values, 0, reactances, 0, Math.min(values.length, reactances.length));
            }
            case "%noloadloss" -> percentIronLoss = element.number(property);
            case "%imag" -> percentMagnetising = element.number(property);
            case "normhkva" -> normalKva = element.number(property);
            default -> {}
        }
    }

    private List<Double> numbers(Property property) {
        return DoubleStream.of(element.numbers(property)).boxed().toList();
    }

    /** An array sets each winding in turn, and leaves the last one active. */
    private <T> void each(List<T> values, BiConsumer<Winding, T> setter) {
        for (int i = 0; i < Math.min(count, values.size()); i++) {
            setter.accept(windings.get(i), values.get(i));
        }
        active = windings.get(count - 1);
    }

    private int windingNumber(Property property, int least, int most) {
        double number = element.number(property);
        if (number < least || number > most) {
            throw unsupported();
        }
        return (int) number;
    }

    private static boolean isDelta(String text) {
        return text.startsWith("d") || text.equals("ll");
    }

    private InputException unsupported() {
        return element.refusal("only transformers of two windings, and centre-tapped ones, are modelled. Check its"
                + " windings, or replace it by two-winding transformers.");
    }

    String bus(int winding) {
        return element.busOf(windings.get(winding).connection, "bus for winding " + (winding + 1));
    }

    /** Whether a winding's coils lie between a phase and neutral. */
    boolean isToNeutral(int winding) {
        Winding coil = windings.get(winding);
        return phases == 1 ? DssElement.isPhaseToNeutral(coil.connection) : !coil.delta;
    }

    /** The line-to-line voltage that a winding is rated for. */
    double kv(int winding) {
        return windings.get(winding).kv * (phases == 1 && isToNeutral(winding) ? Math.sqrt(3) : 1);
    }

    /** In degrees. */
    double shift() {
        return phases == 1 || windings.get(0).delta == windings.get(1).delta ? 0 : kv(0) >= kv(1) ? 30 : -30;
    }

    /** The function gives a bus's nominal voltage. */
    Branch branch(ToDoubleFunction<String> nominalKv) {
        Winding first = windings.get(0);
        Complex percent = new Complex(first.percentResistance + windings.get(1).percentResistance, reactances[0]);
        if (count == MOST_WINDINGS) {
            // Each half of the secondary carries half the load: the star's primary leg and a quarter of the other two.
            percent = new Complex(
                    first.percentResistance
                            + (windings.get(1).percentResistance + windings.get(2).percentResistance) / 4,
                    (reactances[0] + reactances[1]) / 2 - reactances[2] / 4);
        }
        double high = kv(0) / nominalKv.applyAsDouble(bus(0));
        double low = kv(1) / nominalKv.applyAsDouble(bus(1));
        double tapped = low * windings.get(1).tap;
        double base = first.kva / (tapped * tapped);
        double rating = Double.isNaN(normalKva) ? first.kva : normalKva;
        Admittance core = new Admittance(percentIronLoss, -percentMagnetising).times(base / 100);
        return new Branch(
                new Branch.End(bus(0), Admittance.NONE, rating / high),
                new Branch.End(bus(1), core, rating / low),
                percent.re() / 100 / base,
                percent.im() / 100 / base,
                high * first.tap / tapped,
                element.label);
    }
}

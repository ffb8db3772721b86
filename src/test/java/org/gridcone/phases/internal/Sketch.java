package org.gridcone.phases.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.wiring.Wiring;

/** Builds a 400 V wiring by hand, behind an ideal source at bus {@code s}. Its buses claim their nominal voltages. */
final class Sketch {
    static final double VOLTS = 400 / Math.sqrt(3);
    static final double NONE = Double.POSITIVE_INFINITY;

    private final Map<String, SortedSet<Integer>> nodes = new LinkedHashMap<>();
    private final List<Wiring.Source> sources = new ArrayList<>();
    private final List<Wiring.Element> elements = new ArrayList<>();
    private final List<Wiring.Device> devices = new ArrayList<>();

    Sketch() {
        source("s");
    }

    /** What a resistance delivers from one phase of the source when its far end is at this voltage: v (1 − v) V² / R. */
    static double kw(double ohms, double perUnit) {
        return perUnit * (1 - perUnit) * VOLTS * VOLTS / ohms / 1000;
    }

    Sketch source(String bus) {
        List<Complex> admittance = new ArrayList<>();
        for (int k = 0; k < 9; k++) {
            admittance.add(new Complex(k % 4 == 0 ? 1e11 : 0));
        }
        sources.add(new Wiring.Source(
                "vsource." + bus,
                terminal(bus + ".1.2.3", NONE),
                admittance,
                List.of(volts(1), volts(2), volts(3)),
                1));
        return this;
    }

    /** Uncoupled resistances between two ends, written as {@code a.1.2}. */
    Sketch line(String name, String from, String to, double ohms) {
        return line(name, from, to, new Complex(ohms), Complex.ZERO, NONE);
    }

    /** A transposed line: {@code Z = (self − mutual) 1 + mutual 11ᵀ}. */
    Sketch line(String name, String from, String to, Complex self, Complex mutual, double amperes) {
        Wiring.Terminal near = terminal(from, amperes);
        int n = near.nodes().size();
        Complex own = self.subtract(mutual).reciprocal();
        Complex all = own.multiply(mutual).divide(self.add(mutual.multiply(n - 1)));
        List<Complex> admittance = new ArrayList<>();
        for (int i = 0; i < 2 * n; i++) {
            for (int j = 0; j < 2 * n; j++) {
                Complex entry = (i % n == j % n ? own : Complex.ZERO).subtract(all);
                admittance.add(i / n == j / n ? entry : entry.negate());
            }
        }
        elements.add(new Wiring.Element("line." + name, List.of(near, terminal(to, amperes)), admittance));
        return this;
    }

    /** One leg at unity power factor, at {@code a.1} or {@code a.1.2}. Negative kW make it a generator. */
    Sketch load(String name, String at, double kw) {
        Wiring.Terminal terminal = terminal(at, NONE);
        List<Integer> ends = terminal.nodes();
        Wiring.Leg leg = new Wiring.Leg(ends.get(0), ends.size() > 1 ? ends.get(1) : 0, kw, 0);
        devices.add(new Wiring.Device((kw < 0 ? "generator." : "load.") + name, terminal.bus(), kw < 0, List.of(leg)));
        return this;
    }

    Wiring wiring() {
        List<Wiring.Bus> buses = new ArrayList<>();
        nodes.forEach((bus, own) -> buses.add(new Wiring.Bus(
                bus, VOLTS, List.copyOf(own), own.stream().map(Sketch::volts).toList())));
        return new Wiring("sketch", buses, sources, elements, devices);
    }

    PhaseModel model(String... sites) {
        PhaseModel model = PhaseModel.of(wiring(), warning -> {});
        return sites.length == 0 ? model : model.withSites(List.of(sites));
    }

    private static Complex volts(int node) {
        return node > 3 ? Complex.ZERO : ComplexUtils.polar2Complex(VOLTS, -2 * Math.PI / 3 * (node - 1));
    }

    private Wiring.Terminal terminal(String text, double amperes) {
        String[] words = text.split("\\.", -1);
        List<Integer> own = Arrays.stream(words).skip(1).map(Integer::valueOf).toList();
        own.stream().filter(node -> node != 0).forEach(nodes.computeIfAbsent(words[0], key -> new TreeSet<>())::add);
        return new Wiring.Terminal(words[0], own, Collections.nCopies(own.size(), amperes));
    }
}

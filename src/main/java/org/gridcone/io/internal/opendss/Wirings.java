package org.gridcone.io.internal.opendss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Names.Position;
import org.gridcone.io.internal.opendss.snapshot.Levels;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Phasors;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.opendss.snapshot.Supply;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.phases.internal.wiring.Wiring;
import org.gridcone.phases.internal.wiring.Wiring.Bus;
import org.gridcone.phases.internal.wiring.Wiring.Device;
import org.gridcone.phases.internal.wiring.Wiring.Element;
import org.gridcone.phases.internal.wiring.Wiring.Leg;
import org.gridcone.phases.internal.wiring.Wiring.Source;
import org.gridcone.phases.internal.wiring.Wiring.Terminal;

/** Turns what the engine read into a {@link Wiring}. */
final class Wirings {
    /** OpenDSS gives a bus the nearest base in the list, however far. One that is off by this share is another level's. */
    private static final double OTHER_LEVEL = 0.4;

    private final String name;
    private final Snapshot snapshot;
    private final Supply supply;
    private final Remarks remarks;
    private final List<Source> sources = new ArrayList<>();
    private final List<Element> elements = new ArrayList<>();
    private final List<Device> devices = new ArrayList<>();
    private final Map<String, NavigableSet<Integer>> nodes = new HashMap<>();

    private Wirings(String name, Snapshot snapshot) {
        this.name = name;
        this.snapshot = snapshot;
        supply = new Supply(snapshot.parts());
        remarks = new Remarks(name);
    }

    static Wiring of(String name, Snapshot snapshot, Consumer<String> warnings) {
        Wirings made = new Wirings(name, snapshot);
        snapshot.parts().forEach(made::add);
        if (made.sources.isEmpty()) {
            throw new InputException(name + ": no source is in service. Enable or close a Vsource.");
        }
        List<Bus> buses = made.buses();
        made.remarks.report(warnings);
        Map<String, Position> positions = new HashMap<>();
        snapshot.coordinates().forEach((bus, point) -> positions.put(bus, new Position(point[0], point[1])));
        return new Wiring(
                name,
                buses,
                List.copyOf(made.sources),
                List.copyOf(made.elements),
                List.copyOf(made.devices),
                Map.copyOf(positions));
    }

    private void add(Part part) {
        if (part.ports().isEmpty()) {
            if (snapshot.controlsAct()) {
                remarks.add(Snapshot.CONTROLS_FROZEN, part.name());
            }
        } else if (Part.isDevice(part.kind())) {
            addDevice(part);
        } else {
            Conductors conductors = new Conductors(part, supply);
            List<Terminal> terminals = conductors.terminals();
            // Only lines and transformers draw a current when one end is open.
            boolean isIdle = part.isAnyOpen() && !part.kind().equals("line") && !part.isTransformer();
            if (terminals.isEmpty() || isIdle) {
                return;
            }
            terminals.forEach(terminal -> terminal.nodes().forEach(node -> use(terminal.bus(), node)));
            if (part.isSource()) {
                addSource(part, terminals, conductors.admittance());
                return;
            }
            if (part.kind().equals("line") && part.value("normamps") <= 0) {
                remarks.add(Snapshot.UNRATED, part.name());
            }
            elements.add(new Element(part.name(), terminals, conductors.admittance()));
        }
    }

    /** A star point that is a node of the bus comes after the phases, with no voltage behind it. */
    private void addSource(Part part, List<Terminal> terminals, List<Complex> admittance) {
        if (terminals.stream().anyMatch(terminal -> !terminal.bus().equals(part.bus(0)))) {
            throw new InputException(name + ": " + part.name() + " lies between two buses. Remove its Bus2.");
        }
        List<Integer> all = terminals.stream()
                .flatMap(terminal -> terminal.nodes().stream())
                .toList();
        double magnitude = 1000 * Levels.phaseKv(part) * part.value("pu");
        List<Complex> volts = new ArrayList<>(Collections.nCopies(all.size(), Complex.ZERO));
        for (int k = 0; k < part.phases(); k++) {
            // The sequence is 1, 0 or -1.
            double degrees = part.value("angle") - part.value("sequence") * k * 360 / part.phases();
            volts.set(k, ComplexUtils.polar2Complex(1, Math.toRadians(degrees)).multiply(magnitude));
        }
        Terminal terminal = new Terminal(part.bus(0), all, Collections.nCopies(all.size(), Double.POSITIVE_INFINITY));
        sources.add(new Source(part.name(), terminal, admittance, volts, part.value("pu")));
    }

    private void addDevice(Part part) {
        if (!supply.reaches(part.bus(0))) {
            return;
        }
        if (part.holdsVoltage()) {
            remarks.add("generators that hold a voltage keep their reactive power at base load", part.name());
        }
        List<Leg> legs = new ArrayList<>();
        List<Complex> powers = Phasors.legPowers(snapshot, part, name);
        for (int leg = 0; leg < powers.size(); leg++) {
            int from = part.node(leg);
            int to = part.node(part.legEnd(leg));
            if (!supply.feeds(part, leg)) {
                addDeadLeg(part, from, to, powers.get(leg));
                continue;
            }
            Complex power = Phasors.rounded(powers.get(leg));
            use(part.bus(0), from);
            use(part.bus(0), to);
            legs.add(new Leg(from == 0 ? to : from, from == 0 ? 0 : to, power.getReal(), power.getImaginary()));
        }
        devices.add(new Device(part.name(), part.bus(0), part.generates(), List.copyOf(legs)));
    }

    /** It is an admittance, which holds down what the live phases induce on its conductor. */
    private void addDeadLeg(Part load, int from, int to, Complex kva) {
        double volts = Phasors.volts(snapshot, load.bus(0), from)
                .subtract(Phasors.volts(snapshot, load.bus(0), to))
                .abs();
        if (volts > 0 && kva.abs() > 0) {
            Complex y = kva.conjugate().multiply(1000 / (volts * volts));
            Terminal terminal =
                    new Terminal(load.bus(0), List.of(from, to), Collections.nCopies(2, Double.POSITIVE_INFINITY));
            use(load.bus(0), from);
            use(load.bus(0), to);
            elements.add(
                    new Element(load.name() + "." + from, List.of(terminal), List.of(y, y.negate(), y.negate(), y)));
        }
    }

    private void use(String bus, int node) {
        if (node != 0) {
            nodes.computeIfAbsent(bus, key -> new TreeSet<>()).add(node);
        }
    }

    private List<Bus> buses() {
        Levels levels = new Levels(snapshot);
        List<Bus> buses = new ArrayList<>();
        for (Snapshot.Bus bus : snapshot.buses().values()) {
            NavigableSet<Integer> used = nodes.get(bus.id());
            if (used == null) {
                if (bus.nodes().length > 0) {
                    remarks.add("buses that no source supplies are left out, with all that is on them", bus.id());
                }
                continue;
            }
            List<Complex> volts = used.stream()
                    .map(node -> Phasors.volts(snapshot, bus.id(), node))
                    .toList();
            buses.add(new Bus(
                    bus.id(), base(bus, volts, 1000 * levels.kv(bus.id()) / Math.sqrt(3)), List.copyOf(used), volts));
        }
        return List.copyOf(buses);
    }

    private double base(Snapshot.Bus bus, List<Complex> volts, double derived) {
        double given = bus.baseVolts();
        if (Math.abs(derived / given - 1) < OTHER_LEVEL
                || volts.stream().anyMatch(each -> Math.abs(each.abs() / given - 1) < OTHER_LEVEL)) {
            return given;
        }
        remarks.add(
                "where the script gives no fitting voltage base, it follows from the source and the transformers",
                bus.id());
        return derived;
    }
}

package org.gridcone.io.internal.opendss.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gridcone.io.internal.opendss.engine.Engine.Handle;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Part.Port;
import org.gridcone.io.internal.opendss.snapshot.Snapshot.Bus;

/** Copies the circuit's buses and elements out of the engine. */
final class Parts {
    private static final double[] NONE = {};

    /** Classes that carry no current and change nothing. */
    private static final Set<String> METERS = Set.of("monitor", "energymeter", "sensor");

    /** Classes that carry no current and change other elements. */
    private static final Set<String> CONTROLS = Set.of(
            "regcontrol",
            "capcontrol",
            "swtcontrol",
            "invcontrol",
            "expcontrol",
            "storagecontroller",
            "gendispatcher",
            "espvlcontrol",
            "upfccontrol",
            "fuse",
            "relay",
            "recloser");

    /** The properties that are copied, by class and type. */
    private static final Map<String, List<String>> NUMBERS = Map.of(
            "line", List.of("normamps"),
            "load", List.of("rneut", "xneut"),
            "vsource", List.of("basekv", "pu", "angle", "frequency"),
            "generator", List.of("kv", "vpu", "minkvar", "maxkvar"),
            "transformer", List.of("%noloadloss", "%imag", "normhkva"),
            "autotrans", List.of("%noloadloss", "%imag", "normhkva"),
            "regcontrol", List.of("vreg", "ptratio", "ctprim", "r", "x", "ldc_z"));

    private static final Map<String, List<String>> INTEGERS = Map.of(
            "vsource", List.of("sequence"),
            "load", List.of("conn"),
            "generator", List.of("conn", "model"),
            "pvsystem", List.of("conn"),
            "storage", List.of("conn", "state"),
            "regcontrol", List.of("winding", "tapwinding", "maxtapchange"));

    private final Engine engine;
    private final Names names;
    private final Place place;

    Parts(Engine engine, Names names, Place place) {
        this.engine = engine;
        this.names = names;
        this.place = place;
    }

    Map<String, Bus> buses(boolean withBases) {
        Map<String, Bus> buses = new LinkedHashMap<>();
        List<String> ids = engine.names("Circuit_Get_AllBusNames");
        for (int i = 0; i < ids.size(); i++) {
            engine.call("Circuit_SetActiveBusi", i);
            double base = withBases ? 1000 * engine.number("Bus_Get_kVBase") : 0;
            int[] nodes = engine.integers("Bus_Get_Nodes");
            buses.put(ids.get(i), new Bus(ids.get(i), base, nodes, engine.numbers("Bus_Get_Voltages")));
        }
        return buses;
    }

    /** The enabled elements. Until the circuit is solved they have only their ports and connections. */
    List<Part> all(boolean solved) {
        if (!solved) {
            place.check(engine.run("makebuslist"));
        }
        List<Part> parts = new ArrayList<>();
        List<String> labels = engine.names("Circuit_Get_AllElementNames");
        for (int i = 0; i < labels.size(); i++) {
            engine.call("Circuit_SetCktElementIndex", i);
            String kind = labels.get(i).substring(0, labels.get(i).indexOf('.'));
            if (engine.flag("CktElement_Get_Enabled") && !METERS.contains(kind)) {
                parts.add(active(labels.get(i), kind, solved));
                place.check(engine.failure());
            }
        }
        return parts;
    }

    private Part active(String name, String kind, boolean solved) {
        Map<String, double[]> values = values(kind);
        if (CONTROLS.contains(kind)) {
            Handle unit = kind.equals("regcontrol")
                    ? engine.activeElement().referent(names.property(kind, "transformer"))
                    : null;
            return new Part(name, 0, List.of(), NONE, NONE, unit == null ? "" : unit.name(), values);
        }
        if (!Part.isDevice(kind) && !Part.isLinear(kind) && !kind.equals("vsource")) {
            throw place.refusal(name + " is of a kind that gridcone does not model. Disable it, or replace it by a"
                    + " load, a generator or a transformer.");
        }
        int phases = engine.integer("CktElement_Get_NumPhases");
        List<Port> ports = ports();
        double[] admittance = solved && !Part.isDevice(kind) ? admittance() : NONE;
        double[] currents = solved ? engine.numbers("CktElement_Get_Currents") : NONE;
        return new Part(name, phases, ports, admittance, currents, "", values);
    }

    /** Of the active element. The engine lists it column by column. */
    double[] admittance() {
        double[] columns = engine.numbers("CktElement_Get_Yprim");
        int n = (int) Math.round(Math.sqrt(columns.length / 2.0));
        double[] rows = new double[columns.length];
        for (int k = 0; k < n * n; k++) {
            System.arraycopy(columns, 2 * (k % n * n + k / n), rows, 2 * k, 2);
        }
        return rows;
    }

    private List<Port> ports() {
        List<String> connections = engine.names("CktElement_Get_BusNames");
        int[] nodes = engine.integers("CktElement_Get_NodeOrder");
        int conductors = nodes.length / connections.size();
        List<Port> ports = new ArrayList<>();
        for (int t = 0; t < connections.size(); t++) {
            boolean anyOpen = engine.flag("CktElement_IsOpen", t + 1, 0);
            boolean[] closed = new boolean[conductors];
            for (int k = 0; k < conductors; k++) {
                closed[k] = !anyOpen || !engine.flag("CktElement_IsOpen", t + 1, k + 1);
            }
            String connection = connections.get(t);
            int dot = connection.indexOf('.');
            String bus = dot < 0 ? connection : connection.substring(0, dot).strip();
            ports.add(new Port(bus, Arrays.copyOfRange(nodes, t * conductors, (t + 1) * conductors), closed));
        }
        return ports;
    }

    private Map<String, double[]> values(String kind) {
        Handle element = engine.activeElement();
        Map<String, double[]> values = new HashMap<>(4);
        for (String name : NUMBERS.getOrDefault(kind, List.of())) {
            values.put(name, new double[] {element.number(names.property(kind, name))});
        }
        for (String name : INTEGERS.getOrDefault(kind, List.of())) {
            values.put(name, new double[] {element.integer(names.property(kind, name))});
        }
        if (kind.equals("transformer") || kind.equals("autotrans")) {
            addWindings(kind, element, values);
        } else if (kind.equals("line") && hasDefaultCharging(element)) {
            values.put("default charging", NONE);
        } else if (kind.equals("regcontrol")
                && !element.text(names.property(kind, "bus")).isEmpty()) {
            values.put("bus", NONE);
        }
        return values;
    }

    /** Whether a line has its impedance from a code's matrices, and no word anywhere of its capacitance. */
    private boolean hasDefaultCharging(Handle line) {
        Handle code = line.referent(names.property("line", "linecode"));
        return code != null
                && Double.isNaN(line.number(names.property("line", "c1")))
                && !line.isSet(names.property("line", "cmatrix"))
                && Stream.of("cmatrix", "c1", "b1").noneMatch(name -> code.isSet(names.property("linecode", name)));
    }

    private void addWindings(String kind, Handle unit, Map<String, double[]> values) {
        for (String name : List.of("kvs", "kvas", "taps", "%rs", "xscarray", "mintap", "maxtap")) {
            values.put(name, unit.numbers(names.property(kind, name)));
        }
        int[] connections = unit.integers(names.property(kind, "conns"));
        values.put("conns", Arrays.stream(connections).asDoubleStream().toArray());
        Handle code = kind.equals("transformer") ? unit.referent(names.property(kind, "xfmrcode")) : null;
        // OpenDSS's own default is 110% of the nameplate, which is no fact about the transformer.
        if (!unit.isSet(names.property(kind, "normhkva"))
                && (code == null || !code.isSet(names.property("xfmrcode", "normhkva")))) {
            values.put("normhkva", unit.numbers(names.property(kind, "kvas")));
        }
    }
}

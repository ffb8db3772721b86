package org.gridcone.io.internal.opendss.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.io.internal.opendss.engine.Engine.Failure;
import org.gridcone.io.internal.opendss.engine.Engine.Handle;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.opendss.snapshot.Snapshot.Bus;
import org.gridcone.io.internal.opendss.snapshot.Supply;
import org.gridcone.io.internal.opendss.snapshot.Switchgear;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** Solves the circuit that a script has left: with its devices at constant power, and its controls settled and frozen. */
final class BaseLoad {
    /** The band in which the engine keeps a device's power constant. It is of the device's own kV, which may be far off. */
    static final String ANY_VOLTAGE = " vminpu=1e-4 vmaxpu=1e4";

    /** As the engine numbers a control mode, and a way to build its matrix. */
    private static final int CONTROLS_OFF = -1;

    private static final int WHOLE_MATRIX = 2;
    private static final int CONTROL_ROUNDS = 200;

    /** At the engine's usual 1e-4, a regulator near the edge of its band settles on a tap that the error chooses. */
    private static final List<Double> CONTROL_TOLERANCES = List.of(1e-8, 1e-6, 1e-4);

    /** The change in a round of iterations, per unit, at which voltages are good to 1e-8 even when they settle slowly. */
    private static final double SETTLED = 1e-10;

    /** A change this small that no longer shrinks is rounding, as where a delta system hangs on a tiny admittance. */
    private static final double ROUNDING = 1e-6;

    /** What OpenDSS puts for a solid connection to ground. */
    private static final double SOLID_OHMS = 1e-6;

    private static final int ITERATIONS = 10;
    private static final int ROUNDS = 200;

    private final Engine engine;
    private final Names names;
    private final Place place;
    private final Remarks remarks;
    private final Script script;
    private final Parts parts;

    BaseLoad(Engine engine, Names names, Place place, Remarks remarks, Script script) {
        this.engine = engine;
        this.names = names;
        this.place = place;
        this.remarks = remarks;
        this.script = script;
        parts = new Parts(engine, names, place);
    }

    Snapshot solve(Request request) {
        boolean controlsAct = engine.integer("Solution_Get_ControlMode") != CONTROLS_OFF;
        open(request);
        List<Part> written = parts.all(false);
        Limit.BUSES.check(engine.integer("Circuit_Get_NumBuses"), request.name());
        List<Part> unsolved = withFloatingStarsInDelta(written);
        holdPowers(unsolved);
        leaveOutUnsupplied(unsolved);
        run("set loadmodel=powerflow maxiterations=" + ITERATIONS * ITERATIONS);
        if (controlsAct) {
            settleControls(unsolved);
        }
        run("set controlmode=off");
        List<String> holding = freezeGenerators(unsolved);
        if (!request.afterFreeze().isEmpty()) {
            script.read("added to " + request.name(), String.join("\n", request.afterFreeze()));
            place.moveTo(request.name());
        }
        if (!converge()) {
            throw place.refusal("OpenDSS finds no power flow with the loads at constant power. " + whyNoFlow(unsolved));
        }
        Map<String, Bus> buses = parts.buses(script.listsBases || script.setsBusBases);
        List<Part> solved = parts.all(true);
        restoreSettings(solved, unsolved, holding);
        double[] bases = script.listsBases ? engine.numbers("Settings_Get_VoltageBases") : new double[0];
        if (controlsAct) {
            addWrittenStates(solved);
        }
        List<String> warnings = new ArrayList<>();
        remarks.report(warnings::add);
        return new Snapshot(
                buses,
                script.coordinates.points,
                solved,
                bases,
                controlsAct,
                script.files.anyLegacy,
                List.copyOf(script.files.named),
                warnings);
    }

    /** Disables the elements that {@code --open} names, before any control has settled with them in service. */
    private void open(Request request) {
        if (request.opened().isEmpty()) {
            return;
        }
        List<Part> all = parts.all(false);
        Set<String> opened = Switchgear.of(request.name(), all, Map.of()).open(request.opened(), true, remarks);
        all.stream()
                .filter(part -> opened.contains(part.name()) || opened.contains(part.controlled()))
                .forEach(part -> edit(part, "enabled=no"));
    }

    /** Three equal impedances draw the same currents in a floating star as in a delta, whose legs have definite voltages. */
    private List<Part> withFloatingStarsInDelta(List<Part> all) {
        List<Part> floating = StarPoints.floating(all);
        for (Part device : floating) {
            remarks.add("three-phase devices whose star point floats are connected in delta", device.name());
            String phases = device.bus(0) + "." + device.node(0) + "." + device.node(1) + "." + device.node(2);
            edit(device, "conn=delta " + new Word("bus1", phases).written(place.now()));
        }
        return floating.isEmpty() ? all : parts.all(false);
    }

    private static String whyNoFlow(List<Part> all) {
        String overload =
                " be more than the circuit can carry: check their kW, and the lengths and units of the lines.";
        return StarPoints.anyWithoutSolidReturn(all)
                .map(device -> "The current of " + device.name() + " has no solid way back to its supply, so its star"
                        + " point may have no definite voltage. Connect such devices between phases (Conn=Delta), or"
                        + " ground their star point and their supply's. The loads may also" + overload)
                .orElse("They may" + overload);
    }

    private void holdPowers(List<Part> all) {
        for (Handle load : engine.elements(names.kind("load"))) {
            if (load.integer(names.property("load", "model")) != 1) {
                remarks.add("loads of other models are changed to constant power", load.name());
            }
        }
        if (all.stream().anyMatch(part -> Part.isDevice(part.kind()))) {
            remarks.add("loads and generators keep their snapshot's power at every voltage, with no load shape;"
                    + " OpenDSS's do so only between their Vminpu and Vmaxpu");
        }
        run("batchedit load..* model=1 vlowpu=1e-5" + ANY_VOLTAGE);
        for (Part part : all) {
            switch (part.kind()) {
                case "pvsystem", "storage" -> edit(part, "model=1" + ANY_VOLTAGE);
                case "generator" -> edit(part, (part.holdsVoltage() ? "" : "model=1") + ANY_VOLTAGE);
                case "load" -> groundNeutral(part);
                case "isource" -> remarks.add("current sources are held at their power at base load", part.name());
                case "fault" -> remarks.add("the script leaves faults on the circuit", part.name());
                default -> {}
            }
        }
    }

    /** The engine's iteration cancels a load's own neutral impedance, and so never settles. A reactor does what is meant. */
    private void groundNeutral(Part load) {
        int neutral = load.node(load.legEnd(0));
        if (load.value("conn") != 0 || load.value("rneut") < 0 || neutral == 0) {
            return;
        }
        boolean isSolid = load.value("rneut") == 0 && load.value("xneut") == 0;
        remarks.add("a load's Rneut and Xneut become a reactor from its neutral to ground", load.name());
        edit(load, "rneut=-1");
        run("new " + new Word("object", "reactor." + load.name().replace('.', '_') + "_neutral").written(place.now())
                + " phases=1 " + new Word("bus1", load.bus(0) + "." + neutral).written(place.now())
                + " r=" + (isSolid ? SOLID_OHMS : load.value("rneut")) + " x=" + load.value("xneut"));
    }

    /** A constant power on a dead conductor has no solution. */
    private void leaveOutUnsupplied(List<Part> all) {
        Supply supply = new Supply(all);
        for (Part part : all) {
            if (!Part.isDevice(part.kind())) {
                continue;
            }
            int live = 0;
            for (int leg = 0; leg < part.phases(); leg++) {
                live += supply.feeds(part, leg) ? 1 : 0;
            }
            if (live == 0) {
                remarks.add("loads and generators that are open or have no supply are left out", part.name());
                edit(part, "enabled=no");
            } else if (live < part.phases() && part.kind().equals("load") && !part.isDelta() && part.isAllClosed()) {
                // Below Vlowpu a leg is an impedance.
                remarks.add(
                        "loads with supply on only some of their phases draw only those phases' share", part.name());
                edit(part, "vminpu=0.5 vlowpu=0.5");
            } else if (live < part.phases()) {
                throw place.refusal(part.name() + " has supply on only some of its phases, so it cannot draw a constant"
                        + " power. Connect them all, or give it only the phases that bus " + part.bus(0) + " has.");
            }
        }
    }

    private void settleControls(List<Part> all) {
        int rounds = Math.max(CONTROL_ROUNDS, engine.integer("Solution_Get_MaxControlIterations"));
        run("set controlmode=static maxcontroliter=" + rounds);
        Failure failure = solveWithControls();
        boolean switches = all.stream().anyMatch(part -> Rules.SWITCHES.contains(part.kind()));
        Set<String> open = new HashSet<>(openConductors(all).keySet());
        while (switches && anyNewlyOpen(open)) {
            // What a switch has cut off has spoilt the voltages.
            engine.call("YMatrix_Set_SolutionInitialized", 0);
            failure = solveWithControls();
        }
        if (Script.isUnsettled(failure)) {
            remarks.add("the controls do not settle in " + rounds + " rounds, and are frozen where the last left them");
        } else {
            place.check(failure);
        }
        if (!engine.flag("Solution_Get_Converged")
                && all.stream().anyMatch(part -> part.ports().isEmpty())) {
            remarks.add(
                    "OpenDSS's own test of convergence fails, so its controls may not have acted. 'Set VoltageBases'"
                            + " and 'CalcVoltageBases' help it");
        }
    }

    /** Controls act only on a solution that has converged, which rounding may prevent at the tighter tolerances. */
    private @Nullable Failure solveWithControls() {
        for (double tolerance : CONTROL_TOLERANCES) {
            Failure failure = script.written.around(() -> engine.run("solve tolerance=" + tolerance));
            if (failure != null || engine.flag("Solution_Get_Converged")) {
                return failure;
            }
        }
        return null;
    }

    /** Leaves out what the controls have cut off, and tells whether they opened a conductor that is not yet known. */
    private boolean anyNewlyOpen(Set<String> known) {
        List<Part> all = parts.all(false);
        Map<String, String> opened = openConductors(all);
        opened.keySet().removeAll(known);
        known.addAll(opened.keySet());
        opened.values().stream()
                .distinct()
                .forEach(name -> remarks.add("a switch, fuse or relay opens at base load", name));
        if (!opened.isEmpty()) {
            leaveOutUnsupplied(all);
        }
        return !opened.isEmpty();
    }

    /** Each with its element's name. */
    private static Map<String, String> openConductors(List<Part> all) {
        Map<String, String> open = new LinkedHashMap<>();
        for (Part part : all) {
            // A capacitor's control opens it in the ordinary course.
            boolean counts = !part.isAllClosed() && !part.kind().equals("capacitor");
            for (int k = 0; counts && k < part.ports().size() * part.conductors(); k++) {
                if (!part.isClosed(k)) {
                    open.put(part.name() + " " + k, part.name());
                }
            }
        }
        return open;
    }

    /** Gives each generator that holds a voltage the reactive power that does so, and returns their names. */
    private List<String> freezeGenerators(List<Part> all) {
        List<Part> holding = all.stream().filter(Part::holdsVoltage).toList();
        if (!holding.isEmpty() && !converge()) {
            throw place.refusal("OpenDSS does not find the reactive power with which "
                    + holding.get(0).name()
                    + " holds its voltage. Change its PVFactor, or give it Model=1 and a kvar.");
        }
        Map<Part, String> settings = new HashMap<>();
        for (Part part : holding) {
            engine.call("Circuit_SetActiveElement", part.name());
            if (engine.flag("CktElement_Get_Enabled")) {
                double[] drawn = engine.numbers("CktElement_Get_TotalPowers");
                settings.put(part, "model=1 status=fixed kw=" + -drawn[0] + " kvar=" + -drawn[1]);
            }
        }
        settings.forEach(this::edit);
        return holding.stream().map(Part::name).toList();
    }

    /** Freezing a generator has overwritten what the script said of it. */
    private static void restoreSettings(List<Part> solved, List<Part> unsolved, List<String> holding) {
        Map<String, Part> before = new HashMap<>();
        unsolved.stream().filter(part -> holding.contains(part.name())).forEach(part -> before.put(part.name(), part));
        for (Part part : solved) {
            part.values().putAll(before.getOrDefault(part.name(), part).values());
        }
    }

    /** The engine's own test looks only at magnitudes, and never passes on a neutral at a bus with no voltage base. */
    private boolean converge() {
        run("set tolerance=1e-14 maxiterations=" + ITERATIONS);
        run("solve");
        double[] before = engine.numbers("Circuit_Get_AllBusVolts");
        double[] scales = scales();
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS && !Double.isNaN(last); round++) {
            run("solve");
            double[] after = engine.numbers("Circuit_Get_AllBusVolts");
            double change = 0;
            for (int i = 0; i < after.length; i++) {
                change = Math.max(change, Math.abs(after[i] - before[i]) / scales[i / 2]);
            }
            if (change < SETTLED || (change < ROUNDING && change >= last)) {
                return true;
            }
            last = change;
            before = after;
        }
        return false;
    }

    /** For each node, the highest voltage at its bus, and at least a volt. */
    private double[] scales() {
        double[] scales = new double[engine.integer("Circuit_Get_NumNodes")];
        int at = 0;
        for (Bus bus : parts.buses(false).values()) {
            double highest =
                    Arrays.stream(bus.nodes()).mapToDouble(bus::magnitude).max().orElse(0);
            Arrays.fill(scales, at, at + bus.nodes().length, Math.max(1, highest));
            at += bus.nodes().length;
        }
        return scales;
    }

    /** This spoils the solution, so it comes last. */
    private void addWrittenStates(List<Part> solved) {
        for (Part part : solved) {
            double[] state = script.written.ofMoved(part.name());
            if (state != null && part.isTransformer()) {
                part.values().put("written taps", state);
            } else if (state != null) {
                String steps =
                        Arrays.stream(state).mapToObj(on -> on == 0 ? "0" : "1").collect(Collectors.joining(" "));
                edit(part, "states=[" + steps + "]");
                run("close " + new Word("object", part.name()).written(place.now()) + " 1");
                engine.call("Solution_BuildYMatrix", WHOLE_MATRIX, 0);
                engine.call("Circuit_SetActiveElement", part.name());
                part.values().put("written admittance", parts.admittance());
            }
        }
    }

    private void edit(Part part, String properties) {
        run("edit " + new Word("object", part.name()).written(place.now()) + " " + properties);
    }

    private void run(String line) {
        place.check(engine.run(line));
    }
}

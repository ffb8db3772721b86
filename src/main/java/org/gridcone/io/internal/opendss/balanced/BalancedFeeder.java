package org.gridcone.io.internal.opendss.balanced;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Draft;
import org.gridcone.io.internal.opendss.balanced.Sequences.Series;
import org.gridcone.io.internal.opendss.snapshot.Levels;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Phasors;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.opendss.snapshot.Supply;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.phases.internal.wiring.Wiring;

/** Builds the equivalent. Its ids and values are those that stored solutions rely on. */
public final class BalancedFeeder {
    /** Regulators in series settle one after another, each in a few rounds. */
    private static final int MAX_ROUNDS = 60;

    private final String source;
    private final Snapshot snapshot;
    private final Remarks remarks;
    private final Supply supply;
    private final Levels levels;
    private final Sequences sequences;
    /** What adds each element but the transformers to a draft. */
    private final List<Consumer<Draft>> additions = new ArrayList<>();

    private final Map<List<String>, Bank> banks = new LinkedHashMap<>();
    private final Map<String, Bank> bankOf = new HashMap<>();
    /** The ohms of the neutrals that are lines of their own, by their two buses. */
    private final Map<Set<String>, Complex> neutrals = new HashMap<>();

    private final Map<Set<String>, String> transformerBetween = new HashMap<>();

    private BalancedFeeder(String source, Snapshot snapshot) {
        this.source = source;
        this.snapshot = snapshot;
        remarks = new Remarks(source);
        supply = new Supply(snapshot.parts());
        levels = new Levels(snapshot);
        sequences = new Sequences(snapshot, supply, levels);
    }

    /** The source names the circuit in messages. */
    public static Feeder of(String source, Snapshot snapshot, Consumer<String> warnings) {
        BalancedFeeder made = new BalancedFeeder(source, snapshot);
        made.remarks.add(
                "the circuit is taken as its balanced positive-sequence equivalent, with every load spread over"
                        + " all phases; the worst real phase will be worse");
        snapshot.parts().stream().filter(Part::isTransformer).forEach(made::add);
        snapshot.parts().stream().filter(part -> !part.isTransformer()).forEach(made::add);
        made.regulate();
        made.remarks.report(warnings);
        return made.build(warnings);
    }

    private void add(Part part) {
        if (part.ports().isEmpty()) {
            addControl(part);
        } else if (part.has("written admittance") && supply.reaches(part.bus(0)) && !isInSeries(part)) {
            addShunt(part, Objects.requireNonNull(part.values().get("written admittance")));
        } else if (part.isAnyOpen()) {
            if (part.ports().size() > 2) {
                throw noEquivalent(part, "has one winding of three open");
            }
            remarks.add("open elements are left out, with any charging current", part.name());
            part.ports().stream().filter(port -> !supply.reaches(port.bus())).forEach(port -> declare(port.bus()));
        } else if (!supply.reaches(part.bus(0))) {
            part.ports().stream().filter(port -> !supply.reaches(port.bus())).forEach(port -> declare(port.bus()));
        } else if (!part.isAllClosed()) {
            throw noEquivalent(part, "has one conductor switched alone");
        } else if (part.isTransformer()) {
            addTransformer(part);
        } else if (part.isSource()) {
            addSource(part);
        } else if (Part.isDevice(part.kind())) {
            addDevice(part);
        } else if (part.kind().equals("fault")) {
            throw noEquivalent(part, "is a fault");
        } else if (isInSeries(part)) {
            addInSeries(part);
        } else {
            addShunt(part, part.admittance());
        }
    }

    private void addShunt(Part part, double[] admittance) {
        Complex y = sequences.shuntSiemens(part, admittance).multiply(Bases.ohms(declare(part.bus(0))) / 3);
        additions.add(draft -> draft.shunt(part.bus(0), new Admittance(y.getReal(), y.getImaginary())));
    }

    private boolean isInSeries(Part part) {
        return part.ports().size() == 2 && !part.bus(1).equals(part.bus(0)) && supply.reaches(part.bus(1));
    }

    private double declare(String bus) {
        additions.add(draft -> draft.bus(bus, levels.kv(bus)));
        return levels.kv(bus);
    }

    private void addControl(Part control) {
        if (!snapshot.controlsAct()) {
            return;
        }
        if (control.kind().equals("regcontrol")) {
            Bank bank = bankOf.get(control.controlled());
            if (bank != null && control.value("maxtapchange") != 0) {
                bank.controls.add(control);
                remarks.add(
                        "regulators are fixed where they meet their set voltage at base load, and do not respond to charging",
                        control.name());
            }
        } else if (control.kind().equals("capcontrol")) {
            remarks.add("capacitor controls do not act, so the banks stay as the script sets them", control.name());
        } else {
            remarks.add(Snapshot.CONTROLS_FROZEN, control.name());
        }
    }

    private void addTransformer(Part part) {
        if (part.ports().size() > Unit.MOST_WINDINGS) {
            throw noEquivalent(part, "has more than three windings");
        }
        Unit unit = new Unit(part, levels);
        List<String> buses = part.ports().stream().map(Part.Port::bus).toList();
        if (Set.copyOf(buses).size() < (unit.isStar() ? Unit.MOST_WINDINGS : 2)) {
            throw noEquivalent(part, "has two windings at one bus");
        }
        Bank bank = banks.computeIfAbsent(buses, key -> new Bank());
        bank.units.add(unit);
        bankOf.put(part.name(), bank);
        transformerBetween.put(ends(part), part.name());
    }

    private static Set<String> ends(Part part) {
        return new TreeSet<>(List.of(part.bus(0), part.bus(1)));
    }

    /** The root is the ideal source, behind its impedance. */
    private void addSource(Part part) {
        if (part.phases() != 3 || part.value("sequence") == 0 || isInSeries(part)) {
            throw noEquivalent(part, "is not a three-phase source between a bus and earth");
        }
        double level = declare(part.bus(0));
        Complex z = Sequences.sourceOhms(part).divide(Bases.ohms(level));
        additions.add(draft -> {
            draft.internalBus(part.name(), level);
            draft.root(part.name(), part.value("pu") * part.value("basekv") / level);
            draft.branch(Branch.line(part.name(), part.bus(0), z.getReal(), z.getImaginary(), part.name()), 0);
        });
    }

    /** With n phases it is n/3 of a three-phase line, which keeps its voltage drop, losses and current for a given power. */
    private void addInSeries(Part part) {
        Series series = sequences.series(part);
        if (series.phases() == 0) {
            remarks.add("lines with no live phase, such as neutrals, are no branches of their own", part.name());
            neutrals.put(ends(part), series.ohms());
            return;
        }
        if (series.phases() > 3) {
            throw noEquivalent(part, "has more than three phases");
        }
        if (series.ohms().getImaginary() < 0) {
            throw noEquivalent(part, "has a negative reactance in series");
        }
        if (series.phases() < 3 && transformerBetween.containsKey(ends(part))) {
            throw noEquivalent(part, "takes some phases past " + transformerBetween.get(ends(part)));
        }
        double share = series.phases() / 3.0;
        if (share < 1) {
            remarks.add(
                    "lines of one or two phases keep their voltage drop, but not the unbalance that they cause",
                    part.name());
        }
        boolean isRated = part.has("normamps") && part.value("normamps") > 0;
        if (part.has("normamps") && !isRated) {
            remarks.add(Snapshot.UNRATED, part.name());
        }
        declare(part.bus(1));
        double kv = declare(part.bus(0));
        Admittance half = new Admittance(0, series.siemens() * share * Bases.ohms(kv));
        double rating = isRated ? Bases.current(part.value("normamps"), kv) * share : Double.POSITIVE_INFINITY;
        additions.add(draft -> {
            Complex neutral = neutrals.getOrDefault(ends(part), Complex.ZERO).multiply(series.unreturned());
            Complex z = series.ohms().add(neutral).divide(share * Bases.ohms(kv));
            Branch.End from = new Branch.End(part.bus(0), half, rating);
            Branch.End to = new Branch.End(part.bus(1), half, rating);
            draft.branch(new Branch(from, to, z.getReal(), z.getImaginary(), 1, part.name()), 0);
        });
    }

    private void addDevice(Part part) {
        String bus = part.bus(0);
        double kv = declare(bus);
        Complex drawn = Phasors.rounded(
                Phasors.legPowers(snapshot, part, source).stream().reduce(Complex.ZERO, Complex::add));
        if (IntStream.range(0, part.phases())
                .anyMatch(leg -> Wiring.isUnsupplied(Phasors.across(snapshot, part, leg), 1000 * kv / Math.sqrt(3)))) {
            remarks.add("a device draws nothing on a leg with no voltage across it", part.name());
        }
        if (part.kind().equals("storage") && part.value("state") == 0) {
            remarks.add("idle storage is left out", part.name());
        } else if (!part.generates()) {
            additions.add(draft -> draft.load(bus, drawn.getReal(), drawn.getImaginary()));
        } else if (part.holdsVoltage()) {
            double ratedKv = part.value("kv") * (part.phases() == 1 && Levels.isToNeutral(part, 0) ? Math.sqrt(3) : 1);
            additions.add(draft -> {
                draft.generation(bus, 0 - drawn.getReal(), 0);
                draft.holdVoltage(bus, part.value("vpu") * ratedKv / kv, part.value("minkvar"), part.value("maxkvar"));
            });
        } else {
            additions.add(draft -> draft.generation(bus, 0 - drawn.getReal(), 0 - drawn.getImaginary()));
        }
    }

    private void regulate() {
        for (Bank bank : banks.values()) {
            bank.start(true);
            if (bank.isSinglePhase()) {
                remarks.add(
                        "single-phase transformers between two buses act as one, at their mean tap",
                        bank.units.get(0).part.name());
            }
        }
        boolean moving = banks.values().stream().anyMatch(Bank::isRegulated);
        for (int round = 0; moving; round++) {
            Feeder feeder = build(warning -> {});
            BranchFlows flows = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElse(null);
            if (flows == null || round == MAX_ROUNDS) {
                remarks.add("the regulators do not settle in the balanced equivalent, and keep OpenDSS's taps");
                banks.values().forEach(bank -> bank.start(false));
                return;
            }
            moving = false;
            for (Bank bank : banks.values()) {
                moving |= bank.regulate(feeder, flows);
            }
        }
    }

    private Feeder build(Consumer<String> warnings) {
        Draft draft = new Draft(source);
        snapshot.buses().keySet().forEach(bus -> draft.names.nameBus(bus, bus));
        snapshot.coordinates().forEach((bus, point) -> draft.names.locate(bus, point[0], point[1]));
        snapshot.parts().forEach(part -> draft.names.nameBranch(part.name(), part.name()));
        bankOf.keySet().forEach(draft.names::markTransformer);
        additions.forEach(addition -> addition.accept(draft));
        for (Bank bank : banks.values()) {
            bank.units.forEach(unit -> unit.addTo(draft, bank.units.get(0).part.name()));
        }
        try {
            return draft.buildSupplied(warnings);
        } catch (InputException e) {
            if (snapshot.parts().stream().noneMatch(part -> Part.isLinear(part.kind()) && part.phases() < 3)) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + " If that comes only of merging the phases, solve it with --phases each.", e);
        }
    }

    private InputException noEquivalent(Part part, String why) {
        return new InputException(source + ": " + part.name() + " " + why
                + ", so the circuit has no balanced equivalent." + " Solve it phase by phase, with --phases each.");
    }
}

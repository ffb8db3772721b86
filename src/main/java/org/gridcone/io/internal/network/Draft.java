package org.gridcone.io.internal.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Equipment.ImpedanceLoad;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;

/**
 * A network in kW as a planning tool keeps it, with what a {@link Feeder} has not: closed switches, parallel circuits,
 * parts without supply and voltage-controlled buses. Building it resolves them.
 */
public final class Draft {
    public final String source;
    public final Remarks remarks;
    public final Names names = new Names();

    /** What stands at a bus, held back until the bus is known to be supplied. */
    private record Attachment(String bus, Consumer<FeederBuilder> add) {}

    private final Map<String, Double> nominalKv = new LinkedHashMap<>();
    private final Map<String, Double> roots = new LinkedHashMap<>();
    private final List<Attachment> attachments = new ArrayList<>();
    private final List<Branch> ties = new ArrayList<>();
    private final List<ParallelCircuits.Circuit> circuits = new ArrayList<>();
    private final Set<String> internal = new HashSet<>();
    private final List<ImpedanceLoad> impedanceLoads = new ArrayList<>();
    private final VoltageSetPoints setPoints = new VoltageSetPoints();
    private final ImportLimits imports = new ImportLimits();
    private final Switching switching;

    public Draft(String source) {
        this.source = source;
        remarks = new Remarks(source);
        switching = new Switching(source, names);
    }

    /** Declares a bus. Its nominal voltage is NaN if the file gives none. */
    public void bus(String id, double kv) {
        nominalKv.put(id, kv);
        Limit.BUSES.check(nominalKv.size(), source);
    }

    /** Declares a point inside some equipment, where no charger can stand. */
    public void internalBus(String id, double kv) {
        bus(id, kv);
        internal.add(id);
    }

    public boolean has(String bus) {
        return nominalKv.containsKey(bus);
    }

    public double kv(String bus) {
        return nominalKv.getOrDefault(bus, Double.NaN);
    }

    public void root(String bus, double voltage) {
        root(bus, voltage, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A source that supplies no more than these powers, which are infinite where it has no limit. */
    public void root(String bus, double voltage, double maxReal, double maxReactive) {
        imports.add(bus, maxReal, maxReactive);
        Double other = roots.put(bus, voltage);
        if (other != null && other != voltage) {
            throw rivalSources(bus, bus);
        }
    }

    public void load(String bus, double real, double reactive) {
        attachments.add(new Attachment(bus, builder -> builder.load(bus, real, reactive)));
        switching.load(bus, real, reactive);
    }

    /** A load of constant impedance, by what it draws at nominal voltage. */
    public void impedanceLoad(String bus, double real, double reactive) {
        impedanceLoads.add(new ImpedanceLoad(bus, real, reactive));
        switching.load(bus, real, reactive);
    }

    public void generation(String bus, double real, double reactive) {
        attachments.add(new Attachment(bus, builder -> builder.generation(bus, real, reactive)));
    }

    public void shunt(String bus, Admittance shunt) {
        attachments.add(new Attachment(bus, builder -> builder.shunt(bus, shunt)));
    }

    /** A limit of NaN, a lower one of 0 or an infinite upper one is a file's way to give none. */
    public void voltageLimits(String bus, double min, double max) {
        boolean hasMin = min > 0;
        boolean hasMax = Double.isFinite(max);
        if (!hasMin || !hasMax) {
            remarks.add(
                    "a missing voltage limit is taken as 0.9 or 1.1, which --vmin and --vmax change",
                    "bus " + names.busLabel(bus));
        } else if (min == max) {
            remarks.add(
                    "equal voltage limits leave no room for charging; --vmin and --vmax replace them",
                    "bus " + names.busLabel(bus));
        }
        double lower = hasMin ? min : FeederBuilder.DEFAULT_MIN_VOLTAGE;
        double upper = hasMax ? max : FeederBuilder.DEFAULT_MAX_VOLTAGE;
        attachments.add(new Attachment(bus, builder -> builder.voltageLimits(bus, lower, upper)));
    }

    /** Has a generator hold a bus's voltage in the base power flow. Its reactive limits are only reported, unless enforced. */
    public void holdVoltage(String bus, double voltage, double minReactive, double maxReactive) {
        setPoints.add(bus, voltage, minReactive, maxReactive);
        // At a source's own busbar it cannot set the voltage, but it does relieve the source.
        imports.add(bus, 0, maxReactive);
    }

    /** Has generators give up their set voltages rather than pass their reactive limits. */
    public void enforceReactiveLimits() {
        setPoints.enforceLimits();
    }

    /** A closed switch of no impedance. Unlike lines, such switches may form loops. */
    public void tie(String from, String to, String place) {
        ties.add(Branch.line(from, to, 0, 0, place));
    }

    /** A phase shift, in degrees, changes no flow in a tree. It matters only between circuits in parallel. */
    public void branch(Branch branch, double shift) {
        circuits.add(new ParallelCircuits.Circuit(branch, shift));
        Limit.ROWS.check(circuits.size(), source);
    }

    /** A branch that is open at one end, and so is a shunt at the other. */
    public void stub(Branch branch, boolean liveAtFrom) {
        Branch.End live = liveAtFrom ? branch.from() : branch.to();
        Complex far = Complex.of((liveAtFrom ? branch.to() : branch.from()).shunt());
        Complex series = new Complex(branch.resistance(), branch.reactance());
        Complex seen = Complex.of(live.shunt()).plus(far.over(Complex.ONE.plus(series.times(far))));
        shunt(
                live.bus(),
                seen.times(liveAtFrom ? 1 / (branch.ratio() * branch.ratio()) : 1)
                        .shunt());
    }

    /** Builds the feeder without the lines that {@code --open} names, and refuses any island. */
    public Feeder build(List<String> opened, Consumer<String> warnings) {
        return switched(opened, false, () -> build(bus -> true, warnings));
    }

    /** As {@link #buildSupplied(Consumer)}, without the lines that {@code --open} names. */
    public Feeder buildSupplied(List<String> opened, Consumer<String> warnings) {
        return switched(opened, true, () -> buildSupplied(warnings));
    }

    private Feeder switched(List<String> opened, boolean dropsIslands, Supplier<Feeder> build) {
        ties.forEach(tie -> switching.add(tie, Switching.TIE));
        circuits.forEach(circuit -> switching.add(circuit.branch()));
        roots.keySet().forEach(switching::source);
        Set<String> places = switching.open(opened, dropsIslands, remarks);
        ties.removeIf(tie -> places.contains(tie.place()));
        circuits.removeIf(circuit -> places.contains(circuit.branch().place()));
        try {
            return build.get();
        } catch (InputException refusal) {
            throw switching.advised(refusal);
        }
    }

    /** Builds the feeder without the buses that no source supplies, as tools with switches do. */
    public Feeder buildSupplied(Consumer<String> warnings) {
        Groups connected = new Groups();
        ties.forEach(connected::join);
        circuits.forEach(circuit -> connected.join(circuit.branch()));
        Set<String> supplied = new HashSet<>();
        roots.keySet().forEach(root -> supplied.add(connected.leader(root)));
        return build(bus -> supplied.contains(connected.leader(bus)), warnings);
    }

    private Feeder build(Predicate<String> kept, Consumer<String> warnings) {
        FeederBuilder builder = Feeder.builder(source, PowerUnit.KILOWATT).named(names);
        nominalKv.forEach((bus, kv) -> {
            if (kept.test(bus)) {
                builder.nominalKv(bus, kv);
            } else if (!internal.contains(bus)) {
                remarks.add(
                        "buses that no source supplies are left out, with all that is on them", names.busLabel(bus));
            }
        });
        attachments.stream().filter(item -> kept.test(item.bus)).forEach(item -> item.add.accept(builder));
        Groups tied = new Groups();
        ties.stream()
                .filter(tie -> kept.test(tie.from().bus()) && tied.join(tie))
                .forEach(builder::branch);
        circuits.removeIf(circuit -> !kept.test(circuit.branch().from().bus()));
        Equipment equipment = new Equipment(names);
        equipment.innerBuses.addAll(internal);
        impedanceLoads.stream().filter(load -> kept.test(load.bus())).forEach(equipment.impedanceLoads::add);
        new ParallelCircuits(source, remarks, names, tied).addMerged(circuits, builder, equipment);
        Set<String> atSource = addRoots(builder, tied);
        setPoints.keep(bus -> kept.test(bus) && !atSource.contains(tied.leader(bus)));
        Feeder plain = builder.build(equipment);
        equipment.importLimits.addAll(imports.applicable(plain, tied, remarks));
        equipment.setPoints.addAll(setPoints.forEachBusbar(source, tied));
        Feeder feeder =
                equipment.importLimits.isEmpty() && equipment.setPoints.isEmpty() ? plain : builder.build(equipment);
        setPoints.report(plain, feeder, tied, remarks);
        List<String> sites = new ArrayList<>();
        for (String bus : IntStream.of(feeder.sites()).mapToObj(feeder::id).toList()) {
            if (atSource.contains(tied.leader(bus))) {
                remarks.add("buses that are switched straight to a source are not charging sites", names.busLabel(bus));
            } else if (!internal.contains(bus)) {
                sites.add(bus);
            }
        }
        remarks.report(warnings);
        return sites.isEmpty() ? feeder : feeder.withSites(sites);
    }

    /** Adds one root for each busbar with sources, and returns those busbars. */
    private Set<String> addRoots(FeederBuilder builder, Groups tied) {
        Map<String, Map.Entry<String, Double>> first = new LinkedHashMap<>();
        for (Map.Entry<String, Double> root : roots.entrySet()) {
            Map.Entry<String, Double> other = first.putIfAbsent(tied.leader(root.getKey()), root);
            if (other == null) {
                builder.root(root.getKey(), root.getValue());
            } else if (!other.getValue().equals(root.getValue())) {
                throw rivalSources(other.getKey(), root.getKey());
            }
        }
        return first.keySet();
    }

    private InputException rivalSources(String one, String other) {
        return new InputException(source + ": the sources at bus " + names.busLabel(one) + " and bus "
                + names.busLabel(other) + " hold one busbar at different voltages. Take one out of service.");
    }
}

package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Names;

/**
 * Collects buses and branches in any order and checks that they form a radial feeder. Naming a bus in any call creates
 * it. Values are in the units that the package describes.
 */
public final class FeederBuilder {
    /** The paper's limits, (1 ± 0.1) times nominal. */
    public static final double DEFAULT_MIN_VOLTAGE = 0.9;

    public static final double DEFAULT_MAX_VOLTAGE = 1.1;

    /** What is known of a bus before the feeder is ordered. */
    static final class Bus {
        double load;
        double reactiveLoad;
        double generation;
        double reactiveGeneration;
        Admittance shunt = Admittance.NONE;
        double minVoltage = DEFAULT_MIN_VOLTAGE;
        double maxVoltage = DEFAULT_MAX_VOLTAGE;
        double heldVoltage = Double.NaN;
        double nominalKv = Double.NaN;
    }

    private final String name;
    private final PowerUnit unit;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final Set<String> roots = new LinkedHashSet<>();
    private final List<Branch> branches = new ArrayList<>();
    private Physics usualPhysics = Physics.AC;

    private Names names = new Names();

    FeederBuilder(String name, PowerUnit unit) {
        this.name = name;
        this.unit = unit;
    }

    /** Adds a source whose voltage is free within its limits. Each root feeds a tree of its own. */
    public FeederBuilder root(String bus) {
        at(bus);
        roots.add(bus);
        return this;
    }

    /** Adds a source held at a voltage. */
    public FeederBuilder root(String bus, double voltage) {
        require(voltage > 0 && Double.isFinite(voltage), bus, "the root voltage must be positive, not " + voltage);
        at(bus).heldVoltage = voltage;
        return root(bus);
    }

    /** Adds a series impedance. */
    public FeederBuilder line(String from, String to, double resistance, double reactance) {
        return branch(Branch.line(from, to, resistance, reactance, "branch " + (branches.size() + 1)));
    }

    public FeederBuilder branch(Branch branch) {
        requireImpedance(branch, "resistance", branch.resistance());
        requireImpedance(branch, "reactance", branch.reactance());
        require(branch.ratio() > 0 && Double.isFinite(branch.ratio()), branch, "a ratio that is not positive");
        for (Branch.End end : List.of(branch.from(), branch.to())) {
            require(end.rating() > 0, branch, "a current rating that is not positive");
            require(isFinite(end.shunt()), branch, "a shunt that is not finite");
            at(end.bus());
        }
        branches.add(branch);
        return this;
    }

    /** Adds a base load at constant power. A negative real power is generation. */
    public FeederBuilder load(String bus, double real, double reactive) {
        require(Double.isFinite(real + reactive), bus, "its load must be a finite number");
        Bus known = at(bus);
        if (real < 0) {
            known.generation -= real;
            known.reactiveGeneration -= reactive;
        } else {
            known.load += real;
            known.reactiveLoad += reactive;
        }
        return this;
    }

    /** Adds fixed generation, which may be of reactive power alone. A negative real power is a load. */
    public FeederBuilder generation(String bus, double real, double reactive) {
        if (real != 0) {
            return load(bus, -real, -reactive);
        }
        require(Double.isFinite(reactive), bus, "its generation must be a finite number");
        at(bus).reactiveGeneration += reactive;
        return this;
    }

    public FeederBuilder shunt(String bus, Admittance shunt) {
        require(isFinite(shunt), bus, "its shunt must be a finite number");
        Bus known = at(bus);
        known.shunt = known.shunt.plus(shunt);
        return this;
    }

    /** Sets a bus's limits, which are 0.9 and 1.1 otherwise. */
    public FeederBuilder voltageLimits(String bus, double min, double max) {
        require(
                min > 0 && min <= max && Double.isFinite(max),
                bus,
                "its voltage limits must be finite with 0 < lower <= upper, not " + min + " and " + max);
        Bus known = at(bus);
        known.minVoltage = min;
        known.maxVoltage = max;
        return this;
    }

    /** Records a bus's nominal line-to-line voltage. It is shown to users and changes no result. */
    public FeederBuilder nominalKv(String bus, double kilovolts) {
        at(bus).nominalKv = kilovolts;
        return this;
    }

    /** Sets the physics that applies when a user names none; {@code AC} otherwise. */
    public FeederBuilder usualPhysics(Physics physics) {
        usualPhysics = physics;
        return this;
    }

    /** Orders and checks the feeder; a loop, an island or a duplicate line is an {@link InputException}. */
    public Feeder build() {
        return build(new Equipment(names));
    }

    /** Has refusals and the feeder use a file's names. It serves gridcone's own readers, and is not part of the API. */
    public FeederBuilder named(Names given) {
        names = given;
        return this;
    }

    /** As {@link #build()}, with what only gridcone's own readers supply. */
    public Feeder build(Equipment equipment) {
        if (roots.isEmpty() || branches.isEmpty()) {
            throw new InputException(name + ": a feeder needs a root and at least one line.");
        }
        Topology topology = new Topology(name, buses.keySet(), roots, branches, equipment.names);
        List<Bus> ordered = topology.ids.stream().map(this::at).toList();
        Circuit circuit = new Circuit(topology, ordered, equipment);
        Conditions conditions = new Conditions(circuit, ordered, equipment.impedanceLoads);
        conditions.movedLimits = List.copyOf(equipment.movedLimits);
        return new Feeder(name, unit, usualPhysics, circuit, conditions).settled(conditions);
    }

    static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private Bus at(String id) {
        return buses.computeIfAbsent(id, key -> new Bus());
    }

    private static boolean isFinite(Admittance shunt) {
        return Double.isFinite(shunt.conductance() + shunt.susceptance());
    }

    private void requireImpedance(Branch branch, String part, double value) {
        require(Double.isFinite(value), branch, "a " + part + " that is not finite");
        require(value >= 0, branch, "a negative " + part);
    }

    private void require(boolean holds, Branch branch, String fault) {
        if (!holds) {
            throw new InputException(name + ", " + branch.place() + ": the line " + names.branchLabel(branch) + " has "
                    + fault + ". Correct the value in the file.");
        }
    }

    private void require(boolean holds, String bus, String fault) {
        if (!holds) {
            throw new InputException(name + ", bus " + names.busLabel(bus) + ": " + fault + ".");
        }
    }
}

package org.gridcone.feeder;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.gridcone.feeder.internal.Doubling;
import org.gridcone.feeder.internal.Limits;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.feeder.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * An immutable radial network: one tree, or several with a root each.
 *
 * <p>Buses are numbered from 0 so that a parent comes before its children, and a line has the number of the bus that it
 * feeds. Voltages, impedances and currents are referred to the root's side of any tap; see {@link #turns}.
 */
public final class Feeder {
    private final String name;
    private final PowerUnit unit;
    private final Physics usualPhysics;
    private final Circuit circuit;
    private final Conditions conditions;

    Feeder(String name, PowerUnit unit, Physics usualPhysics, Circuit circuit, Conditions conditions) {
        this.name = name;
        this.unit = unit;
        this.usualPhysics = usualPhysics;
        this.circuit = circuit;
        this.conditions = conditions;
    }

    /** Starts a feeder. The name, usually the file's, opens every message about it. */
    public static FeederBuilder builder(String name, PowerUnit unit) {
        return new FeederBuilder(name, unit);
    }

    public String name() {
        return name;
    }

    public PowerUnit unit() {
        return unit;
    }

    /** The physics that applies when a user names none. */
    public Physics usualPhysics() {
        return usualPhysics;
    }

    /** The number of buses. */
    public int size() {
        return circuit.parent.length;
    }

    public String id(int bus) {
        return circuit.ids.get(bus);
    }

    public boolean contains(String id) {
        return circuit.index.containsKey(id);
    }

    /** As {@link #find}, but an unknown id or name is an {@link InputException}. */
    public int indexOf(String id) {
        return find(id).orElseThrow(() -> new InputException(name + ": unknown bus '" + Names.printable(id)
                + "'. Bus ids and names are text and must match the feeder's; 'gridcone flow --json' lists them."));
    }

    /** Every bus, in the order in which people sort their ids. */
    public int[] busesById() {
        return circuit.busesById().clone();
    }

    /** The bus that feeds this one, or -1 at a root. */
    public int parent(int bus) {
        return circuit.parent[bus];
    }

    public boolean isRoot(int bus) {
        return circuit.parent[bus] < 0;
    }

    /** The line into a bus, as {@code parent-child}. */
    public String lineName(int line) {
        return id(parent(line)) + "-" + id(line);
    }

    /** What the file calls a bus, letter for letter; null if it gives no name. Unlike ids, names may repeat. */
    public @Nullable String busName(int bus) {
        return circuit.directory.busNames[bus];
    }

    /** What the file calls the line or transformer into a bus, or null. Parallel circuits have commas between them. */
    public @Nullable String branchName(int line) {
        return circuit.directory.branchNames[line];
    }

    /** Whether the branch into a bus is a transformer. */
    public boolean isTransformer(int line) {
        return circuit.directory.transformer[line];
    }

    /** A bus as people are shown it: {@code 17 (Church Lane)}, or {@code 17} if it has no name. */
    public String busLabel(int bus) {
        return Names.label(id(bus), busName(bus));
    }

    /** A branch as people are shown it: {@code 3-4 (Mill cable)}, or {@code 3-4} if it has no name. */
    public String lineLabel(int line) {
        return Names.label(lineName(line), branchName(line));
    }

    /** That label in a sentence: {@code line 3-4 (Mill cable)} or {@code transformer 0-1}. */
    public String describeLine(int line) {
        return (isTransformer(line) ? "transformer " : "line ") + lineLabel(line);
    }

    /**
     * The number of the bus with this id or, if no bus has that id, this name; empty if there is none. A name that
     * several buses share is an {@link InputException}.
     */
    public OptionalInt find(String idOrName) {
        if (contains(idOrName)) {
            return OptionalInt.of(circuit.indexOf(idOrName));
        }
        List<Integer> found = circuit.directory.named(idOrName);
        if (found.size() > 1) {
            throw new InputException(name + ": the name '" + Names.printable(idOrName) + "' is shared by buses "
                    + Topology.listed(found.stream()
                            .map(this::id)
                            .sorted(BusOrder::compare)
                            .toList())
                    + ". Give the id of the one that you mean.");
        }
        return found.stream().mapToInt(Integer::intValue).findFirst();
    }

    /** Where the file puts a bus, or null. It serves gridcone's own drawings, and its result is not part of the API. */
    public Names.@Nullable Position position(int bus) {
        return circuit.directory.positions[bus];
    }

    public double resistance(int line) {
        return circuit.resistance[line];
    }

    public double reactance(int line) {
        return circuit.reactance[line];
    }

    /** {@code |Z|}. */
    public double impedance(int line) {
        return circuit.impedance[line];
    }

    /** {@code R / |Z|}; 1 on a line of zero impedance. */
    public double cosine(int line) {
        return circuit.cosine[line];
    }

    /** {@code X / |Z|}; 0 on a line of zero impedance. */
    public double sine(int line) {
        return circuit.sine[line];
    }

    /** The product of the tap ratios above a bus. Divide a referred voltage by it to get the bus's own per unit. */
    public double turns(int bus) {
        return circuit.turns[bus];
    }

    /** The nominal line-to-line voltage, where the file gave one. */
    public OptionalDouble nominalKv(int bus) {
        return FeederBuilder.known(circuit.nominalKv[bus]);
    }

    /** The base load of constant power, less the generation. */
    public double netLoad(int bus) {
        return conditions.load[bus] - conditions.generation[bus];
    }

    /** The real base load at nominal voltage, with any of constant impedance, which is part of {@link #conductance}. */
    public double baseLoad(int bus) {
        return conditions.load[bus] + conditions.impedanceLoad[bus] * turns(bus) * turns(bus);
    }

    public double netReactiveLoad(int bus) {
        return conditions.reactiveLoad[bus] - conditions.reactiveGeneration[bus];
    }

    /** The fixed real generation, zero or more. */
    public double generation(int bus) {
        return conditions.generation[bus];
    }

    /** The real power that all shunts at a bus consume at 1 per unit. */
    public double conductance(int bus) {
        return conditions.conductance[bus];
    }

    /** The reactive power that all shunts at a bus supply at 1 per unit. */
    public double susceptance(int bus) {
        return conditions.susceptance[bus];
    }

    /** The part of {@link #conductance} that belongs to branches, such as iron loss, and so counts as a loss. */
    public double branchConductance(int bus) {
        return circuit.branchConductance[bus];
    }

    /** The lower limit on the referred voltage magnitude. */
    public double minVoltage(int bus) {
        return conditions.minVoltage[bus];
    }

    /** The upper limit on the referred voltage magnitude. */
    public double maxVoltage(int bus) {
        return conditions.maxVoltage[bus];
    }

    /** Whether this is a root with a set voltage, which both its limits then equal. */
    public boolean isHeld(int bus) {
        return conditions.held[bus];
    }

    /** The ratings, in the order of their lines; a line of unlike parallel circuits has several at each end. */
    public List<CurrentLimit> currentLimits() {
        return conditions.currentLimits;
    }

    /** The buses with chargers, in rising order: all but the roots, unless {@link #withSites} chose. */
    public int[] sites() {
        return IntStream.range(0, size()).filter(bus -> conditions.site[bus]).toArray();
    }

    public boolean isSite(int bus) {
        return conditions.site[bus];
    }

    /** Replaces the lower limit, the upper limit or both, at every bus but a held root. A point inside a transformer is given no less than the usual room. */
    public Feeder withVoltageLimits(OptionalDouble min, OptionalDouble max) {
        Conditions changed = new Conditions(conditions);
        for (int bus = 0; bus < size(); bus++) {
            if (isHeld(bus)) {
                continue;
            }
            double lower = min.isPresent() ? min.getAsDouble() * turns(bus) : minVoltage(bus);
            double upper = max.isPresent() ? max.getAsDouble() * turns(bus) : maxVoltage(bus);
            if (!(lower > 0 && lower <= upper && Double.isFinite(upper))) {
                throw new InputException(name + ", bus " + busLabel(bus) + ": the voltage limits would be "
                        + lower / turns(bus) + " to " + upper / turns(bus)
                        + ". Give --vmin and --vmax per unit, with 0 < vmin <= vmax.");
            }
            if (circuit.innerBuses.contains(id(bus))) {
                lower = Math.min(lower, FeederBuilder.DEFAULT_MIN_VOLTAGE * turns(bus));
                upper = Math.max(upper, FeederBuilder.DEFAULT_MAX_VOLTAGE * turns(bus));
            }
            changed.minVoltage[bus] = lower;
            changed.maxVoltage[bus] = upper;
        }
        min.ifPresent(given -> changed.forgetMoved(MovedLimit.Kind.LOWER_VOLTAGE));
        max.ifPresent(given -> changed.forgetMoved(MovedLimit.Kind.UPPER_VOLTAGE));
        return with(changed);
    }

    /** Holds every root at this voltage. Voltage-controlled generators find their reactive power anew. */
    public Feeder withRootVoltage(double voltage) {
        if (!(voltage > 0 && Double.isFinite(voltage))) {
            throw new InputException("--root-voltage must be a positive per-unit value, not " + voltage + ".");
        }
        Conditions changed = new Conditions(conditions);
        for (int root = 0; root < size() && isRoot(root); root++) {
            changed.held[root] = true;
            changed.minVoltage[root] = voltage;
            changed.maxVoltage[root] = voltage;
        }
        return settled(changed);
    }

    /** Replaces every limit. It serves gridcone's own presolve, and its argument is not part of the API. */
    public Feeder withLimits(Limits limits) {
        Conditions changed = new Conditions(conditions);
        Arrays.setAll(changed.minVoltage, limits.minVoltage()::get);
        Arrays.setAll(changed.maxVoltage, limits.maxVoltage()::get);
        changed.currentLimits = List.copyOf(limits.ratings());
        return with(changed);
    }

    /** Second branches in parallel. It serves gridcone's own upgrades, and its result is not part of the API. */
    public Doubling doubling() {
        return new SecondBranch(this, circuit, conditions);
    }

    /**
     * Moves each limit, where need be, to leave this much beyond its value under the base load: per cent of the nominal
     * voltage, or of the rating. The limits then stay as they are when loads or the root's voltage change.
     */
    public Feeder withBaseMargin(double percent, Physics physics) {
        return withMargin(Margin.of(percent), physics);
    }

    /** The same at several levels of load. It serves gridcone's own runs, and its argument is not part of the API. */
    public Feeder withMargin(Margin margin, Physics physics) {
        return new FeederMargin(this, physics, margin, new Conditions(conditions)).apply();
    }

    /** The limits that {@link #withBaseMargin} has moved. */
    public List<MovedLimit> movedLimits() {
        return conditions.movedLimits;
    }

    public Feeder withoutRatings() {
        Conditions changed = new Conditions(conditions);
        changed.rated = false;
        changed.forgetMoved(MovedLimit.Kind.RATING, MovedLimit.Kind.IMPORT);
        changed.currentLimits = List.of();
        return with(changed);
    }

    /**
     * Multiplies every base load by one factor and all generation by another. Voltage-controlled generators find their
     * reactive power anew; if no power flow holds their voltages, that is an {@link InputException}.
     */
    public Feeder withScaledLoads(double loadFactor, double generationFactor) {
        if (!(loadFactor >= 0 && generationFactor >= 0 && Double.isFinite(loadFactor + generationFactor))) {
            throw new InputException("A factor on load or generation must be zero or more, not " + loadFactor + " and "
                    + generationFactor + ".");
        }
        Conditions changed = new Conditions(conditions);
        for (int bus = 0; bus < size(); bus++) {
            changed.load[bus] *= loadFactor;
            changed.reactiveLoad[bus] *= loadFactor;
            changed.impedanceLoad[bus] *= loadFactor;
            changed.reactiveImpedanceLoad[bus] *= loadFactor;
            changed.generation[bus] *= generationFactor;
            changed.fixedReactiveGeneration[bus] *= generationFactor;
        }
        return settled(changed);
    }

    /** Puts chargers at these buses alone, each given by its id or its name. */
    public Feeder withSites(Collection<String> ids) {
        if (ids.isEmpty()) {
            throw new InputException(name + ": there would be no charging site. Name at least one bus.");
        }
        Conditions changed = new Conditions(conditions);
        Arrays.fill(changed.site, false);
        for (String id : ids) {
            int bus = indexOf(id);
            if (isRoot(bus)) {
                throw new InputException(
                        name + ": bus " + busLabel(bus) + " is the root, which cannot be a charging site.");
            }
            changed.site[bus] = true;
        }
        return with(changed);
    }

    /** The feeder under conditions that nobody else has yet, once all that follows from them is worked out. */
    Feeder settled(Conditions changed) {
        changed.derive(circuit);
        VoltageControl.settle(with(changed), circuit.setPoints, changed.reactiveGeneration);
        return with(changed);
    }

    private Feeder with(Conditions changed) {
        return new Feeder(name, unit, usualPhysics, circuit, changed);
    }
}

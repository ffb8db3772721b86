package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** The wires and sources of a circuit, which no study varies. Immutable. Buses are numbered from the source outwards. */
public final class Network {
    private final Wiring wiring;
    private final List<Block> blocks;
    private final List<Conductor> conductors;
    private final double[] noLoad;
    private final List<Bus> buses;
    private final List<Leg> legs;
    private final List<List<Leg>> legsAt = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private volatile @Nullable Folding lastFolding;

    Network(Wiring wiring) {
        this(wiring, null);
    }

    /** Buses and legs are taken from {@code like} if it is given, so that a source's setting changes no nominal voltage. */
    private Network(Wiring wiring, @Nullable Network like) {
        this.wiring = wiring;
        if (wiring.sources().isEmpty()) {
            throw new InputException(wiring.name() + ": the circuit has no source in service. Enable one.");
        }
        Map<String, Integer> wired = wiredBuses(wiring);
        List<Part> parts = wiring.elements().stream()
                .flatMap(element -> Part.of(element, wired).stream())
                .toList();
        List<Part> sources =
                wiring.sources().stream().map(source -> Part.of(source, wired)).toList();
        Loops.refuse(wiring, parts);
        Layout layout = new Layout(wiring, parts, sources);
        TwoPorts twoPorts = new TwoPorts(wiring, layout, parts, sources);
        blocks = List.copyOf(twoPorts.blocks);
        conductors = List.copyOf(twoPorts.conductors(parts));
        NoLoad unloaded = new NoLoad(blocks, layout.start(blocks.size()));
        noLoad = unloaded.state;
        if (!Arrays.stream(noLoad).allMatch(Double::isFinite)) {
            throw new InputException(wiring.name() + ": the circuit has no voltages even at no load. Look for an"
                    + " impedance that is zero or not a number.");
        }
        if (like != null) {
            buses = like.buses;
            legs = like.legs;
            legsAt.addAll(like.legsAt);
            indices.putAll(like.indices);
            return;
        }
        List<Bus> found = new ArrayList<>();
        List<Leg> offered = new ArrayList<>();
        for (int index : layout.order) {
            Wiring.Bus bus = wiring.buses().get(index);
            Terminals terminals = new Terminals(
                    bus, index, layout, unloaded, wiring.sources().get(0).perUnit());
            List<Leg> own = List.copyOf(terminals.legs(offered.size()));
            offered.addAll(own);
            legsAt.add(own);
            indices.put(bus.id().toLowerCase(Locale.ROOT), found.size());
            int parent = layout.parent[index];
            found.add(new Bus(
                    bus.id(),
                    bus.baseVolts(),
                    parent < 0 ? -1 : layout.rank[parent],
                    feeds(layout.partsAt.get(index), parent),
                    sources.stream().anyMatch(source -> source.pins().get(0).bus() == index),
                    parent < 0 ? 0 : found.get(layout.rank[parent]).depth() + 1,
                    List.copyOf(terminals.nodes)));
        }
        buses = List.copyOf(found);
        legs = List.copyOf(offered);
    }

    private static Map<String, Integer> wiredBuses(Wiring wiring) {
        Map<String, Integer> wired = new HashMap<>();
        for (Wiring.Bus bus : wiring.buses()) {
            if (!(bus.baseVolts() > 0 && Double.isFinite(bus.baseVolts()))) {
                throw new InputException(wiring.name() + ", bus " + bus.id()
                        + ": it has no base voltage. Add Set VoltageBases and CalcVoltageBases to the script.");
            }
            wired.put(bus.id(), wired.size());
        }
        return wired;
    }

    private static List<String> feeds(List<Part> parts, int parent) {
        return parts.stream()
                .filter(part -> IntStream.of(part.buses()).anyMatch(bus -> bus == parent))
                .map(Part::element)
                .toList();
    }

    /** The same buses and legs, at the same places in a state, with every source set to this voltage per unit. */
    Network withRootVoltage(double perUnit) {
        List<Wiring.Source> sources = wiring.sources().stream()
                .map(source -> new Wiring.Source(
                        source.name(),
                        source.terminal(),
                        source.admittance(),
                        source.volts().stream()
                                .map(volts -> source.perUnit() > 0 ? volts.multiply(perUnit / source.perUnit()) : volts)
                                .toList(),
                        perUnit))
                .toList();
        return new Network(
                new Wiring(
                        wiring.name(),
                        wiring.buses(),
                        sources,
                        wiring.elements(),
                        wiring.devices(),
                        wiring.positions()),
                this);
    }

    /** The same buses and legs, with a second of each of these elements in parallel, which shares its name. */
    Network withDoubled(Collection<String> names) {
        List<Wiring.Element> elements = wiring.elements().stream()
                .map(element -> names.contains(element.name()) ? doubled(element) : element)
                .toList();
        return new Network(
                new Wiring(wiring.name(), wiring.buses(), wiring.sources(), elements, wiring.devices()), this);
    }

    private static Wiring.Element doubled(Wiring.Element element) {
        return new Wiring.Element(
                element.name(),
                element.terminals().stream()
                        .map(end -> new Wiring.Terminal(
                                end.bus(),
                                end.nodes(),
                                end.amperes().stream().map(each -> 2 * each).toList()))
                        .toList(),
                element.admittance().stream().map(entry -> entry.multiply(2)).toList());
    }

    /** The last one is kept, since a study's copies of a model mostly use the same legs. */
    Folding foldedFor(BitSet usedLegs) {
        Folding folding = lastFolding;
        if (folding == null || !folding.isFor(usedLegs)) {
            folding = new Folding(this, usedLegs, new BitSet());
            lastFolding = folding;
        }
        return folding;
    }

    /** What it was built from. */
    public Wiring wiring() {
        return wiring;
    }

    /** Each after its parent. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Each after its parent. */
    public List<Bus> buses() {
        return buses;
    }

    /** The index of the bus with this id, in any letter case. */
    public OptionalInt indexOf(String id) {
        Integer index = indices.get(id.toLowerCase(Locale.ROOT));
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    /** Those of one element follow each other. */
    public List<Conductor> conductors() {
        return conductors;
    }

    /** Every leg that could carry power, whether or not anything is connected to it. */
    public List<Leg> legs() {
        return legs;
    }

    public List<Leg> legsAt(int bus) {
        return legsAt.get(bus);
    }

    /** The leg between two nodes, in either order, if it can carry power. */
    public Optional<Leg> leg(int bus, int one, int other) {
        return legsAt(bus).stream()
                .filter(leg -> (leg.from() == one && leg.to() == other) || (leg.from() == other && leg.to() == one))
                .findFirst();
    }

    /** The length of a state. */
    public int stateLength() {
        return noLoad.length;
    }

    /** A copy of the state in which nothing is drawn. */
    public double[] noLoad() {
        return noLoad.clone();
    }
}

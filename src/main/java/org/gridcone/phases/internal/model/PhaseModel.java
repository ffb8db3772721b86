package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.phases.internal.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** A network with its loads, generators, limits and sites. Immutable: each {@code with} method gives a changed copy. */
public final class PhaseModel {
    /** Per unit, across a leg. */
    public static final double DEFAULT_MIN_VOLTAGE = 0.9;

    /** Per unit, across a leg. */
    public static final double DEFAULT_MAX_VOLTAGE = 1.1;

    private record Bounds(
            double minVoltage,
            double maxVoltage,
            boolean ratings,
            Map<String, Double> moved,
            Map<String, MovedLimit> listed) {}

    private record Scales(double load, double generation) {}

    private record Limited(BitSet legs, List<Limit> limits) {}

    private final Network network;
    private final Sites catalogue;
    private final Bounds bounds;
    private final Scales scales;
    private final List<Site> sites;
    private volatile @Nullable Folding folding;
    private volatile @Nullable Limited lastLimited;

    private PhaseModel(Network network, Sites catalogue, Bounds bounds, Scales scales, List<Site> sites) {
        this.network = network;
        this.catalogue = catalogue;
        this.bounds = bounds;
        this.scales = scales;
        this.sites = sites;
    }

    /**
     * The model with default limits, its ratings, and a site at every bus that can be one. A reader goes through
     * {@code ReadCheck}, which also compares the base load's voltages.
     *
     * @param warnings told of each leg that has no supply
     * @throws InputException if the circuit has a loop, or a device that cannot work
     */
    public static PhaseModel of(Wiring wiring, Consumer<String> warnings) {
        Network network = new Network(wiring);
        Map<String, Wiring.Bus> wired = new HashMap<>();
        wiring.buses().forEach(bus -> wired.put(bus.id(), bus));
        List<Device> devices = wiring.devices().stream()
                .map(device -> Device.of(device, Objects.requireNonNull(wired.get(device.bus())), network, warnings))
                .toList();
        Sites catalogue = new Sites(network, devices);
        return new PhaseModel(
                network,
                catalogue,
                new Bounds(DEFAULT_MIN_VOLTAGE, DEFAULT_MAX_VOLTAGE, true, Map.of(), Map.of()),
                new Scales(1, 1),
                catalogue.everyBus());
    }

    public String name() {
        return network.wiring().name();
    }

    public Network network() {
        return network;
    }

    /** The network without the blocks at which no device or site can draw. */
    public Folding folding() {
        Folding known = folding;
        if (known == null) {
            known = network.foldedFor(usedLegs(site -> true));
            folding = known;
        }
        return known;
    }

    public List<Device> devices() {
        return catalogue.devices;
    }

    /** Vehicles and powers are given in this order. */
    public List<Site> sites() {
        return sites;
    }

    public double minVoltage() {
        return bounds.minVoltage;
    }

    public double maxVoltage() {
        return bounds.maxVoltage;
    }

    public boolean hasRatings() {
        return bounds.ratings;
    }

    /** The first source's setting, per unit. */
    public double rootVoltage() {
        return network.wiring().sources().get(0).perUnit();
    }

    public double loadScale() {
        return scales.load;
    }

    public double generationScale() {
        return scales.generation;
    }

    /** Whether the circuit and its sites are the same on each of three phases, so that one phase stands for all. */
    public boolean isSymmetrical() {
        return Symmetry.holds(this);
    }

    /** Whether the two differ at most in limits, scales and root voltage, so that one's answer can start the other. */
    @SuppressWarnings("ReferenceEquality")
    public boolean sharesWiresAndSitesWith(PhaseModel other) {
        return catalogue == other.catalogue && sites.equals(other.sites);
    }

    public PhaseModel withVoltageLimits(double min, double max) {
        if (!(min >= 0 && min < max)) {
            throw new InputException(name() + ": the voltage limits (--vmin, --vmax) must rise from zero or more, not "
                    + min + " and " + max + ".");
        }
        return new PhaseModel(
                network, catalogue, new Bounds(min, max, bounds.ratings, bounds.moved, bounds.listed), scales, sites);
    }

    public PhaseModel withoutRatings() {
        Bounds changed = new Bounds(bounds.minVoltage, bounds.maxVoltage, false, bounds.moved, bounds.listed);
        return new PhaseModel(network, catalogue, changed, scales, sites);
    }

    /** Gives single limits, by {@link Limit#name}, bounds of their own, in place of any that were given before. */
    public PhaseModel withBounds(Map<String, Double> byName) {
        Bounds changed =
                new Bounds(bounds.minVoltage, bounds.maxVoltage, bounds.ratings, Map.copyOf(byName), bounds.listed);
        return new PhaseModel(network, catalogue, changed, scales, sites);
    }

    /** Moves single limits, by {@link Limit#name}, and keeps them for {@link #movedLimits}. */
    public PhaseModel withMoved(Map<String, MovedLimit> byName) {
        Map<String, Double> moved = new HashMap<>(bounds.moved);
        byName.forEach((name, limit) -> moved.put(name, limit.to()));
        Map<String, MovedLimit> listed = new HashMap<>(bounds.listed);
        listed.putAll(byName);
        Bounds changed = new Bounds(bounds.minVoltage, bounds.maxVoltage, bounds.ratings, moved, listed);
        return new PhaseModel(network, catalogue, changed, scales, sites);
    }

    /** Those that a base margin has moved, of the limits that hold when every site is occupied. */
    public List<MovedLimit> movedLimits() {
        if (bounds.listed.isEmpty()) {
            return List.of();
        }
        return limits(sites.stream().mapToInt(site -> 1).toArray()).stream()
                .flatMap(limit -> Stream.ofNullable(bounds.listed.get(limit.name())))
                .toList();
    }

    /** Sets every source to this voltage per unit, behind its impedance. */
    public PhaseModel withRootVoltage(double perUnit) {
        if (!(perUnit > 0 && Double.isFinite(perUnit))) {
            throw new InputException(
                    name() + ": the root voltage (--root-voltage) must be positive, not " + perUnit + ".");
        }
        return new PhaseModel(network.withRootVoltage(perUnit), catalogue, bounds, scales, sites);
    }

    /** Puts a second of each of these elements, such as {@code line.l1}, in parallel with it. */
    public PhaseModel withDoubled(Collection<String> elements) {
        return new PhaseModel(network.withDoubled(elements), catalogue, bounds, scales, sites);
    }

    /** Multiplies the loads, on top of any earlier scale. */
    public PhaseModel withLoadScale(double factor) {
        Scales changed = new Scales(scales.load * checked(factor, "load"), scales.generation);
        return new PhaseModel(network, catalogue, bounds, changed, sites);
    }

    /** Multiplies the generation, on top of any earlier scale. */
    public PhaseModel withGenerationScale(double factor) {
        Scales changed = new Scales(scales.load, scales.generation * checked(factor, "generation"));
        return new PhaseModel(network, catalogue, bounds, changed, sites);
    }

    private double checked(double factor, String what) {
        if (!(factor >= 0 && Double.isFinite(factor))) {
            throw new InputException(name() + ": the " + what + " scale (--" + what
                    + "-scale) must be zero or more, not " + factor + ".");
        }
        return factor;
    }

    /** Sites by name: {@code load.NAME}, {@code BUS.2}, {@code BUS.1.2} or {@code BUS}. One named twice counts once. */
    public PhaseModel withSites(Collection<String> names) {
        Map<String, Site> byId = new LinkedHashMap<>();
        names.stream().map(catalogue::named).forEach(site -> byId.putIfAbsent(site.id(), site));
        return with(List.copyOf(byId.values()), "no site is named");
    }

    /** A site {@code load.NAME} for every supplied load. */
    public PhaseModel withSiteAtEachLoad() {
        return with(catalogue.eachLoad(), "the circuit has no load to put a site at");
    }

    /** A site at every bus with a load, but for the buses of sources. */
    public PhaseModel withSitesAtLoadedBuses() {
        return with(catalogue.loadedBuses(), "no bus beyond the source has a load");
    }

    private PhaseModel with(List<Site> chosen, String ifNone) {
        if (chosen.isEmpty()) {
            throw new InputException(name() + ": " + ifNone + ". Name the sites with --sites.");
        }
        return new PhaseModel(network, catalogue, bounds, scales, chosen);
    }

    /** The index of a site, however its name is spelt. */
    public int siteIndex(String name) {
        return indexOf(name)
                .orElseGet(() -> indexOf(catalogue.named(name).id())
                        .orElseThrow(() -> new InputException(name() + ": " + name
                                + " is not a charging site, so it can have no vehicles. Add it to --sites.")));
    }

    private OptionalInt indexOf(String id) {
        return IntStream.range(0, sites.size())
                .filter(site -> sites.get(site).id().equalsIgnoreCase(id))
                .findFirst();
    }

    /** What each leg of the network draws, kW and kvar in turn, when the sites draw these kW. */
    public double[] legPowers(double[] siteKw) {
        if (siteKw.length != sites.size()) {
            throw new IllegalArgumentException(siteKw.length + " powers for " + sites.size() + " sites");
        }
        double[] powers = new double[2 * network.legs().size()];
        for (Device device : devices()) {
            double scale = device.generates() ? scales.generation : scales.load;
            for (Device.Draw draw : device.draws()) {
                powers[2 * draw.leg().index()] += scale * draw.kw();
                powers[2 * draw.leg().index() + 1] += scale * draw.kvar();
            }
        }
        for (int site = 0; site < siteKw.length; site++) {
            for (Site.Share share : sites.get(site).shares()) {
                powers[2 * share.leg().index()] += share.part() * siteKw[site];
            }
        }
        return powers;
    }

    /** The legs of loads, generators and occupied sites, across which the voltage limits apply. */
    public List<Leg> limitedLegs(int[] vehicles) {
        return listed(usedLegs(site -> vehicles[site] > 0));
    }

    private List<Leg> listed(BitSet legs) {
        return legs.stream().mapToObj(network.legs()::get).toList();
    }

    private BitSet usedLegs(IntPredicate occupied) {
        BitSet used = new BitSet(network.legs().size());
        for (Device device : devices()) {
            for (Device.Draw draw : device.draws()) {
                used.set(draw.leg().index());
            }
        }
        for (int site = 0; site < sites.size(); site++) {
            if (occupied.test(site)) {
                for (Site.Share share : sites.get(site).shares()) {
                    used.set(share.leg().index());
                }
            }
        }
        return used;
    }

    /** The legs by which a bus's voltage is shown: those of its devices, or else those that a site there would have. */
    public List<Leg> legsOfBus(int bus) {
        return catalogue.shownLegs(bus);
    }

    /** Every limit that holds with these vehicles at each site. */
    public List<Limit> limits(int[] vehicles) {
        BitSet legs = usedLegs(site -> vehicles[site] > 0);
        Limited known = lastLimited;
        if (known == null || !known.legs.equals(legs)) {
            known = new Limited(legs, limitsAcross(listed(legs)));
            lastLimited = known;
        }
        return known.limits;
    }

    /** The voltage limits of these legs, and the ratings. */
    public List<Limit> limitsAcross(List<Leg> legs) {
        List<Limit> limits = new ArrayList<>();
        for (Leg leg : legs) {
            add(limits, voltageLimit(Limit.Kind.MIN_VOLTAGE, leg, bounds.minVoltage));
            add(limits, voltageLimit(Limit.Kind.MAX_VOLTAGE, leg, bounds.maxVoltage));
        }
        for (Conductor each : network.conductors()) {
            if (bounds.ratings && each.amperes() > 0 && Double.isFinite(each.amperes())) {
                String phase = Integer.toString(each.node());
                add(
                        limits,
                        new Limit(
                                Limit.Kind.RATING, each.name(), each.bus(), phase, each.current(), each.amperes(), 1));
            }
        }
        return List.copyOf(limits);
    }

    private static Limit voltageLimit(Limit.Kind kind, Leg leg, double bound) {
        return new Limit(kind, leg.name(), leg.bus(), leg.phase(), leg.voltage(), leg.nominal(), bound);
    }

    private void add(List<Limit> limits, Limit limit) {
        double bound = bounds.moved.isEmpty() ? limit.bound() : bounds.moved.getOrDefault(limit.name(), limit.bound());
        if (bound > 0 && Double.isFinite(bound)) {
            limits.add(new Limit(
                    limit.kind(), limit.place(), limit.bus(), limit.phase(), limit.phasor(), limit.unit(), bound));
        }
    }
}

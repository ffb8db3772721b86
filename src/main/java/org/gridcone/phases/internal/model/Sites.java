package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.Bus.Node;
import org.gridcone.phases.internal.model.Bus.Role;

/** Turns the names of sites into the legs that their vehicles draw through. */
final class Sites {
    private static final Pattern NODES = Pattern.compile("([^.]+)((?:\\.\\d{1,6})+)");

    final List<Device> devices;

    private final Network network;
    private final Map<String, Device> loads = new LinkedHashMap<>();
    private final Map<Integer, List<Device.Draw>> drawsAt = new HashMap<>();
    private final Map<Integer, List<Leg>> usedAt = new HashMap<>();

    Sites(Network network, List<Device> devices) {
        this.network = network;
        this.devices = devices;
        for (Device device : devices) {
            device.draws()
                    .forEach(draw -> usedAt.computeIfAbsent(device.bus(), key -> new ArrayList<>())
                            .add(draw.leg()));
            if (!device.generates()) {
                loads.put(device.name().toLowerCase(Locale.ROOT), device);
                device.draws()
                        .forEach(draw -> drawsAt.computeIfAbsent(device.bus(), key -> new ArrayList<>())
                                .add(draw));
            }
        }
    }

    /** Every supplied bus but those of the sources, unless there is no other. */
    List<Site> everyBus() {
        boolean onlySources = network.buses().stream().allMatch(Bus::hasSource);
        return IntStream.range(0, network.buses().size())
                .filter(bus -> onlySources || !network.buses().get(bus).hasSource())
                .mapToObj(this::atBus)
                .flatMap(Optional::stream)
                .toList();
    }

    List<Site> loadedBuses() {
        return everyBus().stream()
                .filter(site -> drawsAt.containsKey(site.bus()))
                .toList();
    }

    List<Site> eachLoad() {
        return loads.values().stream()
                .filter(load -> !load.draws().isEmpty())
                .map(Sites::atLoad)
                .toList();
    }

    List<Leg> shownLegs(int bus) {
        List<Leg> used = usedAt.get(bus);
        return used == null ? phaseLegs(bus) : used.stream().distinct().toList();
    }

    Site named(String name) {
        String id = name.strip().toLowerCase(Locale.ROOT);
        Device load = loads.get(id);
        if (load != null) {
            if (load.draws().isEmpty()) {
                throw refusal(name, "that load has no supply. Choose another site.");
            }
            return atLoad(load);
        }
        OptionalInt whole = network.indexOf(id);
        if (whole.isPresent()) {
            return atBus(whole.getAsInt())
                    .orElseThrow(() -> refusal(name, "that bus has no supplied phase. Choose another site."));
        }
        Matcher matcher = NODES.matcher(id);
        OptionalInt bus = matcher.matches() ? network.indexOf(matcher.group(1)) : OptionalInt.empty();
        if (bus.isEmpty()) {
            throw refusal(
                    name,
                    "the circuit has no such " + (id.startsWith("load.") ? "load" : "bus")
                            + ". A site is BUS, BUS.2, BUS.1.2 or load.NAME.");
        }
        int[] nodes = Pattern.compile("\\.")
                .splitAsStream(matcher.group(2).substring(1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return between(name, bus.getAsInt(), nodes);
    }

    private Site between(String name, int index, int[] nodes) {
        Bus bus = network.buses().get(index);
        if (nodes.length > 2) {
            throw refusal(name, "a site has one node or two. For all the phases, write " + bus.id() + ".");
        }
        Optional<Leg> leg =
                network.leg(index, nodes[0], nodes.length == 2 ? nodes[1] : 0).filter(each -> isSound(bus, each));
        if (leg.isEmpty()) {
            String choices = network.legsAt(index).stream()
                    .filter(each -> isSound(bus, each))
                    .map(Sites::idOf)
                    .collect(Collectors.joining(", "));
            throw refusal(
                    name,
                    (bus.nodes().stream().anyMatch(Node::floating) ? "the bus is not grounded, and " : "")
                            + "no power can be drawn there. "
                            + (choices.isEmpty() ? "Choose another bus." : "That bus offers " + choices + "."));
        }
        return equally(idOf(leg.get()), index, List.of(leg.get()));
    }

    private static String idOf(Leg leg) {
        int dot = leg.name().lastIndexOf('.');
        return leg.name().substring(0, dot) + leg.name().substring(dot).replace('-', '.');
    }

    /** Whether its current has a better way back than stray admittance. */
    private static boolean isSound(Bus bus, Leg leg) {
        // A neutral's earth electrode is a poor way back, but a real one.
        boolean needsEarth = leg.to() == 0 && bus.nodes().stream().noneMatch(node -> node.role() == Role.NEUTRAL);
        return bus.nodes().stream()
                .filter(node -> node.number() == leg.from() || node.number() == leg.to())
                .allMatch(node -> node.role() != Role.DEAD && !(node.floating() && needsEarth));
    }

    private static Site atLoad(Device load) {
        return equally(
                load.name(),
                load.bus(),
                load.draws().stream().map(Device.Draw::leg).toList());
    }

    private Optional<Site> atBus(int index) {
        Bus bus = network.buses().get(index);
        List<Device.Draw> draws = drawsAt.getOrDefault(index, List.of());
        Map<Leg, Double> kw = new LinkedHashMap<>();
        draws.stream().filter(draw -> draw.kw() > 0).forEach(draw -> kw.merge(draw.leg(), draw.kw(), Double::sum));
        if (!kw.isEmpty()) {
            double total = kw.values().stream().mapToDouble(Double::doubleValue).sum();
            List<Site.Share> shares = new ArrayList<>();
            kw.forEach((leg, power) -> shares.add(new Site.Share(leg, power / total)));
            return Optional.of(new Site(bus.id(), index, List.copyOf(shares)));
        }
        List<Leg> legs = draws.isEmpty()
                ? phaseLegs(index)
                : draws.stream().map(Device.Draw::leg).distinct().toList();
        return legs.isEmpty() ? Optional.empty() : Optional.of(equally(bus.id(), index, legs));
    }

    /** Each phase to the neutral if there is one, or else to ground, or else to the other phases. */
    private List<Leg> phaseLegs(int index) {
        Bus bus = network.buses().get(index);
        List<Leg> sound =
                network.legsAt(index).stream().filter(leg -> isSound(bus, leg)).toList();
        int back = bus.nodes().stream()
                .filter(node -> node.role() == Role.NEUTRAL)
                .mapToInt(Node::number)
                .findFirst()
                .orElse(0);
        List<Leg> wye = sound.stream().filter(leg -> leg.to() == back).toList();
        List<Leg> delta =
                sound.stream().filter(leg -> leg.phase().contains("-")).toList();
        return !wye.isEmpty() ? wye : !delta.isEmpty() ? delta : sound;
    }

    private static Site equally(String id, int bus, List<Leg> legs) {
        return new Site(
                id,
                bus,
                legs.stream().map(leg -> new Site.Share(leg, 1.0 / legs.size())).toList());
    }

    private InputException refusal(String site, String cause) {
        return new InputException(network.wiring().name() + ", site " + site + ": " + cause);
    }
}

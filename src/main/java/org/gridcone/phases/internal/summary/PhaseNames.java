package org.gridcone.phases.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Conductor;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Network;

/**
 * Which of the feeder's phases a leg or conductor loads. Node numbers alone do not say: the halves of a centre-tapped
 * service are nodes 1 and 2, whichever phase feeds its transformer.
 */
public final class PhaseNames {
    /** Single phases, then pairs, then the neutral. */
    public static final Comparator<String> ORDER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final List<Bus> buses;

    /** By bus, the one phase that feeds all of it; empty if there are several. */
    private final List<String> sole = new ArrayList<>();

    public PhaseNames(Network network) {
        buses = network.buses();
        List<List<Conductor>> conductorsAt = new ArrayList<>();
        buses.forEach(bus -> conductorsAt.add(new ArrayList<>()));
        network.conductors().forEach(each -> conductorsAt.get(each.bus()).add(each));
        for (Bus bus : buses) {
            String inherited = bus.parent() < 0 ? "" : sole.get(bus.parent());
            sole.add(bus.parent() < 0 || !inherited.isEmpty() ? inherited : tap(bus, conductorsAt.get(bus.parent())));
        }
    }

    private String tap(Bus bus, List<Conductor> atParent) {
        Set<Integer> phases =
                buses.get(bus.parent()).phases().stream().map(Bus.Node::number).collect(Collectors.toSet());
        Set<Integer> tapped = new TreeSet<>();
        atParent.stream()
                .filter(each -> phases.contains(each.node()) && bus.feeds().contains(each.element()))
                .forEach(each -> tapped.add(each.node()));
        return tapped.size() == 1 ? tapped.iterator().next().toString() : "";
    }

    /** The one phase that feeds a bus, if there is only one. */
    public Optional<String> sole(int bus) {
        return Optional.of(sole.get(bus)).filter(phase -> !phase.isEmpty());
    }

    /** Such as {@code 2} or {@code 3-1}. */
    public String of(Leg leg) {
        return sole(leg.bus()).orElse(leg.phase());
    }

    /** The same, or {@code neutral} for the rating of a conductor that is no phase. */
    public String of(Limit limit) {
        boolean neutral = limit.kind() == Limit.Kind.RATING
                && buses.get(limit.bus()).phases().stream()
                        .noneMatch(node -> Integer.toString(node.number()).equals(limit.phase()));
        return neutral ? "neutral" : sole(limit.bus()).orElse(limit.phase());
    }

    /** Such as "phase 2", "phases 3-1" or "the neutral". */
    public static String inWords(String phase) {
        return phase.equals("neutral") ? "the neutral" : (phase.contains("-") ? "phases " : "phase ") + phase;
    }

    /** Such as "634.1 (phase 1)" or "line.650632 at 632.2 (phase 2)". */
    public String place(Limit limit) {
        return limit.place().replace("@", " at ") + " (" + inWords(of(limit)) + ")";
    }
}

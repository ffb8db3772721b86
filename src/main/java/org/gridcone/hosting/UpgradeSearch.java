package org.gridcone.hosting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.internal.Promise;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.PowerGrid;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;

/**
 * Takes the branches in the order of their {@link Promise}, until none that is left promises a place in the list. One
 * power flow on the doubled branch says whether it earns that place, and a verified solve then gives its gain.
 */
final class UpgradeSearch {
    /** Branches are tried this many at a time. It is fixed, so the list does not depend on the number of cores. */
    private static final int BATCH = 4;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Share(Verdict verdict, double power, double[] promises) {}

    private final PowerGrid grid;
    private final Feeder feeder;
    private final int count;
    private final int[] sites;
    private final boolean onTree;
    private final Share before;
    private final List<Upgrade> confirmed = new ArrayList<>();
    private final List<Upgrade> unverified = new ArrayList<>();

    UpgradeSearch(PowerGrid grid, int count) {
        this.grid = grid;
        this.count = count;
        feeder = grid.scenario().feeder();
        sites = grid.sites().inOrder();
        onTree = grid instanceof BalancedGrid && grid.session().backend().equals(SitesAlone.TREE);
        before = solve(grid);
    }

    List<Upgrade> run() {
        List<Integer> lines = branches();
        for (int next = 0; next < lines.size() && before.promises[lines.get(next)] > leastGain(); next += BATCH) {
            double least = leastGain();
            lines.subList(next, Math.min(lines.size(), next + BATCH)).parallelStream()
                    .filter(line -> before.promises[line] > least)
                    .flatMap(line -> attempt(line, least).stream())
                    .toList()
                    .forEach(upgrade -> (Double.isNaN(upgrade.gain()) ? unverified : confirmed).add(upgrade));
            confirmed.sort(Comparator.comparingDouble(upgrade -> -upgrade.gain()));
        }
        List<Upgrade> best = new ArrayList<>(confirmed.subList(0, Math.min(count, confirmed.size())));
        best.addAll(unverified.subList(0, Math.min(count, unverified.size())));
        return List.copyOf(best);
    }

    /** By the bus that each feeds, the most promising first. A transformer that feeds two buses is listed once. */
    private List<Integer> branches() {
        Set<List<String>> seen = new HashSet<>(Set.of(List.of()));
        return IntStream.of(feeder.busesById())
                .filter(line -> !feeder.isRoot(line))
                .filter(line -> !(grid instanceof PhaseGrid circuit) || seen.add(elements(circuit, line)))
                .boxed()
                .sorted(Comparator.comparingDouble(line -> -before.promises[line]))
                .toList();
    }

    /** What each site must gain for a branch to enter the list. */
    private double leastGain() {
        double noise = Math.max(HostingCapacity.SAME * before.power, LoadTrial.LEAST_POWER);
        return confirmed.size() < count ? noise : confirmed.get(count - 1).gain() / sites.length;
    }

    private Optional<Upgrade> attempt(int line, double leastGain) {
        PowerGrid doubled = grid instanceof PhaseGrid circuit
                ? circuit.on(circuit.model().withDoubled(elements(circuit, line)))
                : new BalancedGrid(((BalancedGrid) grid)
                        .gridcone()
                        .feeder(feeder.doubling().of(line)));
        LoadTrial trial = LoadTrial.on(doubled, sites);
        if (!trial.fits(before.power + leastGain)) {
            return Optional.empty();
        }
        Headroom after = Headroom.orWhyNot(feeder, () -> {
            Share share = solve(doubled);
            return trial.headroom(doubled, share.verdict, share.power);
        });
        double gain = after.power() - before.power;
        return gain <= leastGain ? Optional.empty() : Optional.of(new Upgrade(grid, line, gain * sites.length, after));
    }

    private List<String> elements(PhaseGrid circuit, int line) {
        Network network = circuit.model().network();
        return network.buses()
                .get(network.indexOf(feeder.id(line)).orElseThrow())
                .feeds();
    }

    private Share solve(PowerGrid asked) {
        if (asked instanceof PhaseGrid circuit) {
            PhaseResult equal = circuit.accept(circuit.attemptCapacity());
            return new Share(equal.verdict(), equal.totalPower() / sites.length, Promise.of(equal, feeder));
        }
        Allocation equal = capacity(((BalancedGrid) asked).gridcone().warnings(repeated -> {}));
        return new Share(equal.verdict(), Math.max(0, equal.objective()), Promise.of(equal));
    }

    /** As a session for many solves has it: on {@code tree} unless a backend was named, with a conic one behind it. */
    private Allocation capacity(Gridcone gridcone) {
        if (!onTree) {
            return gridcone.capacity();
        }
        try {
            return gridcone.backend(SitesAlone.TREE).capacity();
        } catch (NoOptimumException | RejectedException beyondTree) {
            return gridcone.capacity();
        }
    }
}

package org.gridcone.hosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridcone.NoOptimumException;
import org.gridcone.Recovery;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Protocol;
import org.gridcone.hosting.internal.BestFleet;
import org.gridcone.hosting.internal.Dive;
import org.gridcone.hosting.internal.FeederPlacements;
import org.gridcone.hosting.internal.PhasePlacements;
import org.gridcone.hosting.internal.Placements;
import org.gridcone.hosting.internal.RandomFleet;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;

/** Works out a {@link Fleet}, starting from what the sites take alone and together. */
final class FleetSearch {
    /** The share that fits is then known to 0.7 per cent, as a standard error. */
    private static final int PLACEMENTS = 1000;

    /** To 1.1 per cent, where a power flow costs fifty times as much. */
    private static final int PLACEMENTS_BY_PHASE = 400;

    /** So many of the fullest sites are emptied in turn. */
    private static final int DROP_OUTS = 16;

    /** A placement within this many vehicles of the divisible optimum, or with this share of it, needs no more solves. */
    private static final double NEAR_VEHICLES = 3;

    private static final double NEAR_SHARE = 0.99;

    /** Divisible vehicles by site to search near, and the count that no placement passes, if one is proved. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Start(double[] vehicles, boolean isOptimum, OptionalLong bound) {}

    private final HostingCapacity hosting;
    private final PowerGrid grid;
    private final int[] sites;
    private final Placements placements;
    private final List<String> reasons = new ArrayList<>();

    FleetSearch(HostingCapacity hosting) {
        this.hosting = hosting;
        grid = hosting.grid();
        sites = grid.sites().inOrder();
        placements = grid instanceof PhaseGrid circuit
                ? new PhasePlacements(circuit.model(), sites, grid.scenario().chargerLimit())
                : new FeederPlacements(grid.scenario(), sites);
    }

    Fleet run(long seed) {
        Optional<String> unlimited = hosting.alone().entrySet().stream()
                .filter(site -> site.getValue().isUnlimited())
                .map(site -> grid.sites().label(site.getKey()))
                .findFirst();
        unlimited.ifPresent(id -> reasons.add("nothing limits site " + id + ", so there is no best placement"));
        Optional<Start> start = unlimited.isPresent() ? Optional.empty() : Optional.of(maxFlow());
        Optional<double[]> placed = start.flatMap(this::best);
        OptionalLong best = placed.stream()
                .mapToLong(vehicles -> (long) Arrays.stream(vehicles).sum())
                .findFirst();
        int tries = grid.phases() == Phases.EACH ? PLACEMENTS_BY_PHASE : PLACEMENTS;
        OptionalLong random = random(tries, seed, best.orElse(unlimited.isPresent() ? Long.MAX_VALUE : 0));
        return new Fleet(
                best,
                placed.map(this::byId).orElse(Map.of()),
                start.filter(Start::isOptimum).stream()
                        .mapToDouble(optimum -> Arrays.stream(optimum.vehicles).sum())
                        .findFirst(),
                start.map(Start::bound).orElse(OptionalLong.empty()),
                random,
                tries,
                String.join("; ", reasons));
    }

    private Optional<double[]> best(Start start) {
        BestFleet search = new BestFleet(placements);
        double[] equal = new double[sites.length];
        search.offer(equal.clone());
        Arrays.fill(equal, (double) hosting.together().vehicles().orElse(0));
        search.offer(equal);
        long[] alone = hosting.alone().values().stream()
                .mapToLong(headroom -> headroom.vehicles().orElse(0))
                .toArray();
        int strongest = 0;
        for (int k = 0; k < alone.length; k++) {
            strongest = alone[k] > alone[strongest] ? k : strongest;
        }
        double[] single = new double[sites.length];
        single[strongest] = (double) alone[strongest];
        search.offer(single);
        long bound = start.bound.orElse(Long.MAX_VALUE);
        search.searchNear(start.vehicles, bound);
        // One site may beat a start that is no global optimum, as when it alone is spared the limits of the others'
        // legs.
        if ((double) alone[strongest] > Arrays.stream(start.vehicles).sum()) {
            search.searchNear(single, bound);
        }
        double divisible = Arrays.stream(start.vehicles).sum();
        if (start.isOptimum && (double) search.total() < Math.min(divisible - NEAR_VEHICLES, NEAR_SHARE * divisible)) {
            search.searchAlong(Dive.stages(relaxed(), sites, alone), bound);
        }
        if (search.placement().isEmpty()) {
            reasons.add("no placement of whole vehicles was found that keeps every limit");
        }
        if (grid.phases() == Phases.EACH) {
            search.placement().ifPresent(this::tryDropOuts);
        }
        return search.placement();
    }

    /** Load on one phase raises another's voltage, so a placement may hold only while all of it draws. */
    private void tryDropOuts(double[] placed) {
        IntStream.range(0, sites.length)
                .filter(k -> placed[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -placed[k]))
                .limit(DROP_OUTS)
                .filter(k -> {
                    double[] rest = placed.clone();
                    rest[k] = 0;
                    return !placements.flow(rest).fits();
                })
                .findFirst()
                .ifPresent(k -> reasons.add("the best placement breaks a limit if the vehicles at "
                        + grid.sites().label(sites[k]) + " stop"));
    }

    private OptionalLong random(int tries, long seed, long most) {
        long equal = (long)
                (hosting.together().power() * sites.length / grid.scenario().chargerLimit());
        OptionalLong count = new RandomFleet(placements, tries, seed).find(most, equal);
        if (count.isEmpty()) {
            reasons.add("no number of vehicles was found to fit in 95% of random placements, since too little load"
                    + " breaks a limit too");
        } else if (count.getAsLong() == RandomFleet.MOST_VEHICLES) {
            reasons.add("more than " + RandomFleet.MOST_VEHICLES + " vehicles fit at random, too many to place");
            return OptionalLong.empty();
        } else if (!placements.flow(new double[sites.length]).fits()) {
            reasons.add("a smaller fleet can break a limit, as the base load does with no vehicle");
        }
        return count;
    }

    /** The relaxation's own answer is wanted even where it is inexact, since it still bounds what can be delivered. */
    private PowerGrid relaxed() {
        PowerGrid relaxed = grid instanceof BalancedGrid balanced
                ? new BalancedGrid(balanced.gridcone().recover(false).strict(false))
                : grid;
        return relaxed.protocol(Protocol.MAX_FLOW);
    }

    private Start maxFlow() {
        PowerGrid.Solves session =
                relaxed().chargerLimit(Double.POSITIVE_INFINITY).session();
        int[] demand = new int[grid.sites().size()];
        Arrays.stream(sites).forEach(site -> demand[site] = 1);
        try {
            Verdict verdict = session.solve(demand, false);
            double[] vehicles = inVehicles(session::power);
            return new Start(vehicles, true, verdict == Verdict.LOCAL ? OptionalLong.empty() : bound(vehicles));
        } catch (RejectedException rejected) {
            if (grid.phases() == Phases.EACH || rejected.evidence().verdict() != Verdict.INEXACT) {
                return recovered(Optional.empty(), OptionalLong.empty());
            }
            return recovered(rejected.recovery(), bound(inVehicles(rejected.evidence()::power)));
        } catch (NoOptimumException none) {
            return recovered(none.recovery(), OptionalLong.empty());
        }
    }

    /** A local optimum if there is one, and otherwise the equal share. */
    private Start recovered(Optional<Recovery> recovery, OptionalLong bound) {
        Optional<Allocation> local = recovery.flatMap(Recovery::allocation);
        if (local.isPresent()) {
            return new Start(inVehicles(local.get()::power), true, bound);
        }
        reasons.add(
                "the greatest total power has no verified answer, so the best placement may be far from the optimum");
        return new Start(inVehicles(site -> hosting.together().power()), false, bound);
    }

    private static OptionalLong bound(double[] relaxed) {
        return OptionalLong.of((long) (Arrays.stream(relaxed).sum() * (1 + BestFleet.DIGITS)));
    }

    private double[] inVehicles(IntToDoubleFunction power) {
        return Arrays.stream(sites)
                .mapToDouble(site ->
                        Math.max(0, power.applyAsDouble(site)) / grid.scenario().chargerLimit())
                .toArray();
    }

    private Map<String, Long> byId(double[] vehicles) {
        Map<String, Long> byId = new LinkedHashMap<>();
        for (int k = 0; k < sites.length; k++) {
            if (vehicles[k] > 0) {
                byId.put(grid.sites().id(sites[k]), (long) vehicles[k]);
            }
        }
        return byId;
    }
}

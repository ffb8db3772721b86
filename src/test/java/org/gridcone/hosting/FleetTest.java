package org.gridcone.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.PowerGrid;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.junit.jupiter.api.Test;

class FleetTest {
    private static FeederBuilder builder() {
        return Feeder.builder("test", PowerUnit.KILOWATT).root("a", 1);
    }

    private static Fleet fleet(Feeder feeder, double chargerKw, long seed) {
        return HostingCapacity.of(Gridcone.on(feeder).chargerLimit(chargerKw))
                .fleet(seed)
                .orElseThrow();
    }

    /** The spurs deliver 0.09 / R each: 900 and 450 kW, or 81 and 40 vehicles with the power of 1.7 more left over. */
    @Test
    void twoSpursMeetTheirClosedForms() {
        Feeder feeder =
                builder().line("a", "b", 1e-4, 0).line("a", "c", 2e-4, 0).build();

        Fleet fleet = fleet(feeder, 11, 1);

        assertThat(fleet.best()).hasValue(121);
        assertThat(fleet.placement()).containsEntry("b", 81L).containsEntry("c", 40L);
        assertThat(fleet.bound()).hasValue(122);
        assertThat(fleet.divisible().orElseThrow()).isCloseTo(1350.0 / 11, within(1e-3));
        // Three standard errors of 1,000 placements are 0.021.
        for (long seed = 1; seed <= 3; seed++) {
            int count = (int) fleet(feeder, 11, seed).random().orElseThrow();
            assertThat(new BinomialDistribution(count, 0.5).cumulativeProbability(40))
                    .isGreaterThan(0.929);
            assertThat(new BinomialDistribution(count + 1, 0.5).cumulativeProbability(40))
                    .isLessThan(0.971);
        }
    }

    /**
     * The trunk carries 560.5 vehicles, and each of 600 services 1.9. Max-flow fills the 300 services that lose least, and
     * so rounds down to 300. With one vehicle at each of 560 services, the losses are below 0.3 of a vehicle.
     */
    @Test
    void powerThatRoundingFreesAtOneServiceGoesToAnother() {
        FeederBuilder feeder =
                builder().branch(Branch.line("a", "hub", 1e-9, 0, "trunk").withRating(5605));
        List<String> services = IntStream.range(0, 600).mapToObj(k -> "s" + k).toList();
        for (int k = 0; k < services.size(); k++) {
            feeder.branch(Branch.line("hub", services.get(k), k % 2 == 0 ? 1e-6 : 1e-4, 0, "service")
                    .withRating(19));
        }

        Fleet fleet = fleet(feeder.build().withSites(services), 10, 1);

        assertThat(fleet.best()).hasValue(560);
        assertThat(fleet.placement().values()).containsOnly(1L);
    }

    @Test
    void aFleetRightAtTheLimitCounts() {
        Fleet fleet = fleet(builder().line("a", "b", 1e-4, 0).build(), 9, 1);

        assertThat(List.of(fleet.best(), fleet.bound(), fleet.random()))
                .allSatisfy(count -> assertThat(count).hasValue(100));
    }

    /** Bus b is within 1.05 from 1,000 − 525 kW of load, and above 0.95 up to 1,000 + 475. */
    @Test
    void generationThatNeedsLoadIsSaidTo() {
        Feeder feeder = builder()
                .line("a", "b", 1e-4, 0)
                .generation("b", 1000, 0)
                .voltageLimits("b", 0.95, 1.05)
                .build();

        Fleet fleet = fleet(feeder, 100, 1);

        assertThat(fleet.best()).hasValue(14);
        assertThat(fleet.random()).hasValue(14);
        assertThat(fleet.reason()).contains("a smaller fleet can break a limit");
        Fleet none = fleet(feeder, 2000, 1);
        assertThat(none.best()).isEmpty();
        assertThat(none.random()).isEmpty();
        assertThat(none.reason()).contains("no placement");
    }

    @Test
    void anUnlimitedSiteLeavesNoBestPlacementButStillARandomFleet() {
        Fleet fleet =
                fleet(builder().line("a", "bar", 0, 0).line("bar", "c", 1e-4, 0).build(), 100, 1);

        assertThat(fleet.best()).isEmpty();
        assertThat(fleet.reason()).contains("nothing limits site bar");
        // At most 9 fit at c. The chance of that is 0.954 of 13, 0.981 of 12 and 0.910 of 14.
        assertThat(fleet.random().orElseThrow()).isBetween(12L, 13L);
    }

    @Test
    void theBestIsThatOfBruteForce() {
        for (int seed = 0; seed < 15 * Drawn.MORE; seed++) {
            Feeder feeder = Drawn.feeder(seed, 9, Drawn.AS_IT_IS).withSites(List.of("3", "5", "7", "8"));
            PowerGrid grid = new BalancedGrid(Gridcone.on(feeder).recover(true));
            LimitJudge judge = new LimitJudge(feeder, Physics.AC);
            double charger = grid.capacity() / 6.5;
            matchesBruteForce(grid.chargerLimit(charger), vehicles -> {
                double[] power = new double[feeder.size()];
                Arrays.setAll(power, bus -> vehicles[bus] * charger);
                BranchFlows flows = judge.atHighestRoots();
                return judge.deliver(power, flows, LimitJudge.EXACT_POWERS)
                        && judge.worst(flows, LimitJudge.EXACT_POWERS) == LimitJudge.NONE;
            });
        }
    }

    @Test
    void andSoItIsPhaseByPhase() {
        for (int seed = 0; seed < 4 * Drawn.MORE; seed++) {
            PhaseGrid grid = Drawn.circuit(seed, 5, Drawn.AS_IT_IS);
            double charger = grid.capacity() / 5.5;
            PhaseVerifier verifier = new PhaseVerifier(grid.model());
            Fleet fleet = matchesBruteForce(
                    grid.chargerLimit(charger),
                    vehicles -> verifier.deliver(
                                    new Problem(grid.model(), Objective.MAX_FLOW, charger, vehicles),
                                    Arrays.stream(vehicles)
                                            .mapToDouble(each -> each * charger)
                                            .toArray())
                            .holds());
            assertThat(fleet.bound()).isEmpty();
        }
    }

    @Test
    void noFigureDependsOnTheNumberOfThreads() throws InterruptedException, ExecutionException {
        Gridcone gridcone = Gridcone.on(Drawn.feeder(5, 230, Drawn.AS_IT_IS))
                .backend("tree")
                .chargerLimit(11);
        List<List<Object>> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            results.add(pool.submit(() -> figures(gridcone)).get());
            pool.shutdown();
        }

        assertThat(results.get(0)).hasSizeGreaterThan(230).isEqualTo(results.get(1));
    }

    private static List<Object> figures(Gridcone gridcone) {
        HostingCapacity hosting = HostingCapacity.of(gridcone);
        Fleet fleet = hosting.fleet(1).orElseThrow();
        List<Object> figures = new ArrayList<>(List.of(fleet.placement(), fleet.random()));
        hosting.alone().values().forEach(headroom -> figures.add(headroom.power()));
        Upgrade.best(gridcone, 2).forEach(upgrade -> figures.add(upgrade.gain()));
        return figures;
    }

    /** The placement fits, and none of one or two vehicles more does. */
    private static Fleet matchesBruteForce(PowerGrid grid, Predicate<int[]> fits) {
        Fleet fleet = HostingCapacity.on(grid).fleet(1).orElseThrow();
        int best = (int) fleet.best().orElseThrow();
        int[] placed = new int[grid.sites().size()];
        fleet.placement().forEach((id, count) -> placed[grid.sites().find(id, "")] = count.intValue());
        String name = grid.scenario().feeder().name();

        assertThat(IntStream.of(placed).sum()).isEqualTo(best);
        assertThat(fits.test(placed)).as(name).isTrue();
        assertThat(fleet.bound().orElse(best)).isGreaterThanOrEqualTo(best);
        assertThat(fleet.random().orElseThrow()).isLessThanOrEqualTo(best);
        for (int more = 1; more <= 2; more++) {
            assertThat(anyFits(grid.sites().inOrder(), 0, best + more, new int[placed.length], fits))
                    .as("%s with %d", name, best + more)
                    .isFalse();
        }
        return fleet;
    }

    private static boolean anyFits(int[] sites, int next, int left, int[] vehicles, Predicate<int[]> fits) {
        if (next == sites.length - 1) {
            vehicles[sites[next]] = left;
            return fits.test(vehicles);
        }
        return IntStream.rangeClosed(0, left).anyMatch(here -> {
            vehicles[sites[next]] = here;
            return anyFits(sites, next + 1, left - here, vehicles, fits);
        });
    }
}

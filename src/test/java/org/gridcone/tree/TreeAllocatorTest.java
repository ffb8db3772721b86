package org.gridcone.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.TestFeeders;
import org.gridcone.TestFeeders.Kind;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TreeAllocatorTest {
    /** One vehicle comes or goes, so that buses fill and empty. */
    private static void step(int[] vehicles, SplittableRandom random) {
        int bus = 1 + random.nextInt(vehicles.length - 1);
        vehicles[bus] += vehicles[bus] > 0 && random.nextInt(5) < 3 ? -1 : 1;
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aWarmSolveGivesTheColdAnswerSooner(Kind kind) {
        long warmIterations = 0;
        long coldIterations = 0;
        for (int seed = 0; seed < 40; seed++) {
            Feeder feeder = TestFeeders.random(seed, kind, 1);
            Gridcone gridcone = Gridcone.on(feeder)
                    .backend("tree")
                    .strict(true)
                    .chargerLimit(seed % 3 == 0 ? 0.02 : Double.POSITIVE_INFINITY);
            Session warm = gridcone.session();
            Session cold = gridcone.session();
            SplittableRandom random = new SplittableRandom(seed);
            int[] vehicles = new int[feeder.size()];
            for (int event = 0; event < 100; event++) {
                step(vehicles, random);
                warm.solveWarm(vehicles);
                cold.solve(vehicles);
                warmIterations += warm.effort().iterations();
                coldIterations += cold.effort().iterations();
                for (int bus = 0; bus < vehicles.length; bus++) {
                    assertThat(warm.power(bus)).isCloseTo(cold.power(bus), withinPercentage(1e-3));
                }
            }
        }
        assertThat(warmIterations).isLessThan(coldIterations);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aWarmMaxFlowSolveGivesTheColdAnswer(Kind kind) {
        for (int seed = 0; seed < 12; seed++) {
            Gridcone gridcone = Gridcone.on(TestFeeders.random(seed, kind, 1))
                    .chargerLimit(seed % 3 == 0 ? 0.02 : Double.POSITIVE_INFINITY);
            // Where a bus is starved at no cost, the cold answer leaves it a few times the square root of its gap.
            warmOverColdIterations(gridcone, seed, 1e-3);
        }
    }

    /** The full feeder has sites behind lines of no impedance, which tie. */
    @ParameterizedTest
    @CsvSource({"sce47, 0.33", "sce56, 0.33", "sce47-full, 1"})
    void onThePapersFeedersAWarmMaxFlowSolveKeepsTheRuleForTiesInFewerSteps(String network, double mostIterations) {
        assertThat(warmOverColdIterations(Gridcone.on(Gridcone.network(network)), 1, 1e-6))
                .isLessThan(mostIterations);
    }

    /** Requires each bus's warm power to be its cold one, within this share of the total. */
    private static double warmOverColdIterations(Gridcone problem, int seed, double share) {
        Gridcone maxFlow = problem.backend("tree").protocol(Protocol.MAX_FLOW);
        Session warm = maxFlow.session();
        Session cold = maxFlow.session();
        SplittableRandom random = new SplittableRandom(seed);
        int[] sites = problem.scenario().feeder().sites();
        int[] vehicles = new int[problem.scenario().feeder().size()];
        double warmIterations = 0;
        double coldIterations = 0;
        for (int event = 0; event < 150; event++) {
            int site = sites[random.nextInt(sites.length)];
            vehicles[site] = vehicles[site] > 0 ? 0 : random.nextInt(3);
            warm.solveWarm(vehicles);
            cold.solve(vehicles);
            warmIterations += warm.effort().iterations();
            coldIterations += cold.effort().iterations();
            double total = IntStream.of(sites).mapToDouble(cold::power).sum();
            for (int bus : sites) {
                assertThat(warm.power(bus)).isCloseTo(cold.power(bus), within(share * total));
            }
        }
        return warmIterations / coldIterations;
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void solvingAndVerifyingAllocateNothing(Protocol protocol) {
        Feeder feeder = Gridcone.network("sce47");
        Session session = Gridcone.on(feeder).backend("tree").protocol(protocol).session();
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SplittableRandom random = new SplittableRandom(3);
        int[] vehicles = Demand.atEverySite(feeder, 1).counts();
        long least = Long.MAX_VALUE;
        // Loading and linking classes allocates too, so the quietest round counts.
        for (int round = 0; round < 5; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            for (int event = 0; event < 300; event++) {
                step(vehicles, random);
                session.solveWarm(vehicles);
            }
            least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "sce47, 31 39 10 42 38 30 46 43 12 44 45",
        "sce47, 18 22 35 10 37 38 30 43 12 47 44 45",
        "sce56, 14 15 36 38 30 37 39 42 40 43 46 48 49 50 52 53 54 55 56",
        "sce56, 11 13 15 16 35 38 37 42 40 43 46 48 50 51 52 53 54 55 56"
    })
    void demandsOnWhichBoldStepsJamAreSolved(String network, String buses) {
        Feeder feeder = Gridcone.network(network);
        Demand demand = Demand.of(feeder, Stream.of(buses.split(" ")).collect(Collectors.toMap(bus -> bus, bus -> 1)));
        Gridcone maxFlow = Gridcone.on(feeder).physics(Physics.AC).protocol(Protocol.MAX_FLOW);
        assertThat(maxFlow.backend("tree").solve(demand).totalPower())
                .isCloseTo(maxFlow.backend("scs").solve(demand).totalPower(), withinPercentage(1e-4));
    }

    @Test
    void maxFlowSplitsATieEquallyByBusWhateverTheVehicles() {
        Feeder feeder = TestFeeders.builder()
                .root("1")
                .line("1", "2", 0.2, 0.1)
                .line("2", "3", 0, 0)
                .line("2", "4", 0, 0)
                .build();
        Allocation allocation = Gridcone.on(feeder)
                .backend("tree")
                .physics(Physics.PAPER)
                .protocol(Protocol.MAX_FLOW)
                .solve(Demand.of(feeder, Map.of("2", 1, "3", 50, "4", 7)));
        for (String bus : new String[] {"2", "3", "4"}) {
            assertThat(allocation.power(bus)).isCloseTo(0.3, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void aChainOfAHundredThousandBusesIsOneLongLine(Protocol protocol) {
        int lines = 100_000;
        FeederBuilder chain = TestFeeders.builder().root("0");
        for (int j = 1; j <= lines; j++) {
            chain.line("" + (j - 1), "" + j, 0.2 / lines, 0.1 / lines);
        }
        Feeder feeder = chain.build();
        Gridcone gridcone =
                Gridcone.on(feeder).backend("tree").protocol(protocol).strict(true);
        assertThat(gridcone.solve(Demand.of(feeder, Map.of("" + lines, 1))).totalPower())
                .isCloseTo(0.8803883, within(1e-6));
        assertThat(gridcone.solve(Demand.atEverySite(feeder, 1)).verdict()).isEqualTo(Verdict.EXACT);
    }

    @Test
    void whereTheRelaxationIsNotExactItSaysThatItHasNoProof() {
        Feeder feeder = TestFeeders.generating(800);
        int[] vehicles = Demand.of(feeder, Map.of("3", 1)).counts();
        Session named = Gridcone.on(feeder).backend("tree").sessionOverTime();
        NoOptimumException unproven = catchThrowableOfType(NoOptimumException.class, () -> named.solve(vehicles));
        assertThat(unproven.status()).isEqualTo(Outcome.UNPROVEN);
        assertThat(unproven).hasMessageContainingAll("prove", "--backend scs");
        assertThat(named.handedOver()).isZero();

        Session open = Gridcone.on(feeder).sessionOverTime();
        Allocation evidence = catchThrowableOfType(RejectedException.class, () -> open.solve(vehicles))
                .evidence();
        assertThat(open.handedOver()).isEqualTo(1);
        assertThat(evidence.verdict()).isEqualTo(Verdict.INEXACT);
        assertThat(evidence.provenance().backend()).isNotEqualTo("tree");
    }

    @Test
    void aFeasiblePointThatPhantomLossWouldBeatIsNotCalledOptimal() {
        // The generator's limit holds the free root down. Phantom loss would lift it, and give bus 3 more.
        Feeder feeder = TestFeeders.builder()
                .root("1")
                .line("1", "2", 0.1, 0.1)
                .line("1", "3", 0.1, 0.1)
                .load("2", -0.5, 0)
                .build();
        Demand demand = Demand.of(feeder, Map.of("3", 1));
        assertThat(catchThrowableOfType(
                                NoOptimumException.class,
                                () -> Gridcone.on(feeder).backend("tree").solve(demand))
                        .status())
                .isEqualTo(Outcome.UNPROVEN);
        assertThat(catchThrowableOfType(
                                RejectedException.class,
                                () -> Gridcone.on(feeder).backend("scs").solve(demand))
                        .evidence()
                        .verdict())
                .isEqualTo(Verdict.INEXACT);
    }

    @Test
    void limitsStopItWithTheirOwnStatus() {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone tree = Gridcone.on(feeder).backend("tree");
        Demand demand = Demand.atEverySite(feeder, 1);
        Map<Outcome, SolverSettings> limits = Map.of(
                Outcome.ITERATION_LIMIT, SolverSettings.DEFAULT.withMaxIterations(2),
                Outcome.TIME_LIMIT, SolverSettings.DEFAULT.withTimeLimit(1e-9));
        limits.forEach((status, settings) -> assertThat(catchThrowableOfType(
                                NoOptimumException.class,
                                () -> tree.settings(settings).solve(demand))
                        .status())
                .isEqualTo(status));
    }
}

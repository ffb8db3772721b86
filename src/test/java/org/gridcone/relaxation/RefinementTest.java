package org.gridcone.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.gridcone.Gridcone;
import org.gridcone.Session;
import org.gridcone.TestFeeders;
import org.gridcone.TestFeeders.Kind;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Scenario;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Residuals;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.BackendWrapper;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SCS's short stages from a guess. Expected powers are those of {@code tree}, which shares none of this. */
class RefinementTest {
    private static final Backend SCS = Backends.named("scs");

    /** SCS, with a record of what it was asked. A spoilt status replaces its answer in each refining stage. */
    private record Watched(List<SolverSettings> calls, List<Status> spoilt) implements BackendWrapper {
        Watched(Status... spoilt) {
            this(new ArrayList<>(), List.of(spoilt));
        }

        @Override
        public Backend backend() {
            return SCS;
        }

        @Override
        public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
            calls.add(settings);
            ConicSolution real = SCS.solve(problem, settings);
            return spoilt.isEmpty() || !settings.options().containsKey("normalize")
                    ? real
                    : ConicSolution.of(spoilt.get(0), real.x(), real.y(), real.s());
        }
    }

    /** Seven buses in ten continue a line. At 20 kV, with lines of about 3 milliohms and 2 MW of base load. */
    private static Feeder deep(int buses, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FeederBuilder feeder = Feeder.builder("deep", PowerUnit.KILOWATT).root("0", 1);
        for (int bus = 1; bus < buses; bus++) {
            int parent = random.nextDouble() < 0.7 ? bus - 1 : random.nextInt(bus);
            double resistance = 0.003 * (0.5 + random.nextDouble()) / 4e5;
            feeder.line("" + parent, "" + bus, resistance, resistance * (0.5 + random.nextDouble()));
            feeder.load("" + bus, 2000.0 / buses, 600.0 / buses);
        }
        return feeder.build();
    }

    private static void assertPowersOfTree(Session session, Gridcone gridcone, int[] vehicles, double percent) {
        Session tree = gridcone.settings(SolverSettings.DEFAULT).backend("tree").session();
        tree.solve(vehicles);
        for (int bus = 0; bus < vehicles.length; bus++) {
            assertThat(session.power(bus)).as("bus %d", bus).isCloseTo(tree.power(bus), withinPercentage(percent));
        }
    }

    /** A cold solve of sce47, and then a warm one with a vehicle more, whose calls are left in the record. */
    private static void solveAnEvent(Watched backend, SolverSettings settings) {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone gridcone = Gridcone.on(feeder).backend(backend).settings(settings);
        Session session = gridcone.session();
        int[] vehicles = Demand.atEverySite(feeder, 3).counts();
        session.solve(vehicles);
        backend.calls().clear();
        vehicles[7]++;
        session.solveWarm(vehicles);
        assertPowersOfTree(session, gridcone, vehicles, 1e-3);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void theGuessFromAnOptimumIsOptimalInItsOwnScaling(Kind kind) {
        for (int seed = 0; seed < 12; seed++) {
            Feeder feeder = TestFeeders.random(seed, kind, 1);
            int[] vehicles = TestFeeders.randomDemand(feeder, new SplittableRandom(seed));
            Gridcone gridcone = Gridcone.on(feeder).backend("tree").physics(Physics.values()[seed % 2]);
            if (seed % 3 == 0) {
                gridcone = gridcone.chargerLimit(
                        2 * gridcone.equalShare(Demand.of(feeder, vehicles)).objective());
            }
            Scenario scenario = gridcone.scenario();
            Relaxation first = new Relaxation(scenario, Formulation.BALANCED, vehicles);
            ConicSolution optimum = Backends.solve(SCS, first.problem(), SolverSettings.DEFAULT);
            Guess guess = first.guess(optimum, vehicles).orElseThrow();
            Relaxation second = new Relaxation(scenario, guess, 0);
            assertThat(Residuals.of(second.problem(), second.pointOf(guess)).worst())
                    .as("seed %d", seed)
                    .isLessThan(1e-5);
        }
    }

    /** Several ends of this feeder are almost equally low, and long stages alone take over 16,000 iterations. */
    @Test
    void aDeepLoadedFeederTakesHundredsOfIterations() {
        Feeder feeder = deep(3000, 1);
        Gridcone gridcone = Gridcone.on(feeder).backend(SCS).settings(SolverSettings.DEFAULT.withTimeLimit(120));
        Session session = gridcone.session();
        int[] vehicles = Demand.atEverySite(feeder, 1).counts();
        session.solve(vehicles);
        assertThat(session.effort().iterations()).isLessThan(800);
        assertPowersOfTree(session, gridcone, vehicles, 0.1);
    }

    /** With one vehicle a bus to begin with, buses empty and fill, so the problem changes its shape. */
    @ParameterizedTest
    @CsvSource({"sce47, 10, 3", "sce56, 10, 3", "sce47, 1, 2", "sce56, 1, 2"})
    void warmEventsTakeAFractionOfTheIterations(String network, int each, int gain) {
        Feeder feeder = Gridcone.network(network);
        Gridcone gridcone = Gridcone.on(feeder).backend(SCS);
        Session warm = gridcone.session();
        Session cold = gridcone.session();
        int[] vehicles = Demand.atEverySite(feeder, each).counts();
        int[] sites = feeder.sites();
        warm.solve(vehicles);
        SplittableRandom random = new SplittableRandom(1);
        int warmIterations = 0;
        int coldIterations = 0;
        for (int event = 0; event < 40; event++) {
            int bus = sites[random.nextInt(sites.length)];
            vehicles[bus] += vehicles[bus] > 0 && random.nextBoolean() ? -1 : 1;
            warm.solveWarm(vehicles);
            cold.solve(vehicles);
            warmIterations += warm.effort().iterations();
            coldIterations += cold.effort().iterations();
            assertPowersOfTree(warm, gridcone, vehicles, 1e-3);
        }
        assertThat(gain * warmIterations).isLessThan(coldIterations);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAILED", "INFEASIBLE", "UNBOUNDED", "ITERATION_LIMIT"})
    void aStageThatFindsNoOptimumIsNotBelieved(Status status) {
        Watched backend = new Watched(status);
        solveAnEvent(backend, SolverSettings.DEFAULT);
        assertThat(backend.calls()).first().matches(call -> call.options().containsKey("normalize"));
        assertThat(backend.calls()).last().matches(call -> call.options().isEmpty());
    }

    @Test
    void theStagesShareOneTimeLimit() {
        Watched backend = new Watched(Status.ITERATION_LIMIT);
        solveAnEvent(backend, SolverSettings.DEFAULT.withTimeLimit(100));
        assertThat(backend.calls())
                .extracting(call -> -call.timeLimit().orElseThrow())
                .hasSizeGreaterThan(2)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"normalize", "scale", "adaptive_scale", "adaptive_diag_scale"})
    void aUsersScalingOptionIsTheOnlyOne(String key) {
        Watched backend = new Watched();
        solveAnEvent(backend, SolverSettings.DEFAULT.withOption(key, "1"));
        assertThat(backend.calls()).extracting(SolverSettings::options).containsOnly(Map.of(key, "1"));
    }

    @Test
    void aUsersStepWinsInTheStages() {
        Watched backend = new Watched();
        solveAnEvent(backend, SolverSettings.DEFAULT.withOption("alpha", "1.6"));
        assertThat(backend.calls())
                .isNotEmpty()
                .allSatisfy(call ->
                        assertThat(call.options()).containsEntry("alpha", "1.6").containsEntry("normalize", "0"));
    }
}

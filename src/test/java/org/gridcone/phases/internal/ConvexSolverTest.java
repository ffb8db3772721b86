package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gridcone.phases.internal.Sketch.NONE;
import static org.gridcone.phases.internal.Sketch.VOLTS;
import static org.gridcone.phases.internal.Sketch.kw;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.TestBackends;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.phases.internal.convex.ConvexSolver;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Convex steps against closed forms, an independent program's optima, and the Newton solver. */
class ConvexSolverTest {
    /** In per cent. */
    private static final double DIGITS = 1e-3;

    /** {@code -Dgridcone.convexDemands=N} solves N random demands in place of these few. */
    private static final int DEMANDS = Integer.getInteger("gridcone.convexDemands", 12);

    private static final double[] CHARGERS = {3.7, 7, 11, 22, 50, 150};

    /** A backend with no exponential cone, which answers as it is told to. */
    private record Stand(BiFunction<ConicProblem, SolverSettings, ConicSolution> answers) implements Backend {
        @Override
        public String name() {
            return "stand";
        }

        @Override
        public Availability availability() {
            return Backends.named("scs").availability();
        }

        @Override
        public Set<ConeType> cones() {
            return Set.of(ConeType.NONNEGATIVE, ConeType.SECOND_ORDER);
        }

        @Override
        public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
            return answers.apply(problem, settings);
        }
    }

    static Stream<Arguments> everyWay() {
        return Stream.of("scs", "clarabel")
                .flatMap(name -> Arrays.stream(Objective.values()).map(objective -> Arguments.of(name, objective)));
    }

    private static Backend backend(String name) {
        return Backends.named(TestBackends.orSkip(name));
    }

    private static Sketch spur() {
        return new Sketch().line("l", "s.1.2.3", "a.1.2.3", 0.2);
    }

    private static PhaseResult solved(
            String name, PhaseModel model, Objective objective, double chargerKw, int... vehicles) {
        ConvexSolver solver = new ConvexSolver(backend(name), SolverSettings.DEFAULT);
        PhaseResult result = new PhaseSession(model, objective, chargerKw, solver, Budget.DEFAULT).solve(vehicles);
        assertThat(result.verdict())
                .as("%s; %s", result.reason(), result.judgement().reason())
                .isEqualTo(Verdict.LOCAL);
        assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
        return result;
    }

    private static PhaseResult onSpur(Backend backend, SolverSettings settings, Budget budget) {
        return new PhaseSession(
                        spur().model("a"), Objective.PROPORTIONAL, NONE, new ConvexSolver(backend, settings), budget)
                .solve(new int[] {1});
    }

    private static void assertKw(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(DIGITS));
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void voltagesRatingsAndChargersLimitThePower(String name, Objective objective) {
        PhaseModel model = new Sketch()
                .line("l", "s.2", "a.2", new Complex(0.2), Complex.ZERO, 50)
                .model("a");
        assertKw(solved(name, model, objective, NONE, 2).totalPower(), (VOLTS - 0.2 * 50) * 50 / 1000);
        assertKw(solved(name, model.withoutRatings(), objective, NONE, 2).totalPower(), kw(0.2, 0.9));
        assertKw(solved(name, model, objective, 3, 2).totalPower(), 6);
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void theBaseLoadMayLeaveASliverOrNothingOrBreakALimit(String name, Objective objective) {
        PhaseModel tight = spur().load("mill", "a.1", kw(0.2, 0.9) - 0.01).model("a");
        assertKw(solved(name, tight, objective, NONE, 4).totalPower(), 0.01);
        PhaseModel full = spur().load("mill", "a.1", kw(0.2, 0.9)).model("a");
        assertThat(solved(name, full, objective, NONE, 4).totalPower()).isZero();
        PhaseModel sunny = spur().load("panels", "a.1", -40).model("a.1");
        assertKw(solved(name, sunny, objective, NONE, 1).totalPower(), 40 + kw(0.2, 0.9));
        PhaseModel high = spur().load("yard", "s.1", 0).model("a").withRootVoltage(1.1);
        assertKw(solved(name, high, objective, NONE, 1).totalPower(), 0.9 * 0.2 * 400 * 400 / 0.2 / 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scs", "clarabel"})
    void eachObjectiveSharesInItsOwnWay(String name) {
        PhaseModel spurs = spur().line("m", "s.1", "b.1", 0.02).model("a.1", "b");
        assertKw(solved(name, spurs, Objective.PROPORTIONAL, NONE, 3000, 1).power(1), 240);
        assertKw(solved(name, spurs, Objective.EQUAL_SHARE, NONE, 1, 2).power(1), 48);

        PhaseModel together = spur().load("x", "a.1", 0).load("y", "a.1", 0).model("load.x", "load.y");
        assertKw(solved(name, together, Objective.PROPORTIONAL, NONE, 1, 3).power(1), 18);
        assertKw(solved(name, together, Objective.MAX_FLOW, NONE, 1, 3).totalPower(), 24);

        PhaseModel chain = spur().line("m", "a.1", "b.1", 0.1).model("a.1", "b");
        PhaseResult most = solved(name, chain, Objective.MAX_FLOW, NONE, 1, 5);
        assertKw(most.power(0), 24);
        assertThat(most.power(1)).isZero();
    }

    /** A backend may run out of digits for the small site's price. It must then stop, and the verifier decides. */
    @ParameterizedTest
    @ValueSource(strings = {"scs", "clarabel"})
    void oneVehicleAmongAMillionGetsItsOwnSpur(String name) {
        PhaseModel spurs = spur().line("m", "s.1", "b.1", 0.02).model("a.1", "b");
        ConvexSolver solver = new ConvexSolver(backend(name), SolverSettings.DEFAULT);
        PhaseResult result = new PhaseSession(spurs, Objective.PROPORTIONAL, NONE, solver, Budget.DEFAULT)
                .solve(new int[] {1_000_000, 1});
        assertThat(result.isVerified()).as(result.reason()).isTrue();
        assertKw(result.power(1), 240);
        assertThat(result.iterations()).isLessThan(50);
    }

    /** A rating fixes the sum of two currents, and the least loss splits them as 3 to 1. One limit holds two powers. */
    @ParameterizedTest
    @ValueSource(strings = {"scs", "clarabel"})
    void maxFlowSettlesWhereItsOptimumIsNoVertex(String name) {
        PhaseModel fork = new Sketch()
                .line("trunk", "s.1", "t.1", new Complex(0.05), Complex.ZERO, 80)
                .line("near", "t.1", "a.1", 0.1)
                .line("far", "t.1", "b.1", 0.3)
                .model("a", "b");
        PhaseResult result = solved(name, fork, Objective.MAX_FLOW, NONE, 1, 1);
        double volts = VOLTS - 0.05 * 80 - 0.1 * 60;
        assertKw(result.totalPower(), volts * 80 / 1000);
        assertThat(result.power(0)).isCloseTo(volts * 60 / 1000, withinPercentage(0.01));
        assertThat(result.iterations()).isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource({
        "scs, circuits/13Bus/IEEE13Nodeckt.dss, 5973.586, 88.43381, 7899.622",
        "scs, circuits/37Bus/ieee37.dss, 1701.468, 115.50899, 2515.206",
        "scs, circuits/123Bus/IEEE123Master.dss, 12258.195, 419.88365, 33765.469",
        "clarabel, circuits/13Bus/IEEE13Nodeckt.dss, 5973.586, 88.43381, 7899.622",
        "clarabel, circuits/37Bus/ieee37.dss, 1701.468, 115.50899, 2515.206",
        "clarabel, circuits/123Bus/IEEE123Master.dss, 12258.195, 419.88365, 33765.469"
    })
    void theReferenceOptimaAreMet(String name, String circuit, double fairKw, double logarithms, double mostKw) {
        PhaseModel model = Scripts.model(circuit).withSiteAtEachLoad().withoutRatings();
        int[] vehicles = new int[model.sites().size()];
        Arrays.fill(vehicles, 1);
        PhaseResult fair = solved(name, model, Objective.PROPORTIONAL, NONE, vehicles);
        assertKw(fair.totalPower(), fairKw);
        assertThat(new Summary(fair).objective()).isCloseTo(logarithms, within(1e-4));
        assertKw(solved(name, model, Objective.MAX_FLOW, NONE, vehicles).totalPower(), mostKw);
    }

    /** IEEE 13 and 37 break a rating at their full base load. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "circuits/13Bus/IEEE13Nodeckt.dss",
                "circuits/37Bus/ieee37.dss",
                "circuits/123Bus/IEEE123Master.dss"
            })
    void randomDemandsAgreeWithNewton(String circuit) {
        PhaseModel model = Scripts.model(circuit).withSiteAtEachLoad();
        PhaseModel rated = circuit.contains("123") ? model : model.withLoadScale(0.4);
        for (int seed = 0; seed < DEMANDS; seed++) {
            assertAgreement(seed, seed % 2 == 0 ? rated : model.withoutRatings(), new SplittableRandom(seed));
        }
    }

    @Test
    void randomCircuitsAgreeWithNewton() {
        for (int seed = 0; seed < DEMANDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            assertAgreement(seed, RandomCircuitsTest.circuit(random, random.nextInt(4, 40)), random);
        }
    }

    /** Every twelve seeds take each objective with and without a charger limit, for an even and an odd seed. */
    private static void assertAgreement(int seed, PhaseModel model, SplittableRandom random) {
        int[] vehicles = Scripts.demand(model, random);
        double chargerKw = seed % 4 < 2 ? NONE : CHARGERS[random.nextInt(CHARGERS.length)];
        Objective objective = Objective.values()[seed % 3];
        PhaseResult newton = new PhaseSession(model, objective, chargerKw).solve(vehicles);
        assertThat(newton.isVerified()).as(newton.reason()).isTrue();
        for (Backend backend : Backends.all()) {
            if (backend.availability().available()) {
                assertThat(solved(backend.name(), model, objective, chargerKw, vehicles)
                                .totalPower())
                        .as("seed %d on %s", seed, backend.name())
                        .isCloseTo(newton.totalPower(), withinPercentage(DIGITS));
            }
        }
    }

    @Test
    void limitsOfTheBudgetAndOfTheSettingsStopIt() {
        Backend scs = backend("scs");
        for (PhaseResult result : new PhaseResult[] {
            onSpur(scs, SolverSettings.DEFAULT, new Budget(1, NONE)),
            onSpur(scs, SolverSettings.DEFAULT.withMaxIterations(1), Budget.DEFAULT)
        }) {
            assertThat(result.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
            assertThat(result.iterations()).isEqualTo(1);
        }
        for (PhaseResult result : new PhaseResult[] {
            onSpur(scs, SolverSettings.DEFAULT, new Budget(99, 0)),
            onSpur(scs, SolverSettings.DEFAULT.withTimeLimit(Double.MIN_NORMAL), Budget.DEFAULT)
        }) {
            assertThat(result.outcome()).isEqualTo(Outcome.TIME_LIMIT);
            assertThat(result.reason()).contains("scs", "--time-limit", "--backend tree");
        }
    }

    @Test
    void aBackendNeedsOnlySecondOrderConesAndIsToldTheToleranceAndTheTimeLeft() {
        Backend stand = new Stand((problem, settings) -> {
            assertThat(settings.tolerance()).hasValue(1e-8);
            assertThat(settings.timeLimit().orElseThrow()).isLessThan(60);
            return Backends.solve(backend("scs"), problem, settings);
        });
        PhaseResult result = onSpur(stand, SolverSettings.DEFAULT.withTolerance(1e-8), Budget.DEFAULT);
        assertThat(result.isVerified()).isTrue();
        assertKw(result.totalPower(), 72);
    }

    @Test
    void aBackendThatFailsOrMisleadsGetsNoAnswerFromElsewhere() {
        Backend broken = new Stand((problem, settings) -> ConicSolution.without(Status.FAILED, problem));
        Backend idle = new Stand((problem, settings) -> ConicSolution.of(
                Status.OPTIMAL, new double[problem.variables()], new double[problem.rows()], problem.b()));
        for (Backend backend : new Backend[] {broken, idle}) {
            PhaseResult result = onSpur(backend, SolverSettings.DEFAULT, Budget.DEFAULT);
            assertThat(result.outcome()).isEqualTo(Outcome.FAILED);
            assertThat(result.isVerified()).isFalse();
            assertThat(result.reason()).contains("stand", "--backend tree");
        }
    }
}

package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gridcone.phases.internal.Sketch.NONE;
import static org.gridcone.phases.internal.Sketch.VOLTS;
import static org.gridcone.phases.internal.Sketch.kw;

import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.newton.NewtonSolver;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Optima in closed form. */
class PhaseSessionTest {
    private static final double DIGITS = 1e-5;

    private static Sketch spur() {
        return new Sketch().line("l", "s.1.2.3", "a.1.2.3", 0.2);
    }

    private static PhaseResult solved(PhaseModel model, Objective objective, double chargerKw, int... vehicles) {
        PhaseResult result = new PhaseSession(model, objective, chargerKw).solve(vehicles);
        assertThat(result.isVerified()).as(result.reason()).isTrue();
        assertThat(result.verdict()).isEqualTo(Verdict.LOCAL);
        return result;
    }

    private static void assertKw(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(DIGITS));
    }

    @ParameterizedTest
    @EnumSource
    void aSpurDeliversWhatTakesItToTheLowerLimit(Objective objective) {
        PhaseResult result = solved(spur().load("house", "a.1", 2).model("a"), objective, NONE, 3);
        assertKw(result.power(0), kw(0.2, 0.9) - 2);
        assertThat(result.binding()).extracting(each -> each.limit().name()).containsExactly("vmin:a.1");
        assertKw(solved(spur().model("a"), objective, NONE, 1).totalPower(), 72);
        // Between two phases: 400 V behind two conductors.
        assertKw(solved(spur().model("a.1.2"), objective, NONE, 1).totalPower(), 0.09 * 400 * 400 / 0.4 / 1000);
    }

    @ParameterizedTest
    @EnumSource
    void aNeutralCarriesTheCurrentBack(Objective objective) {
        PhaseModel model = new Sketch().line("l", "s.1.0", "a.1.4", 0.12).model("a");
        assertKw(solved(model, objective, NONE, 1).totalPower(), kw(0.24, 0.9));
    }

    @ParameterizedTest
    @EnumSource
    void ratingsAndChargersLimitThePower(Objective objective) {
        PhaseModel model = new Sketch()
                .line("l", "s.2", "a.2", new Complex(0.2), Complex.ZERO, 50)
                .model("a");
        PhaseResult result = solved(model, objective, NONE, 2);
        assertKw(result.totalPower(), (VOLTS - 0.2 * 50) * 50 / 1000);
        assertThat(result.binding()).allMatch(each -> each.limit().phase().equals("2"));
        assertThat(result.state().orElseThrow().losses().get("line.l")).isCloseTo(0.5, within(1e-6));
        assertKw(solved(model.withoutRatings(), objective, NONE, 2).totalPower(), kw(0.2, 0.9));
        assertKw(solved(model, objective, 3, 2).totalPower(), 6);
    }

    @Test
    void eachObjectiveSharesInItsOwnWay() {
        PhaseModel spurs = spur().line("m", "s.1", "b.1", 0.02).model("a.1", "b");
        assertKw(solved(spurs, Objective.PROPORTIONAL, NONE, 1, 2).power(1), 240);
        PhaseResult equal = solved(spurs, Objective.EQUAL_SHARE, NONE, 1, 2);
        assertKw(equal.power(0), 24);
        assertKw(equal.power(1), 48);

        PhaseModel together = spur().load("x", "a.1", 0).load("y", "a.1", 0).model("load.x", "load.y");
        PhaseResult fair = solved(together, Objective.PROPORTIONAL, NONE, 1, 3);
        assertKw(fair.power(0), 6);
        assertKw(fair.power(1), 18);
        assertThat(new Summary(fair).objective()).isCloseTo(Math.log(6) + 3 * Math.log(18), within(1e-6));

        PhaseModel chain = spur().line("m", "a.1", "b.1", 0.1).model("a.1", "b");
        PhaseResult most = solved(chain, Objective.MAX_FLOW, NONE, 1, 5);
        assertKw(most.power(0), 24);
        assertThat(most.power(1)).isCloseTo(0, within(1e-8));
    }

    @Test
    void oneVehicleAmongAMillionGetsItsOwnSpur() {
        PhaseModel spurs = spur().line("m", "s.1.2.3", "b.1.2.3", 0.2).model("a", "b");
        assertKw(solved(spurs, Objective.PROPORTIONAL, NONE, 1_000_000, 1).power(1), 72);
    }

    @ParameterizedTest
    @EnumSource
    void vehiclesMayMendWhatTheBaseLoadBreaks(Objective objective) {
        // 40 kW of panels lift the spur to 1.13; at 1.1 it exports 1.1 · 0.1 V² / R = 29.33 kW.
        PhaseModel sunny = spur().load("panels", "a.1", -40).model("a.1");
        assertKw(solved(sunny, objective, NONE, 1).totalPower(), 40 + kw(0.2, 0.9));
        assertKw(solved(sunny, objective, 11, 1).totalPower(), 11);
        for (int vehicles = 0; vehicles < 2; vehicles++) {
            PhaseResult result = new PhaseSession(sunny, objective, 10).solve(new int[] {vehicles});
            assertThat(result.outcome()).isEqualTo(Outcome.INFEASIBLE);
            assertThat(result.reason()).contains("leg a.1 is at 1.132456", "--vmax 1.14");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBaseLoadThatCannotBeMendedIsNamedWithItsCure(Objective objective) {
        PhaseModel model = new Sketch()
                .line("l", "s.1", "a.1", new Complex(0.2), Complex.ZERO, 100)
                .load("mill", "a.1", kw(0.2, 0.855))
                .model("a");
        PhaseSession session = new PhaseSession(model, objective, NONE);
        PhaseResult result = session.solve(new int[] {1});
        assertThat(result.outcome()).isEqualTo(Outcome.INFEASIBLE);
        assertThat(result.isVerified()).isFalse();
        assertThat(result.reason()).contains("at base load", "--vmin 0.85 and --no-ratings");
        assertThatThrownBy(() -> session.power(0)).isInstanceOf(IllegalStateException.class);
        session.use(model.withLoadScale(3));
        assertThat(session.solve(new int[] {1}).reason()).contains("collapses", "--load-scale");
    }

    @ParameterizedTest
    @EnumSource
    void noHeadroomIsAnAnswerOfNothing(Objective objective) {
        PhaseModel low = spur().model("a").withRootVoltage(0.9);
        PhaseModel full = spur().load("mill", "a.1", kw(0.2, 0.9)).model("a");
        for (PhaseModel model : new PhaseModel[] {low, full}) {
            PhaseResult result = solved(model, objective, 11, 4);
            assertThat(result.totalPower()).isZero();
            assertThat(result.reason()).contains("no headroom", "leg a.");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSliverOfHeadroomIsFoundToFiveDigits(Objective objective) {
        PhaseModel model = spur().load("mill", "a.1", kw(0.2, 0.9) - 0.01).model("a");
        assertThat(solved(model, objective, NONE, 4).totalPower()).isCloseTo(0.01, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aSourceAtTheUpperLimitStopsNobody(Objective objective) {
        PhaseModel model = spur().load("yard", "s.1", 0).model("a").withRootVoltage(1.1);
        assertKw(solved(model, objective, NONE, 1).totalPower(), 0.9 * 0.2 * 400 * 400 / 0.2 / 1000);
    }

    @ParameterizedTest
    @EnumSource
    void anOptimumAtCollapseIsNotPassed(Objective objective) {
        PhaseModel model = spur().model("a.1").withVoltageLimits(0.3, 1.1);
        PhaseResult result = new PhaseSession(model, objective, NONE).solve(new int[] {1});
        assertThat(result.outcome()).isEqualTo(Outcome.UNPROVEN);
        assertThat(result.isVerified()).isFalse();
        assertThat(result.reason()).contains("collapses", "--vmin 0.55, 66.0000 kW");
    }

    @ParameterizedTest
    @EnumSource(names = {"PROPORTIONAL", "MAX_FLOW"})
    void aFullPhaseLeavesTheOthersTheirPower(Objective objective) {
        PhaseModel model = spur().load("mill", "a.1", kw(0.2, 0.9)).model("a.1", "a.2");
        PhaseResult result = solved(model, objective, NONE, 1, 1);
        assertThat(result.power(0)).isCloseTo(0, within(1e-6));
        assertKw(result.power(1), 24);
    }

    @Test
    void aLongChainKeepsItsDigits() {
        Sketch chain = new Sketch();
        for (int bus = 0; bus < 3000; bus++) {
            chain.line("l" + bus, bus == 0 ? "s.1" : "b" + (bus - 1) + ".1", "b" + bus + ".1", 0.2 / 3000);
        }
        assertKw(solved(chain.model("b2999"), Objective.PROPORTIONAL, NONE, 1).totalPower(), 24);
    }

    @Test
    void aSiteThatNothingBoundsIsRefused() {
        PhaseModel model = spur().line("tie", "s.1", "t.1", 1e-9).model("t", "a");
        assertThatThrownBy(() -> new PhaseSession(model, Objective.MAX_FLOW, NONE).solve(new int[] {1, 1}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site t", "unbounded", "--charger-kw");
        assertKw(solved(model, Objective.MAX_FLOW, 100, 1, 1).totalPower(), 172);
        assertThat(solved(model, Objective.EQUAL_SHARE, NONE, 1, 1).totalPower())
                .isCloseTo(144, within(1e-3));
    }

    @Test
    void aBudgetStopsTheSolver() {
        Map<Budget, Outcome> outcomes =
                Map.of(new Budget(2, NONE), Outcome.ITERATION_LIMIT, new Budget(99, 0), Outcome.TIME_LIMIT);
        outcomes.forEach((budget, outcome) -> {
            PhaseResult result = new PhaseSession(
                            spur().model("a"), Objective.MAX_FLOW, NONE, new NewtonSolver(), budget)
                    .solve(new int[] {1});
            assertThat(result.outcome()).isEqualTo(outcome);
            assertThat(result.isVerified()).isFalse();
            assertThat(result.iterations()).isLessThanOrEqualTo(2);
        });
    }

    /** Fairness takes the shortcut, which on one line has next to no steps to save. {@link SweepsTest} counts its rounds. */
    @ParameterizedTest
    @CsvSource({"EQUAL_SHARE, 1", "PROPORTIONAL, 0"})
    void aWarmStartFollowsDemandAndLoadInFewerSteps(Objective objective, int saved) {
        PhaseModel model = spur().load("x", "a.1", 2).load("y", "a.1", 2).model("load.x", "load.y");
        PhaseSession session = new PhaseSession(model, objective, NONE);
        int cold = session.solveWarm(new int[] {10, 30}).iterations();
        session.use(model.withLoadScale(1.1));
        assertThat(session.solveWarm(new int[] {11, 30}).iterations()).isLessThanOrEqualTo(cold - saved);
        assertKw(session.power(0), (24 - 4.4) * 11 / 41);
        assertThat(session.solveWarm(new int[] {0, 0}).isVerified()).isTrue();
        session.solveWarm(new int[] {0, 1});
        assertKw(session.power(1), 24 - 4.4);
    }

    @Test
    void aChangedBoundIsKeptByName() {
        PhaseModel model = spur().model("a.1").withBounds(Map.of("vmin:a.1", 0.95));
        assertKw(solved(model, Objective.MAX_FLOW, NONE, 1).totalPower(), kw(0.2, 0.95));
    }
}

package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.phases.internal.Sketch.NONE;
import static org.gridcone.phases.internal.Sketch.kw;

import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.Judgement;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.api.Test;

/** Answers written by hand, true and spoiled. A spur of 0.2 ohms gives 24 kW at 0.9 per unit. */
class PhaseVerifierTest {
    private static final PhaseModel SPURS = spurs().model("a", "b");

    private static Sketch spurs() {
        return new Sketch().line("l", "s.1", "a.1", 0.2).line("m", "s.2", "b.2", 0.2);
    }

    /** The kW that a spur gains as its voltage falls: the slope of v (1 − v) V² / R. */
    private static double slope(double perUnit) {
        return (2 * perUnit - 1) * kw(0.2, 0.5) * 4;
    }

    private static Map<String, Double> multipliers(double a, double b) {
        return Map.of("vmin:a.1", a, "vmin:b.2", b);
    }

    private static Judgement judge(Problem problem, double a, double b, Map<String, Double> multipliers) {
        return new PhaseVerifier(problem.model()).judge(problem, new double[] {a, b}, multipliers);
    }

    private static Problem problem(Objective objective, double chargerKw, int a, int b) {
        return new Problem(SPURS, objective, chargerKw, new int[] {a, b});
    }

    private static void assertLocal(Judgement judgement) {
        assertThat(judgement.verdict()).as(judgement.reason()).isEqualTo(Verdict.LOCAL);
    }

    private static void assertInvalid(Judgement judgement, String... words) {
        assertThat(judgement.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(judgement.reason()).contains(words);
    }

    @Test
    void aStarvedSiteFailsAmongAMillionVehiclesWhateverItsMultiplier() {
        Problem crowd = problem(Objective.PROPORTIONAL, NONE, 1_000_000, 1);
        double dear = 1e6 / 24 * slope(0.9);
        assertLocal(judge(crowd, 24, 24, multipliers(dear, slope(0.9) / 24)));
        for (double voltage : new double[] {0.99, 0.91, 0.90001}) {
            double starved = kw(0.2, voltage);
            assertInvalid(judge(crowd, 24, starved, multipliers(dear, slope(voltage) / starved)), "site b");
        }
        assertInvalid(judge(crowd, 24, 0, multipliers(dear, 1e300)), "site b");
        assertInvalid(judge(crowd, 24, 24, Map.of()), "not optimal");
    }

    @Test
    void toleranceUsedAtOneSitePaysForNothingAtAnother() {
        Problem most = problem(Objective.MAX_FLOW, NONE, 1, 1);
        Map<String, Double> right = multipliers(slope(0.9), slope(0.9));
        assertLocal(judge(most, kw(0.2, 0.9 - 9e-7), 24, right));
        assertThat(judge(most, kw(0.2, 0.9 - 9e-7), kw(0.2, 0.9 + 9e-7), right).gap())
                .isCloseTo(slope(0.9) * 9e-7 / 48, within(1e-8));
        assertInvalid(judge(most, kw(0.2, 0.9 - 9e-7), kw(0.2, 0.9 + 2e-6), right), "site b");
        assertInvalid(judge(most, kw(0.2, 0.9 - 2e-6), 24, right), "leg a.1", "below its limit");
        assertInvalid(judge(most, 24, 24, multipliers(slope(0.9), 1.001 * slope(0.9))), "site b");
    }

    @Test
    void tolerancesShrinkWithTheHeadroom() {
        PhaseModel nearlyFull = spurs().load("mill", "a.1", 23.9).model("a", "b");
        Problem problem = new Problem(nearlyFull, Objective.MAX_FLOW, NONE, new int[] {1, 0});
        Map<String, Double> right = multipliers(slope(0.9), 0);
        assertLocal(judge(problem, 0.1, 0, right));
        assertInvalid(judge(problem, 0.10001, 0, right), "leg a.1");
        assertInvalid(judge(problem, 0.09999, 0, right), "site a");
    }

    @Test
    void anEqualShareMustBeEqualAndTheGreatest() {
        Problem problem = problem(Objective.EQUAL_SHARE, NONE, 1, 2);
        assertLocal(judge(problem, 12, 24, multipliers(0, 1.5 * slope(0.9))));
        assertInvalid(judge(problem, 24, 24, multipliers(slope(0.9), slope(0.9))), "equal share");
        assertInvalid(judge(problem, 11, 22, multipliers(0, 1.5 * slope(0.9))), "not optimal");
        assertLocal(judge(problem(Objective.EQUAL_SHARE, 11, 1, 2), 11, 22, Map.of()));
    }

    @Test
    void powersMustBeFiniteAndAllowed() {
        Problem problem = problem(Objective.MAX_FLOW, 11, 2, 0);
        assertLocal(judge(problem, 22, 0, Map.of()));
        assertInvalid(judge(problem, 21.999, 0, Map.of()), "site a");
        assertInvalid(judge(problem, 22.001, 0, Map.of()), "chargers");
        assertInvalid(judge(problem, 22, 1e-9, Map.of()), "no vehicle");
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertInvalid(judge(problem, bad, 0, Map.of()), "site a", "finite");
            assertInvalid(judge(problem, 22, 0, multipliers(0, bad)), "vmin:b.2", "finite");
        }
        Problem free = problem(Objective.PROPORTIONAL, NONE, 1, 1);
        assertInvalid(judge(free, 24, 24, multipliers(Double.MAX_VALUE, Double.MAX_VALUE)), "not optimal");
        assertInvalid(judge(free, 1e308, 24, Map.of()), "collapses");
    }

    @Test
    void theLowBranchIsNotTheFlow() {
        Problem problem = new Problem(SPURS.withVoltageLimits(0.25, 1.1), Objective.MAX_FLOW, NONE, new int[] {1, 0});
        Judgement judgement = judge(problem, kw(0.2, 0.25), 0, multipliers(-slope(0.25), 0));
        assertInvalid(judgement, "not optimal");
        assertThat(judgement
                        .delivery()
                        .worst(Limit.Kind.MIN_VOLTAGE)
                        .orElseThrow()
                        .value())
                .isCloseTo(0.75, within(1e-9));
    }

    @Test
    void nothingIsAnAnswerOnlyIfEverySiteIsShutOut() {
        PhaseModel oneFull = spurs().load("mill", "a.1", 24).model("a", "b");
        for (Objective objective : Objective.values()) {
            assertInvalid(judge(problem(objective, NONE, 1, 1), 0, 0, multipliers(1, 1)), "nothing");
            assertLocal(judge(new Problem(oneFull, objective, NONE, new int[] {1, 0}), 0, 0, multipliers(1, 0)));
            Judgement both = judge(new Problem(oneFull, objective, NONE, new int[] {1, 1}), 0, 0, multipliers(1, 1));
            assertThat(both.verdict().isVerified()).isEqualTo(objective == Objective.EQUAL_SHARE);
        }
    }

    @Test
    void powersAloneAreJudgedOnTheirLimits() {
        PhaseModel rated = new Sketch()
                .line("l", "s.3", "a.3", new Complex(0.2), Complex.ZERO, 50)
                .model("a");
        Problem problem = new Problem(rated, Objective.MAX_FLOW, NONE, new int[] {1});
        PhaseVerifier verifier = new PhaseVerifier(rated);
        assertThat(verifier.deliver(problem, new double[] {5}).holds()).isTrue();
        Delivery over = verifier.deliver(problem, new double[] {(Sketch.VOLTS - 0.2 * 60) * 60 / 1000});
        assertThat(over.holds()).isFalse();
        assertThat(over.fault()).contains("line.l at node", "1.200000 times its rating of 50");
    }
}

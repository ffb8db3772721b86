package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.gridcone.Gridcone;
import org.gridcone.TestFeeders;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tolerances that scale with headroom, and those of one bus beside a crowd, each from both sides. */
class BusByBusTest {
    private static final int CROWD = 1_000_000;
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Two spurs from one root. The crowd's is so much stronger that the other cannot show in any total. */
    private static FeederBuilder spurs(double rating) {
        return TestFeeders.builder()
                .root("0", 1)
                .line("0", "crowd", 2e-7, 0)
                .branch(Branch.line("0", "lone", 0.2, 0, "").withRating(rating));
    }

    /** The verdict on the optimum of one feeder, offered for another. */
    private static Verification offered(Feeder solved, Feeder judged, Protocol protocol, double charger) {
        Demand demand = Demand.of(solved, Map.of("crowd", CROWD, "lone", 1));
        Allocation best = Gridcone.on(solved)
                .backend("tree")
                .protocol(protocol)
                .chargerLimit(charger)
                .settings(SolverSettings.DEFAULT.withTolerance(1e-12))
                .solve(demand);
        Scenario scenario = new Scenario(judged, Physics.AC, protocol.objective(), NONE);
        return new Verifier(scenario)
                .examine(demand.counts(), best.relaxedSolution(), Chains.BY_HAND)
                .verification();
    }

    private static void assertStarved(Verification verification, String reason) {
        assertThat(verification.gap().orElseThrow()).isLessThan(1e-5);
        assertThat(verification.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(verification.reason()).contains(reason);
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void aPriceOnALimitThatIsNotReachedCountsForNothing(Protocol protocol) {
        Feeder real = spurs(NONE).build();
        assertThat(offered(spurs(NONE).voltageLimits("lone", 0.9002, 1.1).build(), real, protocol, NONE)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
        assertStarved(offered(spurs(NONE).voltageLimits("lone", 0.901, 1.1).build(), real, protocol, NONE), "bus lone");
        Feeder rated = spurs(0.3).build();
        assertThat(offered(spurs(0.3 * 0.998).build(), rated, protocol, NONE).verdict())
                .isEqualTo(Verdict.EXACT);
        assertStarved(offered(spurs(0.3 * 0.99).build(), rated, protocol, NONE), "bus lone");
    }

    /** The crowd is at its chargers' limit, so only the lone bus wants the root higher. */
    @Test
    void aFreeRootMustBeWhereEveryBusWantsIt() {
        DoubleFunction<Verification> rootAt = voltage -> {
            Feeder free = TestFeeders.builder()
                    .root("0")
                    .voltageLimits("0", 0.9, 1)
                    .line("0", "crowd", 1e-9, 0)
                    .line("0", "lone", 0.2, 0)
                    .build();
            Demand demand = Demand.of(free, Map.of("crowd", CROWD, "lone", 1));
            Gridcone gridcone = Gridcone.on(free).backend("tree").chargerLimit(1);
            Allocation low = gridcone.feeder(free.withRootVoltage(voltage)).solve(demand);
            return new Verifier(gridcone.scenario())
                    .examine(demand.counts(), low.relaxedSolution(), Chains.BY_HAND)
                    .verification();
        };
        assertThat(rootAt.apply(0.9998).verdict()).isEqualTo(Verdict.EXACT);
        assertStarved(rootAt.apply(0.999), "another voltage at the root, bus 0");
    }

    /** The crowd's prices are on another tree, so they cannot excuse this one's root. */
    @Test
    void eachTreeAnswersForItsOwnRoot() {
        DoubleFunction<Feeder> upTo = ceiling -> TestFeeders.builder()
                .root("a", 1)
                .root("b")
                .voltageLimits("b", 0.9, ceiling)
                .line("a", "crowd", 0.2, 0)
                .branch(Branch.line("b", "lone", 0.01, 0, "").withRating(0.1))
                .build();
        assertThat(offered(upTo.apply(0.998), upTo.apply(1), Protocol.PROPORTIONAL, NONE)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
        assertStarved(offered(upTo.apply(0.99), upTo.apply(1), Protocol.PROPORTIONAL, NONE), "root, bus b");
    }

    /** A crowd's slack of five digits costs more than the lone bus spends, and is still no reason to drop its price. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, 30})
    void aLimitWithinFiveDigitsIsReachedWhateverItsPrice(double rating) {
        DoubleFunction<Feeder> rated = share -> TestFeeders.builder()
                .root("0", 1)
                .branch(Branch.line("0", "crowd", 1e-4, 0, "").withRating(share * rating))
                .line("0", "lone", 0.2, 0)
                .build();
        assertThat(offered(rated.apply(1 - 5e-6), rated.apply(1), Protocol.PROPORTIONAL, NONE)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
        assertStarved(offered(rated.apply(1 - 9e-6), rated.apply(1), Protocol.PROPORTIONAL, NONE), "bus crowd");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 100})
    void aRatingsSlackIsPricedAlikeAtAnySize(double rating) {
        DoubleFunction<Feeder> rated = share -> TestFeeders.builder()
                .root("0", 1)
                .line("0", "crowd", 0.2, 0)
                .branch(Branch.line("0", "lone", 1e-5, 0, "").withRating(share * rating))
                .build();
        assertThat(offered(rated.apply(0.997), rated.apply(1), Protocol.PROPORTIONAL, NONE)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
        assertStarved(offered(rated.apply(0.994), rated.apply(1), Protocol.PROPORTIONAL, NONE), "bus lone");
    }

    /** Each of the lone bus's many limits wastes little, and together they starve it. */
    @Test
    void smallSlacksCannotAddUp() {
        DoubleFunction<Feeder> rated = share -> {
            FeederBuilder feeder = TestFeeders.builder().root("0", 1).line("0", "crowd", 0.2, 0);
            for (int j = 0; j < 5; j++) {
                feeder.branch(Branch.line("" + j, j == 4 ? "lone" : "" + (j + 1), 1e-3, 0, "")
                        .withRating(share));
            }
            return feeder.build();
        };
        assertStarved(offered(rated.apply(0.99), rated.apply(1), Protocol.PROPORTIONAL, NONE), "bus lone");
    }

    /** The bus behind the switch holds the root down, so its upper limit has the price that balances the root. */
    @Test
    void anUpperLimitThatHoldsARootDownIsReachedByTheVehiclesOwnUse() {
        DoubleFunction<Feeder> upTo = ceiling -> TestFeeders.builder()
                .root("0")
                .line("0", "crowd", 0.2, 0)
                .line("0", "lone", 0.1, 0)
                .line("0", "switched", 0, 0)
                .load("switched", 1e-9, 0)
                .voltageLimits("switched", 0.5, ceiling)
                .build();
        assertThat(offered(upTo.apply(1 - 5e-7), upTo.apply(1), Protocol.PROPORTIONAL, NONE)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
    }

    @Test
    void aVerifierForgetsEachAnswer() {
        Feeder feeder = spurs(NONE)
                .load("lone", 0.449, 0)
                .shunt("crowd", new Admittance(1e5, 0))
                .build();
        Allocation best = Gridcone.on(feeder).backend("tree").solve(Demand.atEverySite(feeder, 1));
        Verifier verifier = new Verifier(best.scenario());
        RelaxedSolution over = best.relaxedSolution();
        over.power[feeder.indexOf("lone")] *= 1.0001;
        assertThat(verifier.judge(best.demand().counts(), over)).isEqualTo(Verdict.INVALID);
        assertThat(verifier.judge(best.demand().counts(), best.relaxedSolution()))
                .isEqualTo(Verdict.EXACT);
    }

    /** The flow is that of the held root, whatever the solution says of it within the tolerance. */
    @Test
    void aRootAboveItsLimitEarnsNoHeadroom() {
        Feeder feeder =
                Chains.of(1, 0.2, 0).root("0", 1).voltageLimits("1", 0.999, 1.1).build();
        RelaxedSolution state = Chains.state(feeder, 0.999, 0.999 * (0.001 + 5e-7) / 0.2);
        assertThat(Chains.examine(feeder, state, 0, 1).verification().reason())
                .contains("in a power flow", "below its limit");
    }

    /** Just beyond the nose there is no flow. Only generation or a shunt can make that the relaxation's doing. */
    @ParameterizedTest
    @CsvSource({"0, INVALID", "1e-12, INEXACT"})
    void aCollapseIsInexactOnlyWhereTheRelaxationCanBe(double capacitor, Verdict verdict) {
        Feeder feeder = Chains.of(1, 1, 0)
                .root("0", 1)
                .line("1", "2", 1e-3, 0)
                .voltageLimits("2", 0.1, 2)
                .shunt("2", new Admittance(0, capacitor))
                .build();
        RelaxedSolution state = Chains.withPhantomLoss(feeder, 0.5, new double[] {0.25, 0}, new double[] {0, 0});
        state.flows.currentSquared[2] = 2.4e-3;
        state.flows.currentSquared[1] += 0.9e-6;
        state.power[1] *= 1 + 0.01e-5;
        assertThat(Chains.examine(feeder, state, 0, 1, 0).verdict()).isEqualTo(verdict);
    }

    @Test
    void aBusMayBeOffByWhatItsOwnGapAllows() {
        Feeder feeder =
                Chains.of(2, 0.1, 0).root("0", 1).voltageLimits("2", 0.9, 1.1).build();
        for (int vehicles : new int[] {996, 1004, 995, 1005}) {
            Allocation other =
                    Gridcone.on(feeder).backend("tree").solve(Demand.of(feeder, new int[] {0, vehicles, CROWD}));
            assertThat(Chains.examine(feeder, other.relaxedSolution(), 0, 1000, CROWD)
                            .verdict())
                    .as("%d vehicles", vehicles)
                    .isEqualTo(Math.abs(vehicles - 1000) == 4 ? Verdict.EXACT : Verdict.INVALID);
        }
    }

    @Test
    void eachRuleMeasuresABusByWhatItsVehiclesWouldChoose() {
        Feeder line = TestFeeders.oneLine();
        RuleCheck fair = RuleCheck.of(new Scenario(line, Physics.AC, Objective.PROPORTIONAL, 2), () -> new double[2]);
        assertThat(fair.busError(1, 3, 4.5, 0)).isEqualTo(0.25);
        assertThat(fair.busError(1, 3, 4.5, 1)).isEqualTo(0.5);
        assertThat(fair.gap(new int[] {0, 3}, new double[] {0, 3}, new double[] {0, 0.25}, 0.3))
                .isCloseTo(0.1 + Math.log(2) - 0.25, within(1e-15));
        assertThat(fair.value(new int[] {0, 3}, new double[] {5, 2})).isEqualTo(3 * Math.log(2));

        RuleCheck most = RuleCheck.of(new Scenario(line, Physics.AC, Objective.MAX_FLOW, 2), () -> new double[] {0, 4});
        assertThat(most.busError(1, 3, 1, 0.5)).isEqualTo(0.5);
        assertThat(most.busError(1, 3, 5, 0.5)).isEqualTo(0.1);
        assertThat(most.busError(1, 3, 1, 3)).isEqualTo(0.5);
        assertThat(most.stake(1, 1, 1)).isEqualTo(2);
        // At a price of 4 for all, that price stands for 1.
        assertThat(most.gap(new int[] {0, 3}, new double[] {0, 2}, new double[] {0, 4}, 1))
                .isEqualTo(0.125);
        assertThat(most.busError(1, 3, 2, 4)).isZero();
        assertThat(most.stake(1, 3, 2)).isEqualTo(16);

        RuleCheck equal =
                RuleCheck.of(new Scenario(line, Physics.AC, Objective.EQUAL_SHARE, NONE), () -> new double[2]);
        assertThat(equal.value(new int[] {0, 0}, new double[2])).isZero();
        assertThat(equal.gap(new int[] {2, 4}, new double[] {4, 10}, new double[] {1, 2}, 1))
                .isEqualTo((1 + 2 * 2) / 20.0);
        assertThat(equal.gap(new int[] {2, 4}, new double[] {4, 8}, new double[] {0, 0}, 0))
                .isInfinite();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1.1})
    void equalSharesMayDifferInTheSixthDigit(double error) {
        Feeder chain = Chains.of(2, 0.01, 0).build();
        Verification verification = new Verifier(new Scenario(chain, Physics.AC, Objective.EQUAL_SHARE, NONE))
                .examine(new int[] {0, 2, 3}, Chains.state(chain, 1, 0.4, 0.6 * (1 + error * 1e-5)), Chains.BY_HAND)
                .verification();
        assertThat(verification.reason()).contains(error < 1 ? "rank one" : "bus 2 gets 1.00001 times");
    }

    /** A load of 0.449 leaves 0.001 of the 0.45 that the spur delivers at 0.9, with a current of 0.5. */
    @ParameterizedTest
    @CsvSource({"0.9, Infinity", "0.5, 0.5"})
    void aLimitMayBePassedByFiveDigitsOfWhatVehiclesUse(double floor, double rating) {
        Feeder feeder = TestFeeders.builder()
                .root("0", 1)
                .branch(Branch.line("0", "1", 0.2, 0, "").withRating(rating))
                .voltageLimits("1", floor, 1.1)
                .load("1", 0.449, 0)
                .build();
        assertThat(Chains.examine(feeder, Chains.state(feeder, 0.9, 0.001 * (1 + 0.9e-5)), 0, 1)
                        .verdict())
                .isEqualTo(Verdict.EXACT);
        Verification over = Chains.examine(feeder, Chains.state(feeder, 0.9, 0.001 * (1 + 1.1e-5)), 0, 1)
                .verification();
        assertThat(over.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(over.reason()).startsWith("in a power flow");
    }

    /** Generation of 0.2625 takes a spur of 0.2 to 1.05. */
    @ParameterizedTest
    @CsvSource({"0.9e-9, EXACT", "1.1e-9, INVALID"})
    void aBaseLoadMayPassALimitByRoundingAlone(double excess, Verdict verdict) {
        Feeder feeder = Chains.of(1, 0.2, 0)
                .root("0", 1)
                .load("1", -0.2625, 0)
                .voltageLimits("1", 0.9, 1.05 - excess)
                .build();
        assertThat(Chains.examine(feeder, Chains.state(feeder, 1.05, 0), 0, 0).verdict())
                .isEqualTo(verdict);
    }

    /** At 0.25 per unit a resistance of 0.2 delivers what it does at 0.75. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void aLowVoltageBranchIsNeverConfirmed(double capacitor) {
        Feeder feeder = Chains.of(1, 0.2, 0)
                .root("0", 1)
                .shunt("1", new Admittance(0, capacitor))
                .build();
        Allocation low = Chains.examine(feeder, Chains.state(feeder, 0.25, 0.9375), 0, 1);
        assertThat(low.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(low.voltage(1)).isCloseTo(0.75, within(1e-6));
    }

    /** Line 0-1 wastes far more, but it is line 1-2 that holds the generator's voltage down. */
    @Test
    void theLineThatHidTheBreachIsBlamed() {
        Feeder feeder = TestFeeders.builder()
                .root("0", 1)
                .line("0", "1", 1e-6, 0)
                .line("1", "2", 0.2, 0)
                .load("2", -0.3, 0)
                .voltageLimits("2", 0.9, 1.05)
                .build();
        // A phantom loss L in a resistance lowers the squared voltage beyond it by R L.
        double loss = (1.1025 - 0.12 + 0.04 * 0.09 / 1.1025 - 1) / -0.2;
        RelaxedSolution state = Chains.withPhantomLoss(feeder, 1.05, new double[2], new double[] {0.2, loss});
        Verification verification = Chains.examine(feeder, state, 0, 0, 0).verification();
        assertThat(verification.verdict()).isEqualTo(Verdict.INEXACT);
        assertThat(verification.worstLine()).isEqualTo("1-2");
        assertThat(verification.reason()).contains("line 1-2 has rank two", "above its limit");
    }

    @Test
    void aBreachThatNoPhantomLossExplainsIsTheSolversError() {
        Feeder feeder = TestFeeders.builder()
                .root("0", 1)
                .line("0", "1", 1e-6, 0)
                .line("1", "2", 0.2, 0)
                .shunt("2", new Admittance(0, 1e-9))
                .build();
        RelaxedSolution state =
                Chains.withPhantomLoss(feeder, 0.9 - 0.4e-6, new double[] {0, 0.45}, new double[] {0.2, 0});
        state.power[2] *= 1 + 0.99e-5;
        state.flows.voltageSquared[0] = 1;
        Verification verification = Chains.examine(feeder, state, 0, 0, 1).verification();
        assertThat(verification.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(verification.reason()).startsWith("in a power flow");
    }

    @Test
    void aMultiplierOrABlockThatIsNotFiniteFailsEvenWhereNoneIsNeeded() {
        Feeder feeder = spurs(1).build();
        Allocation full = Gridcone.on(feeder).backend("tree").chargerLimit(0.1).solve(Demand.atEverySite(feeder, 1));
        List<Function<Prices, double[]>> lists = List.of(
                prices -> prices.real, prices -> prices.reactive, prices -> prices.voltage, prices -> prices.rating);
        for (Function<Prices, double[]> list : lists) {
            RelaxedSolution solution = full.relaxedSolution();
            double[] prices = list.apply(solution.prices);
            prices[prices.length - 1] = Double.NEGATIVE_INFINITY;
            assertThat(new Verifier(full.scenario())
                            .examine(full.demand().counts(), solution, Chains.BY_HAND)
                            .verification()
                            .reason())
                    .isEqualTo("a value at bus lone is not a finite number");
        }
        StoredSolution stored = new StoredSolution(feeder);
        stored.setBlock(1, new Block(1, 1, 1, Double.POSITIVE_INFINITY));
        stored.setBlock(2, new Block(1, 1, 1, 0));
        assertThat(new Verifier(full.scenario())
                        .examine(new int[3], stored, Chains.BY_HAND)
                        .verification()
                        .reason())
                .isEqualTo("a value at bus crowd is not a finite number");
    }
}

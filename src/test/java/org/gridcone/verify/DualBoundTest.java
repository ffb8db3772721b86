package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gridcone.TestFeeders;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.Sensitivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bound and the gaps made from it, on multipliers worked out by hand. */
class DualBoundTest {
    private static final double R = 0.2;

    /** The most that a resistance R delivers from 1 per unit to a floor of 0.95: V (1 − V) / R. */
    private static final double BEST = 0.2375;

    private static FeederBuilder oneLine(double floor) {
        return Chains.of(1, R, 0).root("0", 1).voltageLimits("1", floor, 1.1);
    }

    /** Bus 1 at this voltage, with this price of power. Stationarity in P and ℓ gives λ = 2 a R (1 + R P / v). */
    private static RelaxedSolution priced(Feeder feeder, double voltage, double price) {
        RelaxedSolution state = new RelaxedSolution(feeder);
        int bus = feeder.indexOf("1");
        double power = voltage * (1 - voltage) / R;
        Arrays.fill(state.flows.voltageSquared, voltage * voltage);
        state.power[bus] = power;
        state.flows.real[bus] = power;
        state.flows.currentSquared[bus] = power * power / (voltage * voltage);
        state.flows.voltageSquared[0] = 1;
        state.prices.real[bus] = price;
        state.prices.voltage[bus] = price / (2 * R * (1 + R * power / (voltage * voltage)));
        return state;
    }

    private static double gap(
            Feeder feeder, Objective objective, double limit, RelaxedSolution state, int... vehicles) {
        Scenario scenario = new Scenario(feeder, Physics.AC, objective, limit);
        BaseRoom base = new BaseRoom(feeder, Physics.AC);
        return new OptimalityCheck(
                        scenario, RuleCheck.of(scenario, base::reach), base, new Sensitivity(feeder, Physics.AC))
                .gap(vehicles, state.power, state.prices, state.flows, BEST);
    }

    /** The most that any powers can cost at the rebuilt prices. */
    private static double budget(DualBound dual, int[] vehicles, RelaxedSolution state, double totalPower) {
        return dual.evaluate(vehicles, state.prices, state.flows, totalPower)
                + IntStream.range(0, vehicles.length)
                        .mapToDouble(j -> dual.price[j] * state.power[j])
                        .sum();
    }

    @Test
    void anIdleBusLendsItsFloorToTheBusThatItHangsFrom() {
        Feeder feeder =
                oneLine(0.9).line("1", "2", 1, 1).voltageLimits("2", 0.95, 1.1).build();
        DualBound dual = new DualBound(Chains.scenario(feeder));
        assertThat(budget(dual, new int[] {0, 1, 0}, priced(feeder, 0.95, 1), BEST))
                .isCloseTo(BEST, within(1e-14));
        assertThat(dual.price).containsExactly(new double[] {0, 1, 0}, within(1e-14));
    }

    @Test
    void aBoundThatIsUsedAgainAgreesWithAFreshOne() {
        Feeder feeder =
                oneLine(0.9).line("1", "2", 1, 1).voltageLimits("2", 0.95, 1.1).build();
        RelaxedSolution state = priced(feeder, 0.95, 1);
        DualBound used = new DualBound(Chains.scenario(feeder));
        for (int[] vehicles : new int[][] {{0, 1, 0}, {0, 5, 0}, {0, 1, 1}, {0, 1, 0}, {0, 0, 0}, {0, 0, 1}}) {
            assertThat(budget(used, vehicles, state, BEST))
                    .as(Arrays.toString(vehicles))
                    .isEqualTo(budget(new DualBound(Chains.scenario(feeder)), vehicles, state, BEST));
        }
    }

    /** With a = 1 and no flow, the price of power beyond a line is 2 R. */
    @Test
    void anyLoadOrShuntKeepsALineInTheBound() {
        List<UnaryOperator<FeederBuilder>> additions = List.of(
                feeder -> feeder.load("1", 0.1, 0),
                feeder -> feeder.load("1", 0, 0.1),
                feeder -> feeder.shunt("1", new Admittance(0.1, 0)),
                feeder -> feeder.shunt("1", new Admittance(0, 0.1)));
        for (UnaryOperator<FeederBuilder> addition : additions) {
            assertThat(priceWithNoVehicle(addition.apply(oneLine(0.9)).build())).isCloseTo(2 * R, within(1e-15));
        }
        assertThat(priceWithNoVehicle(oneLine(0.9).build())).isZero();
    }

    private static double priceWithNoVehicle(Feeder feeder) {
        DualBound dual = new DualBound(Chains.scenario(feeder));
        budget(dual, new int[2], priced(feeder, 1, 2 * R), 0);
        return dual.price[1];
    }

    /**
     * A shunt of 0.1 + 0.4i shares a rating of 0.5 with the vehicles, so (p + 0.1)² + 0.4² = 0.5² and p = 0.2. For a price
     * of 1, ρ = 1 / 2(p + g) and a = ρ (p² − |y|²). A rated idle line on either side must not take its multiplier.
     */
    @Test
    void aRatingCountsTheShuntsCurrent() {
        Branch.End far = new Branch.End("1", Admittance.NONE, Chains.NO_LIMIT);
        Feeder feeder = TestFeeders.builder()
                .root("root", 1)
                .branch(Branch.line("root", "0", 1, 1, "").withRating(3))
                .branch(new Branch(new Branch.End("root", new Admittance(0.1, 0.4), 0.5), far, 0, 0, 1, ""))
                .branch(Branch.line("root", "2", 1, 1, "").withRating(3))
                .build();
        int bus = feeder.indexOf("1");
        double rho = 1 / 0.6;
        RelaxedSolution state = priced(feeder, 1, 1);
        state.power[bus] = 0.2;
        state.flows.real[bus] = 0.2;
        state.flows.currentSquared[bus] = 0.04;
        state.prices.voltage[bus] = rho * (0.04 - 0.17);
        state.prices.reactive[bus] = -2 * rho * 0.4;
        Arrays.setAll(state.prices.rating, k -> feeder.currentLimits().get(k).line() == bus ? rho : 0);
        int[] vehicles = new int[4];
        vehicles[bus] = 1;
        DualBound dual = new DualBound(Chains.scenario(feeder));
        assertThat(budget(dual, vehicles, state, 0.2)).isCloseTo(0.2, within(1e-14));
        assertThat(dual.price[bus]).isCloseTo(1, within(1e-14));
    }

    /** κ = λ R + a R² may not be negative, so a is raised to −λ / R, and the price beyond is λ + 2 a R = −λ. */
    @Test
    void aMultiplierThatWouldRewardLossIsRaised() {
        Feeder feeder = oneLine(0.95).line("1", "2", 0.1, 0).build();
        RelaxedSolution state = priced(feeder, 0.95, 1);
        state.prices.voltage[2] = -50;
        DualBound dual = new DualBound(Chains.scenario(feeder));
        budget(dual, new int[] {0, 1, 1}, state, BEST);
        assertThat(dual.price[2]).isCloseTo(-1, within(1e-13));
    }

    /** S / v = 0.4 + 0.3i and the total is 5, so the slope may stray from 0.4 by 1% of 0.7 and 0.01% of 5. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void aWildPriceMovesTheSlopeOnlyALittle(double side) {
        Feeder feeder = oneLine(0.9).load("1", 0, 0.3).build();
        RelaxedSolution state = Chains.state(feeder, 1, 0.4);
        state.prices.voltage[1] = 1;
        state.prices.real[1] = side * 1000;
        DualBound dual = new DualBound(Chains.scenario(feeder));
        budget(dual, new int[] {0, 1}, state, 5);
        assertThat(dual.price[1]).isCloseTo(2 * R + 2 * R * R * (0.4 + side * 0.0075), within(1e-14));
    }

    /** At the optimum with prices x times too high, the fair gap is x − 1 − log x. It may be overstated by 2%. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.991, 0.999, 1.001, 1.009, 2})
    void theFairGapIsNeverUnderstated(double x) {
        Feeder feeder = oneLine(0.95).build();
        double exact = x - 1 - Math.log(x);
        assertThat(gap(feeder, Objective.PROPORTIONAL, Chains.NO_LIMIT, priced(feeder, 0.95, 3 * x / BEST), 0, 3))
                .isBetween(exact - 1e-14, 1.02 * exact);
    }

    /** Bus 1 is held by its voltage. Its neighbour is held by its charger, so its power is free. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void maxFlowPricesProveTheOptimumAtAnyScale(double scale) {
        Feeder feeder = oneLine(0.95).line("0", "2", 0.01, 0).build();
        RelaxedSolution state = priced(feeder, 0.95, scale);
        state.power[feeder.indexOf("2")] = 0.1;
        int[] vehicles = {0, 1, 1};
        vehicles[feeder.indexOf("1")] = 10;
        assertThat(gap(feeder, Objective.MAX_FLOW, 0.1, state, vehicles)).isCloseTo(0, within(1e-14));
    }

    @Test
    void powerAtABusWithNoVehicleDoesNotCloseTheGap() {
        Feeder feeder = oneLine(0.95).line("1", "2", 1, 1).build();
        Scenario scenario = new Scenario(feeder, Physics.AC, Objective.MAX_FLOW, Chains.NO_LIMIT);
        RelaxedSolution state = priced(feeder, 0.95, 1);
        state.power[1] = BEST * (1 - 0.9e-5);
        state.power[2] = BEST * 0.9e-5;
        Allocation judged = new Verifier(scenario).examine(new int[] {0, 1, 0}, state, Chains.BY_HAND);
        assertThat(judged.verification().gap().orElseThrow()).isCloseTo(0.9e-5, withinPercentage(2));
    }

    @Test
    void noPowerIsOptimalOnlyWhereThereIsNoRoom() {
        for (Objective objective : List.of(Objective.MAX_FLOW, Objective.EQUAL_SHARE)) {
            Feeder full = oneLine(1).build();
            Feeder roomy = oneLine(0.95).build();
            assertThat(gap(full, objective, Chains.NO_LIMIT, priced(full, 1, 1), 0, 1))
                    .isZero();
            assertThat(gap(roomy, objective, Chains.NO_LIMIT, priced(roomy, 1, 1), 0, 1))
                    .isEqualTo(Double.POSITIVE_INFINITY);
        }
    }
}

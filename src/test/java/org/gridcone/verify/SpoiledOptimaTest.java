package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.gridcone.Gridcone;
import org.gridcone.HarshFeeders;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.TestFeeders;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.conic.Backends;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** True optima of random feeders pass on every backend, and spoiled ones do not. {@code -Dgridcone.seeds} tries more. */
class SpoiledOptimaTest {
    private static final int SEEDS = Integer.getInteger("gridcone.seeds", 60);
    private static final int CROWD = 1_000_000;

    private static Gridcone on(Feeder feeder, String backend) {
        assumeTrue(
                backend.equals("tree")
                        || Backends.all().stream()
                                .anyMatch(known -> known.name().equals(backend)
                                        && known.availability().available()),
                backend + " is not built");
        return Gridcone.on(feeder).backend(backend);
    }

    private static Allocation solve(Gridcone gridcone, Objective objective, Demand demand) {
        return switch (objective) {
            case PROPORTIONAL -> gridcone.solve(demand);
            case MAX_FLOW -> gridcone.protocol(Protocol.MAX_FLOW).solve(demand);
            case EQUAL_SHARE -> gridcone.equalShare(demand);
        };
    }

    /** Empty where the relaxation is not exact, or nothing is feasible. */
    private static Optional<Allocation> optimum(Gridcone gridcone, Objective objective, Demand demand) {
        try {
            return Optional.of(solve(gridcone, objective, demand));
        } catch (NoOptimumException | RejectedException none) {
            return Optional.empty();
        }
    }

    private static Verdict judge(Allocation best, RelaxedSolution solution) {
        return new Verifier(best.scenario()).judge(best.demand().counts(), solution);
    }

    /** Other powers with their true flows, so that no equation gives them away. */
    private static RelaxedSolution withPowers(Allocation best, IntToDoubleFunction power) {
        RelaxedSolution solution = best.relaxedSolution();
        Arrays.setAll(solution.power, power);
        solution.flows.voltageSquared[0] = Math.pow(best.voltage(0), 2);
        PowerFlow.settle(best.feeder(), Physics.AC, solution.power, solution.flows, 1e-14);
        return solution;
    }

    private static double[] powers(Allocation allocation, double factor) {
        return Arrays.stream(allocation.relaxedSolution().power)
                .map(power -> power * factor)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs", "clarabel"})
    void trueOptimaPassAndNoDeliverableAnswerIsCalledInexact(String backend) {
        int verified = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Feeder feeder = HarshFeeders.random(seed);
            Gridcone gridcone = on(feeder, backend).chargerLimit(seed % 4 == 0 ? 0.01 : Chains.NO_LIMIT);
            try {
                solve(gridcone, Objective.values()[seed % 3], HarshFeeders.demand(feeder, seed, 100));
                verified++;
            } catch (RejectedException rejected) {
                assertThat(rejected.evidence().verdict())
                        .as("seed %d: %s", seed, rejected)
                        .isEqualTo(Verdict.INEXACT);
                assertThat(HarshFeeders.deliverable(feeder, powers(rejected.evidence(), 1 - 1e-5)))
                        .as("seed %d", seed)
                        .isFalse();
            } catch (NoOptimumException none) {
                assertThat(none.status()).as("seed %d", seed).isIn(Outcome.INFEASIBLE, Outcome.UNPROVEN);
            }
        }
        assertThat(verified).isGreaterThan((int) (0.9 * 3 * SEEDS));
    }

    /** Four digits more are too much, and four fewer fit, by a plain power flow. */
    @ParameterizedTest
    @CsvSource({"tree, 1e-7", "tree, 1e-4", "scs, 1e-7", "scs, 1e-4", "clarabel, 1e-4"})
    void powersKeepTheirDigitsWhenTheBaseLoadIsAlmostAtALimit(String backend, double headroom) {
        int unsolved = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Feeder feeder =
                    seed % 2 == 0 ? HarshFeeders.nearLimit(seed, headroom) : HarshFeeders.nearRatings(seed, headroom);
            Allocation best;
            try {
                best = solve(on(feeder, backend), Objective.values()[seed % 3], HarshFeeders.demand(feeder, seed, 100));
            } catch (RejectedException | NoOptimumException none) {
                // Some are inexact, and a solver may fail where every rating at once leaves so little.
                assertThat(seed % 2).as("seed %d: %s", seed, none).isOne();
                unsolved++;
                continue;
            }
            assertThat(HarshFeeders.deliverable(feeder, powers(best, 1 - 1e-4)))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(HarshFeeders.deliverable(feeder, powers(best, 1 + 1e-4)))
                    .as("seed %d", seed)
                    .isFalse();
            assertThat(judge(best, withPowers(best, j -> best.power(j) * (1 + 1e-4))))
                    .as("seed %d", seed)
                    .isEqualTo(Verdict.INVALID);
        }
        assertThat(unsolved).isLessThan(SEEDS / 10);
    }

    /** Raises the price of the victim's lower voltage limit until its price of power is what its power implies. */
    private static void forgePrice(Allocation best, RelaxedSolution starved, int victim) {
        DualBound dual = new DualBound(best.scenario());
        double path = 0;
        for (int j = victim; j > 0; j = best.feeder().parent(j)) {
            path += best.feeder().resistance(j);
        }
        for (int round = 0; round < 30; round++) {
            dual.evaluate(best.demand().counts(), starved.prices, starved.flows, 0);
            System.arraycopy(dual.price, 0, starved.prices.real, 0, dual.price.length);
            for (int j = victim; j > 0; j = best.feeder().parent(j)) {
                starved.prices.voltage[j] += (1 / starved.power[victim] - dual.price[victim]) / (3 * path);
            }
        }
    }

    /** Another forgery is a true optimum under a limit that does not exist: every price then matches its power. */
    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs", "clarabel"})
    void aBusStarvedBesideACrowdIsSeenThoughItsPriceIsForged(String backend) {
        int hiddenFromTheGap = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Feeder feeder = HarshFeeders.random(seed);
            SplittableRandom random = new SplittableRandom(seed);
            int[] vehicles = HarshFeeders.demand(feeder, seed, 3).counts();
            int victim = feeder.size() - 1;
            vehicles[1 + random.nextInt(Math.max(1, victim - 1))] = CROWD;
            vehicles[victim] = 1;
            Demand demand = Demand.of(feeder, vehicles);
            Optional<Allocation> best = optimum(on(feeder, "tree"), Objective.PROPORTIONAL, demand);
            if (best.isEmpty()) {
                continue;
            }
            double share = best.get().power(victim) * new double[] {0.1, 0.5, 0.97}[seed % 3];
            RelaxedSolution starved =
                    withPowers(best.get(), j -> j == victim ? share : best.get().power(j));
            double floor = starved.flows.voltage(feeder, victim);
            Feeder tighter = HarshFeeders.withLimits(
                    feeder,
                    j -> j == victim ? Math.max(floor, feeder.minVoltage(j)) : feeder.minVoltage(j),
                    feeder.currentLimits());
            forgePrice(best.get(), starved, victim);
            List<RelaxedSolution> forgeries = new ArrayList<>(List.of(starved));
            optimum(on(tighter, backend), Objective.PROPORTIONAL, demand)
                    .filter(other -> other.power(victim) < 0.98 * best.get().power(victim))
                    .ifPresent(other -> forgeries.add(other.relaxedSolution()));
            for (RelaxedSolution forged : forgeries) {
                Verification verification = new Verifier(best.get().scenario())
                        .examine(vehicles, forged, Chains.BY_HAND)
                        .verification();
                assertThat(verification.verdict()).as("seed %d", seed).isEqualTo(Verdict.INVALID);
                hiddenFromTheGap += verification.gap().orElseThrow() <= 1e-5 ? 1 : 0;
            }
        }
        assertThat(hiddenFromTheGap).isGreaterThan(SEEDS / 10);
    }

    /** The optimum for 20 vehicles at a bus, offered where it has 21. */
    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs", "clarabel"})
    void powerMovedFromOneBusToACrowdIsSeen(String backend) {
        int tried = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Feeder feeder = HarshFeeders.random(seed);
            int[] vehicles = HarshFeeders.demand(feeder, seed, 3).counts();
            int victim = feeder.size() - 1;
            vehicles[1] = CROWD;
            vehicles[victim] = 20;
            Optional<Allocation> moved =
                    optimum(on(feeder, backend), Objective.PROPORTIONAL, Demand.of(feeder, vehicles));
            vehicles[victim] = 21;
            Optional<Allocation> best =
                    optimum(on(feeder, "tree"), Objective.PROPORTIONAL, Demand.of(feeder, vehicles));
            if (moved.isPresent()
                    && best.isPresent()
                    && moved.get().power(victim) < 0.99 * best.get().power(victim)) {
                assertThat(judge(best.get(), moved.get().relaxedSolution()))
                        .as("seed %d", seed)
                        .isEqualTo(Verdict.INVALID);
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(SEEDS / 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "scs", "clarabel"})
    void inflatedPowersAndOverflowingMultipliersNeverPass(String backend) {
        List<DoubleUnaryOperator> overflows = List.of(
                price -> -8e307,
                price -> 8e307,
                price -> price * 1e300,
                price -> Double.NEGATIVE_INFINITY,
                price -> Double.NaN);
        for (int seed = 0; seed < SEEDS; seed++) {
            Feeder feeder = TestFeeders.random(seed, TestFeeders.Kind.RATED, 1);
            Allocation best =
                    solve(on(feeder, backend), Objective.values()[seed % 3], HarshFeeders.demand(feeder, seed, 1000));
            assertThat(judge(best, withPowers(best, j -> best.power(j) * (1 + 1e-4))))
                    .as("seed %d", seed)
                    .isEqualTo(Verdict.INVALID);
            SplittableRandom random = new SplittableRandom(seed);
            for (DoubleUnaryOperator overflow : overflows) {
                RelaxedSolution halved = withPowers(best, j -> best.power(j) / 2);
                for (double[] prices : List.of(halved.prices.voltage, halved.prices.real, halved.prices.rating)) {
                    Arrays.setAll(prices, k -> random.nextBoolean() ? overflow.applyAsDouble(prices[k]) : prices[k]);
                }
                assertThat(judge(best, halved)).as("seed %d", seed).isEqualTo(Verdict.INVALID);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theOneLineThatWasAlteredIsBlamed(boolean withFlows) {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Feeder feeder = TestFeeders.random(seed, TestFeeders.Kind.WIRES, 1);
            Allocation best = on(feeder, "tree").solve(Demand.atEverySite(feeder, 1));
            SplittableRandom random = new SplittableRandom(seed);
            int altered = 1 + random.nextInt(feeder.size() - 1);
            double[] factor = {1, 1, 1, 1};
            factor[seed % 4] += (random.nextBoolean() ? 1 : -1)
                    * (seed % 4 == 3 ? 0.9 : Math.pow(10, -2 - 2 * random.nextDouble()));
            BranchFlows flows = best.relaxedSolution().flows;
            StoredSolution stored = new StoredSolution(feeder);
            for (int j = 1; j < feeder.size(); j++) {
                Block w = best.block(j);
                stored.setPower(j, best.power(j));
                stored.setBlock(
                        j,
                        j != altered
                                ? w
                                : new Block(
                                        w.ii() * factor[0],
                                        w.jj() * factor[1],
                                        w.re() * factor[2],
                                        w.im() + 0.01 * (factor[3] - 1)));
                if (withFlows) {
                    stored.setFlow(j, flows.real[j], flows.reactive[j], flows.currentSquared[j]);
                }
            }
            Verification verification = new Verifier(best.scenario())
                    .examine(best.demand().counts(), stored, Chains.BY_HAND)
                    .verification();
            assertThat(verification.verdict()).as("seed %d", seed).isEqualTo(Verdict.INVALID);
            assertThat(verification.worstLine())
                    .as("seed %d: %s", seed, verification.reason())
                    .isEqualTo(feeder.lineName(altered));
        }
    }

    @Test
    void aLineWhoseBranchFlowValuesWereAlteredIsBlamed() {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Feeder feeder = TestFeeders.random(seed, TestFeeders.Kind.WIRES, 1);
            Allocation best = on(feeder, "tree").solve(Demand.atEverySite(feeder, 1));
            int altered = 1 + new SplittableRandom(seed).nextInt(feeder.size() - 1);
            RelaxedSolution solution = best.relaxedSolution();
            BranchFlows flows = solution.flows;
            switch (seed % 4) {
                case 0 -> flows.voltageSquared[altered] += 1e-3;
                case 1 -> flows.real[altered] += 0.01 * best.totalPower();
                case 2 -> flows.currentSquared[altered] += 0.05 * best.totalPower() / feeder.impedance(altered);
                default -> solution.power[altered] += 0.01 * best.totalPower();
            }
            Verification verification = new Verifier(best.scenario())
                    .examine(best.demand().counts(), solution, Chains.BY_HAND)
                    .verification();
            assertThat(verification.worstLine())
                    .as("seed %d: %s", seed, verification.reason())
                    .isEqualTo(feeder.lineName(altered));
        }
    }
}

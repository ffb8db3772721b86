package org.gridcone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.BackendWrapper;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import org.gridcone.verify.internal.BaseRoom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The closed forms are for a switch of no impedance and rating {@link #RATING}, from a root at 1.04 to the bus "near",
 * and a line from there to "far", whose generation alone takes it above 1.05. Power is worth more at "near", so "far"
 * gets the least that holds it at 1.05, and "near" the rest of the rating.
 */
class RecoveryTest {
    private static final double ROOT = 1.04;
    private static final double TOP = 1.05;
    private static final double R = 0.1;
    private static final double X = 0.2;
    private static final double SUN = 0.6;
    private static final double RATING = 0.2;

    private static Feeder sunny() {
        return TestFeeders.builder()
                .root("root", ROOT)
                .branch(Branch.line("root", "near", 0, 0, "").withRating(RATING))
                .line("near", "far", R, X)
                .generation("far", SUN, 0)
                .build()
                .withVoltageLimits(OptionalDouble.of(0.9), OptionalDouble.of(TOP));
    }

    private static Demand demand(Feeder feeder, int near, int far) {
        int[] vehicles = new int[feeder.size()];
        vehicles[feeder.indexOf("near")] = near;
        vehicles[feeder.indexOf("far")] = far;
        return Demand.of(feeder, vehicles);
    }

    /** {@code ℓ v / P²} on a line that delivers no reactive power. */
    private static double currentShare(Physics physics) {
        return physics == Physics.AC ? 1 : R * R / (R * R + X * X);
    }

    /** The {@code P} of {@code ROOT² = v + 2 R P + |Z|² ℓ} with {@code v = TOP²}. */
    private static double deliveredAtTop(Physics physics) {
        double a = (R * R + X * X) * currentShare(physics) / (TOP * TOP);
        return (-R + Math.sqrt(R * R - a * (TOP * TOP - ROOT * ROOT))) / a;
    }

    /** What the rating leaves once "far" is at the top. With real voltages a switch's current has no reactive part. */
    private static double leftForNear(Physics physics) {
        double real = deliveredAtTop(physics);
        double current = currentShare(physics) * real * real / (TOP * TOP);
        double reactive = physics == Physics.AC ? X * current : 0;
        return Math.sqrt(RATING * RATING * ROOT * ROOT - reactive * reactive) - real - R * current;
    }

    /** The voltage at the near end of a line whose far end exports all its generation at the top. */
    private static double rootUnderTheSun() {
        return Math.sqrt(TOP * TOP - 2 * R * SUN + (R * R + X * X) * SUN * SUN / (TOP * TOP));
    }

    @ParameterizedTest
    @CsvSource({"scs,AC", "clarabel,AC", "tree,AC", "scs,PAPER", "tree,PAPER"})
    void fairnessGivesTheFarBusTheLeastThatCuresItsVoltage(String backend, Physics physics) {
        Feeder feeder = sunny();
        Allocation local = Gridcone.on(feeder)
                .backend(TestBackends.orSkip(backend))
                .physics(physics)
                .recover(true)
                .solve(demand(feeder, 40, 1));
        assertThat(local.verdict()).isEqualTo(Verdict.LOCAL);
        assertThat(local.power("far")).isCloseTo(SUN + deliveredAtTop(physics), withinPercentage(1e-4));
        assertThat(local.power("near")).isCloseTo(leftForNear(physics), withinPercentage(1e-4));
        assertThat(local.bound().isPresent()).isEqualTo(!backend.equals("tree"));
    }

    /** A generator behind its own line, which no vehicle shares, stays within its limit only if the root is low enough. */
    @ParameterizedTest
    @CsvSource({"scs,PROPORTIONAL,false", "tree,MAX_FLOW,false", "scs,MAX_FLOW,true", "tree,MAX_FLOW,true"})
    void aGeneratorHoldsAFreeRootDown(String backend, Protocol protocol, boolean equal) {
        Feeder feeder = TestFeeders.builder()
                .root("root")
                .line("root", "sun", R, X)
                .line("root", "near", R, 0)
                .line("root", "far", 2 * R, 0)
                .generation("sun", SUN, 0)
                .build()
                .withVoltageLimits(OptionalDouble.of(0.9), OptionalDouble.of(TOP));
        double root = rootUnderTheSun();
        double far = 0.9 * (root - 0.9) / (2 * R);
        Gridcone problem = Gridcone.on(feeder)
                .backend(backend)
                .physics(Physics.AC)
                .protocol(protocol)
                .recover(true);
        Allocation local = equal ? problem.equalShare(demand(feeder, 1, 2)) : problem.solve(demand(feeder, 1, 2));
        assertThat(local.verdict()).isEqualTo(Verdict.LOCAL);
        assertThat(local.voltage("root")).isCloseTo(root, within(1e-8));
        assertThat(local.power("far")).isCloseTo(far, withinPercentage(1e-4));
        assertThat(local.power("near")).isCloseTo(equal ? far / 2 : 2 * far, withinPercentage(1e-4));
        // The relaxation burns the generator's power, and so has the root at the top.
        local.gapToBound().ifPresent(gap -> assertThat(gap).isCloseTo(1 - (root - 0.9) / (TOP - 0.9), within(1e-5)));
    }

    @Test
    void unlessAskedForItIsOnlyOfferedByTheException() {
        Feeder feeder = sunny();
        Gridcone problem = Gridcone.on(feeder).physics(Physics.AC);
        Demand demand = demand(feeder, 40, 1);
        RejectedException inexact = catchThrowableOfType(
                RejectedException.class, () -> problem.backend("scs").solve(demand));
        NoOptimumException unproven = catchThrowableOfType(
                NoOptimumException.class, () -> problem.backend("tree").solve(demand));
        Allocation local = inexact.recovery().orElseThrow().allocation().orElseThrow();
        assertThat(inexact.evidence().verdict()).isEqualTo(Verdict.INEXACT);
        assertThat(local.bound().orElseThrow()).isCloseTo(inexact.evidence().objective(), within(41e-5));
        assertThat(unproven.status()).isEqualTo(Outcome.UNPROVEN);
        assertThat(unproven.recovery().orElseThrow().allocation().orElseThrow().power("near"))
                .isCloseTo(leftForNear(Physics.AC), withinPercentage(1e-4));
        assertThatIllegalArgumentException().isThrownBy(() -> local.boundedBy(local));
        assertThatThrownBy(() -> problem.recover(true).strict(true).solve(demand))
                .isInstanceOf(RejectedException.class)
                .hasMessageStartingWith("local: ");
    }

    @Test
    void chargersTooSmallToCureTheVoltageLeaveNothingToRecover() {
        Feeder feeder = sunny();
        double needed = SUN + deliveredAtTop(Physics.AC);
        Gridcone problem = Gridcone.on(feeder).physics(Physics.AC).recover(true);
        assertThatThrownBy(() -> problem.chargerLimit(0.999 * needed).solve(demand(feeder, 40, 1)))
                .isInstanceOf(RejectedException.class)
                .hasMessageContainingAll("inexact", "Nothing was recovered", "bus far", "above its limit");
        assertThat(problem.chargerLimit(1.001 * needed)
                        .solve(demand(feeder, 40, 1))
                        .power("far"))
                .isCloseTo(needed, withinPercentage(1e-4));
    }

    /** SCS, but with settings of its own in place of those that it is given. */
    private record Stubborn(Backend backend, SolverSettings own) implements BackendWrapper {
        @Override
        public String name() {
            return "stubborn";
        }

        @Override
        public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
            return backend.solve(problem, own);
        }
    }

    @Test
    void aBackendThatStallsIsStoodInForOnlyWhereThereIsNoProofToBeHad() {
        Feeder feeder = sunny();
        Gridcone problem = Gridcone.on(feeder)
                .physics(Physics.AC)
                .backend(new Stubborn(Backends.named("scs"), SolverSettings.DEFAULT.withMaxIterations(2)))
                .recover(true);
        Allocation local = problem.solve(demand(feeder, 40, 1));
        assertThat(local.power("near")).isCloseTo(leftForNear(Physics.AC), withinPercentage(1e-4));
        assertThat(local.bound()).isEmpty();
        assertThat(local.provenance().backend()).isEqualTo("tree");
        assertThatThrownBy(() -> problem.solve(demand(feeder, 1, 40)))
                .isInstanceOfSatisfying(
                        NoOptimumException.class,
                        none -> assertThat(none.recovery()).isEmpty());
    }

    @Test
    void theSearchKeepsToTheTimeLimit() {
        Feeder feeder = sunny();
        Gridcone problem = Gridcone.on(feeder)
                .physics(Physics.AC)
                .backend(new Stubborn(Backends.named("scs"), SolverSettings.DEFAULT.withTolerance(1e-9)))
                .recover(true);
        Demand demand = demand(feeder, 40, 1);
        assertThatThrownBy(() -> problem.settings(SolverSettings.DEFAULT.withTimeLimit(1e-9))
                        .solve(demand))
                .isInstanceOf(RejectedException.class)
                .hasMessageContainingAll("inexact", "ran out of time", "--time-limit");
        assertThat(problem.settings(SolverSettings.DEFAULT.withTimeLimit(3600))
                        .solve(demand)
                        .power("near"))
                .isCloseTo(leftForNear(Physics.AC), withinPercentage(1e-4));
    }

    /** The first step down from the top passes every root voltage that keeps the limits, as they lie close together. */
    @ParameterizedTest
    @CsvSource({"1e-2", "1e-4", "1e-5"})
    void theBaseLoadLeavesAFreeRootAsHighAsAGeneratorAllows(double room) {
        double root = rootUnderTheSun();
        double low = root - room;
        Feeder feeder = TestFeeders.builder()
                .root("root")
                .line("root", "sun", R, X)
                .line("root", "near", R, 0)
                .line("near", "far", R, 0)
                .generation("sun", SUN, 0)
                .build()
                .withVoltageLimits(OptionalDouble.of(low), OptionalDouble.of(TOP));
        assertThat(Math.sqrt(new BaseRoom(feeder, Physics.AC).flows().voltageSquared[0]))
                .isCloseTo(root, within(1e-6));
        Allocation local = Gridcone.on(feeder)
                .physics(Physics.AC)
                .backend("tree")
                .protocol(Protocol.MAX_FLOW)
                .recover(true)
                .solve(demand(feeder, 1, 1));
        assertThat(local.power("near") + local.power("far")).isCloseTo(low * room / R, withinPercentage(1e-2));
    }

    /** Hundreds of limits are broken at the start. The generator alone fixes the root, so that problem is convex. */
    @Test
    void aLongFeederGetsWhatItWouldWithItsRootHeldWhereTheGeneratorNeedsIt() {
        FeederBuilder builder = TestFeeders.builder().root("0");
        for (int j = 1; j <= 400; j++) {
            builder.line("" + (j % 7 == 0 ? j / 2 : j - 1), "" + j, 1e-3 * (1 + j % 5), 1e-3 * (1 + j % 3))
                    .load("" + j, 1e-4, 0);
        }
        Feeder loads = builder.build().withRootVoltage(rootUnderTheSun());
        Feeder feeder = builder.line("0", "sun", R, X)
                .generation("sun", SUN, 0)
                .voltageLimits("sun", 0.9, TOP)
                .build()
                .withSites(IntStream.of(loads.sites()).mapToObj(loads::id).toList());
        Gridcone problem = Gridcone.on(loads).physics(Physics.AC).backend("tree");
        Allocation local = problem.feeder(feeder).recover(true).solve(Demand.atEverySite(feeder, 1));
        assertThat(local.verdict()).isEqualTo(Verdict.LOCAL);
        assertThat(local.objective())
                .isCloseTo(problem.solve(Demand.atEverySite(loads, 1)).objective(), within(400e-6));
    }

    @Test
    void aSessionGoesOnFromARecoveredAnswer() {
        Feeder feeder = sunny();
        Session session = Gridcone.on(feeder).physics(Physics.AC).recover(true).sessionOverTime();
        assertThat(session.solveWarm(demand(feeder, 40, 1).counts())).isEqualTo(Verdict.LOCAL);
        assertThat(session.power(feeder.indexOf("near"))).isCloseTo(leftForNear(Physics.AC), withinPercentage(1e-4));
        assertThat(session.allocation().bound()).isPresent();
        assertThat(session.solveWarm(demand(feeder, 1, 40).counts())).isEqualTo(Verdict.EXACT);
        assertThat(session.allocation().bound()).isEmpty();
    }

    @Test
    void randomAnswersAreDeliverableAndUnderTheBoundAndSpoiltOnesAreRejected() {
        Set<String> kinds = new HashSet<>();
        int recovered = 0;
        for (long seed = 0; seed < 500; seed++) {
            SunnyFeeders question = SunnyFeeders.random(seed, 9);
            Allocation local;
            try {
                local = question.solve(question.problem()
                        .backend(TestBackends.orSkip("clarabel"))
                        .recover(true));
            } catch (RejectedException | NoOptimumException none) {
                continue;
            }
            if (local.verdict() != Verdict.LOCAL) {
                continue;
            }
            recovered++;
            kinds.add(local.scenario().objective() + " " + local.scenario().physics());
            assertThat(local.objective())
                    .as("seed %d", seed)
                    .isLessThan(local.bound().orElseThrow());
            assertDeliverable(local);
            assertSpoiltIsInvalid(local, point -> scalePowers(local, point, 0.999));
            assertSpoiltIsInvalid(local, point -> scalePowers(local, point, 1.001));
            assertSpoiltIsInvalid(local, point -> point.prices.clear());
        }
        assertThat(recovered).isGreaterThanOrEqualTo(20);
        assertThat(kinds).hasSize(6);
    }

    private static void assertDeliverable(Allocation local) {
        Feeder feeder = local.feeder();
        BranchFlows flows = new BranchFlows(feeder.size());
        Arrays.fill(flows.voltageSquared, Math.pow(local.voltage(0), 2));
        assertThat(PowerFlow.settle(feeder, local.scenario().physics(), local.relaxedSolution().power, flows, 1e-14))
                .isTrue();
        IntStream.range(1, feeder.size()).forEach(j -> {
            assertThat(flows.voltage(feeder, j)).isBetween(0.95 - 1e-12, 1.05 + 1e-12);
            assertThat(local.power(j)).isBetween(0.0, local.scenario().busLimit(local.vehicles(j)));
        });
        feeder.currentLimits().forEach(limit -> assertThat(flows.loading(limit)).isLessThan(1 + 1e-12));
    }

    /** Leaves a true power flow, so that only the limits and optimality can tell. */
    private static void scalePowers(Allocation local, RelaxedSolution point, double factor) {
        Arrays.setAll(point.power, j -> factor * point.power[j]);
        PowerFlow.settle(local.feeder(), local.scenario().physics(), point.power, point.flows, 1e-14);
    }

    private static void assertSpoiltIsInvalid(Allocation local, Consumer<RelaxedSolution> spoil) {
        RelaxedSolution point = local.relaxedSolution();
        spoil.accept(point);
        assertThat(new Verifier(local.scenario()).judge(local.demand().counts(), point))
                .as(local.feeder().name())
                .isEqualTo(Verdict.INVALID);
    }

    /** The crowd hides the lone vehicle's loss in the mean gap. */
    @Test
    void aStarvedBusIsFoundAmongACrowd() {
        Feeder feeder = TestFeeders.builder()
                .root("root")
                .line("root", "sun", R, X)
                .line("root", "near", R, 0)
                .line("root", "far", 2 * R, 0)
                .generation("sun", SUN, 0)
                .build();
        Allocation local = Gridcone.on(feeder)
                .backend("tree")
                .physics(Physics.AC)
                .recover(true)
                .solve(demand(feeder, 100_000, 1));
        assertThat(local.verdict()).isEqualTo(Verdict.LOCAL);
        assertSpoiltIsInvalid(local, point -> {
            point.power[feeder.indexOf("far")] *= 0.9;
            scalePowers(local, point, 1);
        });
    }
}

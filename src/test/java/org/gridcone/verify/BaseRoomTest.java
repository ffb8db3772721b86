package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.HarshFeeders;
import org.gridcone.TestFeeders;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.internal.BaseRoom;
import org.gridcone.verify.internal.NoHeadroom;
import org.junit.jupiter.api.Test;

/** A resistance of 0.2 that carries a current of I from 1 per unit ends at 1 − 0.2 I, and delivers I (1 − 0.2 I). */
class BaseRoomTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static FeederBuilder spur(double load, double rating) {
        return TestFeeders.builder()
                .root("0", 1)
                .branch(Branch.line("0", "1", 0.2, 0, "").withRating(rating))
                .load("1", load, 0);
    }

    private static BaseRoom room(FeederBuilder feeder) {
        return new BaseRoom(feeder.build(), Physics.AC);
    }

    private static int[] served(Feeder feeder, Physics physics, Objective objective, int... vehicles) {
        int[] served = new int[vehicles.length];
        boolean any =
                new NoHeadroom(feeder, physics, new BaseRoom(feeder, physics)).keepServed(vehicles, objective, served);
        assertThat(any).isEqualTo(IntStream.of(served).anyMatch(count -> count > 0));
        return served;
    }

    private static int[] served(FeederBuilder feeder, int... vehicles) {
        return served(feeder.build(), Physics.AC, Objective.PROPORTIONAL, vehicles);
    }

    @Test
    void theLeastRoomIsThatOfALimitWhichVehiclesMayHaveToMeet() {
        assertThat(room(spur(0.2375, NONE)).leastRoom()).isCloseTo(0.05, within(1e-12));
        assertThat(room(spur(0.2375, 0.25 / 0.99)).leastRoom()).isCloseTo(0.01, within(1e-12));
        // Generation takes the bus to 1.05, which counts only above its limit.
        assertThat(room(spur(-0.2625, 0.251).voltageLimits("1", 0.9, 1.05)).leastRoom())
                .isCloseTo(0.15, within(1e-12));
        assertThat(room(spur(-0.2625, NONE).voltageLimits("1", 0.9, 1.049)).leastRoom())
                .isCloseTo(0.001, within(1e-12));
    }

    @Test
    void aBaseLoadBeyondTheNoseHasNoFlowButAFiniteState() {
        BaseRoom collapsed = room(spur(1.3, NONE));
        assertThat(collapsed.exists()).isFalse();
        assertThat(collapsed.flows().real).containsOnly(0);
        assertThat(room(spur(1.2, NONE)).exists()).isTrue();
    }

    @Test
    void useIsTheVehiclesOwnPart() {
        Feeder feeder = spur(0.2375, 1).build();
        BaseRoom base = new BaseRoom(feeder, Physics.AC);
        BranchFlows loaded = Chains.state(feeder, 0.9, 0.45 - 0.2375).flows;
        assertThat(base.voltageUse(1, loaded)).isCloseTo(0.9025 - 0.81, within(1e-12));
        double halfway = Math.pow((0.45 + 0.2375) / 2, 2) / ((0.81 + 0.9025) / 2);
        assertThat(base.currentUse(feeder.currentLimits().get(0), loaded))
                .isCloseTo(2 * (0.25 - halfway), within(1e-12));
        Arrays.setAll(loaded.voltageSquared, j -> loaded.voltageSquared[j] + 0.3);
        assertThat(base.voltageUse(1, loaded)).isCloseTo(0.9025 - 0.81, within(1e-12));

        Feeder reactive = Chains.of(1, 0, 0).root("0", 1).load("1", 0, 0.3).build();
        CurrentLimit rating = new CurrentLimit(1, 1, 1, 0, 0, 0);
        BranchFlows moved = Chains.state(reactive, 1, 0).flows;
        moved.reactive[1] = 0.5;
        assertThat(new BaseRoom(reactive, Physics.AC).currentUse(rating, moved))
                .isCloseTo(2 * (0.25 - 0.16), within(1e-12));
    }

    @Test
    void reachIsSetByTheTightestLimitThatABusAffects() {
        assertThat(room(spur(0, NONE)
                                .line("1", "2", 0.3, 0)
                                .voltageLimits("2", 0.95, 1.1)
                                .line("0", "3", 0, 0))
                        .reach())
                .containsExactly(new double[] {NONE, 0.0975 / 0.4, NONE, 0.0975 / 1}, within(1e-12));
        assertThat(room(spur(0, 0.1).line("1", "2", 0.01, 0)).reach())
                .containsExactly(new double[] {NONE, 0.1, 0.1}, within(1e-12));
        assertThat(room(spur(0.2375, 0.26)).reach()[1]).isCloseTo(0.01, within(1e-12));
        assertThat(room(spur(-0.2625, 0.26)).reach()[1]).isCloseTo(0.26, within(1e-12));
        // Bus 3 lowers the voltage at which bus 2 draws its load, and so raises that line's current.
        FeederBuilder shared = spur(0, NONE)
                .branch(Branch.line("1", "2", 0, 0, "").withRating(0.251))
                .load("2", 0.2375, 0)
                .line("1", "3", 0, 0);
        assertThat(room(shared).reach()[3])
                .isCloseTo((0.251 * 0.251 - 0.0625) / (0.0625 / 0.9025) / 0.4, within(1e-10));
    }

    @Test
    void aLimitThatIsUsedUpBlocksTheBusesThatAffectItAndNoOthers() {
        assertThat(served(spur(0.45, NONE).line("0", "2", 0.2, 0).line("1", "3", 0.1, 0), 0, 1, 2, 3))
                .containsExactly(0, 0, 2, 0);
        assertThat(served(spur(0.45, NONE).root("9", 1).line("9", "2", 0.2, 0), 0, 0, 1, 2))
                .containsExactly(0, 0, 0, 2);
        assertThat(served(spur(0.2375, 0.25), 0, 4)).containsExactly(0, 0);
        assertThat(served(spur(0.45 - 1e-8, NONE), 0, 4)).containsExactly(0, 4);
        assertThat(served(spur(-0.2625, 0.25), 0, 4)).containsExactly(0, 4);
        Feeder spurs = spur(0.45, NONE).line("0", "2", 0.2, 0).build();
        assertThat(served(spurs, Physics.AC, Objective.EQUAL_SHARE, 0, 1, 2)).containsExactly(0, 0, 0);
        assertThat(served(spurs, Physics.AC, Objective.EQUAL_SHARE, 0, 0, 2)).containsExactly(0, 0, 2);
    }

    @Test
    void eachTreeHasItsOwnProof() {
        FeederBuilder two = spur(0.45, NONE)
                .root("9", 1)
                .line("9", "2", 0.2, 0)
                .load("2", 0.45, 0)
                .line("9", "3", 0.2, 0);
        assertThat(room(two).rootOf(4)).isEqualTo(1);
        assertThat(served(two, 0, 0, 1, 2, 3)).containsExactly(0, 0, 0, 0, 3);
    }

    /** The line to bus 1 is filled by its own charging current, which falls as load lowers the voltage. */
    @Test
    void aLimitThatLoadRelievesBlocksNothing() {
        Feeder feeder = TestFeeders.builder()
                .root("0", 1)
                .line("0", "1", 0.2, 0)
                .line("1", "2", 0, 0)
                .shunt("2", new Admittance(0, 0.5))
                .build();
        double current = Math.sqrt(new BaseRoom(feeder, Physics.AC).flows().currentSquared[2]);
        Feeder rated =
                HarshFeeders.withLimits(feeder, feeder::minVoltage, List.of(new CurrentLimit(2, current, 1, 0, 0, 0)));
        assertThat(served(rated, Physics.AC, Objective.PROPORTIONAL, 0, 1, 1)).containsExactly(0, 1, 1);
    }

    /** Power through a pure reactance lowers the voltage only in the second order, and with real voltages not at all. */
    @Test
    void aPureReactanceBlocksUnderAcPhysicsAlone() {
        Feeder feeder = TestFeeders.builder()
                .root("0", 0.9)
                .line("0", "1", 0, 0.2)
                .line("1", "2", 0, 0)
                .build();
        assertThat(served(feeder, Physics.AC, Objective.MAX_FLOW, 0, 1, 1)).containsExactly(0, 0, 0);
        assertThat(served(feeder, Physics.PAPER, Objective.MAX_FLOW, 0, 1, 1)).containsExactly(0, 1, 1);
    }

    /** Bus 2 holds the root down to 0.9, and load there would let it rise. */
    @Test
    void aRootThatLoadElsewhereCouldRaiseBlocksNothing() {
        assertThat(served(
                        TestFeeders.builder()
                                .root("0")
                                .line("0", "1", 0.2, 0)
                                .line("0", "2", 0.2, 0)
                                .voltageLimits("2", 0.5, 0.9),
                        0,
                        1,
                        1))
                .containsExactly(0, 1, 1);
    }

    @Test
    void theRestKeepsEveryOtherLimit() {
        Feeder feeder = TestFeeders.builder()
                .root("0")
                .voltageLimits("0", 0.9, 1)
                .branch(Branch.line("0", "1", 0.2, 0, "").withRating(0.5))
                .load("1", 0.45, 0)
                .branch(Branch.line("0", "2", 0.2, 0, "").withRating(0.3))
                .line("1", "3", 0.1, 0)
                .build();
        NoHeadroom none = new NoHeadroom(feeder, Physics.AC, new BaseRoom(feeder, Physics.AC));
        Feeder rest = none.rest();
        assertThat(IntStream.range(0, 4).mapToDouble(rest::minVoltage)).containsExactly(1.0, 0.45, 0.9, 0.45);
        assertThat(IntStream.range(0, 4).mapToDouble(rest::maxVoltage)).containsExactly(1.0, 2.2, 1.1, 2.2);
        assertThat(rest.currentLimits()).extracting(CurrentLimit::rating).containsExactly(1.0, 0.3);
        assertThat(none.restRoom().leastRoom()).isCloseTo(0.1, within(1e-12));
        assertThat(none.reason(new int[] {0, 0, 1, 0})).isEmpty();
        assertThat(none.reason(new int[] {0, 0, 1, 1}))
                .hasValue(
                        "there is no headroom at bus 3, since with no vehicle bus 3 is already at its lower voltage limit");
        assertThat(none.reason(new int[] {0, 1, 1, 1}).orElseThrow())
                .startsWith("there is no headroom at bus 1 and 1 more, since with no vehicle bus 1 ");
    }

    @Test
    void theVerifierAllowsABlockedBusNothing() {
        Feeder feeder = spur(0.2375, 0.25).build();
        Verification nothing =
                Chains.examine(feeder, Chains.state(feeder, 0.95, 0), 0, 1).verification();
        assertThat(nothing.verdict()).isEqualTo(Verdict.EXACT);
        assertThat(nothing.reason()).endsWith("line 0-1 is already at its rating");
        Verification little =
                Chains.examine(feeder, Chains.state(feeder, 0.95, 1e-9), 0, 1).verification();
        assertThat(little.verdict()).isEqualTo(Verdict.INVALID);
        assertThat(little.reason()).contains("leaves it no headroom");
    }
}

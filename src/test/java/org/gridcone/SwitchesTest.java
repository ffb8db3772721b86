package org.gridcone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Allocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Files write a closed switch as a line of next to no impedance. A resistance R from 1 to 0.9 per unit gives 0.09 / R. */
class SwitchesTest {
    private static Gridcone busbar(String backend, double resistance) {
        Feeder feeder = TestFeeders.builder()
                .root("root", 1)
                .line("root", "busbar", resistance, 0)
                .line("root", "short", 0.05, 0)
                .line("root", "joint", 0.15, 0)
                .line("joint", "long", 0.05, 0)
                .build()
                .withVoltageLimits(OptionalDouble.of(0.9), OptionalDouble.of(1.1))
                .withSites(List.of("busbar", "short", "long"));
        return Gridcone.on(feeder).physics(Physics.AC).backend(TestBackends.orSkip(backend));
    }

    @ParameterizedTest
    @CsvSource({"scs,1e-8", "scs,1e-11", "clarabel,1e-8", "clarabel,1e-11", "tree,1e-11"})
    void aSiteAtTheBusbarDoesNotHideTheWeakestOneFromAnEqualShare(String backend, double resistance) {
        Allocation equal = busbar(backend, resistance).capacity();
        assertThat(equal.power("long")).isCloseTo(0.09 / 0.2, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "scs,PROPORTIONAL,1e-8",
        "scs,PROPORTIONAL,1e-11",
        "clarabel,PROPORTIONAL,1e-11",
        "tree,PROPORTIONAL,1e-11",
        "scs,MAX_FLOW,1e-8",
        "tree,MAX_FLOW,1e-8"
    })
    void eachSpurGetsItsOwnMostBesideABusbar(String backend, Protocol protocol, double resistance) {
        Gridcone problem = busbar(backend, resistance).protocol(protocol);
        Allocation answer = problem.solve(Demand.atEverySite(problem.scenario().feeder(), 1));
        assertThat(answer.power("busbar")).isCloseTo(0.09 / resistance, withinPercentage(1e-2));
        assertThat(answer.power("short")).isCloseTo(0.09 / 0.05, withinPercentage(0.5));
        assertThat(answer.power("long")).isCloseTo(0.09 / 0.2, withinPercentage(0.5));
    }

    /** No limit is near, so every price is a rounding error, of either sign. */
    @ParameterizedTest
    @EnumSource(Protocol.class)
    void treeFillsSmallChargersBehindSwitches(Protocol protocol) {
        for (long seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            FeederBuilder builder = TestFeeders.builder().root("0", 1);
            for (int j = 1; j <= 12; j++) {
                double z = random.nextInt(3) == 0 ? 1e-11 : 0.02;
                builder.line("" + random.nextInt(j), "" + j, z * random.nextDouble(), z * random.nextDouble())
                        .load("" + j, 0.02 * random.nextDouble(), 0.005);
                if (random.nextInt(4) == 0) {
                    builder.generation("" + j, 0.1, 0);
                }
            }
            Feeder feeder = builder.build();
            Allocation answer = Gridcone.on(feeder)
                    .physics(Physics.AC)
                    .backend("tree")
                    .protocol(protocol)
                    .chargerLimit(1e-3)
                    .solve(Demand.atEverySite(feeder, 1));
            assertThat(answer.totalPower()).as("seed %d", seed).isCloseTo(12e-3, withinPercentage(1e-4));
        }
    }
}

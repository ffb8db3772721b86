package org.gridcone.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.gridcone.TestFeeders;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.verify.internal.Sensitivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SensitivityTest {
    private static BranchFlows flow(Feeder feeder, Physics physics, double root, double[] power) {
        BranchFlows flows = new BranchFlows(feeder.size());
        Arrays.fill(flows.voltageSquared, root);
        assertThat(PowerFlow.settle(feeder, physics, power, flows, 1e-15)).isTrue();
        return flows;
    }

    /** Conductances, taps and line charging, so that every term of the adjoint counts. */
    private static Feeder everyElement() {
        Admittance shunt = new Admittance(0.03, 0.08);
        return TestFeeders.builder()
                .root("0", 1.02)
                .branch(new Branch(new Branch.End("0", shunt, 2), new Branch.End("1", shunt, 1.5), 0.05, 0.08, 1, ""))
                .branch(new Branch(
                        new Branch.End("1", shunt, 0.7), new Branch.End("2", shunt, 0.9), 0.09, 0.03, 0.98, ""))
                .line("1", "3", 0.04, 0.06)
                .line("2", "4", 0.06, 0.02)
                .load("2", 0.1, 0.05)
                .load("3", -0.2, 0.1)
                .load("4", 0.15, 0.1)
                .shunt("4", new Admittance(0.1, -0.2))
                .build();
    }

    /** A limit's excess is the square root of what is priced, and priceOnly takes that root's slope at the limit. */
    private static double squared(LimitJudge judge, Feeder feeder, int limit, BranchFlows flows) {
        int j = judge.element(limit);
        return switch (judge.kind(limit)) {
            case LOWER_VOLTAGE -> -flows.voltageSquared[j] / (2 * feeder.minVoltage(j));
            case UPPER_VOLTAGE -> flows.voltageSquared[j] / (2 * feeder.maxVoltage(j));
            case RATING -> Math.pow(flows.loading(judge.rating(limit)), 2) / 2;
        };
    }

    @ParameterizedTest
    @EnumSource(Physics.class)
    void pricesAreTheCentralDifferencesOfAPowerFlow(Physics physics) {
        Feeder feeder = everyElement();
        LimitJudge judge = new LimitJudge(feeder, physics);
        Sensitivity sensitivity = new Sensitivity(feeder, physics);
        double[] power = {0, 0.1, 0.2, 0.05, 0.1};
        double step = 1e-5;
        sensitivity.linearise(flow(feeder, physics, 1.2, power));
        assertThat(sensitivity.linearise(flow(feeder, physics, 1.04, power))).isTrue();
        for (int limit = 0; limit < judge.count(); limit++) {
            if (feeder.isRoot(judge.element(limit))) {
                continue;
            }
            sensitivity.priceOnly(judge, limit);
            sensitivity.solve();
            double byRoot = squared(judge, feeder, limit, flow(feeder, physics, 1.04 - step, power))
                    - squared(judge, feeder, limit, flow(feeder, physics, 1.04 + step, power));
            assertThat(sensitivity.voltagePrice[0]).as("limit %d", limit).isCloseTo(byRoot / (2 * step), within(1e-8));
            for (int bus = 1; bus < power.length; bus++) {
                double[] more = power.clone();
                double[] less = power.clone();
                more[bus] += step;
                less[bus] -= step;
                double change = squared(judge, feeder, limit, flow(feeder, physics, 1.04, more))
                        - squared(judge, feeder, limit, flow(feeder, physics, 1.04, less));
                assertThat(sensitivity.price[bus])
                        .as("limit %d, bus %d", limit, bus)
                        .isCloseTo(change / (2 * step), within(1e-8));
            }
        }
    }

    /** A resistance delivers the same power at V and at 1 − V, and the nose lies between. */
    @Test
    void onlyTheHighVoltageSolutionHasPositivePivots() {
        Feeder chain = Chains.of(2, 0.5, 0).build();
        Sensitivity sensitivity = new Sensitivity(chain, Physics.AC);
        assertThat(sensitivity.linearise(Chains.state(chain, 0.501, 0, 0.501 * 0.499).flows))
                .isTrue();
        assertThat(sensitivity.linearise(Chains.state(chain, 0.499, 0, 0.501 * 0.499).flows))
                .isFalse();
    }
}

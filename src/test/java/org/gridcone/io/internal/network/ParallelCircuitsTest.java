package org.gridcone.io.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gridcone.cli.Ran;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelCircuitsTest {
    private static final String CASES = Reading.FIXTURES + "cases/";

    @Test
    void eachCircuitCarriesItsOwnChargingCurrent() {
        Ran ran = Ran.command("solve " + CASES + "parallel-charging.m --vehicles 2=1 --json");
        assertThat(ran.json().get("totalPower").asDouble()).isCloseTo(31.2, within(0.05));
    }

    @Test
    void theLoadingIsThatOfTheFullestTerminalByOhmsLaw() {
        Random random = new Random(12);
        for (int trial = 0; trial < 100; trial++) {
            double ratio = 0.95 + 0.1 * random.nextDouble();
            boolean fedAtTap = random.nextBoolean();
            Draft draft = new Draft("random");
            draft.bus("a", 1);
            draft.bus("b", 1);
            draft.root(fedAtTap ? "a" : "b", 1);
            draft.load(fedAtTap ? "b" : "a", random.nextDouble(), random.nextDouble() - 0.5);
            List<Branch> circuits = new ArrayList<>();
            for (int k = 2 + random.nextInt(3); k > 0; k--) {
                double r = 0.01 + 0.05 * random.nextDouble();
                circuits.add(new Branch(end("a", random), end("b", random), r, 0.05 * random.nextDouble(), ratio, "c"));
            }
            circuits.forEach(circuit -> draft.branch(circuit, 0));
            Feeder feeder = draft.buildSupplied(warning -> {});
            BranchFlows flows = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElseThrow();

            // Phasors behind the tap, with the fed end's angle at 0: V_parent = V + Z conj(S) / V.
            double v = Math.sqrt(flows.voltageSquared[1]);
            Complex child = new Complex(v, 0);
            Complex parent = child.plus(new Complex(feeder.resistance(1), feeder.reactance(1))
                    .times(new Complex(flows.real[1] / v, -flows.reactive[1] / v)));
            Complex atA = fedAtTap ? parent.times(1 / ratio) : child;
            Complex atB = fedAtTap ? child.times(1 / ratio) : parent;
            double fullest = 0;
            for (Branch circuit : circuits) {
                fullest = Math.max(fullest, loading(circuit, circuit.from(), atA, atB) / ratio);
                fullest = Math.max(fullest, loading(circuit, circuit.to(), atB, atA));
            }
            assertThat(feeder.currentLimits().stream()
                            .mapToDouble(flows::loading)
                            .max()
                            .orElseThrow())
                    .isCloseTo(fullest, within(1e-9));
            assertThat(feeder.currentLimits()).allMatch(limit -> limit.perCurrent() >= 0);
        }
    }

    private static Branch.End end(String bus, Random random) {
        return new Branch.End(
                bus, new Admittance(0.02 * random.nextDouble(), 0.2 * random.nextDouble()), 0.5 + random.nextDouble());
    }

    private static double loading(Branch circuit, Branch.End end, Complex here, Complex there) {
        Complex series = here.plus(there.times(-1)).over(new Complex(circuit.resistance(), circuit.reactance()));
        return series.plus(Complex.of(end.shunt()).times(here)).abs() / end.rating();
    }

    /** The solutions were written by release 0.1.0, with multipliers for one limit at each end. */
    @ParameterizedTest
    @CsvSource({"like-circuits, 2", "slight-charging, 4", "long-circuits, 4"})
    void theReleasesRightSolutionsStillVerify(String name, int limits) {
        assertThat(Reading.ofFile(CASES + name + ".m", ReadOptions.DEFAULT)
                        .feeder()
                        .currentLimits())
                .hasSize(limits);
        Ran ran = Ran.command("verify --json", CASES + name + ".m", CASES + name + "-released.json");
        assertThat(ran.exit()).as(ran.out() + ran.err()).isZero();
        assertThat(ran.json().at("/verification/optimality").asText()).isEqualTo("checked");
    }
}

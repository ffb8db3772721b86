package org.gridcone.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Set;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fairness on SCS with its exponential cones hidden. */
class GeometricMeanTest {
    private static class SecondOrderOnly implements Backend {
        @Override
        public String name() {
            return "soc-only";
        }

        @Override
        public Availability availability() {
            return Availability.of("0");
        }

        @Override
        public Set<ConeType> cones() {
            return Set.of(ConeType.ZERO, ConeType.NONNEGATIVE, ConeType.SECOND_ORDER);
        }

        @Override
        public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
            return Backends.named("scs").solve(problem, settings);
        }
    }

    private static final class FailsOnExponentials extends SecondOrderOnly {
        @Override
        public Set<ConeType> cones() {
            return Backends.named("scs").cones();
        }

        @Override
        public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
            return problem.rows(ConeType.EXPONENTIAL) > 0
                    ? ConicSolution.without(Status.FAILED, problem)
                    : super.solve(problem, settings);
        }
    }

    private static Gridcone on(Feeder feeder) {
        return Gridcone.on(feeder).backend(new SecondOrderOnly());
    }

    /** Computed outside gridcone, with exponential cones. */
    @ParameterizedTest
    @CsvSource({"sce47, PAPER, -189.992432", "sce47-full, AC, -231.162044", "sce56, AC, -316.766092"})
    void meetsTheReferenceOptima(String network, Physics physics, double objective) {
        Feeder feeder = Gridcone.network(network);

        assertThat(on(feeder)
                        .physics(physics)
                        .solve(Demand.atEverySite(feeder, 1))
                        .objective())
                .isCloseTo(objective, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1, 1000000, 3", "2999999, 1, 1234567", "0, 5, 0", "2147483647, 2147483646, 2147483645"})
    void agreesWithTheTreeSolverOnEveryBusOfACrowd(int first, int second, int third) {
        Feeder feeder = Gridcone.network("baran-wu-33");
        Map<String, Integer> vehicles = Map.of("18", first, "22", second, "33", third);
        Allocation mean = on(feeder).solve(Demand.of(feeder, vehicles));
        Allocation tree = Gridcone.on(feeder).backend("tree").solve(Demand.of(feeder, vehicles));

        for (String bus : vehicles.keySet()) {
            assertThat(mean.power(bus)).isCloseTo(tree.power(bus), withinPercentage(0.1));
        }
    }

    @Test
    void aWarmStartSurvivesAChangeInTheNumberOfCones() {
        Feeder feeder = Gridcone.network("sce47");
        Session session = on(feeder).session();
        for (int count : new int[] {1, 2, 7, 7}) {
            int[] demand = Demand.of(feeder, Map.of("2", 1, "22", count)).counts();
            assertThat(session.solveWarm(demand).isVerified()).isTrue();
        }
    }

    @Test
    void standsInForExponentialConesThatFailUnlessTheyWereAskedFor() {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone failing = Gridcone.on(feeder).backend(new FailsOnExponentials());
        Demand demand = Demand.atEverySite(feeder, 1);
        Session session = failing.session();

        session.solve(demand.counts());
        session.solveWarm(demand.counts());

        assertThat(session.allocation().totalPower()).isCloseTo(0.4152119, withinPercentage(1e-3));
        assertThatThrownBy(() -> failing.logarithm(Logarithm.EXPONENTIAL).solve(demand))
                .isInstanceOf(NoOptimumException.class);
    }

    @Test
    void exponentialConesAreRefusedOnlyWhereFairnessNeedsThem() {
        Feeder feeder = Gridcone.network("sce47");
        Gridcone insisting = on(feeder).logarithm(Logarithm.EXPONENTIAL);
        Demand demand = Demand.atEverySite(feeder, 1);

        assertThatThrownBy(() -> insisting.solve(demand))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("soc-only takes no exponential cone");
        assertThat(insisting.protocol(Protocol.MAX_FLOW).solve(demand).totalPower())
                .isCloseTo(0.6949807, withinPercentage(1e-3));
    }
}

package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.flow.ReadCheck;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The IEEE test feeders. Expected optima are from an independent program, whose answers OpenDSS confirmed. */
class PublicCircuitsTest {
    private static final String IEEE_13 = "circuits/13Bus/IEEE13Nodeckt.dss";
    private static final String IEEE_37 = "circuits/37Bus/ieee37.dss";
    private static final String IEEE_123 = "circuits/123Bus/IEEE123Master.dss";
    private static final String EUROPEAN = "inputs/opendss/Master.dss";
    private static final String NODES_8500 = "circuits/8500-Node/Master.dss";

    /** {@code -Dgridcone.allDemands=true} runs every random demand, and prints what they took. */
    private static final boolean ALL = Boolean.getBoolean("gridcone.allDemands");

    private static final double[] CHARGERS = {3.7, 7, 11, 22, 50, 150};

    @ParameterizedTest
    @ValueSource(
            strings = {
                IEEE_13,
                IEEE_37,
                IEEE_123,
                EUROPEAN,
                NODES_8500,
                "circuits/4Bus/4Bus-YY-Bal.DSS",
                "circuits/4Bus/YYD-Master.DSS"
            })
    void theBaseLoadAgreesWithTheEngine(String name) {
        assertThat(ReadCheck.mismatch(Scripts.model(name)).difference()).isLessThan(1e-6);
        assertThat(Scripts.model(name).isSymmetrical()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        IEEE_13 + ", 5973.586, 88.43381, 7899.622, 634.1 634.2 652.1 671.3-1 692.3-1",
        IEEE_37 + ", 1701.468, 115.50899, 2515.206, 738.1-2 740.3-1",
        IEEE_123 + ", 12258.195, 419.88365, 33765.469, 63.1 64.2 65.1-2 65.3-1 96.2",
        EUROPEAN + ", 479.266, 111.16852, 796.355, 562.1 682.2 780.3 899.2 906.1",
        NODES_8500 + ", 3726.215, 1044.62707, 7132.246,"
    })
    void theReferenceOptimaAreMet(String name, double fairKw, double logarithms, double mostKw, String legs) {
        PhaseModel model = Scripts.model(name).withSiteAtEachLoad().withoutRatings();
        PhaseResult fair = Scripts.optimum(model, Objective.PROPORTIONAL);
        assertThat(fair.totalPower()).isCloseTo(fairKw, withinPercentage(1e-4));
        assertThat(new Summary(fair).objective()).isCloseTo(logarithms, within(1e-4));
        if (legs != null) {
            assertThat(fair.binding())
                    .extracting(each -> each.limit().place())
                    .containsExactlyInAnyOrder(legs.split(" ", -1));
        }
        assertThat(Scripts.optimum(model, Objective.MAX_FLOW).totalPower()).isCloseTo(mostKw, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({IEEE_13 + ", 0.873", IEEE_123 + ", 0.894", EUROPEAN + ", 0.888"})
    void theWorstDropOutIsTheOneThatOpenDssFound(String name, double voltage) {
        PhaseModel model = Scripts.model(name).withSiteAtEachLoad().withoutRatings();
        assertThat(Scripts.optimum(model, Objective.PROPORTIONAL)
                        .dropOut()
                        .orElseThrow()
                        .voltage()
                        .orElseThrow())
                .isCloseTo(voltage, within(5e-4));
    }

    /** Each demand is solved with and without ratings and charger limits. The objectives take turns. */
    @ParameterizedTest
    @CsvSource({
        IEEE_13 + ", 3, 200",
        IEEE_37 + ", 3, 200",
        IEEE_123 + ", 2, 200",
        EUROPEAN + ", 1, 200",
        NODES_8500 + ", 0, 20"
    })
    void randomDemandsAreVerifiedOrInfeasibleAtBaseLoad(String name, int few, int all) {
        assumeTrue(ALL || few > 0, "it runs with -Dgridcone.allDemands=true");
        PhaseModel rated = Scripts.model(name).withSiteAtEachLoad();
        int[] iterations = new int[4 * (ALL ? all : few)];
        int infeasible = 0;
        long began = System.nanoTime();
        for (int run = 0; run < iterations.length; run++) {
            SplittableRandom random = new SplittableRandom(run / 4);
            PhaseModel model = run % 2 == 0 ? rated : rated.withoutRatings();
            int[] vehicles = Scripts.demand(model, random);
            double chargerKw = run % 4 < 2 ? Sketch.NONE : CHARGERS[random.nextInt(CHARGERS.length)];
            Objective objective = Objective.values()[run / 4 % Objective.values().length];
            PhaseResult result = new PhaseSession(model, objective, chargerKw).solve(vehicles);
            if (result.outcome() == Outcome.INFEASIBLE) {
                Problem problem = result.problem();
                assertThat(new PhaseVerifier(model).baseLoad(problem).holds()).isFalse();
                infeasible++;
            } else {
                assertThat(result.isVerified())
                        .as("run %d: %s", run, result.reason())
                        .isTrue();
            }
            iterations[run] = result.iterations();
        }
        if (ALL) {
            Arrays.sort(iterations);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d solves, %d infeasible; iterations median %d, at most %d; %.0f ms each%n",
                    name,
                    iterations.length,
                    infeasible,
                    iterations[iterations.length / 2],
                    iterations[iterations.length - 1],
                    (System.nanoTime() - began) / 1e6 / iterations.length);
        }
    }
}

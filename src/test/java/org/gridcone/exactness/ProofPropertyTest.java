package org.gridcone.exactness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Protocol;
import org.gridcone.exactness.Obstacle.Clause;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The theorem of docs/explanation/proof.md on random feeders. The expected values are a power flow's and the verifier's. */
class ProofPropertyTest {
    /** For a longer search: {@code -Dgridcone.proof.effort=100}. */
    private static final int EFFORT = Integer.getInteger("gridcone.proof.effort", 1);

    private static final double MOST_GENERATION = 16;

    /** A feeder that fails one clause alone is one that would be proved if that clause were dropped. */
    @ParameterizedTest
    @EnumSource(Physics.class)
    void everyRelaxedPointOfAProvedFeederIsDeliverableAndNoClauseCanBeDropped(Physics physics) {
        SplittableRandom random = new SplittableRandom(1);
        MixedFeeders feeders = new MixedFeeders(random);
        Map<Clause, Integer> needed = new EnumMap<>(Clause.class);
        int provedWithGeneration = 0;
        for (int draw = 0; draw < 30_000 * EFFORT; draw++) {
            TightPoint point = TightPoint.draw(feeders.next(), physics, random).orElse(null);
            if (point == null) {
                continue;
            }
            List<Clause> failed = new Condition(point.feeder, physics)
                    .obstacles().stream().map(Obstacle::clause).distinct().toList();
            if (failed.isEmpty()) {
                assertThat(point.isDeliverable()).as("draw %d", draw).isTrue();
                provedWithGeneration += exports(point.feeder) ? 1 : 0;
            } else if (failed.size() == 1 && !point.isDeliverable()) {
                needed.merge(failed.get(0), 1, Integer::sum);
            }
        }

        assertThat(provedWithGeneration).isGreaterThan(5000);
        assertThat(needed)
                .containsKeys(
                        Clause.UPPER_VOLTAGE,
                        Clause.REVERSE_RATING,
                        Clause.SHUNT_RATING,
                        Clause.IMPORT_LIMIT,
                        Clause.LOSSES);
    }

    @ParameterizedTest
    @EnumSource(Physics.class)
    void noDemandIsInexactAtTheMostGenerationThatIsProvedButSomeAreBeyondIt(Physics physics) {
        MixedFeeders feeders = new MixedFeeders(new SplittableRandom(2));
        long verified = 0;
        long inexactBeyond = 0;
        for (int found = 0; found < 40 * EFFORT; ) {
            Feeder feeder = feeders.next();
            if (!exports(feeder) || !proved(feeder, physics, 1) || proved(feeder, physics, MOST_GENERATION)) {
                continue;
            }
            found++;
            Gridcone gridcone = Gridcone.on(feeder)
                    .physics(physics)
                    .backend("scs")
                    .protocol(Protocol.values()[found % 2])
                    .chargerLimit(found % 3 == 0 ? 0.01 : 10);
            Survey survey = new Survey(4, found, 10, 1);
            double edge = edge(feeder, physics);

            Findings within = run(survey, gridcone.feeder(feeder.withScaledLoads(1, edge)));
            assertThat(within.count(Verdict.INEXACT)).as("feeder %d", found).isZero();
            verified += within.count(Verdict.EXACT) + within.count(Verdict.TIGHTENED);
            inexactBeyond += run(survey, gridcone.feeder(feeder.withScaledLoads(1, 1.3 * edge)))
                    .count(Verdict.INEXACT);
        }

        assertThat(verified)
                .as("of 160 cases, on feeders that may be infeasible")
                .isGreaterThan(100);
        assertThat(inexactBeyond).isGreaterThan(20);
    }

    private static Findings run(Survey survey, Gridcone gridcone) {
        try {
            return survey.run(gridcone, () -> {});
        } catch (NoOptimumException baseLoadBreaksALimit) {
            return new Findings(List.of());
        }
    }

    private static double edge(Feeder feeder, Physics physics) {
        double low = 1;
        double high = MOST_GENERATION;
        while (high - low > 1e-6) {
            double middle = (low + high) / 2;
            if (proved(feeder, physics, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static boolean proved(Feeder feeder, Physics physics, double generation) {
        return Proof.of(Gridcone.on(feeder.withScaledLoads(1, generation))
                        .physics(physics)
                        .scenario())
                .holds();
    }

    private static boolean exports(Feeder feeder) {
        return IntStream.range(1, feeder.size()).anyMatch(bus -> feeder.netLoad(bus) < 0);
    }
}

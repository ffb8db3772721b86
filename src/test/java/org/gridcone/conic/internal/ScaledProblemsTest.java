package org.gridcone.conic.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.Planted.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems with a planted answer, in units from 1e-10 to 1e10. {@code -Dgridcone.planted=N} runs N of each kind. */
class ScaledProblemsTest {
    private static final int PROBLEMS = Integer.getInteger("gridcone.planted", 60);
    private static final double DECADES = 10;

    static Stream<Arguments> backendsAndKinds() {
        return Stream.of("scs", "clarabel")
                .flatMap(name -> Arrays.stream(Kind.values()).map(kind -> Arguments.of(name, kind)));
    }

    @ParameterizedTest
    @MethodSource("backendsAndKinds")
    void nothingWrongStandsAndNearlyAllAreSolved(String name, Kind kind) {
        assumeTrue(
                Backends.all().stream()
                        .anyMatch(known -> known.name().equals(name)
                                && known.availability().available()),
                name + " is not built");
        Backend backend = Backends.named(name);
        int solved = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Planted planted = new Planted(kind, seed);
            Planted.Scaled scaled = planted.scaled(DECADES, false);

            CheckedSolution checked = CheckedSolution.solve(backend, scaled.problem(), SolverSettings.DEFAULT);

            if (checked.error() <= CheckedSolution.TOLERANCE) {
                solved++;
                assertThat(checked.status()).as("seed %d", seed).isEqualTo(planted.status());
            }
            if (checked.isOptimal()) {
                // Before scaling, an optimum is a whole number.
                double optimum = scaled.optimum() / scaled.costFactor();
                assertThat(checked.residuals().primalObjective() / scaled.costFactor())
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(2e-6 * Math.max(1, Math.abs(optimum))));
            }
        }
        if (System.getProperty("gridcone.planted") != null) {
            System.out.println(name + " " + kind + ": " + solved + " of " + PROBLEMS);
        }
        // With a ray along the edge of the cones, an infeasible problem is within rounding of a feasible one.
        int percent = kind == Kind.INFEASIBLE_WITH_RAY && name.equals("clarabel") ? 85 : 90;
        assertThat(100 * solved).isGreaterThanOrEqualTo(percent * PROBLEMS);
    }

    @Test
    void trueOptimaStandAndAreNoCertificates() {
        for (int seed = 0; seed < 5 * PROBLEMS; seed++) {
            Planted.Scaled scaled = new Planted(seed % 2 == 0 ? Kind.OPTIMAL : Kind.ZERO, seed).scaled(DECADES, false);
            ConicSolution answer = scaled.answer();

            assertThat(CheckedSolution.of(scaled.problem(), answer).status())
                    .as("seed %d", seed)
                    .isEqualTo("optimal");
            for (Status forged : new Status[] {Status.INFEASIBLE, Status.UNBOUNDED}) {
                ConicSolution claim = ConicSolution.of(forged, answer.x(), answer.y(), answer.s());
                assertThat(CheckedSolution.of(scaled.problem(), claim).status())
                        .as("seed %d, %s", seed, forged)
                        .isEqualTo("invalid");
            }
        }
    }

    @Test
    void aSpoiledAnswerHasTheSameErrorInAnyUnitsAndIsRejected() {
        int spoiled = 0;
        for (int seed = 0; seed < 5 * PROBLEMS; seed++) {
            Planted.Scaled plain = new Planted(Kind.OPTIMAL, seed).scaled(0, true);
            Planted.Scaled scaled = new Planted(Kind.OPTIMAL, seed).scaled(DECADES, true);
            if (plain.optimum() == 0) {
                continue;
            }
            for (boolean primal : new boolean[] {true, false}) {
                spoiled++;
                ConicProblem problem = scaled.problem();
                double error =
                        new Judge(plain.problem()).check(spoil(plain, primal)).error();

                assertThat(new Judge(problem).check(spoil(scaled, primal)).error())
                        .as("seed %d", seed)
                        .isCloseTo(error, within(2e-3 * error));
                assertThat(CheckedSolution.of(problem, spoil(scaled, primal)).status())
                        .as("seed %d", seed)
                        .isEqualTo("invalid");
            }
        }
        assertThat(spoiled).isGreaterThan(5 * PROBLEMS);
    }

    /** Moves the objective, or its bound, by a thousandth. */
    private static ConicSolution spoil(Planted.Scaled scaled, boolean primal) {
        ConicSolution answer = scaled.answer();
        double[] x = Arrays.stream(answer.x()).map(v -> primal ? 1.001 * v : v).toArray();
        double[] y = Arrays.stream(answer.y()).map(v -> primal ? v : 1.001 * v).toArray();
        return ConicSolution.of(Status.OPTIMAL, x, y, scaled.problem().slack(x));
    }

    @Test
    void theSearchKeepsToTheCallersIterationsInAll() {
        ConicProblem problem =
                new Planted(Kind.UNBOUNDED, 1).scaled(DECADES, false).problem();

        CheckedSolution checked =
                CheckedSolution.solve(Backends.named("scs"), problem, SolverSettings.DEFAULT.withMaxIterations(3));

        assertThat(checked.status()).isEqualTo("iteration-limit");
        assertThat(checked.solution().iterations()).isEqualTo(3);
    }
}

package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.newton.NewtonSolver;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.PhaseSolver;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.junit.jupiter.api.Test;

/** The shortcut under fairness, against the interior-point method that stands behind it. */
class SweepsTest {
    private static final int CIRCUITS = Integer.getInteger("gridcone.circuits", 20);
    private static final int EVENTS = 4;

    /** The interior-point method alone, which counts its cold starts. */
    private static class Plain implements PhaseSolver {
        final NewtonSolver solver = new NewtonSolver();
        int solves;

        @Override
        public String name() {
            return solver.name();
        }

        @Override
        public Answer solve(Problem problem, double[] siteKw, double[] state, Budget budget) {
            solves++;
            return solver.solve(problem, siteKw, state, budget);
        }
    }

    private static final class Whole extends Plain {
        @Override
        public Optional<Answer> shortcut(Problem problem, double[] siteKw, double[] state, Budget budget) {
            return solver.shortcut(problem, siteKw, state, budget);
        }

        @Override
        public Optional<Answer> resume(Problem problem, Budget budget) {
            return solver.resume(problem, budget);
        }
    }

    private static PhaseSession session(PhaseModel model, double chargerKw, PhaseSolver solver) {
        return new PhaseSession(model, Objective.PROPORTIONAL, chargerKw, solver, Budget.DEFAULT);
    }

    @Test
    void coldAndWarmAnswersAreTheInteriorPointMethodsAndSeldomNeedIt() {
        int fallbacks = 0;
        for (int seed = 0; seed < CIRCUITS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PhaseModel model = RandomCircuitsTest.circuit(random, random.nextInt(4, 25));
            double chargerKw = seed % 2 == 0 ? Sketch.NONE : 7;
            Whole solver = new Whole();
            PhaseSession session = session(model, chargerKw, solver);
            int[] vehicles = Scripts.demand(model, random);
            for (int event = 0; event < EVENTS; event++) {
                vehicles[random.nextInt(vehicles.length)]++;
                if (event == EVENTS - 1) {
                    session.use(model.withLoadScale(0.9));
                }
                PhaseResult result = session.solveWarm(vehicles);
                PhaseResult expected =
                        session(session.model(), chargerKw, new Plain()).solve(vehicles);
                assertThat(result.isVerified()).as("seed %d", seed).isTrue();
                assertThat(result.powers())
                        .as("seed %d", seed)
                        .containsExactly(expected.powers(), within(1e-6 * expected.totalPower()));
            }
            fallbacks += solver.solves > 0 ? 1 : 0;
        }
        assertThat(fallbacks).isLessThan(CIRCUITS / 4);
    }

    @Test
    void aShortcutThatIsNotVerifiedIsFollowedByTheWholeMethod() {
        PhaseSolver boasting = new Plain() {
            @Override
            public Optional<Answer> shortcut(Problem problem, double[] siteKw, double[] state, Budget budget) {
                return Optional.of(new Answer(Outcome.OPTIMAL, siteKw, Map.of(), 1));
            }
        };
        PhaseModel model = new Sketch().line("a", "s.1", "a.1", 0.1).model("a.1");
        PhaseResult result = session(model, Sketch.NONE, boasting).solve(new int[] {1});
        assertThat(result.isVerified()).isTrue();
        assertThat(result.totalPower()).isCloseTo(Sketch.kw(0.1, 0.9), within(1e-6));
    }

    @Test
    void warmStartsTakeFewerRounds() {
        SplittableRandom random = new SplittableRandom(1);
        PhaseModel model = RandomCircuitsTest.circuit(random, 20);
        PhaseSession warm = new PhaseSession(model, Objective.PROPORTIONAL, Sketch.NONE);
        PhaseSession cold = new PhaseSession(model, Objective.PROPORTIONAL, Sketch.NONE);
        int[] vehicles = random.ints(model.sites().size(), 5, 20).toArray();
        warm.solve(vehicles);
        for (int event = 0; event < EVENTS; event++) {
            vehicles[random.nextInt(vehicles.length)]--;
            assertThat(warm.solveWarm(vehicles).iterations())
                    .isLessThan(cold.solve(vehicles).iterations());
        }
    }

    @Test
    void aColdSolveDoesNotDependOnEarlierOnes() {
        SplittableRandom random = new SplittableRandom(1);
        PhaseModel model = RandomCircuitsTest.circuit(random, 20);
        PhaseSession session = new PhaseSession(model, Objective.PROPORTIONAL, Sketch.NONE);
        int[] vehicles = Scripts.demand(model, random);
        double[] first = session.solve(vehicles).powers();
        session.solve(Scripts.demand(model, random));
        assertThat(session.solve(vehicles).powers()).containsExactly(first);
    }
}

package org.gridcone.bench;

import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.SolverSettings;

/** Keeps the start of a solver's process out of the times. */
final class StartUp {
    /** Not the benchmark's own limit, which may be too short for a first solve. */
    private static final SolverSettings LIMIT = SolverSettings.DEFAULT.withTimeLimit(10);

    private StartUp() {}

    /** Has a solver in another process, which is named KIND:WHAT, answer a trivial problem on this thread. */
    static void pay(Entrant entrant) {
        if (entrant.backend().contains(":")) {
            ConicProblem.Builder atLeastOne = ConicProblem.builder();
            atLeastOne.cone(ConeType.NONNEGATIVE, 1).row(-1);
            atLeastOne.term(atLeastOne.variable(1), 1);
            try {
                Backends.solve(Backends.named(entrant.backend()), atLeastOne.build(), LIMIT);
            } catch (BackendUnavailableException broken) {
                // The timed solves will find that too, and are charged for it.
            }
        }
    }
}

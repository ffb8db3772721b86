package org.gridcone.cli.internal.backend;

import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.BackendWrapper;

/** Limits each solve that has no time limit, and refuses all after one that reaches it, so that a hang costs one wait. */
final class Impatient implements BackendWrapper {
    private final Backend backend;
    private final double seconds;
    private volatile boolean hung;

    Impatient(Backend backend, double seconds) {
        this.backend = backend;
        this.seconds = seconds;
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        if (hung) {
            throw new BackendUnavailableException(name(), "an earlier solve passed --time-limit");
        }
        if (settings.timeLimit().isPresent()) {
            return backend.solve(problem, settings);
        }
        ConicSolution solution = backend.solve(problem, settings.withTimeLimit(seconds));
        if (solution.status() == Status.TIME_LIMIT) {
            hung = true;
        }
        return solution;
    }
}

package org.gridcone.cli.internal.backend;

import java.util.Map;
import java.util.Set;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;

/** Limits each solve that has no time limit, and refuses all after one that reaches it, so that a hang costs one wait. */
final class Impatient implements Backend {
    private final Backend backend;
    private final double seconds;
    private volatile boolean hung;

    Impatient(Backend backend, double seconds) {
        this.backend = backend;
        this.seconds = seconds;
    }

    @Override
    public String name() {
        return backend.name();
    }

    @Override
    public Availability availability() {
        return backend.availability();
    }

    @Override
    public Set<ConeType> cones() {
        return backend.cones();
    }

    @Override
    public void checkOptions(Map<String, String> options) {
        backend.checkOptions(options);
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

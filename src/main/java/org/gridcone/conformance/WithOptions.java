package org.gridcone.conformance;

import java.util.Map;
import org.gridcone.conic.Backend;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.BackendWrapper;
import org.gridcone.conic.internal.OwnOptions;

/** A backend that is given these options of its own in every solve. */
record WithOptions(Backend backend, Map<String, String> options) implements BackendWrapper {
    @Override
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        return backend.solve(problem, OwnOptions.add(settings, options));
    }
}

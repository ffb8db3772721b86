package org.gridcone.conformance;

import java.util.Map;
import java.util.Set;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.OwnOptions;

/** A backend that is given these options of its own in every solve. */
record WithOptions(Backend backend, Map<String, String> options) implements Backend {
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
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        return backend.solve(problem, OwnOptions.add(settings, options));
    }
}

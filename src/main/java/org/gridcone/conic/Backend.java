package org.gridcone.conic;

import java.util.Map;
import java.util.Set;

/**
 * One conic solver, found through {@link java.util.ServiceLoader}. An implementation has a public constructor without
 * arguments that loads nothing, is safe on many threads, and prints nothing.
 */
public interface Backend {
    /** The name that users type, in lower case. */
    String name();

    /** Loads the solver on the first call and remembers the outcome. A failed load is an outcome, not an exception. */
    Availability availability();

    /** The cones that the solver takes as they are. */
    Set<ConeType> cones();

    /**
     * Refuses {@link SolverSettings#options} that the solver would not use. By default it has none.
     *
     * @throws IllegalArgumentException naming the first unknown key or bad value
     */
    default void checkOptions(Map<String, String> options) {
        if (!options.isEmpty()) {
            throw new IllegalArgumentException(
                    name() + " has no option '" + options.keySet().iterator().next() + "': it takes none");
        }
    }

    /**
     * Solves a problem that has only this backend's {@link #cones}. Callers use {@link Backends#solve}, which also sees
     * to it that the rows are grouped in the order of {@link ConeType} and that A has at least one entry.
     */
    ConicSolution solve(ConicProblem problem, SolverSettings settings);
}

package org.gridcone.verify;

import java.util.Map;
import org.gridcone.allocation.Outcome;

/**
 * Where a solution came from. It is shown beside the verdict and has no part in it.
 *
 * @param backend the solver that really ran
 * @param formulation how the problem was written for it
 * @param solveNanos from the demand to the solver's answer, without verification
 * @param settings what the user chose for the solver, by the names on the command line without the dashes, with the
 *     solver's own in a map under {@code options}
 */
public record Provenance(
        String backend,
        String formulation,
        Outcome status,
        int iterations,
        long solveNanos,
        Map<String, Object> settings) {
    /** From a solver at its defaults. */
    public Provenance(String backend, String formulation, Outcome status, int iterations, long solveNanos) {
        this(backend, formulation, status, iterations, solveNanos, Map.of());
    }
}

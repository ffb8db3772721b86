package org.gridcone.bench;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.OwnOptions;
import org.gridcone.internal.SolverChoices;

/**
 * A backend with one choice of settings.
 *
 * @param tolerance empty for the backend's default
 * @param warm whether it starts from its answer to a demand that differs by one vehicle
 * @param options the solver's own settings, under its own names
 */
public record Entrant(
        String backend,
        Formulation formulation,
        OptionalDouble tolerance,
        boolean warm,
        BlockForm blocks,
        Logarithm logarithm,
        Map<String, String> options) {
    public Entrant {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** With the cones that the backend takes best, and none of its own options. */
    public Entrant(String backend, Formulation formulation, OptionalDouble tolerance, boolean warm) {
        this(backend, formulation, tolerance, warm, BlockForm.AUTO, Logarithm.AUTO, Map.of());
    }

    /** The backend's name, and whatever is not the default. It identifies the entrant in stored results. */
    public String label() {
        SolverSettings own = OwnOptions.add(SolverSettings.DEFAULT, options);
        return backend
                + SolverChoices.inBrackets(SolverChoices.describe(own, blocks, logarithm))
                + (formulation == Formulation.BALANCED ? "" : " " + formulation)
                + (tolerance.isEmpty() ? "" : " " + SolverChoices.shortest(tolerance.getAsDouble()))
                + (warm ? " warm" : "");
    }

    SolverSettings applyTo(SolverSettings limits) {
        return OwnOptions.add(tolerance.isPresent() ? limits.withTolerance(tolerance.getAsDouble()) : limits, options);
    }
}

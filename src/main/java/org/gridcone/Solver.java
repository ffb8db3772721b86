package org.gridcone;

import java.util.Map;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.Allocator;
import org.gridcone.allocation.internal.Start;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.OwnOptions;
import org.gridcone.internal.SolverChoices;
import org.gridcone.relaxation.ConicAllocator;
import org.gridcone.tree.TreeAllocator;

/**
 * An allocator with the names under which its answers are reported, and the settings that it was given.
 *
 * @param choices as its answers record them
 */
record Solver(
        String name, String formulation, Map<String, Object> choices, SolverSettings settings, Allocator allocator) {
    static final String TREE_FORM = "branch-flow";

    /** A retry has the whole time limit again, so it is made only while less than this share of one is spent. */
    private static final double RETRY_TIME_SHARE = 0.1;

    static Solver conic(
            Scenario scenario,
            Backend backend,
            Formulation formulation,
            BlockForm blocks,
            Logarithm logarithm,
            SolverSettings given) {
        SolverChoices.check(backend, given.options());
        SolverSettings settings = OwnOptions.withOwnLimit(given);
        return new Solver(
                backend.name(),
                formulation.toString(),
                SolverChoices.describe(given, blocks, logarithm),
                settings,
                new ConicAllocator(scenario, formulation, blocks, logarithm, backend, settings));
    }

    static Solver tree(Scenario scenario, SolverSettings settings) {
        return new Solver(
                TreeAllocator.NAME,
                TREE_FORM,
                SolverChoices.describe(settings, BlockForm.AUTO, Logarithm.AUTO),
                settings,
                new TreeAllocator(scenario, settings.tolerance(), settings.maxIterations(), settings.timeLimit()));
    }

    /** Whether an invalid answer earns another try. Under the user's own tolerance or iteration limit it stands. */
    boolean canRetry(Start how, long spentNanos) {
        return (allocator instanceof ConicAllocator conic ? conic.offers(how) : how == Start.RESCALED)
                && settings.tolerance().isEmpty()
                && settings.maxIterations().isEmpty()
                && spentNanos / 1e9 < RETRY_TIME_SHARE * settings.timeLimit().orElse(Double.POSITIVE_INFINITY);
    }

    boolean isTree() {
        return allocator instanceof TreeAllocator;
    }
}

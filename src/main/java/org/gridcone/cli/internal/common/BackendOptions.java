package org.gridcone.cli.internal.common;

import java.util.Objects;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.internal.OwnOptions;
import org.gridcone.feeder.InputException;
import org.gridcone.tree.TreeAllocator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The choice of backend, and what is passed to it. */
public final class BackendOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto, scs, mosek, clarabel, tree, py:NAME or exec:FILE. Default: GRIDCONE_BACKEND, or auto.")
    private @Nullable String backend;

    @Option(
            names = "--tolerance",
            paramLabel = "EPS",
            description = "The backend's tolerance. The verifier's do not change.")
    private @Nullable Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "The backend's iteration limit, for each solve.")
    private @Nullable Integer maxIterations;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "The backend's time limit, for each solve.")
    private @Nullable Double timeLimit;

    @Mixin
    private OwnOptionList own;

    public String name() {
        return chosen(backend);
    }

    /** The name that was typed, or else the environment's, or else {@code auto}. */
    public static String chosen(@Nullable String typed) {
        String name = typed != null ? typed : Objects.requireNonNullElse(System.getenv("GRIDCONE_BACKEND"), "");
        return name.isBlank() ? "auto" : name.strip();
    }

    /** The available conic backend of this name, which may be {@code auto}. */
    public static Backend conic(String name) {
        if (name.equalsIgnoreCase(TreeAllocator.NAME)) {
            throw new InputException("The tree backend solves feeders only, not conic problems. Name a conic backend,"
                    + " such as --backend scs.");
        }
        try {
            return name.equalsIgnoreCase("auto") ? Backends.automatic() : Backends.named(name);
        } catch (IllegalArgumentException unknown) {
            throw new InputException(unknown.getMessage() + ", and tree solves feeders.", unknown);
        }
    }

    public SolverSettings settings() {
        try {
            SolverSettings settings = OwnOptions.add(SolverSettings.DEFAULT, own.options());
            settings = tolerance == null ? settings : settings.withTolerance(tolerance);
            settings = maxIterations == null ? settings : settings.withMaxIterations(maxIterations);
            return timeLimit == null ? settings : settings.withTimeLimit(timeLimit);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(outOfRange.getMessage() + ".", outOfRange);
        }
    }
}

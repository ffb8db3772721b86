package org.gridcone.cli.internal.backend;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.gridcone.allocation.Formulation;
import org.gridcone.bench.Entrant;
import org.gridcone.cli.internal.common.BackendOptions;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.tree.TreeAllocator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who takes part in a benchmark, and within what limits. */
final class BenchPlan {
    /** A day. A failure is charged at the limit, so there must be one. */
    private static final double LONGEST_SECONDS = 86_400;

    @Option(
            names = {"--backends", "--backend"},
            split = ",",
            paramLabel = "NAME",
            description = "Default: all that are available.")
    private List<String> backends = new ArrayList<>();

    @Option(
            names = {"--formulations", "--formulation"},
            split = ",",
            paramLabel = "NAME",
            description = "balanced (the default), literal, or both.")
    private List<Formulation> formulations = new ArrayList<>();

    @Option(
            names = {"--tolerances", "--tolerance"},
            split = ",",
            paramLabel = "EPS",
            description = "Default: each backend's own.")
    private List<Double> tolerances = new ArrayList<>();

    @Option(names = "--warm", description = "Also time warm starts, from a demand that differs by one vehicle.")
    private boolean warm;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each solve. Whatever is not verified is charged this much. Default: 10.")
    private double timeLimit = 10;

    @Option(names = "--max-iterations", paramLabel = "N", description = "For each solve. Default: each backend's own.")
    private @Nullable Integer maxIterations;

    SolverSettings limits() {
        if (timeLimit > LONGEST_SECONDS) {
            throw new InputException("--time-limit must be at most a day, since failures are charged at it.");
        }
        try {
            for (double tolerance : tolerances) {
                SolverSettings.DEFAULT.withTolerance(tolerance);
            }
            SolverSettings limits = SolverSettings.DEFAULT.withTimeLimit(timeLimit);
            return maxIterations == null ? limits : limits.withMaxIterations(maxIterations);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(outOfRange.getMessage() + ".", outOfRange);
        }
    }

    /** The version of each backend that takes part, by its name. A named one that is unavailable is an error. */
    Map<String, String> versions(Consumer<String> notes) {
        Map<String, String> versions = new LinkedHashMap<>();
        if (backends.isEmpty()) {
            for (Backend backend : Backends.all()) {
                if (backend.availability().available()) {
                    versions.put(backend.name(), backend.availability().version());
                } else {
                    notes.accept(backend.name() + " is unavailable and left out; 'gridcone backends' says why.");
                }
            }
            versions.put(TreeAllocator.NAME, Version.number());
        }
        for (String typed : backends) {
            String name = typed.strip().toLowerCase(Locale.ROOT);
            if (name.equals(TreeAllocator.NAME)) {
                versions.put(name, Version.number());
            } else {
                Backend backend = BackendOptions.conic(name);
                versions.put(backend.name(), backend.availability().version());
            }
        }
        return versions;
    }

    List<Entrant> entrants(Iterable<String> names) {
        List<OptionalDouble> accuracies = tolerances.isEmpty()
                ? List.of(OptionalDouble.empty())
                : tolerances.stream().map(OptionalDouble::of).toList();
        List<Entrant> entrants = new ArrayList<>();
        for (String name : names) {
            for (Formulation formulation : formulations.isEmpty() ? List.of(Formulation.BALANCED) : formulations) {
                for (OptionalDouble tolerance : accuracies) {
                    entrants.add(new Entrant(name, formulation, tolerance, false));
                    entrants.add(new Entrant(name, formulation, tolerance, warm));
                }
            }
        }
        return entrants.stream().distinct().toList();
    }
}

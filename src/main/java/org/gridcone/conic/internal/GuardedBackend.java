package org.gridcone.conic.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;

/** Someone else's backend. What it throws makes it unavailable, so that a listing or a benchmark goes on. */
final class GuardedBackend implements Backend {
    private final Backend backend;
    private final String name;

    GuardedBackend(Backend backend) {
        this.backend = backend;
        name = Objects.requireNonNullElse(backend.name(), "").strip().toLowerCase(Locale.ROOT);
    }

    /** What was thrown and where, in one line. */
    static String describe(Throwable thrown) {
        Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
        StackTraceElement[] trace = cause.getStackTrace();
        boolean ownCode = trace.length > 0 && trace[0].getModuleName() == null;
        return thrown + (thrown.getCause() == null ? "" : ": " + cause) + (ownCode ? " in " + trace[0] : "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Availability availability() {
        try {
            Availability availability = backend.availability();
            if (availability.available()) {
                Objects.requireNonNull(availability.version(), "the version is null");
                Objects.requireNonNull(backend.cones(), "cones() gave null");
            }
            return availability;
        } catch (RuntimeException | LinkageError | AssertionError broken) {
            return Availability.missing(
                    "it threw " + describe(broken) + ". Are the jars that it needs on " + JavaBackends.VARIABLE + "?");
        }
    }

    @Override
    public Set<ConeType> cones() {
        return availability().available() ? backend.cones() : Set.of();
    }

    @Override
    public void checkOptions(Map<String, String> options) {
        try {
            backend.checkOptions(options);
        } catch (IllegalArgumentException refused) {
            throw refused;
        } catch (RuntimeException | LinkageError | AssertionError broken) {
            throw new BackendUnavailableException(name, "it threw " + describe(broken));
        }
    }

    @Override
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        ConicSolution solution;
        try {
            solution = Objects.requireNonNull(backend.solve(problem, settings), "solve() gave null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError broken) {
            throw new BackendUnavailableException(name, "it threw " + describe(broken));
        }
        if (solution.x().length != problem.variables() || solution.y().length != problem.rows()) {
            throw new BackendUnavailableException(name, "its answer does not have the problem's dimensions");
        }
        return solution;
    }
}

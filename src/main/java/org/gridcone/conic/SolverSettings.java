package org.gridcone.conic;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of any backend. Immutable. A setting left unset takes the backend's documented default; one out of
 * range throws {@link IllegalArgumentException}.
 */
public final class SolverSettings {
    /** Nothing set. */
    public static final SolverSettings DEFAULT =
            new SolverSettings(OptionalDouble.empty(), OptionalInt.empty(), OptionalDouble.empty(), Map.of(), null);

    private final OptionalDouble tolerance;
    private final OptionalInt maxIterations;
    private final OptionalDouble timeLimit;
    private final Map<String, String> options;
    private final @Nullable ConicSolution warmStart;

    private SolverSettings(
            OptionalDouble tolerance,
            OptionalInt maxIterations,
            OptionalDouble timeLimit,
            Map<String, String> options,
            @Nullable ConicSolution warmStart) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.timeLimit = timeLimit;
        this.options = options;
        this.warmStart = warmStart;
    }

    /** The absolute and relative bound on residuals and gap, above 0 and below 1. */
    public SolverSettings withTolerance(double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException("the tolerance must be above 0 and below 1, not " + value);
        }
        return new SolverSettings(OptionalDouble.of(value), maxIterations, timeLimit, options, warmStart);
    }

    /** The iteration limit, at least 1. */
    public SolverSettings withMaxIterations(int value) {
        if (value < 1) {
            throw new IllegalArgumentException("the iteration limit must be at least 1, not " + value);
        }
        return new SolverSettings(tolerance, OptionalInt.of(value), timeLimit, options, warmStart);
    }

    /** The time limit, finite and above 0. A solver looks at its clock only between iterations. */
    public SolverSettings withTimeLimit(double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("the time limit must be a positive number of seconds, not " + seconds);
        }
        return new SolverSettings(tolerance, maxIterations, OptionalDouble.of(seconds), options, warmStart);
    }

    /**
     * One of the solver's own settings, under the solver's own name. It wins over the tolerance and the limits where both
     * set the same thing. The backend says whether it has such a setting: see {@link Backend#checkOptions}.
     */
    public SolverSettings withOption(String key, String value) {
        if (key.isBlank()) {
            throw new IllegalArgumentException("a solver option needs a name");
        }
        Map<String, String> more = new TreeMap<>(options);
        more.put(key.strip(), value.strip());
        return new SolverSettings(tolerance, maxIterations, timeLimit, Collections.unmodifiableMap(more), warmStart);
    }

    /**
     * Starts from the answer to a similar problem. It is only a hint: it is ignored when its dimensions differ from the
     * problem's, when it holds no point, and by a backend that cannot start warm.
     */
    public SolverSettings withWarmStart(ConicSolution start) {
        return new SolverSettings(tolerance, maxIterations, timeLimit, options, start);
    }

    SolverSettings cold() {
        return new SolverSettings(tolerance, maxIterations, timeLimit, options, null);
    }

    public OptionalDouble tolerance() {
        return tolerance;
    }

    public OptionalInt maxIterations() {
        return maxIterations;
    }

    /** In seconds. */
    public OptionalDouble timeLimit() {
        return timeLimit;
    }

    /** The solver's own settings, in the order of their names. */
    public Map<String, String> options() {
        return options;
    }

    /** The warm start, if there is one that fits this problem. */
    public Optional<ConicSolution> warmStart(ConicProblem problem) {
        return warmStart != null && warmStart.isPointOf(problem) ? Optional.of(warmStart) : Optional.empty();
    }
}

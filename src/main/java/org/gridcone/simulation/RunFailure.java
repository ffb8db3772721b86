package org.gridcone.simulation;

import java.util.Locale;
import java.util.Optional;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Scenario;
import org.gridcone.internal.Unaccepted;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;

/** A run stopped at a solve that gave no verified answer, or that SCS contradicted. It holds all that replays it. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * The solve that failed.
     *
     * @param loadFactor the load profile's factor at that time
     * @param vehicles the count at each bus; phase by phase, at each of the sites
     * @param generationFactor the generation profile's factor at that time
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and the array is this record's own copy.
    public record Solve(
            Scenario scenario,
            String backend,
            double loadFactor,
            int[] vehicles,
            double generationFactor,
            SiteIndex sites) {
        /** With the generation as the feeder has it. */
        public Solve(Scenario scenario, String backend, double loadFactor, int[] vehicles) {
            this(scenario, backend, loadFactor, vehicles, 1, new BusSites(scenario.feeder()));
        }
    }

    private final transient @Nullable Solve solve;
    private final transient @Nullable Allocation answer;

    private RunFailure(
            String message, @Nullable RuntimeException cause, @Nullable Solve solve, @Nullable Allocation answer) {
        super(message, cause);
        this.solve = solve;
        this.answer = answer;
    }

    static RunFailure rejected(double time, Solve solve, RejectedException cause) {
        Allocation evidence = Unaccepted.behind(cause).isPresent() ? null : cause.evidence();
        return new RunFailure(at(time) + cause.getMessage(), cause, solve, evidence);
    }

    static RunFailure unsolved(double time, Solve solve, NoOptimumException cause) {
        return new RunFailure(
                at(time) + cause.getMessage(), cause, solve, cause.lastPoint().orElse(null));
    }

    static RunFailure contradicted(double time, Solve solve, Allocation answer, double difference) {
        String why = String.format(
                Locale.ROOT, "%s and scs differ by %.3g of the total power.", solve.backend(), difference);
        return new RunFailure(at(time) + why, null, solve, answer);
    }

    static RunFailure beforeStart(String period, NoOptimumException cause) {
        return new RunFailure(period + ", " + cause.getMessage(), cause, null, null);
    }

    /** The same failure, with the run that it stopped named first. */
    public RunFailure in(String run) {
        return new RunFailure(run + ": " + getMessage(), (RuntimeException) getCause(), solve, answer);
    }

    /** Whether there was no optimum, as opposed to an answer that failed a check. */
    public boolean foundNoOptimum() {
        return getCause() instanceof NoOptimumException;
    }

    /** Empty if the run never started. */
    public Optional<Solve> solve() {
        return Optional.ofNullable(solve);
    }

    /** The balanced point that the backend gave, if any. Its powers are not to be used. */
    public Optional<Allocation> answer() {
        return Optional.ofNullable(answer);
    }

    private static String at(double time) {
        return String.format(Locale.ROOT, "stopped at t = %.6g: ", time);
    }
}

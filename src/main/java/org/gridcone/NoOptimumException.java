package org.gridcone;

import java.util.Optional;
import java.util.function.Supplier;
import org.gridcone.allocation.Outcome;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;

/** There is no optimum, or the solver stopped before it found one. The message gives the cause and the cure. */
public final class NoOptimumException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Outcome status;
    private final transient @Nullable Allocation lastPoint;
    private final transient @Nullable Supplier<Optional<Recovery>> recovery;

    NoOptimumException(
            Outcome status,
            String message,
            @Nullable Allocation lastPoint,
            @Nullable Supplier<Optional<Recovery>> recovery) {
        super(message);
        this.status = status;
        this.lastPoint = lastPoint;
        this.recovery = recovery;
    }

    /** A failure with no balanced point to show. It serves gridcone's own model of each phase. */
    public NoOptimumException(RuntimeException cause, Outcome status, String message) {
        super(message, cause);
        this.status = status;
        lastPoint = null;
        recovery = null;
    }

    public Outcome status() {
        return status;
    }

    /** The point at which a limit stopped the solver, with the verifier's verdict on it. */
    public Optional<Allocation> lastPoint() {
        return Optional.ofNullable(lastPoint);
    }

    /**
     * The search for deliverable powers, if the relaxation may be inexact. It is made on each call, unless
     * {@link Gridcone#recover} had it made already.
     */
    public Optional<Recovery> recovery() {
        return Optional.ofNullable(recovery).flatMap(Supplier::get);
    }
}

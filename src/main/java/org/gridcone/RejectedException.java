package org.gridcone;

import java.util.Optional;
import java.util.function.Supplier;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;

/** The solver offered an optimum and the verifier did not accept it. */
public final class RejectedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Allocation evidence;
    private final transient @Nullable Supplier<Optional<Recovery>> recovery;

    RejectedException(Allocation evidence, String afterword, @Nullable Supplier<Optional<Recovery>> recovery) {
        super(evidence.verdict() + ": " + evidence.verification().reason()
                + (afterword.isEmpty() ? "" : ". " + afterword));
        this.recovery = recovery;
        this.evidence = evidence;
    }

    /** A rejection with no balanced point to show. It serves gridcone's own model of each phase. */
    public RejectedException(String message, RuntimeException cause) {
        super(message, cause);
        evidence = null;
        recovery = null;
    }

    /**
     * The rejected point with its verdict, for diagnosis. Its powers are not to be used.
     *
     * @throws IllegalStateException if the rejection came from {@link ThreePhase}, where the message says it all
     */
    public Allocation evidence() {
        if (evidence == null) {
            throw new IllegalStateException("an answer that was solved phase by phase is no Allocation", this);
        }
        return evidence;
    }

    /**
     * The search for deliverable powers, if the relaxation was inexact. It is made on each call, unless
     * {@link Gridcone#recover} had it made already.
     */
    public Optional<Recovery> recovery() {
        return Optional.ofNullable(recovery).flatMap(Supplier::get);
    }
}

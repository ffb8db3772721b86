package org.gridcone.internal;

import java.util.Optional;
import org.gridcone.phases.internal.session.PhaseResult;

/** The cause of a failed solve phase by phase. It carries the point that was reached, whose powers are not to be used. */
public final class Unaccepted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient PhaseResult result;

    Unaccepted(PhaseResult result) {
        super(result.reason(), null, false, false);
        this.result = result;
    }

    /** The result behind a failure or any of its causes; empty on the balanced model. */
    public static Optional<PhaseResult> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Unaccepted unaccepted) {
                return Optional.of(unaccepted.result);
            }
        }
        return Optional.empty();
    }
}

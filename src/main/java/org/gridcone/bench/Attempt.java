package org.gridcone.bench;

import java.util.Locale;
import org.gridcone.Effort;
import org.gridcone.allocation.Outcome;

/**
 * One timed solve.
 *
 * @param status the verdict or, if there was no answer to judge, the backend's status
 * @param nanos the time that it really took
 * @param error the verifier's relative duality gap or, for a CBF file, the worst residual; NaN if there is no answer
 * @param rankRatio the largest of any line's block; NaN for a CBF file
 * @param objective of an answer that stands, in the feeder's unit or the CBF file's own sense; otherwise NaN
 * @param margin how far the objective may be from the optimum
 */
public record Attempt(
        Grade grade,
        String status,
        long nanos,
        Effort effort,
        double error,
        double rankRatio,
        double objective,
        double margin) {
    /** An attempt with no objective. */
    public Attempt(Grade grade, String status, long nanos, Effort effort, double error, double rankRatio) {
        this(grade, status, nanos, effort, error, rankRatio, Double.NaN, Double.NaN);
    }

    /** What an attempt counts as. */
    public enum Grade {
        VERIFIED,
        /** The backend offered an optimum, and it was invalid. */
        WRONG,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isVerified() {
        return grade == Grade.VERIFIED;
    }

    boolean hasObjective() {
        return !Double.isNaN(objective);
    }

    /** A solver looks at its clock only now and then, so a good answer may come late. It is a time-out all the same. */
    Attempt within(long limitNanos) {
        return isVerified() && nanos > limitNanos
                ? new Attempt(
                        Grade.FAILED, Outcome.TIME_LIMIT.toString(), nanos, effort, error, rankRatio, objective, margin)
                : this;
    }
}

package org.gridcone.io.internal.chargelog;

import java.time.Duration;
import org.gridcone.io.internal.text.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * A session as a log has it, before the order of day and month is settled.
 *
 * @param kwh NaN if it is missing or not a number
 * @param stay null unless the log has it in place of the departure
 */
public record LogRow(
        String place,
        String station,
        String bus,
        Time arrival,
        Time departure,
        double kwh,
        @Nullable Stay stay) {

    /** A duration as written, and its length if it can be read. */
    record Stay(String text, @Nullable Duration length) {}

    /**
     * A time and what stands beside it.
     *
     * @param stamp null if the text is not a time
     * @param localZone from a column of its own; may be empty
     */
    record Time(String text, @Nullable Timestamp stamp, String localZone) {
        static final Time NONE = new Time("", null, "");

        boolean isEarlierInTheDayThan(Time other) {
            Duration own = clock();
            Duration others = other.clock();
            return own != null && others != null && own.compareTo(others) < 0;
        }

        Time nextDay() {
            Duration clock = clock();
            return stamp == null || clock == null
                    ? this
                    : new Time(text, stamp.with(clock.plusDays(1), stamp.zone()), localZone);
        }

        /** Null if it has no time of day. */
        @Nullable
        Duration clock() {
            return stamp == null ? null : stamp.clock();
        }
    }
}

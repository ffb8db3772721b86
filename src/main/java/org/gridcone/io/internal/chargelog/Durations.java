package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.chargelog.TimeUnits.DAY;
import static org.gridcone.io.internal.chargelog.TimeUnits.HOUR;
import static org.gridcone.io.internal.chargelog.TimeUnits.MINUTE;
import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Magnitude;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Quantity;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.Timestamp;
import org.jspecify.annotations.Nullable;

/** The lengths of the stays, in a log that has no departures. */
final class Durations {
    /** No duration is as long as this; the patterns are not tried on more. */
    private static final int LONGEST = 60;

    /** As in {@code 1:28}, {@code 26:28:23}, {@code 1 days 02:28:23} and {@code 1.02:28:23}. */
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d+)(?: days?,? |d |\\.))?(\\d+):([0-5]?\\d)(?::([0-5]?\\d(?:[.,]\\d+)?))?(?: ?h)?");

    /** One part of {@code 1h 30m}. The last may lack its unit, as in {@code 1h30}. */
    private static final Pattern PART = Pattern.compile("\\G[\\h,]*(\\d+(?:[.,]\\d+)?)\\h*(\\p{L}*\\.?)");

    private final Table table;
    private final Remarks remarks;
    private final Field field;
    private final double secondsEach;
    private final String squashed;

    Durations(Table table, Remarks remarks) {
        this.table = table;
        this.remarks = remarks;
        boolean ofStay = !table.all(LogColumns.DURATION).isEmpty();
        field = table.field(ofStay ? LogColumns.DURATION : LogColumns.CHARGING_TIME);
        secondsEach = table.unit(field, TimeUnits::ofHeading);
        squashed = Column.squash(field.heading());
        if (!ofStay) {
            remarks.add("each vehicle departs after " + quote(field.heading())
                    + ", which may leave out the time that it stood full");
        }
    }

    LogRow.Stay read(Row row) {
        String text = table.text(row, field);
        double seconds = text.length() > LONGEST ? Double.NaN : seconds(row, text);
        return new LogRow.Stay(
                text, Math.abs(seconds) < TimeUnits.MOST_SECONDS ? Duration.ofMillis(Math.round(seconds * 1e3)) : null);
    }

    private double seconds(Row row, String text) {
        if (row.isStoredTime(field.index()) || (row.isStoredNumber(field.index()) && squashed.contains("hmm"))) {
            return Numerals.plain(text) * DAY;
        }
        Quantity cell = Quantity.parse(text);
        if (cell != null) {
            double each = cell.unit().isEmpty() ? secondsEach : unit(cell.unit());
            if (each == 0 && cell.unit().isEmpty()) {
                throw table.headingRefusal(quote(field.heading()) + " has no unit, nor has " + quote(text) + " at "
                        + table.place(row) + ". Name it duration_h, duration_min or duration_s.");
            }
            return each == 0
                    ? Double.NaN
                    : each * table.amount(row, field, each < HOUR ? Magnitude.ANY : Magnitude.SMALL);
        }
        Matcher clock = CLOCK.matcher(text);
        return clock.matches() ? onClock(clock) : text.startsWith("P") ? iso(text) : inParts(text);
    }

    private double onClock(Matcher clock) {
        double seconds = number(clock.group(1)) * DAY
                + number(clock.group(2)) * HOUR
                + number(clock.group(3)) * MINUTE
                + number(clock.group(4));
        if (clock.group(1) != null || clock.group(4) != null || clock.group().endsWith("h")) {
            return seconds;
        }
        if (squashed.contains("hmm") || field.heading().contains("h:m")) {
            return seconds;
        }
        if (secondsEach == MINUTE || squashed.contains("mmss")) {
            return seconds / MINUTE;
        }
        if (secondsEach != HOUR) {
            remarks.add("a duration such as 1:30 is read as hours and minutes; duration_min in --log-columns would"
                    + " make it minutes and seconds");
        }
        return seconds;
    }

    private static double iso(String text) {
        try {
            return Duration.parse(text).toMillis() / 1e3;
        } catch (DateTimeParseException | ArithmeticException other) {
            return Double.NaN;
        }
    }

    private static double inParts(String text) {
        Matcher part = PART.matcher(text);
        double seconds = 0;
        double last = 0;
        int end = 0;
        while (part.find()) {
            last = part.group(2).isEmpty() && last == HOUR ? MINUTE : unit(part.group(2));
            seconds += last == 0 ? Double.NaN : number(part.group(1)) * last;
            end = part.end();
        }
        return end > 0 && end == text.length() ? seconds : Double.NaN;
    }

    private static double unit(String word) {
        return word.equals("m") || word.equals("mn") ? MINUTE : TimeUnits.ofWord(word);
    }

    private static double number(@Nullable String text) {
        return text == null ? 0 : Timestamp.number(text);
    }
}

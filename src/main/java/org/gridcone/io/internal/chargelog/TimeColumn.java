package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.Timestamp;
import org.jspecify.annotations.Nullable;

/** A log's arrivals or departures: in one column or as a date and a time, spelt out or as plain numbers. */
final class TimeColumn {
    /** Times that count from the start of a log are put on this day. */
    private static final LocalDateTime DAY_ONE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final LocalDateTime UNIX_EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
    private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final LocalDateTime MAC_EPOCH = LocalDateTime.of(1904, 1, 1, 0, 0);

    /** September 2001, in seconds. */
    private static final double FIRST_UNIX_TIME = 1e9;

    /** Enough values to tell what a column holds. */
    private static final int SAMPLED = 1000;

    /** What a plain number counts, and from when. */
    private record Scale(LocalDateTime origin, double seconds, String zone) {}

    private final Table table;
    private final Field main;
    private final @Nullable Field clock;
    private final @Nullable Field zone;
    private final boolean sheet;
    private final LocalDateTime dayZero;
    private final boolean utc;
    private final @Nullable Scale scale;

    /** Times of day with no date of their own take that of the earlier column, or else of a column of dates. */
    TimeColumn(
            Table table,
            Column column,
            @Nullable TimeColumn earlier,
            @Nullable Field zone,
            TableFile file,
            Remarks remarks) {
        this.table = table;
        this.zone = zone;
        sheet = file.isWorkbook();
        dayZero = file.sheets().stream().anyMatch(TableFile.Sheet::from1904) ? MAC_EPOCH : SPREADSHEET_EPOCH;
        List<Field> fields = table.all(column);
        // Beside a date, a column such as "start hour" or "connected time" is derived from it, or is a duration.
        List<Field> full = ofPlugFirst(holding(fields, this::isDateAndTime));
        List<Field> dates = full.isEmpty() ? holding(fields, this::isDate) : full;
        List<Field> clocks = full.isEmpty() ? holding(fields, this::isClock) : List.of();
        // Under "arrival_h", 8.25 is a quarter past.
        clocks = clocks.stream()
                .filter(field -> sheet || secondsEach(field) == 0 || !mostly(field, Numerals::isNumber))
                .toList();
        if (dates.isEmpty() && !clocks.isEmpty()) {
            dates = earlier != null && earlier.clock != null ? List.of(earlier.main) : table.all(LogColumns.DATE);
        }
        main = table.only(dates.isEmpty() ? fields : dates);
        clock = dates.isEmpty() || clocks.isEmpty() ? null : table.only(clocks);
        for (Field field : fields) {
            if (!field.equals(main) && !field.equals(clock)) {
                remarks.add(
                        "the " + column.name + " is taken from " + quote(main.heading()) + ", and not from",
                        quote(field.heading()));
            }
        }
        utc = Column.squash(main.name() + main.heading() + (clock == null ? "" : clock.heading()))
                .matches(".*(utc|gmt).*");
        scale = scale(remarks);
        if (scale != null
                && scale.origin.equals(DAY_ONE)
                && !holding(table.all(LogColumns.DATE), this::isDate).isEmpty()) {
            throw table.headingRefusal(
                    quote(main.heading()) + " holds plain numbers beside a column of dates. Write times of"
                            + " day as 17:30, or leave the dates out if the numbers count from the start of the log.");
        }
    }

    boolean sharesDateWith(TimeColumn other) {
        return main.equals(other.main);
    }

    LogRow.Time read(Row row) {
        String text = table.text(row, main);
        Timestamp stamp = Timestamp.parse(text);
        if (stamp == null && scale != null) {
            stamp = counted(Timestamp.number(text), scale);
        }
        if (clock != null) {
            String time = table.text(row, clock);
            text = (text + " " + time).strip();
            stamp = stamp == null
                    ? null
                    : stamp.at(sheet && isDayFraction(time) ? clockText(Timestamp.number(time)) : time);
        }
        if (stamp != null && utc && stamp.zone().isEmpty()) {
            stamp = stamp.with(stamp.clock(), "UTC");
        }
        return new LogRow.Time(text, stamp, zone == null ? "" : table.text(row, zone));
    }

    private List<Field> holding(List<Field> fields, Predicate<String> kind) {
        return fields.stream().filter(field -> mostly(field, kind)).toList();
    }

    /** Whether most of a column's first values are of this kind. */
    private boolean mostly(Field field, Predicate<String> kind) {
        List<String> sample = table.rows().stream()
                .map(row -> table.text(row, field))
                .filter(text -> !text.isEmpty())
                .limit(SAMPLED)
                .toList();
        return 2 * sample.stream().filter(kind).count() > sample.size();
    }

    private boolean isClock(String text) {

        return (sheet && Numerals.isNumber(text))
                ? isDayFraction(text)
                : Timestamp.clock(text) != null && !isDate(text);
    }

    private boolean isDate(String text) {
        return Timestamp.parse(text) != null
                || Timestamp.isSerial(Timestamp.number(text))
                || Timestamp.number(text) >= FIRST_UNIX_TIME;
    }

    /** Midnight does not count, since programs add it to a bare date. */
    private boolean isDateAndTime(String text) {
        Timestamp stamp = Timestamp.parse(text);
        return stamp == null
                ? Timestamp.isSerial(Timestamp.number(text)) && Timestamp.number(text) % 1 != 0
                : stamp.clock() != null && !stamp.clock().isZero();
    }

    /** Null unless most cells are plain numbers. Their middle value then tells a date's serial number from a count. */
    private @Nullable Scale scale(Remarks remarks) {
        double[] numbers = table.rows().stream()
                .map(row -> table.text(row, main))
                .filter(text -> Numerals.isNumber(text) && Timestamp.parse(text) == null)
                .mapToDouble(Timestamp::number)
                .sorted()
                .toArray();
        if (numbers.length == 0 || (!sheet && 2 * numbers.length <= table.rows().size())) {
            return null;
        }
        double middle = numbers[numbers.length / 2];
        if (middle >= FIRST_UNIX_TIME) {
            // Seconds, or thousandths of them down to nanoseconds.
            return new Scale(UNIX_EPOCH, Math.pow(1e-3, Math.floor((Math.log10(middle) - 8) / 3)), "UTC");
        }
        if (secondsEach(main) > 0) {
            return new Scale(DAY_ONE, secondsEach(main), "");
        }
        if (Timestamp.isSerial(middle)) {
            if (!sheet) {
                remarks.add("times that are plain numbers near 45,000 are read as a spreadsheet's days");
            }
            return new Scale(dayZero, TimeUnits.DAY, "");
        }
        if (sheet && numbers[numbers.length - 1] < 1) {
            throw table.headingRefusal(
                    quote(main.heading()) + " holds times of day with no date. Name the column of dates 'date'.");
        }
        if (!main.bracketed().isEmpty()) {
            throw table.headingRefusal(
                    quote(main.bracketed()) + " is not a unit of time that gridcone knows. Give dates and"
                            + " times, or numbers under a name that ends in h, min or s.");
        }
        remarks.add("times that are plain numbers are read as hours from a midnight; arrival_min in --log-columns"
                + " would name another unit");
        return new Scale(DAY_ONE, 3600, "");
    }

    private static double secondsEach(Field field) {
        double named = TimeUnits.ofHeading(field.name());
        return named > 0 ? named : TimeUnits.ofHeading(field.heading());
    }

    /** A vehicle is there from when it is plugged in, which may be well before it charges. */
    private static List<Field> ofPlugFirst(List<Field> fields) {
        List<Field> ofPlug = fields.stream()
                .filter(field -> !Column.squash(field.heading()).matches(".*(charg|lade|laad).*"))
                .toList();
        return ofPlug.isEmpty() ? fields : ofPlug;
    }

    private @Nullable Timestamp counted(double count, Scale scale) {
        double seconds = count * scale.seconds;
        if (!(Math.abs(seconds) < TimeUnits.MOST_SECONDS)) {
            return null;
        }
        Timestamp stamp = Timestamp.of(scale.origin.plus(Math.round(seconds * 1e3), ChronoUnit.MILLIS), scale.zone);
        // A whole number of a spreadsheet's days may be a date alone.
        return scale.origin.equals(dayZero) && count % 1 == 0 ? stamp.with(null, scale.zone) : stamp;
    }

    /** A workbook keeps a time of day as a share of the day. */
    private static boolean isDayFraction(String text) {
        return Timestamp.number(text) >= 0 && Timestamp.number(text) < 1;
    }

    private static String clockText(double share) {
        return DAY_ONE.plusSeconds(Math.min(86_399, Math.round(share * TimeUnits.DAY)))
                .toLocalTime()
                .toString();
    }
}

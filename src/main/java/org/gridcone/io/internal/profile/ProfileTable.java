package org.gridcone.io.internal.profile;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.Timestamp;

/** Reads how the base load varies over a day. */
public final class ProfileTable {
    private static final double DAY = 24;

    /** A base load is seldom tripled, so a larger number is a percentage or a power. */
    private static final double LARGEST_FACTOR = 5;

    /** One value for each minute, half hour, hour and so on: the counts that leave no doubt about a list's times. */
    private static final List<Integer> EVEN_COUNTS = List.of(24, 48, 96, 144, 288, 1440);

    private static final Column TIME = Column.text(
            "hour",
            "hour hours hr h hourofday hourending hourbeginning time timeh timeofday clock start starttime t timestamp"
                    + " datetime minute minutes min minuteofday timemin");
    private static final Column FACTOR = Column.number(
            "factor",
            "pu ppu percent kw mw "
                    + Column.combined(
                            "factor loadfactor multiplier loadmultiplier mult pmult scale scaling scalingfactor loadscale share load"
                                    + " baseload demand power value profile loadprofile p",
                            "- pu percent kw mw"));
    private static final Layout TIMED =
            new Layout("load factors", List.of(TIME, FACTOR), List.of(), List.of(List.of(TIME, FACTOR)));
    private static final Layout LISTED =
            new Layout("load factors", List.of(FACTOR), List.of(), List.of(List.of(FACTOR)));

    private final Table table;
    private final boolean sheet;
    private final Remarks remarks;

    private ProfileTable(Table table, boolean sheet) {
        this.table = table;
        this.sheet = sheet;
        remarks = new Remarks(table.source());
    }

    public static SortedMap<Double, Double> read(String path, Consumer<String> warnings) {
        TableFile file = TableFile.open(path);
        boolean sheet = file.isWorkbook();
        boolean listed = sheet
                ? file.sheets().stream()
                        .allMatch(each -> each.grid().rows().stream().allMatch(row -> row.width() == 1))
                : file.isOtherText(TIMED) && !file.isOtherText(LISTED);
        ProfileTable load = new ProfileTable(file.table(listed ? LISTED : TIMED, warnings), sheet);
        if (load.table.rows().isEmpty()) {
            throw load.table.refusal("it has no rows. Give an hour and a factor on each.");
        }
        NavigableMap<Double, Double> values = listed ? load.evenlySpread() : load.timed();
        double full = load.fullLoad(Collections.max(values.values()));
        values.replaceAll((hour, value) -> value / full);
        load.remarks.report(warnings);
        return values;
    }

    private NavigableMap<Double, Double> evenlySpread() {
        int count = table.rows().size();
        if (!EVEN_COUNTS.contains(count) || !table.otherHeadings().isEmpty()) {
            throw table.refusal("no column gives the time. Use the header hour,factor, or give one column of 24, 48,"
                    + " 96, 144, 288 or 1440 factors from midnight.");
        }
        NavigableMap<Double, Double> values = new TreeMap<>();
        for (Row row : table.rows()) {
            values.put(DAY * values.size() / count, value(row));
        }
        return values;
    }

    private NavigableMap<Double, Double> timed() {
        Field time = table.field(TIME);
        double hoursEach = hoursEach(time);
        NavigableMap<Double, Double> values = new TreeMap<>();
        for (Row row : table.rows()) {
            // To the second, since a workbook's share of a day is not exact.
            double hour = Math.round(hour(table.filledText(row, time), hoursEach, row) * 3600) / 3600.0;
            if (values.put(hour, value(row)) != null) {
                throw table.refusal(
                        row,
                        "the time " + quote(table.text(row, time)) + " comes twice. Give one day, each time once.");
            }
        }
        if (values.lastKey() < DAY || values.firstKey() == 0) {
            // 24:00 beside 00:00 only closes the curve.
            values.remove(DAY);
            return values;
        }
        remarks.add("its times end at 24:00 and do not start at 0:00, so each is read as the end of its period");
        NavigableMap<Double, Double> byStart = new TreeMap<>();
        values.forEach((end, value) -> byStart.put(end > values.firstKey() ? values.lowerKey(end) : 0, value));
        return byStart;
    }

    /** What a plain number counts. */
    private double hoursEach(Field time) {
        if (Column.squash(time.heading()).contains("min")) {
            return 1 / 60.0;
        }
        double[] times = table.rows().stream()
                .mapToDouble(row -> Timestamp.number(table.text(row, time)))
                .toArray();
        boolean fractions = DoubleStream.of(times).allMatch(each -> each <= 1)
                && (sheet ? DoubleStream.of(times).anyMatch(each -> each % 1 != 0) : times.length > 2);
        if (fractions && !sheet) {
            throw table.refusal("all its times lie between 0 and 1. Give them as hours from 0 to 24, or as 17:30.");
        }
        return fractions ? DAY : 1;
    }

    private double hour(String text, double hoursEach, Row row) {
        double number = Timestamp.number(text);
        double hour = sheet && Timestamp.isSerial(number) ? number % 1 * DAY : number * hoursEach;
        if (Double.isNaN(hour)) {
            Timestamp stamp = Timestamp.parse(text);
            Duration clock = stamp == null ? Timestamp.clock(text) : stamp.clock();
            hour = clock == null ? Double.NaN : clock.toMillis() / 3.6e6;
        }
        if (!(hour >= 0 && hour <= DAY)) {
            throw table.refusal(
                    row,
                    quote(text) + " is not a time of day. Write hours from 0 to 24, or 17:30; head minutes 'minute'.");
        }
        return hour;
    }

    private double value(Row row) {
        double value = table.number(row, table.field(FACTOR));
        if (value < 0) {
            throw table.refusal(row, "a load cannot be negative. Give zero or more; generation stays as it is.");
        }
        return value;
    }

    /** The value that stands for the feeder's own base load. */
    private double fullLoad(double largest) {
        String heading = table.field(FACTOR).heading();
        String squashed = Column.squash(heading);
        if (squashed.endsWith("percent")) {
            if (largest > LARGEST_FACTOR || largest == 0) {
                return 100;
            }
            if (!sheet) {
                throw table.refusal("the values under " + quote(heading) + " are at most " + largest
                        + ", so they may be" + " percentages or factors. Give factors, under the heading 'factor'.");
            }
            remarks.add(quote(heading) + " is read as cells formatted as percentages, in which 1 is 100%");
            return 1;
        }
        if (squashed.matches(".*[km](w|va)") && largest > 0) {
            remarks.add(quote(heading) + " gives only the shape: its peak is taken to be the feeder's base load");
            return largest;
        }
        if (largest > LARGEST_FACTOR) {
            throw table.refusal("a factor of " + largest + " is too large to be meant. Head percentages 'percent' and"
                    + " powers 'load_kw', or give factors near 1 and use --load-scale.");
        }
        return 1;
    }
}

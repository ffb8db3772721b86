package org.gridcone.io.internal.profile;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Magnitude;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.Timestamp;

/** Reads how the base load or the generation varies over a day. */
public final class ProfileTable {
    private static final double DAY = 24;

    /** A base load is seldom tripled, so a larger number is a percentage or a power. */
    private static final double LARGEST_FACTOR = 5;

    /** One value for each minute, half hour, hour and so on: the counts that leave no doubt about a list's times. */
    private static final List<Integer> EVEN_COUNTS = List.of(24, 48, 96, 144, 288, 1440);

    private static final Column TIME = Column.text(
            "hour",
            "hour hours hr h hourofday hourending hourbeginning time timeh timeofday clock start starttime t timestamp"
                    + " datetime minute minutes min minuteofday timemin stunde uhrzeit zeit heure uur tijd");
    private static final String POWER = ".*[km](w|va)";
    private static final String UNITS = "- pu percent kw mw";
    private static final String OF_ANYTHING = "pu ppu percent kw mw "
            + Column.combined(
                    "factor multiplier mult pmult scale scaling scalingfactor share power value profile p faktor facteur leistung puissance vermogen",
                    UNITS);
    private static final String OF_LOAD = Column.combined(
            "loadfactor loadmultiplier loadscale load baseload demand loadprofile last lastfaktor lastgang charge belasting",
            UNITS);
    private static final String OF_GENERATION = Column.combined(
            "pv solar generation gen pvgeneration solargeneration erzeugung einspeisung production opwek",
            "- factor multiplier scale profile power output",
            UNITS);

    private static final Column LOAD = Column.number("factor", OF_ANYTHING + " " + OF_LOAD);
    private static final Column BESIDE_LOAD = Column.number("generation", OF_GENERATION);
    /** In a file of its own the generation may have a plain heading, which gives way to one that names it. */
    private static final Column GENERATION =
            Column.number("factor", OF_GENERATION + " " + OF_ANYTHING.replace(" ", "? ") + "?");

    private final Table table;
    private final Column main;
    private final boolean sheet;
    private final boolean listed;
    private final Consumer<String> warnings;
    private final Remarks remarks;

    private ProfileTable(String path, Layout timed, Consumer<String> warnings) {
        main = timed.required().get(1);
        Layout list = new Layout(
                timed.contents(),
                List.of(main),
                timed.optional(),
                List.of(List.of(main)),
                List.of(),
                timed.named(),
                timed.mark());
        TableFile file = TableFile.open(path);
        this.warnings = warnings;
        sheet = file.isWorkbook();
        listed = sheet
                ? file.sheets().stream()
                                .allMatch(each -> each.grid().rows().stream().allMatch(row -> row.width() == 1))
                        || (!file.hasSheet(timed) && file.hasSheet(list))
                : file.isOtherText(timed) && !file.isOtherText(list);
        table = file.table(listed ? list : timed, warnings);
        remarks = new Remarks(table.source());
        if (table.rows().isEmpty()) {
            throw table.refusal("it has no rows. Give an hour and a factor on each.");
        }
    }

    public static ProfileTable ofLoad(String path, Optional<String> columns, Consumer<String> warnings) {
        return new ProfileTable(path, layout("load", LOAD, List.of(BESIDE_LOAD), columns), warnings);
    }

    public static ProfileTable ofGeneration(String path, Optional<String> columns, Consumer<String> warnings) {
        return new ProfileTable(path, layout("generation", GENERATION, List.of(), columns), warnings);
    }

    private static Layout layout(String of, Column main, List<Column> beside, Optional<String> columns) {
        return new Layout(of + " factors", List.of(TIME, main), beside, List.of(List.of(TIME, main)))
                .namedBy("--" + of + "-profile-columns", columns.orElse(null));
    }

    /** By the hour of the day from which each holds. */
    public SortedMap<Double, Double> factors() {
        return factors(table.field(main));
    }

    /** The generation's factors in a table of the load's. */
    public Optional<SortedMap<Double, Double>> generationBeside() {
        return Optional.ofNullable(table.optional(BESIDE_LOAD)).map(this::factors);
    }

    private SortedMap<Double, Double> factors(Field field) {
        String unit = unit(field);
        NavigableMap<Double, Double> values = listed ? evenlySpread(field, unit) : timed(field, unit);
        double full = full(field, unit, Collections.max(values.values()));
        values.replaceAll((hour, value) -> value / full);
        remarks.report(warnings);
        return values;
    }

    /** Squashed text that ends in the column's unit, if it has one: from its cells, its name or else its heading. */
    private String unit(Field field) {
        List<String> written = table.unitsInCells(field).stream()
                .map(Column::squash)
                .distinct()
                .toList();
        if (written.size() > 1 || !written.stream().allMatch(unit -> unit.matches("pu|percent|[km]?w|[km]va"))) {
            throw table.refusal("the cells under " + quote(field.heading()) + " have the units "
                    + Remarks.listed(written) + ". Give them all in one of %, kW and MW, or as bare factors.");
        }
        if (!written.isEmpty()) {
            return written.get(0).equals("w") ? "kw" : written.get(0);
        }
        String named = Column.squash(field.name());
        return named.matches(POWER + "|.*(pu|percent)") ? named : Column.squash(field.heading());
    }

    private NavigableMap<Double, Double> evenlySpread(Field field, String unit) {
        int count = table.rows().size();
        if (!EVEN_COUNTS.contains(count) || !table.otherHeadings().isEmpty()) {
            throw table.headingRefusal("no column gives the time. Name one 'hour', or give one column of 24, 48,"
                    + " 96, 144, 288 or 1440 factors from midnight.");
        }
        NavigableMap<Double, Double> values = new TreeMap<>();
        for (Row row : table.rows()) {
            values.put(DAY * values.size() / count, value(row, field, unit));
        }
        return values;
    }

    private NavigableMap<Double, Double> timed(Field field, String unit) {
        Field time = table.field(TIME);
        double hoursEach = hoursEach(time);
        NavigableMap<Double, Double> values = new TreeMap<>();
        for (Row row : table.rows()) {
            // To the second, since a workbook's share of a day is not exact.
            double hour = Math.round(hour(table.filledText(row, time), hoursEach, row) * 3600) / 3600.0;
            if (values.put(hour, value(row, field, unit)) != null) {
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
        if (Column.squash(time.name() + " " + time.heading()).contains("min")) {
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

    private double value(Row row, Field field, String unit) {
        double value = table.amount(row, field, unit.matches(POWER) ? Magnitude.ANY : Magnitude.SMALL);
        if (value < 0) {
            throw table.refusal(
                    row,
                    quote(field.heading())
                            + " cannot be negative. Give zero or more; load and generation each have a profile.");
        }
        return value;
    }

    /** The value that stands for the feeder's own base load or generation. */
    private double full(Field field, String unit, double largest) {
        boolean load = field.column().equals(LOAD);
        String heading = field.heading();
        if (unit.endsWith("percent")) {
            if (largest > LARGEST_FACTOR
                    || largest == 0
                    || !table.unitsInCells(field).isEmpty()) {
                return 100;
            }
            if (!sheet) {
                throw table.headingRefusal(
                        "the values under " + quote(heading) + " are at most " + largest + ", so they may be"
                                + " percentages or factors. If they are factors, name the column factor_pu.");
            }
            remarks.add(quote(heading) + " is read as cells formatted as percentages, in which 1 is 100%");
            return 1;
        }
        if (unit.matches(POWER) && largest > 0) {
            remarks.add(quote(heading) + " gives only the shape: its peak is taken to be the feeder's "
                    + (load ? "base load" : "generation"));
            return largest;
        }
        if (largest > LARGEST_FACTOR) {
            throw table.headingRefusal("a factor of " + largest + " is too large to be meant. Name percentages "
                    + (load ? "'percent' and powers 'load_kw'" : "'pv_percent' and powers 'pv_kw'")
                    + ", or give factors near 1 and use " + (load ? "--load-scale." : "--generation-scale."));
        }
        return 1;
    }
}

package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** Reads a charging log from a table. */
public final class LogTable {
    /** A heading, in small letters and with spaces between its words, that names a power. */
    private static final Pattern POWER = Pattern.compile("\\b(kw|power)\\b|leistung|puissance|vermogen");

    private LogTable() {}

    public static List<LogRow> read(TableFile file, ChargingLog.Options options, Consumer<String> warnings) {
        Layout layout = LogColumns.LAYOUT
                .namedBy("--log-columns", options.columns().orElse(null))
                .markedBy("--log-decimal-mark", options.decimalMark().orElse(null));
        Table table =
                file.table(file.grid(layout, "--log-sheet", options.sheet().orElse(null)), layout, warnings);
        Remarks remarks = new Remarks(table.source());

        Field zone = table.optional(LogColumns.ARRIVAL_ZONE);
        Field endZone = table.optional(LogColumns.DEPARTURE_ZONE);
        TimeColumn arrival = new TimeColumn(table, LogColumns.ARRIVAL, null, zone, file, remarks);
        Durations stays = table.all(LogColumns.DEPARTURE).isEmpty() ? new Durations(table, remarks) : null;
        TimeColumn departure = stays != null
                ? null
                : new TimeColumn(table, LogColumns.DEPARTURE, arrival, endZone == null ? zone : endZone, file, remarks);
        Energies energies = new Energies(table, remarks);
        Field bus = table.optional(LogColumns.BUS);
        Field station = LogColumns.STATIONS.stream()
                .flatMap(column -> table.all(column).stream())
                .findFirst()
                .orElse(null);
        List<LogRow> rows = new ArrayList<>();
        for (Row row : table.rows()) {
            LogRow.Time start = arrival.read(row);
            LogRow.Time end = departure == null ? LogRow.Time.NONE : departure.read(row);
            if (departure != null && departure.sharesDateWith(arrival) && end.isEarlierInTheDayThan(start)) {
                remarks.add(
                        "a departure with no date that is before its arrival is put on the next day", table.place(row));
                end = end.nextDay();
            }
            rows.add(new LogRow(
                    table.place(row),
                    text(table, row, station),
                    text(table, row, bus),
                    start,
                    end,
                    energies.kwh(row),
                    stays == null ? null : stays.read(row)));
        }
        noteUnusedPowers(table, remarks);
        remarks.report(warnings);
        return rows;
    }

    private static void noteUnusedPowers(Table table, Remarks remarks) {
        for (String heading : table.otherHeadings()) {
            String words = heading.replace("kW", " kw").replaceAll("(?<=[a-z])(?=[A-Z])|_", " ");
            if (POWER.matcher(words.toLowerCase(Locale.ROOT)).find()) {
                remarks.add(
                        "a column of powers is not used, as every vehicle may draw up to --charger-kw", quote(heading));
            }
        }
    }

    private static String text(Table table, Row row, @Nullable Field field) {
        return field == null ? "" : table.text(row, field);
    }
}

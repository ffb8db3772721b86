package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** Reads a charging log from a table, and settles the unit of its energies. */
public final class LogTable {
    /** No fleet takes this much in half its sessions, so such numbers are not kWh. */
    private static final double IMPLAUSIBLE_KWH = 500;

    private LogTable() {}

    public static List<LogRow> read(TableFile file, Consumer<String> warnings) {
        Table table = file.table(LogColumns.LAYOUT, warnings);
        Remarks remarks = new Remarks(table.source());

        Field zone = table.optional(LogColumns.ARRIVAL_ZONE);
        Field endZone = table.optional(LogColumns.DEPARTURE_ZONE);
        TimeColumn arrival = new TimeColumn(table, LogColumns.ARRIVAL, null, zone, file, remarks);
        TimeColumn departure =
                new TimeColumn(table, LogColumns.DEPARTURE, arrival, endZone == null ? zone : endZone, file, remarks);
        Field energy = energy(table);
        double kwhEach = unit(table, energy, remarks);
        Field bus = table.optional(LogColumns.BUS);
        Field station = LogColumns.STATIONS.stream()
                .flatMap(column -> table.all(column).stream())
                .findFirst()
                .orElse(null);
        List<LogRow> rows = new ArrayList<>();
        for (Row row : table.rows()) {
            LogRow.Time start = arrival.read(row);
            LogRow.Time end = departure.read(row);
            if (departure.sharesDateWith(arrival) && end.isEarlierInTheDayThan(start)) {
                remarks.add(
                        "a departure with no date that is before its arrival is put on the next day", table.place(row));
                end = end.nextDay();
            }
            double kwh = number(table, row, energy) * kwhEach;
            rows.add(new LogRow(table.place(row), text(table, row, station), text(table, row, bus), start, end, kwh));
        }
        remarks.report(warnings);
        return rows;
    }

    /** NaN where a cell holds no number. One whose decimal mark is ambiguous is refused, as in every table. */
    private static double number(Table table, Row row, Field field) {
        return Numerals.isNumber(table.text(row, field)) ? table.number(row, field) : Double.NaN;
    }

    /** What was delivered is measured, so it is preferred to what a driver asked for. */
    private static Field energy(Table table) {
        List<Field> all = table.all(LogColumns.ENERGY);
        List<Field> measured = all.stream()
                .filter(field -> !Column.squash(field.heading()).contains("requested"))
                .toList();
        return table.only(measured.isEmpty() ? all : measured);
    }

    private static double unit(Table table, Field energy, Remarks remarks) {
        String below = table.rows().isEmpty() ? "" : table.text(table.rows().get(0), energy);
        String heading = Column.squash(energy.heading() + (below.matches("\\W?[kKM]?Wh\\W?") ? below : ""));
        if (heading.contains("kwh")) {
            return 1;
        }
        if (heading.contains("wh")) {
            return heading.contains("mwh") ? 1e3 : 1e-3;
        }
        String cure = " Give the energy under a heading with its unit: energy_kwh or energy_wh.";
        if (!energy.bracketed().isEmpty()) {
            throw table.refusal(quote(energy.bracketed()) + " is not a unit of energy that gridcone knows." + cure);
        }
        long large = table.rows().stream()
                .filter(row -> number(table, row, energy) > IMPLAUSIBLE_KWH)
                .count();
        if (2 * large > table.rows().size()) {
            throw table.refusal(quote(energy.heading()) + " has no unit, and its values are large for kWh." + cure);
        }
        remarks.add(quote(energy.heading()) + " has no unit, and is read as kWh; energy_wh would name another");
        return 1;
    }

    private static String text(Table table, Row row, @Nullable Field field) {
        return field == null ? "" : table.text(row, field);
    }
}

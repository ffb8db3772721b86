package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.math.BigDecimal;
import java.util.List;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Magnitude;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.text.Quantity;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** A log's energies in kWh, from a column of them or from the meter's readings before and after. */
final class Energies {
    /** No fleet takes this much in half its sessions, so such numbers are not kWh. */
    private static final double IMPLAUSIBLE_KWH = 500;

    /** A column, and the kWh in one of its bare numbers; 0 if only its cells can tell. */
    private record Source(Field field, double kwhEach) {}

    private final Table table;
    private final Remarks remarks;
    private final Source main;
    private final @Nullable Source before;

    Energies(Table table, Remarks remarks) {
        this.table = table;
        this.remarks = remarks;
        if (table.all(LogColumns.ENERGY).isEmpty()) {
            Source start = source(table.field(LogColumns.METER_START));
            Source stop = source(table.field(LogColumns.METER_STOP));
            // Two readings of one meter have one unit.
            before = start.kwhEach > 0 ? start : new Source(start.field, stop.kwhEach);
            main = stop.kwhEach > 0 ? stop : new Source(stop.field, start.kwhEach);
        } else {
            Source energy = source(measured(table));
            before = null;
            main = energy.kwhEach > 0
                            || !table.unitsInCells(energy.field).stream().allMatch(unit -> kwhIn(unit) == 0)
                    ? energy
                    : assumed(energy.field);
        }
    }

    /** NaN where a cell holds no energy. A number whose decimal mark is ambiguous is refused, as in every table. */
    double kwh(Row row) {
        double last = kwh(row, main);
        double first = before == null ? 0 : kwh(row, before);
        if (before == null || !Double.isFinite(last - first)) {
            return last - first;
        }
        if (last - first > IMPLAUSIBLE_KWH) {
            remarks.add("the meter advances by more than 500 kWh in one session", table.place(row));
        }
        // In decimal, since the readings are large beside their difference.
        return BigDecimal.valueOf(last).subtract(BigDecimal.valueOf(first)).doubleValue();
    }

    private double kwh(Row row, Source source) {
        Quantity cell = Quantity.parse(table.text(row, source.field));
        if (cell == null || (!cell.unit().isEmpty() && kwhIn(cell.unit()) == 0)) {
            return Double.NaN;
        }
        double each = cell.unit().isEmpty() ? source.kwhEach : kwhIn(cell.unit());
        Magnitude magnitude = each > 0 && each < 1 ? Magnitude.LARGE : before == null ? Magnitude.SMALL : Magnitude.ANY;
        double value = table.amount(row, source.field, magnitude);
        if (each == 0 && value != 0) {
            String name = source.field.column().name;
            throw table.headingRefusal(quote(source.field.heading()) + " has no unit, nor has " + quote(cell.number())
                    + " at " + table.place(row) + ". Name it " + name + " or " + name.replace("kwh", "wh") + ".");
        }
        return each > 0 && each < 1 ? value / Math.rint(1 / each) : value * each;
    }

    /** What was delivered is measured, so it is preferred to what a driver asked for. */
    private static Field measured(Table table) {
        List<Field> all = table.all(LogColumns.ENERGY);
        List<Field> measured = all.stream()
                .filter(field -> !Column.squash(field.heading()).contains("requested"))
                .toList();
        return table.only(measured.isEmpty() ? all : measured);
    }

    /** With the unit of its name or heading, or of a row of units, or else the only one that its cells have. */
    private Source source(Field field) {
        double each = table.unit(field, Energies::kwhInHeading);
        if (each == 0 && !table.rows().isEmpty()) {
            each = kwhIn(table.text(table.rows().get(0), field));
        }
        List<Double> written = table.unitsInCells(field).stream()
                .map(Energies::kwhIn)
                .filter(size -> size > 0)
                .distinct()
                .toList();
        return new Source(field, each == 0 && written.size() == 1 ? written.get(0) : each);
    }

    private Source assumed(Field energy) {
        String cure = " Name it with its unit: energy_kwh or energy_wh.";
        if (!energy.bracketed().isEmpty()) {
            throw table.headingRefusal(
                    quote(energy.bracketed()) + " is not a unit of energy that gridcone knows." + cure);
        }
        Source inKwh = new Source(energy, 1);
        long large = table.rows().stream()
                .filter(row -> kwh(row, inKwh) > IMPLAUSIBLE_KWH)
                .count();
        if (2 * large > table.rows().size()) {
            throw table.headingRefusal(
                    quote(energy.heading()) + " has no unit, and its values are large for kWh." + cure);
        }
        remarks.add(quote(energy.heading())
                + " has no unit, and is read as kWh; energy_wh in --log-columns would name another");
        return inKwh;
    }

    private static double kwhIn(String unit) {
        return Column.squash(unit).matches("[km]?wh") ? kwhInHeading(unit) : 0;
    }

    private static double kwhInHeading(String heading) {
        String squashed = Column.squash(heading);
        if (squashed.contains("kwh")) {
            return 1;
        }
        // As a word first, since "sum Wh" is no MWh.
        if (heading.matches("(?is)(.*\\P{L})?wh(\\P{L}.*)?")) {
            return 1e-3;
        }
        return squashed.contains("mwh")
                ? 1e3
                : squashed.endsWith("wh") || heading.matches("(?s).*Wh(\\P{Ll}.*)?") ? 1e-3 : 0;
    }
}

package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** The rows of data under a header, with their cells as text or numbers. {@link TableFile} finds one. */
public final class Table {
    private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grandtotal");

    private final Grid grid;
    private final Header header;
    private final Layout layout;
    private final List<Row> rows = new ArrayList<>();
    /** Whether some number can be read only with a decimal point. */
    private boolean usesPoint;
    /** Whether some number can be read only with a decimal comma. */
    private boolean usesComma;

    Table(Grid grid, Header header, Layout layout, Consumer<String> warnings) {
        this.grid = grid;
        this.header = header;
        usesPoint = grid.isSheet();
        this.layout = layout;
        Remarks remarks = new Remarks(grid.source());
        for (Row row : grid.rows().subList(header.firstRow(), grid.rows().size())) {
            if (row.isComment()) {
                if (holdsValues(row)) {
                    remarks.add("rows that are commented out are left out", place(row));
                }
            } else if (isNote(row)) {
                remarks.add("notes and totals are left out", place(row));
            } else if (!row.cells().equals(header.headings()) && !isRule(row)) {
                add(row);
            }
        }
        for (Field field : header.fields()) {
            if (field.column().numeric
                    && !rows.isEmpty()
                    && rows.stream().allMatch(row -> text(row, field).isEmpty())) {
                remarks.add("columns have no values", quote(field.heading()));
            }
        }
        remarks.report(warnings);
    }

    private void add(Row row) {
        if (row.width() > header.width()) {
            throw refusal(
                    row,
                    "it has " + row.width() + " values for " + header.width() + " columns. Give every column a"
                            + " heading; with decimal commas, separate the columns with semicolons.");
        }
        for (Field field : header.fields()) {
            String text = row.cell(field.index());
            if (field.column().numeric && ((!usesPoint && text.contains(".")) || (!usesComma && text.contains(",")))) {
                boolean point = Numerals.fits(text, '.');
                boolean comma = Numerals.fits(text, ',');
                usesPoint |= point && !comma;
                usesComma |= comma && !point;
            }
        }
        rows.add(row);
    }

    /** Whether a comment has a digit in each required numeric column, and so may be data, such as a row for station "#12". */
    private boolean holdsValues(Row row) {
        return header.fields().stream()
                        .filter(field -> field.index() > 0
                                && field.column().numeric
                                && layout.required().contains(field.column()))
                        .allMatch(field -> text(row, field).chars().anyMatch(Character::isDigit))
                && row.width() > 1;
    }

    /** A sentence on a row of its own, a row of totals, or a key to the headings that stands right under them. */
    private boolean isNote(Row row) {
        List<String> filled = row.filled();
        String first = filled.get(0);
        if (filled.size() == 1 && layout.required().size() > 1) {
            long letters = first.chars().filter(Character::isLetter).count();
            return letters > first.length() / 2 && first.contains(" ");
        }
        boolean total = filled.stream()
                .anyMatch(cell -> Character.isLetter(cell.charAt(0)) && TOTALS.contains(Column.squash(cell)));
        if (!total && !rows.isEmpty()) {
            return false;
        }
        List<Field> given = header.fields().stream()
                .filter(field -> layout.required().contains(field.column()))
                .filter(field -> !text(row, field).isEmpty())
                .toList();
        // Only a row with both its ends can be a line from a bus that is called "total".
        List<String> ids = given.stream()
                .filter(field -> !field.column().numeric)
                .map(field -> text(row, field))
                .toList();
        return total
                ? ids.isEmpty() || (ids.size() == 1 && TOTALS.contains(Column.squash(ids.get(0))))
                : given.isEmpty();
    }

    /** The dashes under a header in plain text, or the fence of a table pasted from Markdown. */
    private static boolean isRule(Row row) {
        return row.cells().stream().allMatch(cell -> cell.chars().allMatch(c -> "-=:+`".indexOf(c) >= 0));
    }

    public String source() {
        return grid.source();
    }

    public List<Row> rows() {
        return rows;
    }

    /** The columns that were assumed, if there is no header; otherwise empty. */
    public String assumedColumns() {
        return header.headings().isEmpty()
                ? Layout.names(header.fields().stream().map(Field::column).toList())
                : "";
    }

    /** Every field that holds this column. */
    public List<Field> all(Column column) {
        return header.all(column);
    }

    /** The field that holds this column, or null; two are refused. */
    @Nullable
    public Field optional(Column column) {
        List<Field> fields = all(column);
        return fields.isEmpty() ? null : only(fields);
    }

    /** The one field that holds a required column. */
    public Field field(Column column) {
        return only(all(column));
    }

    public Field only(List<Field> fields) {
        if (fields.size() > 1) {
            throw refusal("the columns "
                    + fields.stream().map(field -> quote(field.heading())).collect(Collectors.joining(" and "))
                    + " both give " + fields.get(0).column().name + ". Remove or rename one.");
        }
        return fields.get(0);
    }

    /** The headings that belong to no column of the layout. */
    public List<String> otherHeadings() {
        return IntStream.range(0, header.headings().size())
                .filter(index -> header.fields().stream().noneMatch(field -> field.index() == index))
                .mapToObj(header.headings()::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    public String text(Row row, Field field) {
        return row.cell(field.index());
    }

    /** Text that must be there. */
    public String filledText(Row row, Field field) {
        String text = text(row, field);
        if (text.isEmpty()) {
            throw refusal(row, "there is no value for " + quote(field.heading()) + ". Fill it in or remove the row.");
        }
        return text;
    }

    /** A finite number, in the field's own unit. */
    public double number(Row row, Field field) {
        String text = filledText(row, field);
        boolean point = Numerals.fits(text, '.');
        boolean comma = Numerals.fits(text, ',');
        double value = point || comma ? Numerals.parse(text, point ? '.' : ',') : Double.NaN;
        if (!Double.isFinite(value)) {
            throw refusal(
                    row,
                    quote(field.heading()) + " is " + quote(text)
                            + ", which is not a finite number. Write the number alone, with any unit in the header.");
        }
        boolean hasComma = text.contains(",");
        if (!point || !comma || !(hasComma || text.contains("."))) {
            return value;
        }
        // Only the other numbers can tell what 1,200 or 1.200 means.
        if (hasComma && usesComma && !usesPoint) {
            return Numerals.parse(text, ',');
        }
        if (hasComma ? usesPoint && !usesComma && !field.column().isImpedance() : usesPoint || !usesComma) {
            return value;
        }
        throw refusal(
                row,
                quote(field.heading()) + " is " + quote(text) + ", whose mark may be decimal or may group thousands."
                        + " Use one decimal mark throughout, and no thousands separator.");
    }

    /** A number, or the fallback where the table has no such column or the cell is empty or a dash. */
    public double number(Row row, @Nullable Field field, double fallback) {
        if (field == null) {
            return fallback;
        }
        String text = text(row, field);
        return text.isEmpty() || (text.length() == 1 && "-–—".contains(text)) ? fallback : number(row, field);
    }

    /** Whether a row is in service, which it is if the table does not say. */
    public boolean inService(Row row, @Nullable Field status) {
        if (status == null) {
            return true;
        }
        String text = text(row, status);
        return switch (Numerals.isNumber(text) ? BusIds.plain(text) : Column.squash(text)) {
            case "", "1", "true", "yes", "y", "on", "closed", "close", "inservice", "active" -> true;
            case "0", "false", "no", "n", "off", "open", "opened", "outofservice", "inactive" -> false;
            default ->
                throw refusal(
                        row, quote(status.heading()) + " is " + quote(text) + ". Write 1 for in service or 0 for out.");
        };
    }

    public String place(Row row) {
        return grid.place(row);
    }

    public InputException refusal(String why) {
        return new InputException(source() + ": " + why);
    }

    public InputException refusal(Row row, String why) {
        return new InputException(source() + ", " + place(row) + ": " + why);
    }
}

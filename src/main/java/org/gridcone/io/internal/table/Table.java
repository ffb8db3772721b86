package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Quantity;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** The rows of data under a header, with their cells as text or numbers. {@link TableFile} finds one. */
public final class Table {
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "sum", "grandtotal", "summe", "gesamt", "gesamtsumme", "somme", "totaal");

    private final Grid grid;
    private final Layout layout;
    private final Consumer<String> warnings;
    private final List<Row> rows = new ArrayList<>();
    private final Marks marks;
    private Header header;
    private boolean warnedOfGrouping;

    Table(Grid grid, Header header, Layout layout, Consumer<String> warnings) {
        this.grid = grid;
        this.header = header;
        this.layout = layout;
        this.warnings = warnings;
        Remarks remarks = new Remarks(grid.source());
        for (Row row : grid.rows().subList(header.firstRow(), grid.rows().size())) {
            if (row.isComment()) {
                if (holdsValues(row)) {
                    remarks.add("rows that are commented out are left out", place(row));
                }
            } else if (isNote(row)) {
                remarks.add("notes and totals are left out", place(row));
            } else if (!row.cells().equals(header.headings()) && !isRule(row)) {
                add(row, remarks);
            }
        }
        for (Field field : header.fields()) {
            if (field.column().numeric
                    && !rows.isEmpty()
                    && rows.stream().allMatch(row -> text(row, field).isEmpty())) {
                remarks.add("columns have no values", quote(field.heading()));
            }
        }
        if (layout.named().isGiven()) {
            checkNamedColumns(remarks);
        }
        marks = new Marks(grid, header.fields(), rows);
        this.header = new Header(
                header.firstRow(),
                header.headings(),
                header.width(),
                header.fields().stream()
                        .map(field -> withUnitOfCells(field, remarks))
                        .toList());
        remarks.report(warnings);
    }

    private void checkNamedColumns(Remarks remarks) {
        for (Field field : header.fields()) {
            Unit headed = field.column().unitIn(field.heading());
            if (headed != Unit.UNSTATED && headed != field.unit()) {
                overrule(field);
            }
        }
        Header recognised = Header.recognise(grid, layout);
        for (Field field : recognised.headings().isEmpty() ? List.<Field>of() : recognised.fields()) {
            if (layout.optional().contains(field.column())
                    && header.fields().stream()
                            .noneMatch(named -> named.index() == field.index()
                                    || named.column().equals(field.column()))) {
                remarks.add(
                        "columns that " + layout.named().flag + " does not name are left out", quote(field.heading()));
            }
        }
    }

    /** A name whose unit is not the heading's is taken for a slip, unless the column was picked by its number. */
    private void overrule(Field field) {
        String clash = layout.named().flag + " gives " + quote(field.heading()) + " another unit, as " + field.name();
        if (!layout.named().isByNumber(field)) {
            throw headingRefusal(clash + ". Call it " + field.column().nameWith(Unit.UNSTATED)
                    + " to keep the heading's unit, or give its number to overrule that.");
        }
        warnings.accept(source() + ": " + clash + ", and the heading is overruled.");
    }

    /** A column whose heading has no unit takes the first that its cells have. */
    private Field withUnitOfCells(Field field, Remarks remarks) {
        if (field.unit() != Unit.UNSTATED || !field.column().hasUnits()) {
            return field;
        }
        List<Unit> units = unitsInCells(field).stream()
                .map(unit -> field.column().unit(Column.squash(unit)))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        for (Row row : units.isEmpty() ? List.<Row>of() : rows) {
            if (Numerals.isNumber(text(row, field)) && text(row, field).matches(".*[1-9].*")) {
                if (units.size() > 1) {
                    throw headingRefusal(quote(field.heading()) + " has several units in its cells, and none at "
                            + place(row) + ". Name it with the unit of its bare numbers, such as " + field.column().name
                            + ".");
                }
                remarks.add(
                        "bare numbers under " + quote(field.heading()) + " take the unit of its other cells",
                        place(row));
            }
        }
        return units.isEmpty() ? field : field.in(units.get(0));
    }

    private void add(Row row, Remarks remarks) {
        int headed =
                header.headings().isEmpty() ? header.width() : header.headings().size();
        if (row.width() > headed) {
            if (!grid.isSheet() && row.span() > header.width() && mayBeShifted(row, headed)) {
                throw refusal(
                        row,
                        "it has " + row.width() + " values for " + headed + " columns. Give every column a"
                                + " heading; with decimal commas, separate the columns with semicolons." + advice());
            }
            if (!layout.named().isGiven()) {
                remarks.add("cells under no heading are left out", place(row));
            }
        }
        if (!row.cells().stream().limit(headed).allMatch(String::isEmpty)
                || layout.named().isGiven()) {
            rows.add(row);
        }
    }

    /** Whether the cells beyond the headings may have been pushed there by a separator within a value. */
    private boolean mayBeShifted(Row row, int headed) {
        if (row.cells().stream().skip(headed).anyMatch(cell -> Quantity.parse(cell) != null)) {
            return true;
        }
        List<Integer> numeric = header.fields().stream()
                .filter(field -> field.column().numeric)
                .map(Field::index)
                .toList();
        // If the last column holds numbers, it would have been one that was pushed out.
        return !numeric.contains(headed - 1)
                && (grid.separator() == ' '
                        || (grid.separator() == ','
                                && numeric.stream()
                                        .anyMatch(index ->
                                                (row.cell(index) + "," + row.cell(index + 1)).matches("-?\\d+,\\d+"))));
    }

    /** Whether a comment has a digit in each required numeric column, and so may be data, such as a row for station "#12". */
    private boolean holdsValues(Row row) {
        return header.fields().stream()
                        .filter(field -> field.index() > 0 && field.column().numeric && layout.needs(field.column()))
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
                .filter(field -> layout.needs(field.column()))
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
        return header.headings().isEmpty() && !layout.named().isGiven()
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
            throw headingRefusal("the columns "
                    + fields.stream().map(field -> quote(field.heading())).collect(Collectors.joining(" and "))
                    + " both give " + fields.get(0).column().name + ".");
        }
        return fields.get(0);
    }

    /** The headings that belong to no column of the layout; none if an option has said which to read. */
    public List<String> otherHeadings() {
        return IntStream.range(
                        0, layout.named().isGiven() ? 0 : header.headings().size())
                .filter(index -> header.fields().stream().noneMatch(field -> field.index() == index))
                .mapToObj(header.headings()::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    /** The first of those {@linkplain #otherHeadings other headings} that gives a column from outside the layout. */
    public Optional<Field> other(Column column) {
        return otherHeadings().stream()
                .map(heading -> Header.field(List.of(column), header.headings().indexOf(heading), heading))
                .filter(Objects::nonNull)
                .findFirst();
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

    /** A finite number, in the field's own unit whatever unit its cell has. */
    public double number(Row row, Field field) {
        return number(row, field, field.column().magnitude());
    }

    public double number(Row row, Field field, Magnitude magnitude) {
        double value = amount(row, field, magnitude);
        String written = quantity(row, field).unit();
        if (written.isEmpty()) {
            return value;
        }
        Unit unit = field.column().unit(Column.squash(written));
        if (unit == null || unit.kind != field.unit().kind) {
            throw refusal(
                    row,
                    quote(field.heading()) + " is " + quote(text(row, field))
                            + ", which is not a finite number in a unit that fits the column. Correct it.");
        }
        return value * (unit.size / field.unit().size);
    }

    /** The finite number in a cell, without regard to any unit that follows it. */
    public double amount(Row row, Field field, Magnitude magnitude) {
        String number = quantity(row, field).number();
        char mark = Numerals.fits(number, '.') ? '.' : ',';
        if (Marks.isAmbiguous(number) && !row.isStoredNumber(field.index())) {
            mark = settle(row, field, number, magnitude);
        }
        double value = Numerals.parse(number, mark);
        if (!Double.isFinite(value)) {
            throw noNumber(row, field);
        }
        return value;
    }

    private char settle(Row row, Field field, String number, Magnitude magnitude) {
        if (layout.mark().symbol() != DecimalMark.OPEN) {
            return layout.mark().symbol();
        }
        char mark = marks.decimal(number, field, magnitude);
        String cell = quote(field.heading()) + " is " + quote(text(row, field));
        if (mark == DecimalMark.OPEN) {
            throw refusal(
                    row,
                    cell + ", which is ambiguous: its mark may be decimal or may group thousands. "
                            + layout.mark().cure());
        }
        if (mark == ',' && number.contains(".") && magnitude != Magnitude.WHOLE && !warnedOfGrouping) {
            warnedOfGrouping = true;
            warnings.accept(source() + ", " + place(row) + ": " + cell
                    + ", and by the other numbers such a point groups thousands.");
        }
        return mark;
    }

    private Quantity quantity(Row row, Field field) {
        Quantity quantity = Quantity.parse(filledText(row, field));
        if (quantity == null) {
            throw noNumber(row, field);
        }
        return quantity;
    }

    private InputException noNumber(Row row, Field field) {
        return refusal(
                row,
                quote(field.heading()) + " is " + quote(text(row, field))
                        + ", which is not a finite number. Correct it.");
    }

    /** The words that follow numbers in a column, each once. */
    public List<String> unitsInCells(Field field) {
        return rows.stream()
                .map(row -> Quantity.parse(text(row, field)))
                .filter(Objects::nonNull)
                .map(Quantity::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
    }

    /**
     * The size of the unit in a field's name, or else in its heading; 0 if neither has one.
     *
     * @param sizeIn gives that for one name or heading
     */
    public double unit(Field field, ToDoubleFunction<String> sizeIn) {
        double named = sizeIn.applyAsDouble(field.name());
        double headed = sizeIn.applyAsDouble(field.heading());
        if (named > 0 && headed > 0 && named != headed) {
            overrule(field);
        }
        return named > 0 ? named : headed;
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
            case "",
                    "1",
                    "true",
                    "yes",
                    "y",
                    "on",
                    "closed",
                    "close",
                    "inservice",
                    "active",
                    "ja",
                    "ein",
                    "wahr",
                    "geschlossen",
                    "oui",
                    "vrai",
                    "ferme",
                    "aan",
                    "waar",
                    "gesloten" -> true;
            case "0",
                    "false",
                    "no",
                    "n",
                    "off",
                    "open",
                    "opened",
                    "outofservice",
                    "inactive",
                    "nein",
                    "aus",
                    "falsch",
                    "offen",
                    "non",
                    "faux",
                    "ouvert",
                    "nee",
                    "uit",
                    "onwaar" -> false;
            default ->
                throw refusal(
                        row,
                        quote(status.heading()) + " is " + quote(text) + ". Write 1 for in service or 0 for out, or"
                                + " leave the column out if it means something else." + adviceWithout(status));
        };
    }

    public String place(Row row) {
        return grid.place(row);
    }

    public InputException refusal(String why) {
        return new InputException(source() + ": " + why);
    }

    private String advice() {
        return adviceWithout(null);
    }

    /** A refusal that naming the columns can cure. */
    public InputException headingRefusal(String why) {
        return refusal(why + advice());
    }

    /** The sentences that show the columns, and the option that reads all that are known but this one. */
    public String adviceWithout(@Nullable Field unread) {
        List<Field> others =
                header.fields().stream().filter(field -> !field.equals(unread)).toList();
        List<String> cells =
                header.headings().isEmpty() ? grid.rows().get(header.firstRow()).cells() : header.headings();
        return Headings.advice(cells, new Header(header.firstRow(), header.headings(), header.width(), others), layout);
    }

    public InputException refusal(Row row, String why) {
        return new InputException(source() + ", " + place(row) + ": " + why);
    }
}

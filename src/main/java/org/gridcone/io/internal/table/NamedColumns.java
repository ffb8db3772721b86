package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.text.Quantity;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.io.internal.text.Timestamp;
import org.jspecify.annotations.Nullable;

/** The columns that an option such as {@code --columns from=ni,to=nf,r_ohm=3,x_ohm=4} picks out of a table. */
public final class NamedColumns {
    static final NamedColumns NONE = new NamedColumns("", List.of());

    /** One {@code NAME=TARGET}. The name is any heading that would have been recognised, so it may carry a unit. */
    private record Entry(String name, Column column, Unit unit, String target) {
        boolean isNumber() {
            return target.matches("\\d{1,5}");
        }

        /** The indices of the columns that it may mean; spelling counts only where it tells headings apart. */
        List<Integer> indices(List<String> headings) {
            if (isNumber()) {
                return List.of(Integer.parseInt(target) - 1);
            }
            List<Integer> exact = where(headings, index -> headings.get(index).equals(target));
            String squashed = Column.squash(target);
            return !exact.isEmpty() || squashed.isEmpty()
                    ? exact
                    : where(
                            headings,
                            index -> Column.squash(headings.get(index)).equals(squashed));
        }

        private static List<Integer> where(List<String> headings, IntPredicate test) {
            return IntStream.range(0, headings.size()).filter(test).boxed().toList();
        }
    }

    /** Empty if this kind of table has no such option. */
    final String flag;

    private final List<Entry> entries;

    private NamedColumns(String flag, List<Entry> entries) {
        this.flag = flag;
        this.entries = entries;
    }

    static NamedColumns of(String flag, @Nullable String value, Layout layout) {
        List<Entry> entries = new ArrayList<>();
        // A heading may hold commas, so only one that comes before a name ends it.
        for (String item :
                value == null ? new String[0] : value.replaceFirst(",\\s*$", "").split(",(?=[^,=(]*=)", -1)) {
            int sign = item.indexOf('=');
            String target = TextFiles.trim(item.substring(sign + 1)).replaceFirst("^([\"'])(.*)\\1$", "$2");
            if (sign < 0 || target.isEmpty() || target.matches("0+")) {
                throw new InputException(flag + ": " + quote(item) + " is not of the form NAME=HEADING or NAME=NUMBER."
                        + " Columns count from 1, as in " + layout.required().get(0).name + "=1.");
            }
            String name = TextFiles.trim(item.substring(0, sign));
            Field meant = Header.field(layout.columns(), 0, name);
            if (meant == null) {
                throw new InputException(flag + ": " + quote(name) + " is no column of a table of " + layout.contents()
                        + ". Use the names " + Layout.names(layout.columns()) + ", with another unit if need be.");
            }
            entries.add(new Entry(name, meant.column(), meant.unit(), target));
        }
        return new NamedColumns(flag, List.copyOf(entries));
    }

    boolean isGiven() {
        return !entries.isEmpty();
    }

    /** Whether the user picked this field by its number, and so perhaps in spite of its heading. */
    boolean isByNumber(Field field) {
        return entries.stream().anyMatch(entry -> entry.name.equals(field.name()) && entry.isNumber());
    }

    /** The header with as many of the named columns as can be found. */
    Header find(Grid grid, Layout layout) {
        List<Row> rows = grid.rows()
                .subList(0, Math.min(Header.SEARCHED_ROWS, grid.rows().size()));
        if (isAllNumbers()) {
            return byNumbers(grid, rows, layout);
        }
        Header best = Header.NONE;
        long most = entries.stream().filter(Entry::isNumber).count();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean units = i + 1 < rows.size() && holdsUnits(rows.get(i + 1));
            Header header = units
                    ? header(grid, i + 2, row, Header.join(row, rows.get(i + 1)))
                    : header(grid, i + 1, row, row.cells());
            if (header.fields().size() > most) {
                best = header;
                most = header.fields().size();
            }
        }
        return best;
    }

    /** What is wrong with the option for this header; empty if nothing is. */
    String fault(Header header) {
        for (Entry entry : entries) {
            List<Field> found = header.fields().stream()
                    .filter(field -> field.name().equals(entry.name))
                    .toList();
            long named = entries.stream()
                    .filter(other -> other.name.equals(entry.name))
                    .count();
            if (found.size() < named && !(entry.isNumber() && header.fields().isEmpty() && !isAllNumbers())) {
                return flag + " names " + (entry.isNumber() ? "column " + entry.target : quote(entry.target)) + ", but "
                        + (header.fields().isEmpty() && entry.isNumber()
                                ? "no row has values of the right kind in the columns that it names."
                                : entry.indices(header.headings()).size() > 1
                                        ? "several columns have that heading."
                                        : "there is no such column.");
            }
        }
        long columns = header.fields().stream().map(Field::index).distinct().count();
        return columns < entries.size() ? flag + " names one column twice." : "";
    }

    private boolean hasNumbers() {
        return entries.stream().anyMatch(entry -> entry.column.numeric);
    }

    private boolean isAllNumbers() {
        return entries.stream().allMatch(Entry::isNumber);
    }

    /** The table starts at the first row with values where they are said to be. Any headings stand above that. */
    private Header byNumbers(Grid grid, List<Row> rows, Layout layout) {
        int first = IntStream.range(0, rows.size())
                .filter(i -> isData(rows.get(i)))
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            // Nothing tells names from headings, so a table of names alone is taken to have a header.
            return hasNumbers() || rows.isEmpty()
                    ? Header.NONE
                    : header(grid, 1, rows.get(0), rows.get(0).cells());
        }
        Row widest = Row.of(0, List.of());
        for (Row row : rows.subList(0, first)) {
            widest = row.filled().size() > Math.max(1, widest.filled().size()) ? row : widest;
        }
        Header recognised = Header.recognise(grid, layout);
        if (!recognised.headings().isEmpty() && recognised.firstRow() <= first && recognised.isComplete(layout)) {
            return header(grid, recognised.firstRow(), widest, recognised.headings());
        }
        int below = rows.indexOf(widest) + 1;
        if (0 < below && below < first && holdsUnits(rows.get(below))) {
            return header(grid, below + 1, widest, Header.join(widest, rows.get(below)));
        }
        return header(grid, below == 0 ? first : below, widest, widest.cells());
    }

    private boolean isData(Row row) {
        boolean number = false;
        boolean time = false;
        for (Entry entry : entries) {
            String cell = row.cell(Integer.parseInt(entry.target) - 1);
            number |= (entry.column.numeric || !hasNumbers()) && Quantity.parse(cell) != null;
            time |= !entry.column.numeric && Timestamp.parse(cell) != null;
        }
        long filled = entries.stream()
                .filter(entry -> !row.cell(Integer.parseInt(entry.target) - 1).isEmpty())
                .count();
        return !row.isComment() && (number || time) && filled >= Math.min(2, entries.size());
    }

    private static boolean holdsUnits(Row row) {
        return row.cells().stream().noneMatch(cell -> Quantity.parse(cell) != null)
                && row.filled().stream()
                        .map(Column::squash)
                        .anyMatch(cell -> cell.matches("[km]?wh") || Unit.isSpelling(cell));
    }

    private Header header(Grid grid, int firstRow, Row upper, List<String> headings) {
        List<Row> data = grid.rows().subList(firstRow, grid.rows().size());
        int span = Math.max(
                upper.span(),
                data.stream()
                        .filter(row -> !row.isComment())
                        .findFirst()
                        .map(Row::span)
                        .orElse(0));
        int widest = Math.max(
                headings.size(), data.stream().mapToInt(Row::width).max().orElse(0));
        List<Field> fields = new ArrayList<>();
        for (Entry entry : entries) {
            List<Integer> indices =
                    entry.indices(headings).isEmpty() ? entry.indices(upper.cells()) : entry.indices(headings);
            if (indices.size() == 1 && indices.get(0) < widest) {
                int index = indices.get(0);
                String heading = index < headings.size() ? headings.get(index) : "";
                Unit unit = entry.unit == Unit.UNSTATED ? entry.column.unitIn(heading) : entry.unit;
                fields.add(new Field(
                        entry.column, index, unit, heading.isEmpty() ? "column " + (index + 1) : heading, entry.name));
            }
        }
        return new Header(firstRow, headings, headings.isEmpty() ? widest : span, fields);
    }
}

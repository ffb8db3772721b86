package org.gridcone.io.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts in a grid, and what its columns hold.
 *
 * @param firstRow the index in the grid of the first row of data
 * @param headings as written; empty if the table has no header
 * @param width the number of cells that a row may have, counting those under blank headings
 */
public record Header(int firstRow, List<String> headings, int width, List<Field> fields) {
    /** No title is as long as this. */
    static final int SEARCHED_ROWS = 50;

    /** No heading is as long as this. */
    private static final int LONGEST_HEADING = 100;

    private static final Pattern BRACKETED = Pattern.compile("[(\\[][^)\\]]*[)\\]]");

    /** A susceptance in µS, which squashing would turn into "bus". */
    private static final Pattern B_US = Pattern.compile("[bB](?:[\\W_]++[uU]|[\\W_]*[µμ])[sS]\\W*+");

    static final Header NONE = new Header(0, List.of(), 0, List.of());

    /**
     * A column as one table has it.
     *
     * @param name what an option called it; empty if it was recognised
     */
    public record Field(Column column, int index, Unit unit, String heading, String name) {
        /** What the heading has in brackets; empty if it has none. */
        public String bracketed() {
            return Header.bracketed(heading);
        }

        Field in(Unit other) {
            return new Field(column, index, other, heading, name);
        }
    }

    /** What a heading has in brackets; empty if it has none. */
    public static String bracketed(String heading) {
        Matcher found = BRACKETED.matcher(heading);
        return found.find() ? heading.substring(found.start() + 1, found.end() - 1) : "";
    }

    /** With the columns that an option names, or else with those that are recognised. */
    public static Header find(Grid grid, Layout layout) {
        return layout.named().isGiven() ? layout.named().find(grid, layout) : recognise(grid, layout);
    }

    /** The row that names the most required columns, or failing that the first row of a table with no header. */
    static Header recognise(Grid grid, Layout layout) {
        List<Row> rows = grid.rows();
        Header best = NONE;
        for (int i = 0; i < Math.min(SEARCHED_ROWS, rows.size()) && !best.isComplete(layout); i++) {
            Header header = of(i + 1, rows.get(i).cells(), rows.get(i).span(), layout);
            if (i + 1 < rows.size() && holdsUnits(rows.get(i + 1), header)) {
                Header joined = of(
                        i + 2, join(rows.get(i), rows.get(i + 1)), rows.get(i).span(), layout);
                header = joined.score(layout) >= header.score(layout) ? joined : header;
            }
            best = header.score(layout) > best.score(layout) ? header : best;
        }
        // One match may be chance: a bus can be called "x".
        Header bare = best.score(layout) > 1 ? null : headerless(grid, layout);
        return bare == null ? best : bare;
    }

    /** How many of the required columns it has. */
    int score(Layout layout) {
        return layout.required().size() - missing(layout).size();
    }

    public boolean isComplete(Layout layout) {
        return missing(layout).isEmpty();
    }

    List<Column> missing(Layout layout) {
        return layout.required().stream()
                .filter(column -> all(column).isEmpty()
                        && layout.standIns().stream()
                                .noneMatch(standIn -> standIn.absent().equals(column)
                                        && standIn.columns().stream()
                                                .noneMatch(part -> all(part).isEmpty())))
                .toList();
    }

    public List<Field> all(Column column) {
        return fields.stream().filter(field -> field.column.equals(column)).toList();
    }

    private static Header of(int firstRow, List<String> headings, int span, Layout layout) {
        List<Field> fields = new ArrayList<>();
        List<Column> columns = layout.columns();
        for (int index = 0; index < headings.size(); index++) {
            Field field = field(columns, index, headings.get(index));
            if (field != null) {
                fields.add(field);
            }
        }
        Set<Column> plain = fields.stream()
                .filter(field -> !field.column.isWeak(field.heading))
                .map(Field::column)
                .collect(Collectors.toSet());
        fields.removeIf(field -> plain.contains(field.column) && field.column.isWeak(field.heading));
        removeIdleStandIns(fields, layout);
        return new Header(firstRow, headings, Math.max(span, headings.size()), fields);
    }

    private static void removeIdleStandIns(List<Field> fields, Layout layout) {
        Set<Column> given = fields.stream().map(Field::column).collect(Collectors.toCollection(HashSet::new));
        for (Layout.StandIn standIn : layout.standIns()) {
            if (given.contains(standIn.absent())) {
                fields.removeIf(field -> standIn.columns().contains(field.column));
            } else if (given.containsAll(standIn.columns())) {
                given.add(standIn.absent());
            }
        }
    }

    static @Nullable Field field(List<Column> columns, int index, String heading) {
        if (heading.isEmpty() || heading.length() > LONGEST_HEADING) {
            return null;
        }
        String spelt = B_US.matcher(heading).matches() ? "b microsiemens" : heading;
        String squashed = Column.squash(spelt);
        // A remark in brackets says nothing of a column that has no unit: "From (bus)", "Status (1=closed)".
        String bare = Column.squash(BRACKETED.matcher(spelt).replaceAll(""));
        for (Column column : columns) {
            Unit unit = column.match(squashed);
            if (unit == null && !column.hasUnits()) {
                unit = column.match(bare);
            }
            if (unit != null) {
                return new Field(column, index, unit, heading, "");
            }
        }
        return null;
    }

    /** Whether a row carries on the header above it: it has no number, and gives some column a unit. */
    private static boolean holdsUnits(Row row, Header above) {
        return !row.isComment()
                && row.cells().stream().noneMatch(cell -> Quantity.parse(cell) != null)
                && above.fields.stream()
                        .anyMatch(field -> !row.cell(field.index).isEmpty()
                                && field.column.hasUnits()
                                && (field.unit == Unit.UNSTATED
                                        || field.column.unit(Column.squash(row.cell(field.index))) != null));
    }

    static List<String> join(Row upper, Row lower) {
        List<String> joined = new ArrayList<>();
        for (int i = 0; i < Math.max(upper.width(), lower.width()); i++) {
            String unit = lower.cell(i);
            boolean said = Column.squash(upper.cell(i)).endsWith(Column.squash(unit));
            boolean bracketed = unit.startsWith("(") || unit.startsWith("[");
            joined.add(said ? upper.cell(i) : (upper.cell(i) + (bracketed ? " " + unit : " (" + unit + ")")).strip());
        }
        return joined;
    }

    private static @Nullable Header headerless(Grid grid, Layout layout) {
        List<Row> rows = grid.rows();
        int first = 0;
        while (first < rows.size() && (rows.get(first).isComment() || isTitle(rows.get(first)))) {
            first++;
        }
        if (first == rows.size()) {
            return null;
        }
        Row row = rows.get(first);
        List<Row> data = rows.subList(first, rows.size());
        for (int skipped = 1; skipped >= 0; skipped--) {
            for (List<Column> order : layout.headerless()) {
                if (row.width() == skipped + order.size() && (skipped == 0 || isNumbered(data, order))) {
                    return inOrder(first, row, order, skipped);
                }
            }
        }
        return null;
    }

    private static boolean isTitle(Row row) {
        return row.filled().size() == 1 && !Numerals.isNumber(row.filled().get(0));
    }

    /** Whether rows count 1, 2, 3 in a column of their own, before ids that are whole numbers. */
    private static boolean isNumbered(List<Row> rows, List<Column> order) {
        long ids = order.stream().filter(column -> !column.numeric).count();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!row.cell(0).equals(String.valueOf(i + 1))
                    || !row.cell((int) ids).chars().allMatch(Character::isDigit)) {
                return false;
            }
        }
        // With one id a row, the count may as well be the id.
        return ids > 1;
    }

    private static @Nullable Header inOrder(int first, Row row, List<Column> order, int skipped) {
        List<Field> fields = new ArrayList<>();
        for (Column column : order) {
            int index = skipped + fields.size();
            if (column.numeric && !isValue(row.cell(index), column)) {
                return null;
            }
            fields.add(new Field(column, index, Unit.UNSTATED, column.name, ""));
        }
        return new Header(first, List.of(), row.width(), fields);
    }

    private static boolean isValue(String cell, Column column) {
        Quantity value = Quantity.parse(cell);
        return value != null && column.unit(Column.squash(value.unit())) != null;
    }
}

package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.Header.Field;

/** Ends every refusal about a heading: the columns that were found, and the option that names them, ready to adapt. */
final class Headings {
    /** More than any table of lines or log that a person reads. */
    private static final int MOST_SHOWN = 60;

    private Headings() {}

    /** The refusal of a grid in which the layout's columns, or the named ones, are not all to be found. */
    static InputException notFound(Grid grid, Header header, Layout layout) {
        String needs =
                " A table of " + layout.contents() + " needs the header " + Layout.names(layout.required()) + ".";
        if (grid.rows().isEmpty()) {
            return new InputException(grid.source() + ": it is empty." + needs);
        }
        String why = layout.named().fault(header);
        Header shown = header.fields().isEmpty() ? Header.recognise(grid, layout) : header;
        boolean headed = !shown.headings().isEmpty();
        Row row = headed ? grid.rows().get(shown.firstRow() - 1) : grid.firstFullRow();
        if (why.isEmpty() && layout.named().isGiven()) {
            why = layout.named().flag + " does not name " + Layout.names(header.missing(layout))
                    + ", and columns that it does not name are left out.";
        } else if (why.isEmpty()) {
            why = (headed
                            ? "no column gives " + Layout.names(header.missing(layout))
                                    + ", in a unit that gridcone knows."
                            : "no header was recognised.")
                    + needs;
        }
        return new InputException(grid.source() + ", " + grid.place(row) + ": " + why
                + advice(headed ? shown.headings() : row.cells(), shown, layout));
    }

    /** The cells are the headings, or the first values where there are none. */
    static String advice(List<String> cells, Header header, Layout layout) {
        String found = IntStream.range(0, Math.min(MOST_SHOWN, cells.size()))
                .mapToObj(index -> (index + 1) + " " + quote(cells.get(index)))
                .collect(Collectors.joining(", ", " Its columns are ", cells.size() > MOST_SHOWN ? " and more." : "."));
        if (layout.named().flag.isEmpty()) {
            return found;
        }
        Map<String, String> option = new LinkedHashMap<>();
        List<Column> missing = header.missing(layout);
        for (Column column : layout.columns()) {
            if (missing.contains(column)) {
                option.put(column.name, "N");
            }
            List<Field> fields = header.all(column);
            // Only a time may take two columns, one for its date.
            for (Field field : fields.subList(0, Math.min(column.takesTwo() ? 2 : 1, fields.size()))) {
                String name = field.name().isEmpty() ? column.nameWith(field.unit()) : field.name();
                option.merge(name, String.valueOf(field.index() + 1), (one, two) -> one + "," + name + "=" + two);
            }
        }
        List<String> items = new ArrayList<>();
        option.forEach((name, number) -> items.add(name + "=" + number));
        return found + " Name those to read, by number or heading, as in " + layout.named().flag + " "
                + String.join(",", items) + (missing.isEmpty() ? "" : " with a column for each N") + ".";
    }
}

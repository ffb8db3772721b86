package org.gridcone.io.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The cells of a text file or a sheet, before any is known to be a heading.
 *
 * @param source the file, and the sheet if it has several, for messages
 * @param separator what stood between the cells, or {@link #SHEET}
 */
public record Grid(String source, char separator, List<Row> rows) {
    static final char SHEET = 0;

    /** Whether it comes from a workbook. */
    boolean isSheet() {
        return separator == SHEET;
    }

    /** The first of the early rows with the most usual number of cells, which is no title. There must be a row. */
    Row firstFullRow() {
        List<Row> early = rows.subList(0, Math.min(Header.SEARCHED_ROWS, rows.size()));
        Map<Integer, Long> counts = early.stream().collect(Collectors.groupingBy(Row::span, Collectors.counting()));
        return early.stream()
                .max(Comparator.<Row, Boolean>comparing(row -> row.filled().size() > 1)
                        .thenComparingLong(row -> counts.getOrDefault(row.span(), 0L)))
                .orElseThrow();
    }

    String place(Row row) {
        return (isSheet() ? "row " : "line ") + row.number();
    }
}

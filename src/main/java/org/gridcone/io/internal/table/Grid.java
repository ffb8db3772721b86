package org.gridcone.io.internal.table;

import java.util.List;

/**
 * The cells of a text file or a sheet, before any is known to be a heading.
 *
 * @param source the file, and the sheet if it has several, for messages
 * @param isSheet whether it comes from a workbook, where a row is not called a line and numbers have a decimal point
 */
public record Grid(String source, boolean isSheet, List<Row> rows) {

    String place(Row row) {
        return (isSheet ? "row " : "line ") + row.number();
    }
}

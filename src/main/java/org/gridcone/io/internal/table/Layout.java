package org.gridcone.io.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param contents what the rows are, such as "lines", for messages
 * @param headerless the orders in which the columns may come in a table with no header
 */
public record Layout(String contents, List<Column> required, List<Column> optional, List<List<Column>> headerless) {

    List<Column> columns() {
        return Stream.concat(required.stream(), optional.stream()).toList();
    }

    static String names(List<Column> columns) {
        return columns.stream().map(column -> column.name).collect(Collectors.joining(","));
    }
}

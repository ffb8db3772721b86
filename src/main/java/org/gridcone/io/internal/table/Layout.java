package org.gridcone.io.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one kind of table, and what the user has said of one such table.
 *
 * @param contents what the rows are, such as "lines", for messages
 * @param headerless the orders in which the columns may come in a table with no header
 * @param standIns best first
 */
public record Layout(
        String contents,
        List<Column> required,
        List<Column> optional,
        List<List<Column>> headerless,
        List<StandIn> standIns,
        NamedColumns named,
        DecimalMark mark) {

    /** Columns that together do for a required one that is absent, as a duration does for a departure. */
    public record StandIn(Column absent, List<Column> columns) {}

    public Layout(String contents, List<Column> required, List<Column> optional, List<List<Column>> headerless) {
        this(contents, required, optional, headerless, List.of(), NamedColumns.NONE, DecimalMark.UNSAID);
    }

    public Layout withStandIns(StandIn... all) {
        return new Layout(contents, required, optional, headerless, List.of(all), named, mark);
    }

    /** With the option that names its columns, and that option's value if it was given. */
    public Layout namedBy(String flag, @Nullable String value) {
        return new Layout(contents, required, optional, headerless, standIns, NamedColumns.of(flag, value, this), mark);
    }

    /** With the option that names its decimal mark, and that option's value if it was given. */
    public Layout markedBy(String flag, @Nullable String value) {
        return new Layout(contents, required, optional, headerless, standIns, named, DecimalMark.of(flag, value));
    }

    List<Column> columns() {
        return Stream.of(required.stream(), optional.stream(), standingIn())
                .flatMap(some -> some)
                .toList();
    }

    /** Whether a row needs a value in this column, if the table has it. */
    boolean needs(Column column) {
        return required.contains(column) || standingIn().anyMatch(column::equals);
    }

    private Stream<Column> standingIn() {
        return standIns.stream().flatMap(standIn -> standIn.columns.stream());
    }

    static String names(List<Column> columns) {
        return columns.stream().map(column -> column.name).collect(Collectors.joining(","));
    }
}

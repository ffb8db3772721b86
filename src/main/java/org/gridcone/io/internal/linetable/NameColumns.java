package org.gridcone.io.internal.linetable;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.linetable.LineTable.Line;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;

/** The columns that name lines and buses. A name changes no result, so of two such columns the first is read. */
final class NameColumns {
    /** What the row is about: in a table of lines the line, and in one of loads the bus. */
    static final Column NAME = Column.text(
            "name", "name linename branchname cablename sectionname leitungsname nom naam label? bezeichnung?");

    private static final Column FROM_NAME = Column.text("from_name", "fromname frombusname fromnodename");
    private static final Column TO_NAME = Column.text("to_name", "toname tobusname tonodename");
    private static final Column BUS_NAME = Column.text("bus_name", "busname nodename knotenname");

    private NameColumns() {}

    /** Whether a heading from outside the table's layout is read here. */
    static boolean reads(Table table, String heading) {
        return Stream.of(FROM_NAME, TO_NAME, BUS_NAME)
                .flatMap(column -> table.other(column).stream())
                .anyMatch(field -> field.heading().equals(heading));
    }

    /** A {@code bus_name} beside the lines belongs to the bus of the row's load. */
    static void ofLines(Table table, LineTable lines, Names names) {
        Optional<Field> own = table.all(NAME).stream().findFirst();
        Optional<Field> from = table.other(FROM_NAME);
        Optional<Field> to = table.other(TO_NAME);
        Optional<Field> loaded = table.other(BUS_NAME);
        Optional<Field> loadBus = table.all(LineTable.LOAD_BUS).stream().findFirst();
        for (Line line : lines.lines) {
            Row row = line.row();
            BiConsumer<String, Optional<Field>> nameBus =
                    (bus, column) -> column.ifPresent(field -> names.nameBus(bus, table.text(row, field)));
            own.ifPresent(field -> names.nameBranch(table.place(row), table.text(row, field)));
            nameBus.accept(loadBus.map(field -> table.text(row, field)).orElse(line.to()), loaded);
            nameBus.accept(line.from(), from);
            nameBus.accept(line.to(), to);
        }
    }

    /** Where a bus has several rows, a column headed just "name" names the loads and not the bus. */
    static void ofLoads(Table table, Function<Row, String> bus, Names names) {
        Set<String> seen = new HashSet<>();
        boolean rowPerBus = table.rows().stream().map(bus).allMatch(seen::add);
        table.other(BUS_NAME)
                .or(() -> table.all(NAME).stream().filter(field -> rowPerBus).findFirst())
                .ifPresent(field -> table.rows().forEach(row -> names.nameBus(bus.apply(row), table.text(row, field))));
    }
}

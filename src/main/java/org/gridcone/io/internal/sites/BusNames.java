package org.gridcone.io.internal.sites;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.text.Remarks;

/** Finds the bus that a user means by an id or by the file's name for it. Ids win. */
final class BusNames {
    private static final Column NAME = Column.text("name", "name names");

    /** Lets a table that has no column of buses give them under {@code name}. */
    static final Layout.StandIn BY_NAME = new Layout.StandIn(BusIds.COLUMN, List.of(NAME));

    private BusNames() {}

    static Field field(Table table) {
        return table.field(table.all(BusIds.COLUMN).isEmpty() ? NAME : BusIds.COLUMN);
    }

    /** Whether some bus has this id or name, or several have. */
    static boolean knows(String text, Feeder feeder) {
        try {
            return feeder.find(text).isPresent();
        } catch (InputException shared) {
            return true;
        }
    }

    /** The place opens the refusal if the text means no bus, or several. */
    static int indexOf(String text, Feeder feeder, String place) {
        String id = BusIds.asKnown(text, feeder::contains);
        OptionalInt bus;
        try {
            bus = feeder.find(knows(id, feeder) ? id : BusIds.plain(id));
        } catch (InputException shared) {
            throw new InputException(place + ": " + shared.getMessage(), shared);
        }
        return bus.orElseThrow(() -> new InputException(place + ": unknown bus " + quote(text) + ". Bus ids "
                + (named(feeder).findAny().isPresent() ? "and names " : "") + "are text and must match those of "
                + feeder.name() + "; 'gridcone flow --json' lists them."));
    }

    /** Says where a text is one bus's id and another's name, as when a file numbers from 0 and names from 1. */
    static void warnOfClashes(List<String> texts, Feeder feeder, String option, Consumer<String> warnings) {
        Set<String> given = Set.copyOf(texts);
        List<String> hidden = named(feeder)
                .filter(bus -> {
                    String name = String.valueOf(feeder.busName(bus));
                    return given.contains(name) && feeder.contains(name);
                })
                .mapToObj(feeder::busLabel)
                .toList();
        if (!hidden.isEmpty()) {
            warnings.accept(option + ": an id wins over a name that reads the same, so these buses were not taken by"
                    + " their names: " + Remarks.listed(hidden) + ".");
        }
    }

    /** The text inside a pair of double quotes, with each doubled quote as one; any other text as it is. */
    static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    private static IntStream named(Feeder feeder) {
        return IntStream.of(feeder.busesById())
                .filter(bus -> feeder.busName(bus) != null && !feeder.id(bus).equals(feeder.busName(bus)));
    }
}

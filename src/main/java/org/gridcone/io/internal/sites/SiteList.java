package org.gridcone.io.internal.sites;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;

/** Reads which buses have chargers. */
public final class SiteList {
    private static final String OPTION = "--sites";
    private static final Layout LAYOUT = new Layout("sites", List.of(BusIds.COLUMN), List.of(), List.of());

    private SiteList() {}

    public static Feeder apply(String spec, Feeder feeder, Consumer<String> warnings) {
        if (spec.equalsIgnoreCase("loads")) {
            return feeder.withSites(loaded(feeder));
        }
        List<String> ids = new ArrayList<>();
        if (feeder.contains(spec) || !TextFiles.exists(spec)) {
            addList(spec, feeder, OPTION, ids);
        } else {
            addFile(spec, feeder, ids, warnings);
        }
        return feeder.withSites(ids);
    }

    private static List<String> loaded(Feeder feeder) {
        List<String> ids = IntStream.range(0, feeder.size())
                .filter(bus -> !feeder.isRoot(bus) && feeder.baseLoad(bus) > 0)
                .mapToObj(feeder::id)
                .toList();
        if (ids.isEmpty()) {
            throw new InputException(
                    OPTION + " loads: no bus of " + feeder.name() + " has a base load. List the sites by their ids.");
        }
        return ids;
    }

    private static void addFile(String path, Feeder feeder, List<String> ids, Consumer<String> warnings) {
        TableFile file = TableFile.open(path);
        if (!file.isOtherText(LAYOUT)) {
            Table table = file.table(LAYOUT, warnings);
            if (!table.otherHeadings().isEmpty()) {
                warnings.accept(table.source() + ": every bus in it is a site, whatever these columns say: "
                        + Remarks.listed(table.otherHeadings().stream()
                                .map(TextFiles::quote)
                                .toList()) + ".");
            }
            Field bus = table.field(BusIds.COLUMN);
            for (Row row : table.rows()) {
                ids.add(site(table.filledText(row, bus), feeder, path + ", " + table.place(row)));
            }
            return;
        }
        String[] lines = file.text().split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (!lines[i].strip().startsWith("#")) {
                addList(lines[i], feeder, path + ", line " + (i + 1), ids);
            }
        }
    }

    private static void addList(String list, Feeder feeder, String place, List<String> ids) {
        for (String item : list.split("[,;\t\n]", -1)) {
            String id = TextFiles.trim(item.replace("\"", ""));
            for (String word : feeder.contains(id) ? new String[] {id} : id.split(" ", -1)) {
                if (!word.isEmpty()) {
                    ids.add(site(word, feeder, place));
                }
            }
        }
    }

    private static String site(String id, Feeder feeder, String place) {
        return BusIds.resolve(id, feeder::contains, feeder.name(), place);
    }
}

package org.gridcone.io.internal.sites;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Magnitude;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.TextFiles;

/** Reads how many vehicles are charging at each site. */
public final class VehicleList {
    private static final String OPTION = "--vehicles";
    private static final String FORMS = " Write 5=2,12=1 or all=1, or name a table with the columns bus,vehicles.";
    private static final Column COUNT = Column.number(
            "vehicles",
            "vehicles vehicle vehiclecount nvehicles numvehicles numberofvehicles noofvehicles count n ev evs evcount cars"
                    + " fahrzeuge anzahl anzahlfahrzeuge vehicules nombre nombredevehicules voertuigen aantal aantalvoertuigen");
    private static final Layout LAYOUT =
            new Layout("vehicles", List.of(BusIds.COLUMN, COUNT), List.of(), List.of(List.of(BusIds.COLUMN, COUNT)));

    private record Entry(String id, int count, String place) {}

    private final List<Entry> entries = new ArrayList<>();

    private VehicleList() {}

    /** Reads a list or a table. Its names are looked up by {@link #counts}. */
    public static VehicleList read(String spec, Consumer<String> warnings) {
        VehicleList vehicles = new VehicleList();
        if (TextFiles.exists(spec)) {
            Table table = TableFile.open(spec).table(LAYOUT, warnings);
            if (table.rows().isEmpty()) {
                warnings.accept(table.source() + ": it has no rows, so there are no vehicles.");
            }
            vehicles.readTable(table);
        } else if (spec.contains("=")) {
            vehicles.readList(spec);
        } else {
            throw new InputException(OPTION + ": " + quote(spec) + " is neither a file nor a list." + FORMS);
        }
        return vehicles;
    }

    private void readTable(Table table) {
        Field bus = table.field(BusIds.COLUMN);
        Field count = table.field(COUNT);
        for (Row row : table.rows()) {
            String place = table.source() + ", " + table.place(row);
            add(table.filledText(row, bus), table.number(row, count, Magnitude.WHOLE), table.text(row, count), place);
        }
    }

    private void readList(String spec) {
        for (String item : spec.split("[,;\n]", -1)) {
            if (item.isBlank()) {
                continue;
            }
            // The last sign, since an id may hold one.
            int sign = item.lastIndexOf('=');
            if (sign < 0) {
                throw new InputException(OPTION + ": " + quote(item) + " is not of the form bus=count." + FORMS);
            }
            String count = TextFiles.trim(item.substring(sign + 1));
            if (count.matches("[1-9]\\d{0,2}\\.000")) {
                throw new InputException(OPTION + ": the count " + quote(count)
                        + " may have a decimal point or a thousands separator. Write it in digits alone.");
            }
            double value = Numerals.plain(count);
            add(TextFiles.trim(item.substring(0, sign)), value, count, OPTION);
        }
    }

    private void add(String id, double count, String written, String place) {
        if (!(count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
            throw new InputException(place + ": the count for " + quote(id) + " is " + quote(written)
                    + ". It must be a whole number of vehicles from 0 to " + Integer.MAX_VALUE + ".");
        }
        entries.add(new Entry(id, (int) count, place));
    }

    /** The sites that it names, as they are written. */
    public List<String> names() {
        return entries.stream().map(Entry::id).toList();
    }

    /** The counts by the sites' numbers. */
    public int[] counts(SiteIndex sites) {
        int[] counts = new int[sites.size()];
        boolean[] named = new boolean[sites.size()];
        Set<String> seen = new HashSet<>();
        int everywhere = -1;
        for (Entry entry : entries) {
            String id = entry.id;
            if (id.equalsIgnoreCase("all") && !sites.knows(id)) {
                if (everywhere >= 0) {
                    throw new InputException(entry.place + ": 'all' is named twice. Give it once.");
                }
                everywhere = entry.count;
                continue;
            }
            int bus = sites.find(id, entry.place);
            // Two sites of a circuit may lie on one bus of its balanced equivalent, and then add up.
            boolean alias =
                    !BusIds.asKnown(id, sites.id(bus)::equals).equals(sites.id(bus)) && sites instanceof BusSites;
            if (!seen.add(alias ? id.toLowerCase(Locale.ROOT) : sites.id(bus))) {
                throw new InputException(entry.place + ": " + sites.noun() + " " + id + " is named twice. Give each "
                        + sites.noun() + " once, with its total.");
            }
            Optional<String> obstacle = sites.obstacle(bus);
            if (entry.count > 0 && obstacle.isPresent()) {
                throw new InputException(entry.place + ": " + obstacle.get());
            }
            named[bus] = true;
            counts[bus] = (int) Math.min(Integer.MAX_VALUE, (long) counts[bus] + entry.count);
        }
        long total = 0;
        for (int bus : sites.inOrder()) {
            counts[bus] = named[bus] ? counts[bus] : Math.max(0, everywhere);
            total += counts[bus];
        }
        if (total > Integer.MAX_VALUE) {
            throw new InputException(
                    OPTION + ": that makes " + total + " vehicles. Give at most " + Integer.MAX_VALUE + " in all.");
        }
        return counts;
    }
}

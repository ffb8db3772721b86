package org.gridcone.io.internal.sites;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final Layout LAYOUT = new Layout(
                    "vehicles", List.of(BusIds.COLUMN, COUNT), List.of(), List.of(List.of(BusIds.COLUMN, COUNT)))
            .withStandIns(BusNames.BY_NAME);

    /** An item of a list ends at a separator, unless that is in a quoted name. */
    private static final Pattern ITEM = Pattern.compile("(\\s*+\"(?:[^\"]++|\"\")*+\"\\s*+=[^,;\n]*+|[^,;\n]*+)[,;\n]");

    /** The fault, if it is not empty, is what is wrong with the list unless a site has this very name. */
    private record Entry(String id, int count, String place, String fault) {}

    private final List<Entry> entries = new ArrayList<>();

    private final Consumer<String> warnings;

    private VehicleList(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Reads a list or a table. Its names are looked up by {@link #counts}. */
    public static VehicleList read(String spec, Consumer<String> warnings) {
        VehicleList vehicles = new VehicleList(warnings);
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
        Field bus = BusNames.field(table);
        Field count = table.field(COUNT);
        for (Row row : table.rows()) {
            String place = table.source() + ", " + table.place(row);
            String id = table.filledText(row, bus);
            double value = table.number(row, count, Magnitude.WHOLE);
            refuse(countFault(id, value, table.text(row, count), place));
            entries.add(new Entry(id, (int) value, place, ""));
        }
    }

    /** An item with no count may be the start of a name that holds a separator, so it is joined to the next. */
    private void readList(String spec) {
        String start = "";
        String fault = "";
        for (Matcher found = ITEM.matcher(spec + ","); found.find(); ) {
            String item = found.group(1);
            if (item.isBlank() && start.isEmpty()) {
                continue;
            }
            // The last sign, since an id may hold one.
            int sign = item.lastIndexOf('=');
            String id = TextFiles.trim(start + item.substring(0, Math.max(0, sign)));
            String count = TextFiles.trim(item.substring(sign + 1));
            String own = sign < 0
                    ? OPTION + ": " + quote(item) + " is not of the form bus=count." + FORMS
                    : count.matches("[1-9]\\d{0,2}\\.000")
                            ? OPTION + ": the count " + quote(count)
                                    + " may have a decimal point or a thousands separator. Write it in digits alone."
                            : countFault(id, Numerals.plain(count), count, OPTION);
            if (own.isEmpty()) {
                entries.add(new Entry(id, (int) Numerals.plain(count), OPTION, fault));
                start = "";
                fault = "";
            } else {
                start += found.group();
                fault = fault.isEmpty() ? own : fault;
            }
        }
        refuse(fault);
    }

    /** Empty for a good count. */
    private static String countFault(String id, double count, String written, String place) {
        return count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count)
                ? ""
                : place + ": the count for " + quote(id) + " is " + quote(written)
                        + ". It must be a whole number of vehicles from 0 to " + Integer.MAX_VALUE + ".";
    }

    private static void refuse(String fault) {
        if (!fault.isEmpty()) {
            throw new InputException(fault);
        }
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
            String id = entry.id.startsWith("\"") && !sites.knows(entry.id) ? BusNames.unquoted(entry.id) : entry.id;
            if (!entry.fault.isEmpty() && !sites.knows(id)) {
                refuse(entry.fault);
            }
            if (entry.id.equalsIgnoreCase("all") && !isId(id, sites)) {
                if (everywhere >= 0) {
                    throw new InputException(entry.place + ": 'all' is named twice. Give it once.");
                }
                everywhere = entry.count;
                continue;
            }
            int bus = sites.find(id, entry.place);
            // Two sites of a circuit may lie on one bus of its balanced equivalent, and then add up.
            boolean alias = sites instanceof BusSites buses
                    && buses.circuit().isPresent()
                    && !BusIds.asKnown(id, sites.id(bus)::equals).equals(sites.id(bus));
            if (!seen.add(alias ? id.toLowerCase(Locale.ROOT) : sites.id(bus))) {
                throw new InputException(entry.place + ": " + sites.noun() + " " + (alias ? id : sites.label(bus))
                        + " is named twice. Give each " + sites.noun() + " once, with its total.");
            }
            Optional<String> obstacle = sites.obstacle(bus);
            if (entry.count > 0 && obstacle.isPresent()) {
                throw new InputException(entry.place + ": " + obstacle.get());
            }
            named[bus] = true;
            counts[bus] = (int) Math.min(Integer.MAX_VALUE, (long) counts[bus] + entry.count);
        }
        if (sites instanceof BusSites buses) {
            BusNames.warnOfClashes(names(), buses.feeder(), OPTION, warnings);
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

    private static boolean isId(String text, SiteIndex sites) {
        return sites instanceof BusSites buses ? buses.feeder().contains(text) : sites.knows(text);
    }
}

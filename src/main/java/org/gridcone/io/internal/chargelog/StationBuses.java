package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.ChargingLog.Visit;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;

/** Gives each visit of a log its site: by a map of stations, by the log's own column, or else by seed. */
public final class StationBuses {
    private static final List<Column> COLUMNS = List.of(LogColumns.MAPPED_STATION, BusIds.COLUMN);
    private static final Layout LAYOUT = new Layout("stations", COLUMNS, List.of(), List.of());

    private StationBuses() {}

    public static int[] fromFile(
            String path, Optional<String> columns, ChargingLog log, SiteIndex index, Consumer<String> warnings) {
        Map<String, Integer> buses = read(path, columns, index, warnings);
        for (Visit visit : log.visits()) {
            if (visit.station().isEmpty()) {
                throw new InputException(
                        log.source() + ", " + visit.place() + ": there is no station to look up in " + path
                                + ". Give the log a column 'station', filled on every row, or name it with --log-columns.");
            }
        }
        List<String> missing = stations(log).stream()
                .filter(station -> !buses.containsKey(station))
                .map(TextFiles::quote)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(path + ": it gives no bus for these stations of " + log.source() + ": "
                    + Remarks.listed(missing) + ". Add a row for each.");
        }
        return log.visits().stream()
                .mapToInt(visit -> buses.getOrDefault(key(visit.station()), -1))
                .toArray();
    }

    public static boolean namesBuses(ChargingLog log) {
        return log.visits().stream().anyMatch(visit -> !visit.bus().isEmpty());
    }

    public static int[] fromLog(ChargingLog log, SiteIndex index) {
        return log.visits().stream()
                .mapToInt(visit -> site(visit.bus(), index, log.source() + ", " + visit.place()))
                .toArray();
    }

    public static int[] bySeed(long seed, ChargingLog log, SiteIndex index) {
        // Both the generator and the shuffle are fixed by their specifications.
        Random random = new Random(seed);
        List<Integer> sites =
                new ArrayList<>(Arrays.stream(index.inOrder()).boxed().toList());
        Collections.shuffle(sites, random);
        Map<String, Integer> buses = new HashMap<>();
        for (String station : stations(log)) {
            buses.put(station, sites.get(buses.size() % sites.size()));
        }
        return log.visits().stream()
                .mapToInt(visit -> visit.station().isEmpty()
                        ? sites.get(random.nextInt(sites.size()))
                        : buses.getOrDefault(key(visit.station()), -1))
                .toArray();
    }

    private static Map<String, Integer> read(
            String path, Optional<String> columns, SiteIndex index, Consumer<String> warnings) {
        Table table =
                TableFile.open(path).table(LAYOUT.namedBy("--station-map-columns", columns.orElse(null)), warnings);
        Field station = table.field(LogColumns.MAPPED_STATION);
        Field bus = table.field(BusIds.COLUMN);
        Map<String, Integer> buses = new HashMap<>();
        for (Row row : table.rows()) {
            String name = table.filledText(row, station);
            int site = site(table.filledText(row, bus), index, table.source() + ", " + table.place(row));
            Integer earlier = buses.put(key(name), site);
            if (earlier != null && earlier != site) {
                throw table.refusal(
                        row,
                        "station " + quote(name) + " is already at " + index.noun() + " " + index.label(earlier)
                                + ". Keep one row.");
            }
        }
        return buses;
    }

    private static List<String> stations(ChargingLog log) {
        return log.visits().stream()
                .map(visit -> key(visit.station()))
                .filter(station -> !station.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /** A log and its map come from different programs, which may store the same name differently. */
    private static String key(String station) {
        return BusIds.plain(Normalizer.normalize(station, Normalizer.Form.NFKC).replaceAll("\\s+", " "));
    }

    private static int site(String id, SiteIndex index, String place) {
        if (id.isEmpty()) {
            throw new InputException(place + ": there is no bus, though other rows have one. Fill it in.");
        }
        int bus = index.find(id, place);
        Optional<String> obstacle = index.obstacle(bus);
        if (obstacle.isPresent()) {
            throw new InputException(place + ": " + obstacle.get());
        }
        return bus;
    }
}

package org.gridcone.cli.internal.run;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.ChargingLog.DateOrder;
import org.gridcone.io.internal.chargelog.StationBuses;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.simulation.Vehicle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that replay a charging log. */
final class LogOptions {
    @Option(
            names = "--sessions",
            paramLabel = "FILE",
            description = "Replay this log, ACN-Data JSON or a table with arrival, departure and energy, under both"
                    + " protocols unless one is named.")
    @Nullable
    String sessions;

    @Option(
            names = "--station-map",
            paramLabel = "FILE",
            description =
                    "A table with station,bus or station,site. Default: the log's own 'bus' column, or else by --seed.")
    private @Nullable String stationMap;

    @Option(
            names = "--station-map-columns",
            paramLabel = "COLUMNS",
            description = "The map's columns, by heading or number: station=1,bus=Abgang.")
    private @Nullable String stationMapColumns;

    @Option(
            names = "--log-columns",
            paramLabel = "COLUMNS",
            description = "The log's columns, by heading or number: arrival=Von,duration_min=3,energy_wh=4."
                    + " Default: by their headings.")
    private @Nullable String columns;

    @Option(
            names = "--log-sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet of sessions. Default: the one that has them.")
    private @Nullable String sheet;

    @Option(
            names = "--log-decimal-mark",
            paramLabel = "MARK",
            description = "point or comma, where the log's numbers leave 1,200 or 1.200 open.")
    private @Nullable String decimalMark;

    @Option(
            names = "--swap-day-month",
            description = "Exchange day and month on days 1 to 12, to undo what a spreadsheet did.")
    private boolean swapsDayAndMonth;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            converter = Order.class,
            description = "dmy, mdy or ymd, where the log's dates leave it open.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The log's local clock, such as Europe/London; also the zone of times that name none.")
    private @Nullable String timeZone;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write the replay as an HTML page.")
    @Nullable
    Path report;

    /** Reads an order in any case. */
    static final class Order implements ITypeConverter<DateOrder> {
        @Override
        public DateOrder convert(String text) {
            return Choice.among(DateOrder.values(), text);
        }
    }

    ChargingLog read(String path, Consumer<String> warnings) {
        ChargingLog.Options options = new ChargingLog.Options(
                Optional.ofNullable(dateOrder),
                zone(),
                Optional.ofNullable(columns),
                Optional.ofNullable(sheet),
                Optional.ofNullable(decimalMark),
                swapsDayAndMonth);
        return ChargingLog.read(path, options, warnings);
    }

    private Optional<ZoneId> zone() {
        try {
            return Optional.ofNullable(timeZone).map(ZoneId::of);
        } catch (DateTimeException unknown) {
            throw new InputException(
                    "--time-zone " + timeZone + " is not known. Name a region, as in America/Denver, or an offset, as"
                            + " in +01:00.",
                    unknown);
        }
    }

    List<Vehicle> place(ChargingLog log, SiteIndex sites, long seed, Consumer<String> warnings) {
        int[] buses;
        if (stationMap != null) {
            buses = StationBuses.fromFile(stationMap, Optional.ofNullable(stationMapColumns), log, sites, warnings);
        } else if (stationMapColumns != null) {
            throw new InputException(
                    "--station-map-columns applies only to a file given with --station-map. Leave it out.");
        } else {
            buses = StationBuses.namesBuses(log)
                    ? StationBuses.fromLog(log, sites)
                    : StationBuses.bySeed(seed, log, sites);
        }
        List<Vehicle> vehicles = new ArrayList<>();
        for (ChargingLog.Visit visit : log.visits()) {
            vehicles.add(new Vehicle(
                    visit.place(),
                    visit.station(),
                    buses[vehicles.size()],
                    visit.arrival(),
                    visit.departure(),
                    visit.kwh()));
        }
        return vehicles;
    }

    /** How {@link #place} chose, as a phrase. */
    String placement(ChargingLog log, long seed) {
        if (stationMap != null) {
            return "buses from " + stationMap;
        }
        return StationBuses.namesBuses(log) ? "buses from the log" : "buses drawn with seed " + seed;
    }
}

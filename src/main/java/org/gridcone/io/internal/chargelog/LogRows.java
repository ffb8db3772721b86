package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.ChargingLog.DateOrder;
import org.gridcone.io.ChargingLog.Visit;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TimeZones;
import org.gridcone.io.internal.text.Timestamp;
import org.jspecify.annotations.Nullable;

/** Puts a log's rows on one time line, and sets aside those that cannot be used. */
public final class LogRows {
    /** All of a visit but its place, so that the order of a file's rows changes nothing. */
    private static final Comparator<Visit> ORDER = Comparator.comparing(Visit::arrival, OffsetDateTime.timeLineOrder())
            .thenComparing(Visit::departure, OffsetDateTime.timeLineOrder())
            .thenComparing(Visit::station)
            .thenComparing(Visit::bus)
            .thenComparingDouble(Visit::kwh);

    /** A longer stay has a stand-in for a missing time, such as 1970-01-01 or 9999-12-31. */
    private static final Duration LONGEST_STAY = Duration.ofDays(366);

    private final String source;
    private final ChargingLog.Options options;
    private final Consumer<String> warnings;
    private final Remarks remarks;
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final Map<String, List<String>> unusable = new LinkedHashMap<>();

    private final Set<ZoneId> localZones = new HashSet<>();

    private boolean anyZoned;
    private String firstUnzoned = "";

    public LogRows(String source, ChargingLog.Options options, Consumer<String> warnings) {
        this.source = source;
        this.options = options;
        this.warnings = warnings;
        remarks = new Remarks(source);
    }

    public ChargingLog toLog(List<LogRow> rows) {
        DateOrder order = options.dateOrder().orElseGet(() -> DateOrders.settle(source, rows));
        List<Visit> visits = new ArrayList<>();
        for (LogRow row : rows) {
            List<OffsetDateTime> arrivals = readings(row.arrival(), order, row.place());
            LogRow.Stay stay = row.stay();
            List<OffsetDateTime> departures =
                    stay == null ? readings(row.departure(), order, row.place()) : after(arrivals, stay, row);
            Visit visit = stay(row, arrivals, departures);
            if (arrivals.isEmpty()) {
                setAside(row, row.arrival(), "arrival");
            } else if (departures.isEmpty() && stay != null) {
                setAside(
                        "the duration is missing or cannot be read",
                        (row.place() + " " + quote(stay.text())).replace(" ''", ""));
            } else if (departures.isEmpty()) {
                setAside(row, row.departure(), "departure");
            } else if (visit == null) {
                setAside("the departure is not after the arrival", row.place());
            } else if (Duration.between(visit.arrival(), visit.departure()).compareTo(LONGEST_STAY) > 0) {
                setAside("the stay is longer than a year", row.place());
            } else if (!(row.kwh() > 0 && Double.isFinite(row.kwh()))) {
                setAside(
                        row.kwh() <= 0 ? "the energy is zero or negative" : "the energy is missing or not a number",
                        row.place());
            } else {
                visits.add(visit);
            }
        }
        if (!options.swapsDayAndMonth()) {
            SwappedDates.notice(rows, order).ifPresent(remark -> warnings.accept(source + ": " + remark + "."));
        }
        refuseBareDates("arrivals", rows.stream().map(LogRow::arrival).toList());
        refuseBareDates("departures", rows.stream().map(LogRow::departure).toList());
        refuseUnclear(visits);
        visits.sort(ORDER);
        Oddities.noteDuplicates(visits, ORDER, remarks);
        Oddities.noteStrays(visits, remarks);
        unusable.forEach((why, places) -> warnings.accept(source + ": " + places.size() + " of " + rows.size()
                + " rows cannot be used, as " + why + ": " + Remarks.listed(places) + "."));
        if (isOnSeveralClocks(visits)) {
            remarks.add(
                    "its times are in several zones, and the local clock follows the latest; --time-zone would name one");
        }
        remarks.report(warnings);
        Optional<ZoneId> zone = localZones.stream().findAny().filter(only -> anyZoned && localZones.size() == 1);
        return new ChargingLog(source, List.copyOf(visits), Collections.unmodifiableMap(unusable), zone);
    }

    /** Summer time moves one clock by an hour at most. */
    private static boolean isOnSeveralClocks(List<Visit> visits) {
        IntSummaryStatistics offsets = visits.stream()
                .flatMap(visit -> Stream.of(visit.arrival(), visit.departure()))
                .mapToInt(time -> time.getOffset().getTotalSeconds())
                .summaryStatistics();
        return offsets.getMax() - offsets.getMin() > TimeUnits.HOUR;
    }

    /** The first reading of its times in which the vehicle departs after it arrives; null if there is none. */
    private @Nullable Visit stay(LogRow row, List<OffsetDateTime> arrivals, List<OffsetDateTime> departures) {
        for (int a = 0; a < arrivals.size(); a++) {
            for (int d = 0; d < departures.size(); d++) {
                if (departures.get(d).isAfter(arrivals.get(a))) {
                    if (arrivals.size() + departures.size() > 2) {
                        remarks.add(
                                "a time in the hour that a clock change skips or repeats is read on the clock "
                                        + (a + d == 0
                                                ? "before it"
                                                : "after it, so that the departure follows the arrival"),
                                row.place());
                    }
                    return new Visit(
                            row.place(), row.station(), row.bus(), arrivals.get(a), departures.get(d), row.kwh());
                }
            }
        }
        return null;
    }

    /** A duration is time that passed, whatever the clock did meanwhile. */
    private List<OffsetDateTime> after(List<OffsetDateTime> arrivals, LogRow.Stay stay, LogRow row) {
        Duration length = stay.length();
        if (length == null || arrivals.isEmpty()) {
            return List.of();
        }
        OffsetDateTime arrival = arrivals.get(0);
        ZoneId beside = zone(row.arrival().localZone(), row.place());
        ZoneId local = options.zone().orElse(beside != null ? beside : arrival.getOffset());
        return List.of(arrival.plus(length).atZoneSameInstant(local).toOffsetDateTime());
    }

    private void refuseBareDates(String which, List<LogRow.Time> times) {
        if (times.stream().anyMatch(time -> time.stamp() != null)
                && times.stream().allMatch(time -> time.clock() == null)) {
            throw new InputException(source + ": its " + which
                    + " have no time of day. Add it, as in 2024-03-31 17:30, or if it has a column of its"
                    + " own, name both, as in --log-columns arrival=1,arrival=2,departure=3,departure=4,energy_kwh=5.");
        }
    }

    private void refuseUnclear(List<Visit> visits) {
        if (visits.isEmpty()) {
            String why = unusable.entrySet().stream()
                    .map(entry -> entry.getKey() + " (" + entry.getValue().get(0) + ")")
                    .collect(Collectors.joining("; "));
            throw new InputException(source + ": there is no usable session" + (why.isEmpty() ? "" : ", as " + why)
                    + ". Each needs an arrival such as 2024-03-31 17:30, a later departure, and an energy above zero.");
        }

        if (anyZoned && !firstUnzoned.isEmpty()) {
            throw new InputException(source + ", " + firstUnzoned + " has no time zone, while other times have one."
                    + " Give its zone with --time-zone, as in Europe/London or UTC.");
        }
    }

    /** On the local clock: none if it is no time, and in the hour of a clock change, by the old clock and the new. */
    private List<OffsetDateTime> readings(LogRow.Time time, DateOrder order, String place) {
        Timestamp stamp = time.stamp();
        LocalDate date = stamp == null ? null : stamp.date(order);
        if (stamp == null || date == null) {
            return List.of();
        }
        date = options.swapsDayAndMonth() ? SwappedDates.swap(date) : date;
        ZoneId beside = zone(time.localZone(), place);
        ZoneId own = zone(stamp.zone(), place);
        ZoneId written =
                own != null ? own : beside != null ? beside : options.zone().orElse(null);
        if (written == null) {
            firstUnzoned = firstUnzoned.isEmpty() ? place + ": " + quote(time.text()) : firstUnzoned;
            written = ZoneOffset.UTC;
        } else {
            anyZoned = true;
        }
        // Spreadsheets drop a time of 00:00.
        LocalDateTime wall = stamp.clock() == null
                ? date.atStartOfDay()
                : date.atStartOfDay().plus(stamp.clock());

        ZoneId local = options.zone().orElse(beside != null ? beside : written);
        localZones.add(local);
        ZoneOffsetTransition change = written.getRules().getTransition(wall);
        List<ZoneOffset> offsets = change == null
                ? List.of(written.getRules().getOffset(wall))
                : List.of(change.getOffsetBefore(), change.getOffsetAfter());
        return offsets.stream()
                .map(offset -> wall.atOffset(offset).atZoneSameInstant(local).toOffsetDateTime())
                .toList();
    }

    /** Null if the name is empty. {@code --time-zone} stands in for a name that is not known. */
    private @Nullable ZoneId zone(String name, String place) {
        if (name.isEmpty()) {
            return null;
        }
        return zones.computeIfAbsent(name, unseen -> {
            ZoneId zone = TimeZones.parse(name);
            return zone != null
                    ? zone
                    : options.zone()
                            .orElseThrow(() -> new InputException(source + ", " + place + ": the time zone "
                                    + quote(name) + " is not known. Say what it means with --time-zone, as in"
                                    + " Europe/London."));
        });
    }

    private void setAside(LogRow row, LogRow.Time time, String which) {
        if (time.text().isEmpty()) {
            setAside("the " + which + " is missing", row.place());
        } else {
            setAside("the " + which + " is not a date and time", row.place() + " " + quote(time.text()));
        }
    }

    private void setAside(String why, String place) {
        unusable.computeIfAbsent(why, reason -> new ArrayList<>()).add(place);
    }
}

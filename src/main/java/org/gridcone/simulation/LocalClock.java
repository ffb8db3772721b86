package org.gridcone.simulation;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the clock on the wall shows during a replay, whose own time is the hours since the first arrival. */
final class LocalClock {
    /** Whole days, more than any two offsets differ by, so that a clock put back never reads below zero. */
    private static final double LEAD = 48;

    /** What to add to the replay's time to give hours since a local midnight, by the time from which that holds. */
    private final NavigableMap<Double, Double> shifts = new TreeMap<>();

    private LocalClock(NavigableMap<Instant, ZoneOffset> offsets) {
        OffsetDateTime start = offsets.firstKey().atOffset(offsets.firstEntry().getValue());
        double first = start.toLocalTime().toNanoOfDay() / 3.6e12;
        offsets.forEach((from, offset) -> {
            double moved = (offset.getTotalSeconds() - start.getOffset().getTotalSeconds()) / 3600.0;
            shifts.put(Vehicle.hours(start, from.atOffset(offset)), first + moved + (moved < 0 ? LEAD : 0));
        });
    }

    /** The clock of this zone, or with none the one that the vehicles' offsets tell of. */
    static LocalClock of(List<Vehicle> vehicles, Optional<ZoneId> zone) {
        List<OffsetDateTime> times = vehicles.stream()
                .flatMap(vehicle -> Stream.of(vehicle.arrival(), vehicle.departure()))
                .sorted(OffsetDateTime.timeLineOrder())
                .toList();
        return new LocalClock(
                zone.map(known -> offsets(known.getRules(), times)).orElseGet(() -> told(times)));
    }

    /** Hours since a local midnight. */
    double at(double time) {
        return time
                + Objects.requireNonNull(shifts.floorEntry(time + Periods.ROUNDING))
                        .getValue();
    }

    /** When the clock is next put forward or back. */
    double nextChange(double time) {
        return Objects.requireNonNullElse(shifts.higherKey(time + Periods.ROUNDING), Double.POSITIVE_INFINITY);
    }

    private static NavigableMap<Instant, ZoneOffset> offsets(ZoneRules rules, List<OffsetDateTime> times) {
        Instant first = times.get(0).toInstant();
        Instant last = times.get(times.size() - 1).toInstant();
        NavigableMap<Instant, ZoneOffset> offsets = new TreeMap<>(Map.of(first, rules.getOffset(first)));
        for (ZoneOffsetTransition change = rules.nextTransition(first);
                change != null && !change.getInstant().isAfter(last);
                change = rules.nextTransition(change.getInstant())) {
            offsets.put(change.getInstant(), change.getOffsetAfter());
        }
        return offsets;
    }

    /**
     * Offsets say only that the clock changed between two times. It is changed as in most of the regions whose clocks
     * show all these offsets, or if there are none, at the first time with the new offset.
     */
    private static NavigableMap<Instant, ZoneOffset> told(List<OffsetDateTime> times) {
        NavigableMap<Instant, ZoneOffset> seen = new TreeMap<>();
        for (OffsetDateTime time : times) {
            if (seen.isEmpty() || !seen.lastEntry().getValue().equals(time.getOffset())) {
                seen.put(time.toInstant(), time.getOffset());
            }
        }
        if (seen.size() == 1) {
            return seen;
        }
        return ZoneId.getAvailableZoneIds().stream()
                .sorted()
                .map(name -> ZoneId.of(name).getRules())
                .filter(rules ->
                        times.stream().allMatch(time -> time.getOffset().equals(rules.getOffset(time.toInstant()))))
                .map(rules -> offsets(rules, times))
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Comparator.comparingLong(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .orElse(seen);
    }
}

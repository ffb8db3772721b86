package org.gridcone.io.internal.chargelog;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.gridcone.io.ChargingLog.DateOrder;
import org.gridcone.io.internal.text.Timestamp;

/**
 * Notices the mark of a spreadsheet that opened a log in another country's order: it exchanges day and month on days 1
 * to 12, and leaves the other dates as they were.
 */
final class SwappedDates {
    private static final int MONTHS = 12;

    /** How many times closer the dates must lie when exchanged. Chance does not bring a log's dates this much closer. */
    private static final int CLOSER = 3;

    /** Fewer days than this can fit the exchange by chance. */
    private static final int FEWEST_DAYS = 3;

    /** A night that has grown into a month is at least this many days too long. */
    private static final int MONTH = 27;

    private record Stay(String place, LocalDate arrival, LocalDate departure) {
        Stay swapped() {
            return new Stay(place, swap(arrival), swap(departure));
        }
    }

    private SwappedDates() {}

    /** The date with day and month exchanged, where they can be. */
    static LocalDate swap(LocalDate date) {
        return date.getDayOfMonth() > MONTHS
                ? date
                : LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue());
    }

    /** The remark for a log whose dates make far more sense when exchanged. */
    static Optional<String> notice(List<LogRow> rows, DateOrder order) {
        List<Stay> read = new ArrayList<>();
        boolean open = false;
        for (LogRow row : rows) {
            Timestamp from = row.arrival().stamp();
            Timestamp to = row.departure().stamp();
            LocalDate arrival = from == null ? null : from.date(order);
            LocalDate departure = to == null ? null : to.date(order);
            if (from != null && arrival != null) {
                read.add(new Stay(row.place(), arrival, departure == null ? arrival : departure));
                // With no later day and every date spelt out, the first of each month is just that.
                open |= from.orders().size() > 1 || arrival.getDayOfMonth() > MONTHS;
            }
        }
        List<Stay> swapped = read.stream().map(Stay::swapped).toList();
        List<Stay> changed =
                read.stream().filter(stay -> !stay.equals(stay.swapped())).toList();
        boolean many = open && changed.stream().map(Stay::arrival).distinct().count() >= FEWEST_DAYS;
        List<ToLongFunction<List<Stay>>> measures = many
                ? List.of(SwappedDates::stayed, SwappedDates::span, SwappedDates::travelled)
                : List.of(SwappedDates::stayed);
        if (measures.stream()
                        .noneMatch(
                                days -> days.applyAsLong(read) >= Math.max(MONTH, CLOSER * days.applyAsLong(swapped)))
                || changed.isEmpty()) {
            return Optional.empty();
        }
        Stay first = changed.get(0);
        LocalDate example = swap(first.arrival).equals(first.arrival) ? first.departure : first.arrival;
        return Optional.of(
                "day and month seem to be swapped on days 1 to 12, in " + changed.size() + " of " + rows.size()
                        + " rows: " + first.place + " is read as " + example + ", where " + swap(example)
                        + " would fit the others. Give --swap-day-month to exchange them");
    }

    private static long stayed(List<Stay> stays) {
        return stays.stream()
                .mapToLong(stay -> days(stay.arrival, stay.departure))
                .sum();
    }

    private static long span(List<Stay> stays) {
        LongSummaryStatistics days =
                stays.stream().mapToLong(stay -> stay.arrival.toEpochDay()).summaryStatistics();
        return days.getMax() - days.getMin();
    }

    /** From each row to the next, which tells even in a log of whole years if it was written in order. */
    private static long travelled(List<Stay> stays) {
        return IntStream.range(1, stays.size())
                .mapToLong(k -> days(stays.get(k - 1).arrival, stays.get(k).arrival))
                .sum();
    }

    private static long days(LocalDate one, LocalDate other) {
        return Math.abs(one.toEpochDay() - other.toEpochDay());
    }
}

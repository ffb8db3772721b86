package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog.DateOrder;
import org.gridcone.io.internal.text.Timestamp;

/** Settles the order of day and month from a whole log: only an order in which some date cannot be read is ruled out. */
final class DateOrders {
    private static final String CURE = "--date-order dmy, mdy or ymd.";

    private DateOrders() {}

    static DateOrder settle(String source, List<LogRow> rows) {
        Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
        String evidence = "";
        for (LogRow row : rows) {
            for (LogRow.Time time : List.of(row.arrival(), row.departure())) {
                Set<DateOrder> fitting = fitting(time);
                if (!fitting.isEmpty() && possible.retainAll(fitting)) {
                    if (possible.isEmpty()) {
                        throw new InputException(source + ", " + row.place() + ": " + quote(time.text())
                                + " has day and month in another order than " + evidence
                                + ". Correct one, or say which rows to keep with " + CURE);
                    }
                    evidence = quote(time.text()) + " at " + row.place();
                }
            }
        }
        for (LogRow row : possible.size() > 1 ? rows : List.<LogRow>of()) {
            refuseIfAmbiguous(source, row, row.arrival(), possible);
            refuseIfAmbiguous(source, row, row.departure(), possible);
        }
        return possible.iterator().next();
    }

    private static Set<DateOrder> fitting(LogRow.Time time) {
        Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
        Timestamp stamp = time.stamp();
        orders.removeIf(order -> stamp == null || stamp.date(order) == null);
        return orders;
    }

    private static void refuseIfAmbiguous(String source, LogRow row, LogRow.Time time, Set<DateOrder> possible) {
        Timestamp stamp = time.stamp();
        if (stamp == null) {
            return;
        }
        List<LocalDate> readings = possible.stream()
                .map(stamp::date)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (readings.size() > 1) {
            throw new InputException(
                    source + ", " + row.place() + ": " + quote(time.text()) + " is ambiguous: it may be "
                            + readings.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
                            + ", and no other row settles the order of day and month. Give " + CURE);
        }
    }
}

package org.gridcone.io.internal.chargelog;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridcone.io.ChargingLog.Visit;
import org.gridcone.io.internal.text.Remarks;

/** Remarks on sessions that can be replayed, but are probably not meant. */
final class Oddities {
    /** No holiday empties a car park for longer. */
    private static final Duration GAP = Duration.ofDays(90);

    private static final Duration YEAR = Duration.ofDays(366);

    /** A group with less than this share of the main one's sessions is no season of its own. */
    private static final double FEW = 0.1;

    private Oddities() {}

    /** The visits are in order, so that equal ones stand together. */
    static void noteDuplicates(List<Visit> visits, Comparator<Visit> order, Remarks remarks) {
        for (int k = 1; k < visits.size(); k++) {
            if (order.compare(visits.get(k - 1), visits.get(k)) == 0) {
                remarks.add(
                        "a duplicate session, with the station, times and energy of another, is replayed as one more vehicle",
                        visits.get(k).place() + " (as " + visits.get(k - 1).place() + ")");
            }
        }
    }

    /** Of the groups that long gaps part, those far from the largest. The visits are in order of arrival. */
    static void noteStrays(List<Visit> visits, Remarks remarks) {
        List<List<Visit>> groups = new ArrayList<>();
        int start = 0;
        for (int k = 1; k <= visits.size(); k++) {
            if (k == visits.size() || between(visits.get(k - 1), visits.get(k)).compareTo(GAP) > 0) {
                groups.add(visits.subList(start, k));
                start = k;
            }
        }
        // A clock that was never set shows an early date, so of equal groups the later is the log.
        List<Visit> main = groups.stream()
                .reduce((one, later) -> later.size() >= one.size() ? later : one)
                .orElseThrow();
        Visit first = main.get(0);
        Visit last = main.get(main.size() - 1);
        for (List<Visit> group : groups) {
            boolean early = OffsetDateTime.timeLineOrder().compare(group.get(0).arrival(), first.arrival()) < 0;
            Duration away = early ? between(group.get(group.size() - 1), first) : between(last, group.get(0));
            boolean few = group.size() <= Math.max(1, FEW * main.size());
            if (away.compareTo(YEAR) > 0 || (few && main.size() > 1 && away.compareTo(between(first, last)) > 0)) {
                String remark = "stray rows lie far from the rest, which run from "
                        + first.arrival().toLocalDate() + " to "
                        + last.departure().toLocalDate() + ", and the time between counts in every rate and mean";
                group.forEach(visit -> remarks.add(
                        remark, visit.place() + " (" + visit.arrival().toLocalDate() + ")"));
            }
        }
    }

    private static Duration between(Visit one, Visit later) {
        return Duration.between(one.arrival(), later.arrival());
    }
}

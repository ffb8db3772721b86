package org.gridcone.io.internal.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.io.ChargingLog.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written, in which day and month may still be undecided.
 *
 * @param orders the ways in which the three numbers of the date may be meant; one if its spelling settles that
 * @param clock the time since midnight, or null if there is only a date
 * @param zone an offset or a name; empty if there is none
 */
public record Timestamp(
        int first,
        int second,
        int third,
        List<DateOrder> orders,
        @Nullable Duration clock,
        String zone) {

    /** No time is as long as this; the patterns are not tried on more. */
    private static final int LONGEST = 80;

    private static final List<DateOrder> YEAR_FIRST = List.of(DateOrder.YMD);
    private static final List<DateOrder> YEAR_LAST = List.of(DateOrder.DMY, DateOrder.MDY);
    private static final List<DateOrder> ANY = List.of(DateOrder.values());

    private static final String CLOCK =
            "(\\d{1,2})(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)(?:[.,](\\d{1,9})\\d*)?)?)? ?(?:([ap])\\.?m\\b\\.?)?";
    private static final Pattern CLOCK_ALONE = pattern(CLOCK);
    private static final Pattern CLOCK_AND_ZONE = pattern(CLOCK + " ?([-+a-z(\\[].*)?");
    private static final Pattern WEEKDAY = pattern("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");

    /** What may follow a date. */
    private static final String REST = "(?:(?:t|,? (?:at|um|om|à) |,? - |[, _]+)(.+))?";

    private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th)?";
    private static final Pattern NUMBERS =
            pattern("(\\d{4}|\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d?)\\.?" + REST);
    private static final Pattern COMPACT = pattern("(20\\d\\d)(\\d\\d)(\\d\\d)[t _]?(\\d\\d:?\\d\\d.*)?");
    private static final Pattern DAY_NAME = pattern(DAY + "[-/. ]*([a-z]{3,9})[-/., ]*(\\d{4}|\\d\\d)" + REST);
    private static final Pattern NAME_DAY = pattern("([a-z]{3,9})[-/. ]+" + DAY + "[-/, ]+(\\d{4})" + REST);
    private static final Pattern YEAR_NAME = pattern("(\\d{4})[-/. ]([a-z]{3,9})[-/. ](\\d\\d?)" + REST);

    /** Null if the text is not a date, with or without a time. */
    public static @Nullable Timestamp parse(String written) {
        if (written.length() > LONGEST) {
            return null;
        }
        String text = WEEKDAY.matcher(spaced(written)).replaceFirst("");
        Matcher m = NUMBERS.matcher(text);
        if (m.matches()) {
            List<DateOrder> orders = m.group(1).length() == 4 ? YEAR_FIRST : possibleOrders(m);
            return of(number(m, 1), number(m, 2), number(m, 3), orders, m.group(4));
        }
        if (m.usePattern(COMPACT).matches()) {
            return of(number(m, 1), number(m, 2), number(m, 3), YEAR_FIRST, m.group(4));
        }
        if (m.usePattern(DAY_NAME).matches()) {
            return of(number(m, 3), month(m.group(2)), number(m, 1), YEAR_FIRST, m.group(4));
        }
        if (m.usePattern(NAME_DAY).matches()) {
            return of(number(m, 3), month(m.group(1)), number(m, 2), YEAR_FIRST, m.group(4));
        }
        return m.usePattern(YEAR_NAME).matches()
                ? of(number(m, 1), month(m.group(2)), number(m, 3), YEAR_FIRST, m.group(4))
                : null;
    }

    public static Timestamp of(LocalDateTime time, String zone) {
        Duration clock = Duration.ofNanos(time.toLocalTime().toNanoOfDay());
        return new Timestamp(time.getYear(), time.getMonthValue(), time.getDayOfMonth(), YEAR_FIRST, clock, zone);
    }

    /** A time of day such as {@code 7:30}, {@code 7 pm} or {@code 24:00}; null for anything else. */
    public static @Nullable Duration clock(String written) {
        Matcher m = CLOCK_ALONE.matcher(spaced(written));
        return written.length() <= LONGEST && m.matches() ? clock(m) : null;
    }

    /** This date at a time of day, and perhaps in a zone, that another cell gives. */
    @Nullable
    public Timestamp at(String time) {
        return time.isEmpty() || time.length() > LONGEST ? null : of(first, second, third, orders, spaced(time));
    }

    /** The same date with another clock and zone. */
    public Timestamp with(@Nullable Duration otherClock, String otherZone) {
        return new Timestamp(first, second, third, orders, otherClock, otherZone);
    }

    boolean isUndecided() {
        return orders.size() > 1;
    }

    /** Null if there is no such day. The order applies only where the spelling leaves it open. */
    @Nullable
    public LocalDate date(DateOrder order) {
        if (isUndecided() && !orders.contains(order)) {
            return null;
        }
        try {
            return switch (isUndecided() ? order : orders.get(0)) {
                case DMY -> LocalDate.of(year(third), second, first);
                case MDY -> LocalDate.of(year(third), first, second);
                case YMD -> LocalDate.of(year(first), second, third);
            };
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** A year has two digits or four, so {@code 1/2/18} cannot start with one. */
    private static List<DateOrder> possibleOrders(Matcher date) {
        if (date.group(3).length() == 1) {
            return YEAR_FIRST;
        }
        return date.group(3).length() == 4 || date.group(1).length() == 1 ? YEAR_LAST : ANY;
    }

    private static @Nullable Timestamp of(
            int first, int second, int third, List<DateOrder> orders, @Nullable String rest) {
        if (rest == null) {
            return new Timestamp(first, second, third, orders, null, "");
        }
        Matcher m = CLOCK_AND_ZONE.matcher(rest);
        Duration clock = m.matches() ? clock(m) : null;
        return clock == null
                ? null
                : new Timestamp(first, second, third, orders, clock, m.group(6) == null ? "" : m.group(6));
    }

    private static @Nullable Duration clock(Matcher m) {
        int hour = number(m, 1);
        boolean twelveHours = m.group(5) != null;
        if (twelveHours ? hour > 12 : m.group(2) == null) {
            return null;
        }
        Duration time = Duration.ofHours(twelveHours ? hour % 12 + (m.group(5).equalsIgnoreCase("p") ? 12 : 0) : hour)
                .plusMinutes(number(m, 2))
                .plusSeconds(number(m, 3))
                .plusNanos(m.group(4) == null ? 0 : Long.parseLong((m.group(4) + "00000000").substring(0, 9)));
        return number(m, 2) < 60 && number(m, 3) <= 60 && time.compareTo(Duration.ofDays(1)) <= 0 ? time : null;
    }

    /** 0, which makes no date, if it is not the start of an English month. */
    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return 0;
    }

    /** No charging log is older than 2000. Some write 2014 as 0014. */
    private static int year(int written) {
        return written < 100 ? 2000 + written : written;
    }

    private static int number(Matcher m, int group) {
        return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
    }

    private static String spaced(String text) {
        return text.replaceAll("\\h+", " ").replace('\u2212', '-').replaceFirst(" (?:Uhr|uur)$", "");
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    /** Whether a number is a spreadsheet's day in the years 2000 to 2064. */
    public static boolean isSerial(double number) {
        return number >= 36_526 && number < 60_000;
    }

    /** A time has no thousands separator, so either mark is a decimal one. */
    public static double number(String text) {
        return Numerals.plain(text.replace(',', '.'));
    }
}

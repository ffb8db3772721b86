package org.gridcone.io.internal.text;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as logs name them: an offset, a region such as {@code Europe/Oslo}, or a usual abbreviation. */
public final class TimeZones {
    /** Hours east of Greenwich. Only differences between a log's times matter, so a namesake elsewhere does no harm. */
    private static final Map<String, Integer> ABBREVIATIONS = abbreviations(
            "Z 0 UT 0 UTC 0 GMT 0 WET 0 WEST 1 BST 1 CET 1 CEST 2 MEZ 1 MESZ 2 EET 2 EEST 3 JST 9 KST 9 AWST 8 AEST 10"
                    + " AEDT 11 NZST 12 NZDT 13 HST -10 AKST -9 AKDT -8 PST -8 PDT -7 MST -7 MDT -6 CST -6 CDT -5"
                    + " EST -5 EDT -4 AST -4 ADT -3");

    /** A name in brackets may follow an offset, and adds nothing to it. */
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT)? ?([-+])(\\d\\d?)(?::?(\\d\\d))?(?: ?[(\\[].*| [A-Z]+)?");

    private TimeZones() {}

    /** Null if the text names no zone. */
    public static @Nullable ZoneId parse(String text) {
        String name = text.replaceAll("^[(\\[]|[)\\]]$", "");
        String upper = name.toUpperCase(Locale.ROOT);
        Integer hours = ABBREVIATIONS.get(upper.startsWith("Z[") ? "Z" : upper);
        Matcher offset = OFFSET.matcher(upper);
        try {
            if (hours != null) {
                return ZoneOffset.ofHours(hours);
            }
            if (!offset.matches()) {
                return ZoneId.of(name);
            }
            int sign = offset.group(1).equals("-") ? -1 : 1;
            int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
            return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes);
        } catch (DateTimeException unknown) {
            return null;
        }
    }

    private static Map<String, Integer> abbreviations(String pairs) {
        String[] words = pairs.split(" ", -1);
        Map<String, Integer> hours = new HashMap<>();
        for (int k = 0; k < words.length; k += 2) {
            hours.put(words[k], Integer.parseInt(words[k + 1]));
        }
        return Map.copyOf(hours);
    }
}

package org.gridcone.io.internal.chargelog;

import java.util.Locale;
import java.util.Map;
import org.gridcone.io.internal.table.Header;

/** Units of time, as headings and cells spell them. */
final class TimeUnits {
    static final double MINUTE = 60;
    static final double HOUR = 3600;
    static final double DAY = 86_400;

    /** Three centuries: a larger number is no time. */
    static final double MOST_SECONDS = 1e10;

    /** The seconds in each unit, by the pattern of its spellings. */
    private static final Map<String, Double> UNITS = Map.of(
            "d|days?|tage?|jours?|dag(en)?", DAY,
            "h|[a-z]*(hrs?|hours?)|std|stunden?|heures|uur|uren", HOUR,
            "[a-z]*(mins?|minute[sn]?)", MINUTE,
            "s|(?!milli)[a-z]*(secs?|seconds?)|sek|sekunden?|seconde[sn]", 1.0,
            "ms|milliseconds?", 1e-3);

    private TimeUnits() {}

    /** The seconds in the unit that a heading has in brackets, or else as its last word; 0 if that is none. */
    static double ofHeading(String heading) {
        String bracketed = Header.bracketed(heading);
        String word = bracketed.isEmpty()
                ? heading.replaceFirst("[\\W_]+$", "").replaceFirst("^.*([\\W_]|[a-z](?=[A-Z]))", "")
                : bracketed;
        return ofWord(word.strip().replaceFirst("^(?i:in|en) ", ""));
    }

    /** The seconds in a unit; 0 if it is none. */
    static double ofWord(String word) {
        String unit = word.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        return UNITS.entrySet().stream()
                .filter(known -> unit.matches(known.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findAny()
                .orElse(0);
    }
}

package org.gridcone.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as a page shows them, the same in every locale. A value that is not finite is a dash. */
public final class Numbers {
    public static final String NONE = "–";

    /** A list in a sentence names no more than this. */
    private static final int LISTED = 8;

    private Numbers() {}

    /** At most this many significant digits, with an exponent only for the very small or large. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        if (value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12)) {
            return scientific(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return fixed(rounded.doubleValue(), Math.max(0, rounded.scale()));
    }

    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        String digits = String.format(Locale.ROOT, "%,." + decimals + "f", Math.abs(value));
        return value < 0 && digits.chars().anyMatch(c -> c > '0') ? "−" + digits : digits;
    }

    /** The decimals that give the largest value of a column this many significant digits. */
    public static int decimals(double largest, int digits) {
        int whole = largest > 0 && Double.isFinite(largest) ? (int) Math.floor(Math.log10(largest)) + 1 : 1;
        return Math.max(0, Math.min(12, digits - whole));
    }

    public static String scientific(double value) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
    }

    /** A value and the half-width of its interval, which is left out if it is unknown. */
    public static String plusMinus(double value, double halfWidth, int decimals) {
        boolean known = Double.isFinite(value) && Double.isFinite(halfWidth);
        return fixed(value, decimals) + (known ? " ± " + fixed(halfWidth, decimals) : "");
    }

    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    public static String list(List<String> items) {
        String shown = String.join(", ", items.subList(0, Math.min(LISTED, items.size())));
        return items.size() > LISTED ? shown + " and " + fixed(items.size() - LISTED, 0) + " more" : shown;
    }

    /** A length in a drawing, to a tenth of a pixel. */
    public static String coordinate(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}

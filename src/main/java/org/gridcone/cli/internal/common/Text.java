package org.gridcone.cli.internal.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers, lists and users' text for a terminal, the same in every locale. */
public final class Text {
    /** A list in a sentence names no more than this. */
    private static final int LISTED = 12;

    private static final MathContext SIX_DIGITS = new MathContext(6);

    private Text() {}

    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Six significant digits, with no trailing zeros and no exponent. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(SIX_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                : "n/a";
    }

    /** A format with as many decimals as give the largest value of a column six significant digits. */
    public static String columnFormat(double largest) {
        int digits = largest > 0 && Double.isFinite(largest) ? (int) Math.floor(Math.log10(largest)) + 1 : 1;
        return "%." + Math.max(0, Math.min(12, 6 - digits)) + "f";
    }

    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    public static String list(List<String> items) {
        String shown = String.join(", ", items.subList(0, Math.min(LISTED, items.size())));
        return printable(items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown);
    }

    /** Without the control characters by which a file could drive the terminal; line feeds stay. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int k = 0; k < safe.length(); k++) {
            if (Character.isISOControl(safe.charAt(k)) && safe.charAt(k) != '\n') {
                safe.setCharAt(k, '?');
            }
        }
        return safe.toString();
    }
}

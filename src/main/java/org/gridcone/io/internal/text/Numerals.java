package org.gridcone.io.internal.text;

import java.util.regex.Pattern;

/** Numbers as people write them, with a decimal point or comma and perhaps with their thousands grouped. */
public final class Numerals {
    /** No number is as long as this; the patterns are not tried on more. */
    private static final int LONGEST = 100;

    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private Numerals() {}

    /** A grouped number has one separator throughout and no exponent, so {@code 1.200E+03} has a decimal point. */
    private static Pattern pattern(String decimal, String group) {
        String fraction = "(?:" + decimal + "\\d*)?";
        String plain = "(?:\\d+" + fraction + "|" + decimal + "\\d+)(?:[eE][-+\u2212]?\\d+)?";
        String grouped = "[1-9]\\d{0,2}([" + group + " '\u2019\u00A0\u202F])\\d{3}(?:\\1\\d{3})*" + fraction;
        return Pattern.compile("[-+\u2212]?(?:" + plain + "|" + grouped + ")");
    }

    public static boolean isNumber(String text) {
        return fits(text, '.') || fits(text, ',');
    }

    /** Whether the text is a number when this is the decimal mark. {@code 1,200} fits both. */
    public static boolean fits(String text, char mark) {
        return text.length() <= LONGEST
                && (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches();
    }

    /** A number as programs write it, with a decimal point and no grouping; NaN for any other text. */
    public static double plain(String text) {
        return text.indexOf(',') < 0 && text.indexOf(' ') < 0 && fits(text, '.') ? parse(text, '.') : Double.NaN;
    }

    /** The value of text that {@link #fits}. */
    public static double parse(String text, char mark) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark) {
                plain.append('.');
            } else if (c == '-' || c == '\u2212') {
                plain.append('-');
            } else if (Character.isLetterOrDigit(c)) {
                plain.append(c);
            }
        }
        return Double.parseDouble(plain.toString());
    }
}

package org.gridcone.io.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * A cell such as {@code 20,5 kWh}, in its two parts.
 *
 * @param unit as written; empty if the number stands alone
 */
public record Quantity(String number, String unit) {
    /** No unit is as long as this. */
    private static final int LONGEST_UNIT = 16;

    /** Null unless the text is a number, perhaps followed by one word. */
    public static @Nullable Quantity parse(String text) {
        if (Numerals.isNumber(text)) {
            return new Quantity(text, "");
        }
        int end = text.length();
        while (end > 0 && !Character.isDigit(text.charAt(end - 1))) {
            end--;
        }
        String number = text.substring(0, end);
        String unit = TextFiles.trim(text.substring(end));
        boolean word = !unit.isEmpty()
                && unit.length() <= LONGEST_UNIT
                && (Character.isLetter(unit.charAt(0)) || unit.equals("%"));
        return word && Numerals.isNumber(number) ? new Quantity(number, unit) : null;
    }
}

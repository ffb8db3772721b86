package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.Locale;
import org.gridcone.feeder.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a table's decimal mark.
 *
 * @param flag the option that says it; empty if this kind of table has none
 * @param symbol {@link #OPEN} if it was not said
 */
public record DecimalMark(String flag, char symbol) {
    static final char OPEN = '?';
    static final DecimalMark UNSAID = new DecimalMark("", OPEN);

    static DecimalMark of(String flag, @Nullable String value) {
        if (value == null) {
            return new DecimalMark(flag, OPEN);
        }
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "point", "." -> new DecimalMark(flag, '.');
            case "comma", "," -> new DecimalMark(flag, ',');
            default -> throw new InputException(flag + " must be point or comma, not " + quote(value) + ".");
        };
    }

    /** What settles a number that may be read in two ways. */
    String cure() {
        return flag.isEmpty()
                ? "Use one decimal mark throughout, and no thousands separator."
                : "Say which mark is decimal with " + flag + " point or " + flag + " comma.";
    }
}

package org.gridcone.io.internal.text;

import java.util.Locale;
import org.gridcone.feeder.InputException;

/** The most that gridcone reads. Each limit is far above real use, and is reached within a heap of 256 MiB. */
public enum Limit {
    FILE_BYTES(32 << 20, "bytes"),
    /** A file that gzip packed, the parts of a workbook, or an OpenDSS file with everything that it redirects to. */
    UNPACKED_BYTES(32 << 20, "bytes when unpacked"),
    BUSES(200_000, "buses"),
    /** Rows of one table, or elements of one network. */
    ROWS(400_000, "rows or elements"),
    /** The search for their reactive powers is dense. */
    CONTROLLED_BUSES(500, "voltage-controlled buses"),
    /** As many as a spreadsheet has. */
    COLUMNS(16_384, "columns"),
    TABLES(200, "sheets or tables"),
    /** Values that are held as text. */
    CELLS(2_000_000, "values"),
    /** Values that are held as numbers, in a MATPOWER case and its arithmetic, or in a pandapower network. */
    NUMBERS(8_000_000, "numbers"),
    /** Brackets within brackets, or redirects within redirects. */
    NESTING(64, "levels of nesting");

    public final int most;
    private final String counted;

    Limit(int most, String counted) {
        this.most = most;
        this.counted = counted;
    }

    public void check(long count, String source) {
        if (count > most) {
            throw exceeded(source);
        }
    }

    public InputException exceeded(String source) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s: more than %,d %s, which is the limit. Check that this is the right file, or split it.",
                source,
                most,
                counted));
    }
}

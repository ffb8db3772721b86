package org.gridcone.io.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * A table as gridcone writes it to a CSV file. A spreadsheet runs a cell that starts with one of {@code = + - @}, so text
 * is guarded, and only a {@link Number} is written bare.
 */
public final class CsvTable {
    private final int width;
    private final StringBuilder text = new StringBuilder();

    public CsvTable(String... headings) {
        this(List.of(headings));
    }

    public CsvTable(List<String> headings) {
        width = headings.size();
        row(headings);
    }

    /** Null, and a number that is not finite, leave their cells empty. Whatever is no number is text. */
    public CsvTable row(@Nullable Object... cells) {
        return row(Arrays.asList(cells));
    }

    /** The same for a row whose length varies from table to table. */
    public CsvTable row(Collection<? extends @Nullable Object> cells) {
        if (cells.size() != width) {
            throw new IllegalArgumentException(cells.size() + " cells under " + width + " headings");
        }
        text.append(cells.stream().map(CsvTable::cell).collect(Collectors.joining(",", "", "\n")));
        return this;
    }

    /** Text is put on one line, with an apostrophe in front of what would be a formula. */
    public static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Decimals.exact(number);
        }
        if (value instanceof Number) {
            return value.toString();
        }
        return value == null
                ? ""
                : guarded(value.toString().replaceAll("\\p{Cc}", " ").strip(), "'");
    }

    /** A cell of text, quoted where need be, with the guard in front of what would be a formula. */
    public static String guarded(String text, String guard) {
        String cell = text.replaceFirst("^(?=[-=+@\t\r])", guard);
        // Where the list separator is a semicolon, what follows one would start a cell of its own.
        return cell.contains(";") ? '"' + cell.replace("\"", "\"\"") + '"' : CSVFormat.DEFAULT.format(cell);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}

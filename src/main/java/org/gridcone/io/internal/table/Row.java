package org.gridcone.io.internal.table;

import java.text.Normalizer;
import java.util.List;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.TextFiles;

/**
 * A row of a table that is not blank.
 *
 * @param number its line in a text file or its row in a sheet, from 1
 * @param cells trimmed, and without the empty ones at the end
 * @param span the number of cells with those empty ones
 * @param stored how a workbook keeps each cell; empty for text
 */
public record Row(int number, List<String> cells, int span, List<Stored> stored) {

    private static final char FIRST_WIDE = 0xFF01;

    /** What a workbook's cell is. */
    enum Stored {
        TEXT,
        NUMBER,
        /** A number of days that is shown as hours and minutes. */
        TIME
    }

    static Row of(int number, List<String> raw) {
        return of(number, raw, List.of());
    }

    static Row of(int number, List<String> raw, List<Stored> stored) {
        String[] cells = new String[raw.size()];
        int width = 0;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = narrowed(TextFiles.trim(raw.get(i)));
            width = cells[i].isEmpty() ? width : i + 1;
        }
        return new Row(
                number,
                List.copyOf(List.of(cells).subList(0, width)),
                raw.size(),
                stored.isEmpty() ? stored : List.copyOf(stored.subList(0, width)));
    }

    /** A number that was typed in the wide digits of an East Asian keyboard, in the usual ones. */
    private static String narrowed(String cell) {
        if (cell.isEmpty() || cell.charAt(0) < FIRST_WIDE) {
            return cell;
        }
        String narrow = Normalizer.normalize(cell, Normalizer.Form.NFKC);
        return Numerals.isNumber(narrow) ? narrow : cell;
    }

    public int width() {
        return cells.size();
    }

    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** Whether a workbook keeps this cell as a number, which then has a decimal point wherever it was typed. */
    public boolean isStoredNumber(int index) {
        return index < stored.size() && stored.get(index) != Stored.TEXT;
    }

    /** Whether a workbook keeps this cell as days, and shows it as hours and minutes. */
    public boolean isStoredTime(int index) {
        return index < stored.size() && stored.get(index) == Stored.TIME;
    }

    /** The cells that hold something. */
    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    public boolean isComment() {
        String first = cell(0);
        // A spreadsheet's errors, such as #REF! and #N/A, are values that have gone wrong.
        return (first.startsWith("#") && !first.matches("#(N/A|NV|[A-Z/0]++[!?])"))
                || first.startsWith("%")
                || first.startsWith("//");
    }
}

package org.gridcone.io.internal.table;

import java.util.List;
import org.gridcone.io.internal.text.TextFiles;

/**
 * A row of a table that is not blank.
 *
 * @param number its line in a text file or its row in a sheet, from 1
 * @param cells trimmed, and without the empty ones at the end
 */
public record Row(int number, List<String> cells) {

    static Row of(int number, List<String> raw) {
        String[] cells = new String[raw.size()];
        int width = 0;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = TextFiles.trim(raw.get(i));
            width = cells[i].isEmpty() ? width : i + 1;
        }
        return new Row(number, List.copyOf(List.of(cells).subList(0, width)));
    }

    public int width() {
        return cells.size();
    }

    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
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

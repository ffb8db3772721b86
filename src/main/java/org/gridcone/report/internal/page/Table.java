package org.gridcone.report.internal.page;

import java.util.ArrayList;
import java.util.List;

/** A table for a page: leading columns of text on the left, the rest, numbers, on the right. */
public final class Table {
    /** Browsers crawl on longer tables. */
    static final int MOST_ROWS = 5000;

    private final int textColumns;
    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(int textColumns, String... header) {
        this(textColumns, List.of(header));
    }

    public Table(int textColumns, List<String> header) {
        this.textColumns = textColumns;
        this.header = List.copyOf(header);
    }

    public Table row(String... cells) {
        return row(List.of(cells));
    }

    public Table row(List<String> cells) {
        if (cells.size() != header.size()) {
            throw new IllegalArgumentException(cells.size() + " cells for " + header.size() + " columns");
        }
        rows.add(List.copyOf(cells));
        return this;
    }

    void appendTo(Markup html) {
        html.open("div", "class", "table").open("table").open("thead");
        append(html, "th", header);
        html.close().open("tbody");
        rows.stream().limit(MOST_ROWS).forEach(row -> append(html, "td", row));
        html.close().close().close();
        if (rows.size() > MOST_ROWS) {
            html.element(
                    "p",
                    "These are the first " + Numbers.fixed(MOST_ROWS, 0) + " of "
                            + Numbers.count(rows.size(), "row", "rows") + ". The command's --json output has them all.",
                    "class",
                    "note");
        }
    }

    private void append(Markup html, String tag, List<String> cells) {
        html.open("tr");
        for (int column = 0; column < cells.size(); column++) {
            if (column < textColumns) {
                html.element(tag, cells.get(column), "class", "text");
            } else {
                html.element(tag, cells.get(column));
            }
        }
        html.close().trusted("\n");
    }
}

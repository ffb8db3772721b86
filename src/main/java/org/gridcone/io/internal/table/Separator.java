package org.gridcone.io.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;

/** What may stand between the cells of a text table. Where several would do, the first is taken. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Any run of white space. */
    SPACES(' ');

    /** Enough text to hold any title and header. */
    private static final int PREVIEWED = 1 << 15;

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    /** The first rows, as far as they can be read with this separator. */
    Grid preview(String source, String text) {
        String start = text.substring(0, Math.min(PREVIEWED, text.length()));
        List<Row> rows = new ArrayList<>();
        if (this == SPACES || start.indexOf(symbol) >= 0) {
            readRows(source, start, rows, Header.SEARCHED_ROWS);
        }
        return new Grid(source, symbol, rows);
    }

    /** Whether it makes several cells of most of the first rows. */
    boolean parts(String source, String text) {
        List<Row> rows = preview(source, text).rows();
        return 2 * rows.stream().filter(row -> row.width() > 1).count() > rows.size();
    }

    Grid split(String source, String text) {
        // Far cheaper than parsing. Rows of separators alone, which spreadsheets leave, do not count.
        Limit.ROWS.check(
                text.lines()
                        .filter(line -> line.chars().anyMatch(Character::isDigit))
                        .count(),
                source);
        List<Row> rows = new ArrayList<>();
        int broken = readRows(source, text, rows, Limit.ROWS.most + 1);
        if (broken > 0) {
            throw new InputException(
                    source + ", line " + broken + ": a quotation mark is not closed. Close it or remove it.");
        }
        Limit.ROWS.check(rows.size(), source);
        return new Grid(source, symbol, rows);
    }

    /** Returns the line at which the quoting breaks down, or 0. */
    private int readRows(String source, String text, List<Row> rows, int most) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(symbol)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(this != SPACES)
                .setTrailingData(true)
                .get();
        String prepared = this == SPACES ? singleSpaced(text) : text;
        if (most > Header.SEARCHED_ROWS) {
            checkWidth(source, prepared);
        }
        int line = 1;
        long cells = 0;
        try (CSVParser parser = CSVParser.parse(prepared, format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < most && records.hasNext(); ) {
                Row row = Row.of(line, List.of(records.next().values()));
                line = (int) parser.getCurrentLineNumber() + 1;
                cells += row.width();
                Limit.CELLS.check(cells, source);
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
            return 0;
        } catch (IOException | UncheckedIOException e) {
            return line;
        }
    }

    /** The parser holds a whole record at once, so an endless one must be refused before it starts. */
    private void checkWidth(String source, String text) {
        int separators = 0;
        char previous = '\n';
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' && (quoted || previous == symbol || previous == '\n' || previous == '"')) {
                quoted = !quoted;
            } else if (!quoted && c == '\n') {
                separators = 0;
            } else if (!quoted && c == symbol) {
                Limit.COLUMNS.check(++separators, source);
            }
            previous = c == symbol || c == '\n' || !Character.isWhitespace(c) ? c : previous;
        }
    }

    /** One space between cells, and none within a heading such as {@code R (ohm)}. */
    private static String singleSpaced(String text) {
        StringBuilder spaced = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\n' && TextFiles.isSpace(c)) {
                gap = !spaced.isEmpty() && spaced.charAt(spaced.length() - 1) != '\n';
            } else {
                spaced.append(gap && c != '\n' && c != '(' && c != '[' ? " " : "")
                        .append(c);
                gap = false;
            }
        }
        return spaced.toString();
    }
}

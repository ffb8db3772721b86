package org.gridcone.cli.internal.common;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for a terminal: leading columns of text on the left, the rest on the right. */
public final class TextTable {
    /** Where the whole of a command's main table is. */
    public static final String IN_CSV = "--csv FILE or --json";

    /** A table of no more rows than this fills about a screen, and is shown whole. */
    private static final int WHOLE = 60;

    private static final int LEADING = 20;

    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();
    private final Map<Integer, Double> ranks = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();

    public TextTable(int textColumns, String... header) {
        this.textColumns = textColumns;
        row(header);
    }

    public TextTable row(String... cells) {
        List<String> row = new ArrayList<>();
        for (String cell : cells) {
            row.add(Text.printable(cell).replace('\n', ' '));
        }
        rows.add(row);
        return this;
    }

    /** Says how much the last row matters: the lowest rank comes first, and NaN last. Equal rows keep their order. */
    public TextTable rank(double rank) {
        ranks.put(rows.size() - 1, rank);
        return this;
    }

    /** A line that follows the table, if the last row is shown. */
    public TextTable note(String line) {
        notes.put(rows.size() - 1, Text.printable(line) + "\n");
        return this;
    }

    /** A command's main table: whole and in its own order if it is short, and otherwise as {@link #leading}. */
    public String abridged(String noun, String order) {
        return rows.size() - 1 <= WHOLE ? toString() : leading(LEADING, noun, order, IN_CSV);
    }

    /**
     * The rows that matter most, and a line that says how to get any others.
     *
     * @param noun what the rows are, such as "buses"
     * @param order such as "lowest voltage first"
     * @param rest the options that give them all
     */
    public String leading(int most, String noun, String order, String rest) {
        int all = rows.size() - 1;
        List<Integer> first = IntStream.rangeClosed(1, all)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> ranks.getOrDefault(row, 0.0)))
                .limit(most)
                .toList();
        return aligned(Stream.concat(Stream.of(0), first.stream())
                        .map(rows::get)
                        .toList())
                + (all > most
                        ? Text.format("These are %d of %d %s, %s. Use %s for them all.\n", most, all, noun, order, rest)
                        : "")
                + notesOf(first.stream());
    }

    @Override
    public String toString() {
        return aligned(rows) + notesOf(notes.keySet().stream().sorted());
    }

    private String notesOf(Stream<Integer> shown) {
        String lines = shown.map(row -> notes.getOrDefault(row, "")).collect(Collectors.joining());
        return lines.isEmpty() ? "" : "\n" + lines;
    }

    private String aligned(List<List<String>> shown) {
        int[] widths = new int[shown.get(0).size()];
        for (List<String> row : shown) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : shown) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(column < textColumns ? row.get(column) + padding : padding + row.get(column));
                line.append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}

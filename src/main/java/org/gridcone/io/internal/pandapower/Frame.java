package org.gridcone.io.internal.pandapower;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Names;
import org.gridcone.feeder.internal.Names.Position;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.TextFiles;

/** One of a pandapower network's tables, as pandas writes it with {@code orient="split"}. */
final class Frame {
    /** The columns whose text matters. All other text is dropped, and the rest is held as numbers. */
    private static final Set<String> TEXT_COLUMNS =
            Set.of("et", "tap_side", "tap2_side", "tap_changer_type", "tap2_changer_type", "loss_side");

    /** Stands for a value that is neither a number nor missing. */
    private static final double OTHER = -Double.MAX_VALUE;

    private final String source;
    private final String name;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<String> index = new ArrayList<>();
    private final List<double[]> data = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    /** The {@code name} of each row that has one, which may be a number. */
    private final Map<Integer, String> labels = new HashMap<>();
    /** The point in the {@code geo} of each bus that has one. */
    private final Map<Integer, Position> points = new HashMap<>();

    /** An empty table. */
    Frame(String source, String name) {
        this.source = source;
        this.name = name;
    }

    /** Reads the table from its opening brace, and tells {@code counted} of each row's length. */
    void read(JsonParser json, IntConsumer counted) throws IOException {
        List<String> headings = new ArrayList<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.START_ARRAY
                    || !List.of("columns", "index", "data").contains(key)) {
                throw malformed();
            }
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (key.equals("data")) {
                    data.add(values(json, headings));
                    counted.accept(headings.size());
                } else {
                    (key.equals("index") ? index : headings).add(json.getText());
                    json.skipChildren();
                }
                Limit.COLUMNS.check(headings.size(), source);
                (name.equals("bus") ? Limit.BUSES : Limit.ROWS).check(Math.max(index.size(), data.size()), source);
            }
        }
        if (index.size() != data.size() || data.stream().anyMatch(row -> row.length != headings.size())) {
            throw malformed();
        }
        IntStream.range(0, headings.size()).forEach(column -> columns.put(headings.get(column), column));
    }

    private double[] values(JsonParser json, List<String> headings) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw malformed();
        }
        double[] row = new double[headings.size()];
        for (int column = 0; column < row.length; column++) {
            row[column] = switch (json.nextToken()) {
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
                case VALUE_TRUE -> 1;
                case VALUE_FALSE -> 0;
                case VALUE_NULL -> Double.NaN;
                case VALUE_STRING -> encode(json.getText(), headings.get(column));
                case END_ARRAY -> throw malformed();
                default -> OTHER;
            };
            if (headings.get(column).equals("name")
                    && (json.hasToken(JsonToken.VALUE_STRING)
                            || json.currentToken().isNumeric())) {
                labels.put(data.size(), json.getText());
            }
            if (name.equals("bus") && headings.get(column).equals("geo")) {
                Geodata.point(Geodata.text(json)).ifPresent(point -> points.put(data.size(), point));
            }
            json.skipChildren();
        }
        if (json.nextToken() != JsonToken.END_ARRAY) {
            throw malformed();
        }
        return row;
    }

    private double encode(String text, String column) {
        if (TEXT_COLUMNS.contains(column)) {
            texts.add(text.intern());
            return -texts.size();
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> 1;
            case "false" -> 0;
            case "", "nan", "none" -> Double.NaN;
            default -> {
                double number = Numerals.plain(text);
                yield Double.isNaN(number) ? OTHER : number;
            }
        };
    }

    InputException malformed() {
        return new InputException(
                source + ": the table " + TextFiles.quote(name) + " is not as pandapower 2 or 3 writes"
                        + " it. Load the file in pandapower and save it again with to_json.");
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    /** The columns that hold a number other than zero, or a truth. */
    List<String> columnsWithNumbers() {
        return columns.entrySet().stream()
                .filter(column -> data.stream()
                        .mapToDouble(row -> row[column.getValue()])
                        .anyMatch(value -> value != OTHER && Math.abs(value) > 0))
                .map(Map.Entry::getKey)
                .toList();
    }

    List<Element> all() {
        return IntStream.range(0, data.size()).mapToObj(Element::new).toList();
    }

    List<Element> inService() {
        return all().stream().filter(Element::inService).toList();
    }

    /** A row of the table. */
    final class Element {
        private final int row;

        private Element(int row) {
            this.row = row;
        }

        String id() {
            return BusIds.plain(index.get(row));
        }

        /** Its {@code name}; empty if it has none. */
        String label() {
            return labels.getOrDefault(row, "");
        }

        /** Its {@code geo}, or else its {@code x} and {@code y}, which are not finite where it has none. */
        Position position() {
            return points.getOrDefault(row, new Position(coordinate("x"), coordinate("y")));
        }

        private double coordinate(String column) {
            return raw(column) == OTHER ? Double.NaN : raw(column);
        }

        /** For a message, such as {@code line 12 (Mill cable)}. */
        String described() {
            return name + " " + Names.label(id(), label().isBlank() ? null : label());
        }

        /** Such as {@code line 12}. */
        String place() {
            return name + " " + id();
        }

        boolean has(String column) {
            return Frame.this.has(column);
        }

        boolean inService() {
            return number("in_service", 1) != 0;
        }

        boolean flag(String column) {
            return number(column, 0) != 0;
        }

        /** A number, or the fallback if the column or the value is missing. */
        double number(String column, double fallback) {
            double value = raw(column);
            if (value == OTHER) {
                throw refusal(column + " is not a number. Correct it in pandapower.");
            }
            return Double.isNaN(value) ? fallback : value;
        }

        double number(String column) {
            double value = number(column, Double.NaN);
            if (!Double.isFinite(value)) {
                throw refusal(column + " has no finite value. Set it in pandapower.");
            }
            return value;
        }

        double positive(String column) {
            double value = number(column);
            if (value <= 0) {
                throw refusal(column + " must be positive, not " + value + ". Correct it in pandapower.");
            }
            return value;
        }

        /** The index of another element, which this column holds. */
        String reference(String column) {
            double value = number(column);
            return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
        }

        /** Empty if there is none. */
        String text(String column) {
            double code = raw(column);
            return code <= -1 && -code <= texts.size() ? texts.get((int) -code - 1) : "";
        }

        InputException refusal(String why) {
            return new InputException(source + ", " + described() + ": " + why);
        }

        private double raw(String column) {
            Integer at = columns.get(column);
            return at == null ? Double.NaN : data.get(row)[at];
        }
    }
}

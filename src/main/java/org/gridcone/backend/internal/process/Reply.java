package org.gridcone.backend.internal.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A line from a program: one JSON object. Names that nobody asks for are ignored, and null is the same as absent. */
final class Reply {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    private static final int EXCERPT_BYTES = 100;
    private static final int LONGEST_TEXT = 2000;

    private final Map<String, Object> values = new HashMap<>();

    Reply(byte[] line) throws ProgramFault {
        if (!read(line)) {
            throw new ProgramFault("wrote " + excerpt(line) + " where a JSON object on one line was due. Anything"
                    + " else belongs on its error output");
        }
    }

    static String excerpt(byte[] line) {
        String start = new String(line, 0, Math.min(line.length, EXCERPT_BYTES), StandardCharsets.UTF_8);
        return "'" + ErrorTail.printable(start.strip()) + (line.length > EXCERPT_BYTES ? "...'" : "'");
    }

    private boolean read(byte[] line) {
        try (JsonParser json = JSON.createParser(line)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return false;
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    values.put(name, json.isExpectedStartArrayToken() ? list(json) : single(json));
                }
            }
            return json.nextToken() == null;
        } catch (IOException notJson) {
            return false;
        }
    }

    private static List<Object> list(JsonParser json) throws IOException {
        List<Object> entries = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            entries.add(single(json));
        }
        return entries;
    }

    private static Object single(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_NULL -> Double.NaN;
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            default -> json.skipChildren().currentToken();
        };
    }

    private <T> Optional<T> get(String name, Class<T> type, String kind) throws ProgramFault {
        Object value = values.get(name);
        if (value != null && !type.isInstance(value)) {
            throw wrong(name, kind);
        }
        return Optional.ofNullable(type.cast(value));
    }

    private static ProgramFault wrong(String name, String kind) {
        return new ProgramFault("gave a '" + name + "' that is not " + kind);
    }

    static ProgramFault missing(String name) {
        return new ProgramFault("gave no '" + name + "'");
    }

    /** Fit to print. */
    Optional<String> text(String name) throws ProgramFault {
        return get(name, String.class, "text")
                .map(text -> ErrorTail.printable(text.substring(0, Math.min(text.length(), LONGEST_TEXT))
                        .strip()
                        .replace('\n', ' ')));
    }

    String requiredText(String name) throws ProgramFault {
        return text(name).orElseThrow(() -> missing(name));
    }

    boolean flag(String name) throws ProgramFault {
        return get(name, Boolean.class, "true or false").orElse(false);
    }

    /** A finite number that is not negative. */
    Optional<Double> amount(String name) throws ProgramFault {
        String kind = "a number, zero or more";
        Optional<Double> number = get(name, Double.class, kind);
        if (number.isPresent() && !(number.get() >= 0 && Double.isFinite(number.get()))) {
            throw wrong(name, kind);
        }
        return number;
    }

    List<String> words(String name) throws ProgramFault {
        List<String> words = new ArrayList<>();
        for (Object entry : get(name, List.class, "a list").orElseThrow(() -> missing(name))) {
            if (!(entry instanceof String word)) {
                throw wrong(name, "a list of names");
            }
            words.add(word);
        }
        return words;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** All NaN if it is absent. */
    double[] vector(String name, int length) throws ProgramFault {
        double[] vector = new double[length];
        List<?> entries = get(name, List.class, "a list").orElse(null);
        if (entries == null) {
            Arrays.fill(vector, Double.NaN);
            return vector;
        }
        if (entries.size() != length) {
            throw new ProgramFault("gave " + entries.size() + " numbers for '" + name + "', not " + length);
        }
        for (int i = 0; i < length; i++) {
            if (!(entries.get(i) instanceof Double number)) {
                throw wrong(name, "a list of numbers");
            }
            vector[i] = number;
        }
        return vector;
    }
}

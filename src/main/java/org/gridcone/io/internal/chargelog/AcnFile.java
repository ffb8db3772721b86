package org.gridcone.io.internal.chargelog;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.io.internal.text.Timestamp;

/** Reads the sessions of Caltech's ACN-Data: under {@code _items}, as a bare array, or one to a line. */
public final class AcnFile {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limit.NESTING.most)
                    .build())
            .build();

    private static final Pattern START = Pattern.compile("\\s*+(\\{|\\[\\s*+[{\\]])");
    private static final String ARRIVAL = "connectionTime";
    private static final Set<String> FIELDS =
            Set.of(ARRIVAL, "disconnectTime", "kWhDelivered", "stationID", "spaceID", "timezone");

    private final String source;
    private final List<LogRow> rows = new ArrayList<>();
    private boolean recognised;

    private AcnFile(String source) {
        this.source = source;
    }

    public static boolean isJson(String text) {
        return START.matcher(text).lookingAt();
    }

    public static List<LogRow> read(String source, String text) {
        AcnFile file = new AcnFile(source);
        try (JsonParser json = JSON.createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_ARRAY) {
                    file.readItems(json);
                } else if (token == JsonToken.START_OBJECT) {
                    file.readObject(json, false);
                }
            }
        } catch (JsonProcessingException invalid) {
            JsonLocation at = invalid.getLocation();
            throw new InputException(
                    source + (at == null ? "" : ", line " + at.getLineNr()) + ": this is not valid JSON, or is nested"
                            + " too deeply. If a download was cut short, fetch it again.",
                    invalid);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        if (!file.recognised) {
            throw new InputException(source + ": there is no ACN-Data session in it. Each needs connectionTime,"
                    + " disconnectTime and kWhDelivered; save any other log as CSV.");
        }
        return file.rows;
    }

    private void readItems(JsonParser json) throws IOException {
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (json.currentToken() == JsonToken.START_OBJECT) {
                readObject(json, true);
            } else {
                json.skipChildren();
                add(Map.of());
            }
        }
    }

    private void readObject(JsonParser json, boolean isItem) throws IOException {
        Map<String, String> fields = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (!isItem && key.equals("_items") && value == JsonToken.START_ARRAY) {
                readItems(json);
            } else if (FIELDS.contains(key) && value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                fields.put(key, TextFiles.trim(json.getText()));
            } else {
                json.skipChildren();
            }
        }
        if (isItem || !fields.isEmpty()) {
            add(fields);
        }
    }

    private void add(Map<String, String> fields) {
        Limit.ROWS.check(rows.size() + 1L, source);
        recognised |= fields.containsKey(ARRIVAL);

        rows.add(new LogRow(
                "record " + (rows.size() + 1),
                fields.getOrDefault("stationID", fields.getOrDefault("spaceID", "")),
                "",
                time(fields, ARRIVAL),
                time(fields, "disconnectTime"),
                Numerals.plain(fields.getOrDefault("kWhDelivered", "")),
                null));
    }

    private static LogRow.Time time(Map<String, String> fields, String name) {
        String text = fields.getOrDefault(name, "");
        return new LogRow.Time(text, Timestamp.parse(text), fields.getOrDefault("timezone", ""));
    }
}

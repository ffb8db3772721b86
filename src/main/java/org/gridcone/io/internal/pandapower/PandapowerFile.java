package org.gridcone.io.internal.pandapower;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.TextFiles;

/**
 * The tables and settings in a file from pandapower's {@code to_json}. It is read as a stream, and the Python classes
 * that it names are only labels here.
 */
final class PandapowerFile {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limit.NESTING.most)
                    .maxStringLength(Limit.FILE_BYTES.most)
                    .build())
            .build();

    /** The key under which pandapower wraps a value, often as JSON within a string. */
    private static final String WRAPPED = "_object";

    /** How a table starts. One with several levels of index, such as a user may add, is stored in another way. */
    private static final Pattern SPLIT = Pattern.compile("\\s*+\\{\\s*+\"(columns|index|data)\"\\s*+:\\s*+\\[");

    private static final String GEODATA = "bus_geodata";
    private static final String OPTIONS = "user_pf_options";

    private final String source;
    private final Map<String, Frame> tables = new LinkedHashMap<>();
    /** Entries that are not tables in the usual layout. They matter only if they are asked for as tables. */
    private final Set<String> others = new HashSet<>();

    /** Those of them that are tables in another layout. */
    private final Set<String> oddTables = new LinkedHashSet<>();

    private String busGeodata = "";
    private String frequency = "50";
    private final Map<String, String> powerFlowOptions = new LinkedHashMap<>();
    private long numbers;

    PandapowerFile(String source, String text) {
        this.source = source;
        try (JsonParser json = JSON.createParser(text)) {
            if (json.nextToken() == JsonToken.START_OBJECT) {
                readNetwork(json, true);
            }
        } catch (StreamConstraintsException e) {
            throw e.getOriginalMessage().contains("nesting") ? Limit.NESTING.exceeded(source) : invalid(e, "");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw invalid(e, at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!table("bus").has("vn_kv")) {
            throw new InputException(source + ": this is not a pandapower network, as it has no table of buses."
                    + " Name a file written by pandapower.to_json.");
        }
    }

    /** A table, which is empty if the file lacks it. */
    Frame table(String name) {
        Frame table = tables.getOrDefault(name, new Frame(source, name));
        if (others.contains(name) && !tables.containsKey(name)) {
            throw table.malformed();
        }
        return table;
    }

    /** The rows of the table in which pandapower 2 keeps coordinates; none if it cannot be read. */
    List<Frame.Element> busGeodata() {
        Frame frame = new Frame(source, GEODATA);
        try (JsonParser json = JSON.createParser(busGeodata)) {
            json.nextToken();
            frame.read(json, this::count);
            return frame.all();
        } catch (IOException | InputException junk) {
            return List.of();
        }
    }

    /** The tables with a row in service, and those whose rows cannot be told. */
    List<String> namesWithRows() {
        return Stream.concat(
                        tables.keySet().stream()
                                .filter(name -> !table(name).inService().isEmpty()),
                        oddTables.stream())
                .toList();
    }

    /** In hertz; pandapower's default if the file has none. */
    double frequency() {
        double hertz = Numerals.plain(frequency);
        if (Double.isNaN(hertz)) {
            throw new InputException(source + ": f_hz is " + TextFiles.quote(frequency) + ". Set it to the frequency.");
        }
        return hertz;
    }

    /** What {@code set_user_pf_options} stored. */
    Map<String, String> powerFlowOptions() {
        return powerFlowOptions;
    }

    private void readNetwork(JsonParser json, boolean outermost) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token.isStructStart()) {
                others.add(key);
                Limit.COLUMNS.check(others.size(), source);
            }
            if (key.equals(WRAPPED) && outermost) {
                unwrap(json, "the network", inner -> readNetwork(inner, false));
            } else if (key.equals("f_hz")) {
                frequency = scalar(json);
            } else if (key.equals(OPTIONS) && token == JsonToken.START_OBJECT) {
                for (String option = json.nextFieldName(); option != null; option = json.nextFieldName()) {
                    json.nextToken();
                    powerFlowOptions.put(option, scalar(json));
                    Limit.COLUMNS.check(powerFlowOptions.size(), source);
                }
            } else if (key.equals(GEODATA) && token == JsonToken.START_OBJECT) {
                for (String part = json.nextFieldName(); part != null; part = json.nextFieldName()) {
                    json.nextToken();
                    busGeodata = part.equals(WRAPPED) ? Geodata.text(json) : busGeodata;
                    json.skipChildren();
                }
            } else if (token == JsonToken.START_OBJECT && !isIrrelevant(key)) {
                readTable(json, key);
            } else {
                json.skipChildren();
            }
        }
    }

    private static boolean isIrrelevant(String key) {
        return key.startsWith("res_") || key.startsWith("_") || key.endsWith("geodata") || key.equals("std_types");
    }

    private void readTable(JsonParser json, String name) throws IOException {
        boolean isFrame = false;
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.equals("_class")) {
                isFrame = json.getText().equals("DataFrame");
            } else if (key.equals(WRAPPED)
                    && (json.currentToken().isStructStart()
                            ? isFrame
                            : SPLIT.matcher(json.getText()).lookingAt())) {
                Frame frame = new Frame(source, name);
                unwrap(json, "the table " + TextFiles.quote(name), inner -> frame.read(inner, this::count));
                tables.put(name, frame);
                Limit.TABLES.check(tables.size(), source);
            }
            json.skipChildren();
        }
        if (isFrame && !tables.containsKey(name)) {
            oddTables.add(name);
        }
    }

    private void count(int values) {
        numbers += Math.max(values, 8);
        Limit.NUMBERS.check(numbers, source);
    }

    /** Reads an object from its opening brace. */
    private interface ObjectReader {
        void read(JsonParser json) throws IOException;
    }

    private void unwrap(JsonParser json, String what, ObjectReader reader) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            reader.read(json);
            return;
        }
        String text = json.getText();
        try (JsonParser inner = JSON.createParser(text)) {
            if (inner.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException(
                        source + ": " + what + " is not stored as pandapower stores it. Save the network"
                                + " again with to_json, and without a key.");
            }
            reader.read(inner);
        } catch (JsonProcessingException e) {
            throw invalid(e, ", in " + what);
        }
    }

    /** A plain value, or one that is wrapped as numpy's are. */
    private static String scalar(JsonParser json) throws IOException {
        String value = json.getText();
        if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                value = key.equals(WRAPPED) ? json.getText() : value;
                json.skipChildren();
            }
        }
        json.skipChildren();
        return value;
    }

    private InputException invalid(JsonProcessingException cause, String place) {
        return new InputException(
                source + place + ": this is not valid JSON. The file may have been cut short or edited; save it again"
                        + " with pandapower.to_json.",
                cause);
    }
}

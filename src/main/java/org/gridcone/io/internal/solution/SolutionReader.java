package org.gridcone.io.internal.solution;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.verify.StoredSolution;

/** A saved solution, gridcone's or anyone's. Any verdict, total or voltage in it is ignored. */
public final class SolutionReader {
    /** The values of {@code phases}. A solution without that name is a balanced one. */
    static final String EACH = "each";

    static final String BALANCED = "balanced";

    /** A solution takes about 900 bytes a bus, so this holds the largest feeder that gridcone reads. */
    private static final long MOST_BYTES = 1500L * Limit.BUSES.most;

    /** These are read entry by entry, and never held as JSON. */
    private static final List<String> LISTS = List.of("buses", "lines", "sites", "multipliers");

    /** Opens the file's text from its start. */
    private interface Text {
        Reader open() throws IOException;
    }

    private final String source;
    private final ObjectMapper mapper = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    private final ObjectNode header = mapper.createObjectNode();
    private final SolutionEntries entries;
    private final SiteEntries siteEntries;

    private SolutionReader(String source) {
        this.source = source;
        entries = new SolutionEntries(source);
        siteEntries = new SiteEntries(source);
    }

    public static SolutionReader read(String path) {
        SolutionReader file = new SolutionReader(path);
        try {
            // Twice, since what the lists hold depends on 'phases', which may come after them.
            Text text = textOf(path);
            try (JsonParser json = file.mapper.createParser(text.open())) {
                file.readHeader(json);
            }
            try (JsonParser json = file.mapper.createParser(text.open())) {
                file.readLists(json);
            }
        } catch (JsonProcessingException broken) {
            JsonLocation at = broken.getLocation();
            throw new InputException(
                    path + (at == null ? "" : ", line " + at.getLineNr()) + ": this is not valid JSON ("
                            + broken.getOriginalMessage()
                                    .replaceAll("(?s)( ?\\((start marker|for |from )|: enable ).*", "")
                            + "). Save a solution with 'gridcone solve --out FILE'.",
                    broken);
        } catch (IOException failure) {
            throw new InputException(path + ": the file cannot be read (" + failure.getMessage() + ").", failure);
        }
        return file;
    }

    /** A file too large to decode in memory is streamed, as the UTF-8 that gridcone writes. */
    private static Text textOf(String path) throws IOException {
        long size = TextFiles.exists(path) ? Files.size(Path.of(path)) : 0;
        if (size > MOST_BYTES) {
            throw new InputException(path + ": more than " + MOST_BYTES + " bytes, which is the limit for a solution.");
        }
        if (size > Limit.FILE_BYTES.most) {
            return () -> Files.newBufferedReader(Path.of(path), StandardCharsets.UTF_8);
        }
        String decoded = TextFiles.decode(path, TextFiles.bytes(path));
        return () -> new StringReader(decoded);
    }

    private void readHeader(JsonParser json) throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw refusal("a solution is a JSON object with 'buses' and 'lines', or with 'sites', and this is not");
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.START_ARRAY && LISTS.contains(name)) {
                header.putArray(name);
                json.skipChildren();
            } else {
                header.set(name, mapper.readTree(json));
                requireKnownSchema();
            }
        }
        if (json.nextToken() != null) {
            throw refusal("more follows the end of the solution, on line "
                    + json.currentLocation().getLineNr());
        }
    }

    private void readLists(JsonParser json) throws IOException {
        boolean each = isPhaseByPhase();
        json.nextToken();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() != JsonToken.START_ARRAY || !LISTS.contains(name) || (!each && name.equals("sites"))) {
                json.skipChildren();
                continue;
            }
            for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
                Limit.BUSES.check(index, source);
                if (each) {
                    siteEntries.add(name, index, mapper.readTree(json));
                } else {
                    entries.add(name, index, mapper.readTree(json));
                }
            }
        }
    }

    /** Whether it has {@link #sites} to be judged, in place of blocks. */
    public boolean isPhaseByPhase() {
        String phases = TextFiles.trim(text("phases").orElse(BALANCED));
        if (!phases.equalsIgnoreCase(EACH) && !phases.equalsIgnoreCase(BALANCED)) {
            throw refusal("'phases' must be \"each\" or \"balanced\", not " + TextFiles.quote(phases));
        }
        return phases.equalsIgnoreCase(EACH);
    }

    /** Of a solution found phase by phase. */
    public SiteEntries sites() {
        String unit = text("unit").orElse(PowerUnit.KILOWATT.symbol());
        if (!unit.equalsIgnoreCase(PowerUnit.KILOWATT.symbol())) {
            throw refusal("its powers are in " + TextFiles.quote(unit) + ", but a circuit's are in kW. Convert them");
        }
        return siteEntries;
    }

    /** An empty list counts: where only chargers bind, no limit has a price. */
    public boolean hasMultipliers() {
        if (header.hasNonNull("multipliers") && !header.get("multipliers").isArray()) {
            throw refusal("'multipliers' must be a list or null");
        }
        return header.hasNonNull("multipliers");
    }

    private void requireKnownSchema() {
        JsonNode schema = header.path("schema");
        if (!schema.isMissingNode() && schema.asDouble() != JsonObject.SCHEMA) {
            throw new InputException(source + ": its schema is " + TextFiles.quote(schema.asText())
                    + ", and this release reads schema " + JsonObject.SCHEMA + ". Use a newer gridcone.");
        }
    }

    public Optional<String> text(String name) {
        return header.hasNonNull(name) ? Optional.of(header.get(name).asText()) : Optional.empty();
    }

    public OptionalDouble chargerLimit() {
        JsonNode limit = header.path("chargerLimit");
        if (limit.isMissingNode() || limit.isNull()) {
            return OptionalDouble.empty();
        }
        if (!(limit.asDouble() > 0)) {
            throw refusal("'chargerLimit' must be a positive number or null");
        }
        return OptionalDouble.of(limit.asDouble());
    }

    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        options().forEach((name, value) -> settings.put(name, value.toString()));
        return settings;
    }

    /** The settings as text, or as a list of texts for an option that may be repeated. */
    public Map<String, Object> options() {
        Map<String, Object> options = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> setting : header.path("settings").properties()) {
            JsonNode value = setting.getValue();
            if (!value.isNull()) {
                List<String> items = new ArrayList<>();
                value.forEach(item -> items.add(item.asText()));
                options.put(setting.getKey(), value.isArray() ? items : value.asText());
            }
        }
        return options;
    }

    public Demand demand(Feeder feeder) {
        requireBalanced();
        return Demand.of(feeder, entries.vehicles(feeder));
    }

    public StoredSolution solution(Feeder feeder) {
        requireBalanced();
        String unit = text("unit").orElse(feeder.unit().symbol());
        if (!unit.equalsIgnoreCase(feeder.unit().symbol())) {
            throw new InputException(source + ": its powers are in " + TextFiles.quote(unit) + ", but those of "
                    + feeder.name() + " are in " + feeder.unit().symbol() + ". Give the --kv that it was solved with.");
        }
        return entries.solution(feeder);
    }

    private void requireBalanced() {
        if (isPhaseByPhase()) {
            throw refusal("it was solved phase by phase, so it has no blocks to judge on a balanced feeder. Give it and"
                    + " its OpenDSS circuit to 'gridcone verify', without --phases balanced");
        }
    }

    private InputException refusal(String why) {
        return new InputException(source + ": " + why + ".");
    }
}

package org.gridcone.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gridcone.io.JsonObject;

/**
 * The file that says which study a folder holds.
 *
 * @param knowsGenerationProfiles false in release 0.1.0, which held generation constant whatever a profile said
 */
record Manifest(int schema, String fingerprint, Map<String, String> settings, boolean knowsGenerationProfiles) {
    /** A message shows no more of a setting than this. */
    private static final int SHOWN = 80;

    static Manifest of(Plan plan) {
        return new Manifest(RunFile.SCHEMA, plan.fingerprint(), plan.settings(), true);
    }

    /** Empty if the text is damaged. */
    static Optional<Manifest> read(String text) {
        JsonNode json;
        try {
            json = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException damaged) {
            return Optional.empty();
        }
        if (!json.path("schema").isInt() || !json.path("fingerprint").isTextual()) {
            return Optional.empty();
        }
        Map<String, String> settings = new LinkedHashMap<>();
        json.path("settings")
                .properties()
                .forEach(member ->
                        settings.put(member.getKey(), member.getValue().asText()));
        return Optional.of(new Manifest(
                json.path("schema").asInt(),
                json.path("fingerprint").asText(),
                settings,
                json.path("knowsGenerationProfiles").asBoolean()));
    }

    String write() {
        return new JsonObject()
                .put("schema", schema)
                .put("fingerprint", fingerprint)
                .put("settings", settings)
                .put("knowsGenerationProfiles", knowsGenerationProfiles)
                .toString();
    }

    /** How this stored study differs from the one asked for, a phrase for each setting. */
    List<String> differences(Manifest asked) {
        Set<String> names = new LinkedHashSet<>(asked.settings.keySet());
        names.addAll(settings.keySet());
        return names.stream()
                .filter(name -> !value(name).equals(asked.value(name)))
                .map(name -> name.startsWith("feeder")
                        ? "the feeder's lines, loads, limits or sites differ"
                        : name + " is " + shown(value(name)) + " there and " + shown(asked.value(name)) + " here")
                .toList();
    }

    private String value(String name) {
        return settings.getOrDefault(name, "not set");
    }

    private static String shown(String value) {
        return value.length() > SHOWN ? value.substring(0, SHOWN) + "..." : value;
    }
}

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
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;

/**
 * The file that says which study a folder holds.
 *
 * @param knowsGenerationProfiles false in release 0.1.0, which held generation constant whatever a profile said
 * @param adopted the fingerprint of the runs that were there when the folder was {@link Adoption adopted}
 */
record Manifest(
        int schema,
        String fingerprint,
        Map<String, String> settings,
        boolean knowsGenerationProfiles,
        Optional<String> adopted) {
    /** The setting that is the network's digest. */
    static final String FEEDER = "feeder";

    /** A setting only of studies that are solved phase by phase. */
    static final String PHASES = "phases";

    /** A message shows no more of a setting than this. */
    private static final int SHOWN = 80;

    static Manifest of(Plan plan) {
        return new Manifest(RunFile.SCHEMA, plan.fingerprint(), plan.settings(), true, Optional.empty());
    }

    /** Whether the release that began it read feeders otherwise, and nothing but the feeder's digest is unlike the plan. */
    boolean mayBeAdoptedBy(Plan plan) {
        Map<String, String> asked = new LinkedHashMap<>(plan.settings());
        asked.put(FEEDER, value(FEEDER));
        return !knowsGenerationProfiles && adopted.isEmpty() && asked.equals(settings);
    }

    Manifest adoptedBy(Plan plan) {
        return new Manifest(
                schema, plan.fingerprint(), plan.settings(), knowsGenerationProfiles, Optional.of(fingerprint));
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
                json.path("knowsGenerationProfiles").asBoolean(),
                Optional.ofNullable(json.path("adopted").textValue())));
    }

    String write() {
        return new JsonObject()
                .put("schema", schema)
                .put("fingerprint", fingerprint)
                .put("settings", settings)
                .put("knowsGenerationProfiles", knowsGenerationProfiles)
                .put("adopted", adopted.orElse(null))
                .toString();
    }

    /** How this stored study differs from the one asked for, a phrase for each setting. */
    List<String> differences(Manifest asked) {
        Set<String> names = new LinkedHashSet<>(asked.settings.keySet());
        names.addAll(settings.keySet());
        return names.stream()
                .filter(name -> !value(name).equals(asked.value(name)))
                .map(name -> name.startsWith(FEEDER)
                        ? "the feeder's lines, loads, limits or sites differ"
                        : name + " is " + shown(value(name)) + " there and " + shown(asked.value(name)) + " here")
                .toList();
    }

    private String value(String name) {
        return settings.getOrDefault(name, name.equals(PHASES) ? Phases.BALANCED.toString() : "not set");
    }

    private static String shown(String value) {
        return value.length() > SHOWN ? value.substring(0, SHOWN) + "..." : value;
    }
}

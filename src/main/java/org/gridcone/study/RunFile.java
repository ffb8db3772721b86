package org.gridcone.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.gridcone.io.JsonObject;
import org.gridcone.simulation.Counts;

/**
 * A finished run as JSON. Its last member is a checksum of all the text before that member, so a changed digit is
 * found as surely as a missing end.
 */
record RunFile(int schema, String fingerprint, int number, StoredRun run) {
    static final int SCHEMA = 1;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String CHECKSUM = ",\n  \"crc32\" : \"";

    static String write(String fingerprint, Task task, StoredRun run) {
        Counts counts = run.counts();
        String json = new JsonObject()
                .put("schema", SCHEMA)
                .put("fingerprint", fingerprint)
                .put("number", task.number())
                .put("protocol", task.batch().protocol())
                .put("rate", task.batch().rate())
                .put("seed", task.seed())
                .put("eta", run.values().eta())
                .put("chi", run.values().chi())
                .put("gini", run.values().gini())
                .put("meanChargingTime", run.values().meanChargingTime())
                .put("events", counts.events())
                .put("solves", counts.solves())
                .put("verified", counts.verified())
                .put("cacheHits", counts.cacheHits())
                .put("handedOver", counts.handedOver())
                .put("recovered", counts.recovered())
                .put("crossChecks", counts.crossChecks())
                .put("worstDifference", counts.worstDifference())
                .put("nanos", run.nanos())
                .put("trace", run.trace())
                .toString();
        return sealed(json.substring(0, json.lastIndexOf("\n}")));
    }

    /** Empty if the text is damaged. */
    static Optional<RunFile> read(String text) {
        int end = text.lastIndexOf(CHECKSUM);
        if (end < 0 || !sealed(text.substring(0, end)).equals(text)) {
            return Optional.empty();
        }
        JsonNode json;
        try {
            json = JSON.readTree(text);
        } catch (JsonProcessingException damaged) {
            return Optional.empty();
        }
        List<Integer> trace = new ArrayList<>();
        json.path("trace").forEach(sample -> trace.add(sample.asInt()));
        Point.Run values = new Point.Run(
                number(json, "eta"), number(json, "chi"), number(json, "gini"), number(json, "meanChargingTime"));
        Counts counts = new Counts(
                json.path("events").asLong(),
                json.path("solves").asLong(),
                json.path("verified").asLong(),
                json.path("cacheHits").asLong(),
                json.path("handedOver").asLong(),
                json.path("crossChecks").asLong(),
                number(json, "worstDifference"),
                json.path("recovered").asLong());
        return Optional.of(new RunFile(
                json.path("schema").asInt(),
                json.path("fingerprint").asText(),
                json.path("number").asInt(-1),
                new StoredRun(values, counts, json.path("nanos").asLong(), List.copyOf(trace))));
    }

    private static double number(JsonNode json, String name) {
        return json.path(name).isNumber() ? json.path(name).doubleValue() : Double.NaN;
    }

    private static String sealed(String members) {
        CRC32 crc = new CRC32();
        crc.update(members.getBytes(StandardCharsets.UTF_8));
        return members + CHECKSUM + HexFormat.of().toHexDigits((int) crc.getValue()) + "\"\n}\n";
    }
}

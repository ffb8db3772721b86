package org.gridcone.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.feeder.InputException;
import org.gridcone.io.JsonObject;

/** Stored results. Times are compared only as ratios between entrants, in which the machine's speed cancels. */
public final class Baseline {
    /**
     * How a run differs from the baseline.
     *
     * @param results how many results the two have in common
     * @param ratios how many ratios between entrants could be compared
     * @param lost the results that only the baseline has, each of which is also among the regressions
     * @param added the results that only the run has
     */
    public record Comparison(
            int results,
            int ratios,
            List<String> regressions,
            List<String> improvements,
            List<String> lost,
            List<String> added) {
        /** A comparison in which both sides have the same results. */
        public Comparison(int results, int ratios, List<String> regressions, List<String> improvements) {
            this(results, ratios, regressions, improvements, List.of(), List.of());
        }
    }

    /** A CBF file's model and protocol are "null". */
    private record Key(String network, String model, String protocol, String entrant) {
        String label() {
            return network + (protocol.equals("null") ? "" : ", " + protocol + ", " + model + " physics") + ": "
                    + entrant;
        }
    }

    /** Results of the first release have no objectives. */
    private record Stored(long verified, double medianMicros, JsonNode objectives) {}

    /** A result beside its stored twin. */
    private record Pair(Result now, Stored before) {
        double slowdown() {
            return now.micros(50) / before.medianMicros();
        }

        /** Otherwise the median is the time limit, which says nothing of speed. */
        boolean hasTimes() {
            return 2 * Math.min(before.verified(), now.count(Grade.VERIFIED))
                    > now.attempts().size();
        }
    }

    private final Path file;
    private final JsonNode document;
    private final Map<Key, Stored> stored = new LinkedHashMap<>();

    private Baseline(Path file, JsonNode document) {
        this.file = file;
        this.document = document;
        if (!document.path("schema").isInt() || document.path("results").isEmpty()) {
            throw fault("these are not the results of 'gridcone bench'. Name the folder that was its --out.");
        }
        if (document.path("schema").asInt() > JsonObject.SCHEMA) {
            throw fault("its schema is " + document.path("schema") + ", from a later gridcone. Upgrade this one.");
        }
        for (JsonNode result : document.path("results")) {
            if (!result.path("verified").isInt()
                    || !(result.path("medianMicros").asDouble() > 0)) {
                throw fault(
                        "result " + (stored.size() + 1) + " lacks verified or medianMicros. Make the baseline again.");
            }
            stored.put(
                    key(
                            result.path("network").asText(),
                            result.path("model").asText(),
                            result.path("protocol").asText(),
                            result.path("entrant").asText()),
                    new Stored(
                            result.path("verified").asLong(),
                            result.path("medianMicros").asDouble(),
                            result.path("objectives")));
        }
    }

    /** Reads a folder of results, or its JSON file. */
    public static Baseline read(Path place) {
        Path file = Files.isDirectory(place) ? place.resolve(BenchFiles.RESULTS) : place;
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": no such file. Make a baseline with 'gridcone bench --out DIR'.");
        }
        try {
            return new Baseline(file, new ObjectMapper().readTree(file.toFile()));
        } catch (IOException unreadable) {
            String cause = unreadable instanceof JsonProcessingException ? "is not valid JSON" : "cannot be read";
            throw new InputException(file + ": the file " + cause + ". Make the baseline again.", unreadable);
        }
    }

    /** The JSON file that was read. */
    public Path file() {
        return file;
    }

    /** Whether any stored result is about this network. */
    public boolean covers(Subject subject) {
        String network = key(subject.network(), "", "", "").network();
        return stored.keySet().stream().anyMatch(key -> key.network().equals(network));
    }

    /** Refuses settings under which the problems would not be those of the baseline. */
    public void requireSame(Map<String, Object> settings) {
        JsonNode now;
        try {
            now = new ObjectMapper()
                    .readTree(new JsonObject().put("settings", settings).toString())
                    .path("settings");
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
        JsonNode before = document.path("settings");
        Set<String> names = new TreeSet<>(settings.keySet());
        before.fieldNames().forEachRemaining(names::add);
        for (String name : names) {
            JsonNode was = before.path(name);
            JsonNode is = now.path(name);
            if (!was.equals(is)
                    && !(was.isNumber()
                            && is.isNumber()
                            && was.isDouble() != is.isDouble()
                            && was.asDouble() == is.asDouble())) {
                throw fault("it was made "
                        + (was.isMissingNode() ? "without --" + name : "with --" + name + "=" + was.asText())
                        + ", so its problems differ from this run's. Use the same options, or make a new baseline.");
            }
        }
    }

    /**
     * Finds results that are lost, where fewer problems are verified, where an optimum has moved, and where one entrant's
     * median over another's has grown.
     *
     * @param threshold the factor, above 1, by which such a ratio may grow
     */
    public Comparison compare(BenchRun run, double threshold) {
        List<Pair> pairs = new ArrayList<>();
        List<String> regressions = new ArrayList<>();
        List<String> improvements = new ArrayList<>();
        List<String> added = new ArrayList<>();
        Set<Key> unmatched = new LinkedHashSet<>(stored.keySet());
        for (Result result : run.results()) {
            Subject subject = result.subject();
            Key key = key(
                    subject.network(),
                    String.valueOf(subject.physics()),
                    String.valueOf(subject.protocol()),
                    result.entrant().label());
            Stored before = stored.get(key);
            unmatched.remove(key);
            if (before == null) {
                added.add(key.label());
            } else {
                movedOptimum(result, before).ifPresent(regressions::add);
                pairs.add(new Pair(result, before));
                long verified = result.count(Grade.VERIFIED);
                if (verified != before.verified()) {
                    (verified < before.verified() ? regressions : improvements)
                            .add(subject.label() + ": " + result.entrant().label() + " verified " + verified
                                    + " problems, and " + before.verified() + " in the baseline");
                }
            }
        }
        List<String> lost = unmatched.stream().map(Key::label).toList();
        lost.forEach(label -> regressions.add(label + " is in the baseline, but not in this run"));
        int ordered = 0;
        for (Pair slower : pairs) {
            for (Pair faster : pairs) {
                if (areRivals(slower, faster)) {
                    ordered++;
                    if (slower.slowdown() / faster.slowdown() > threshold) {
                        // A ratio cannot tell which side moved. On the same hardware, their own times can.
                        boolean gain = isSameHardware(run.machine()) && slower.slowdown() * faster.slowdown() < 1;
                        (gain ? improvements : regressions).add(gain ? change(faster, slower) : change(slower, faster));
                    }
                }
            }
        }
        return new Comparison(pairs.size(), ordered / 2, regressions, improvements, lost, added);
    }

    private static Optional<String> movedOptimum(Result result, Stored before) {
        for (int k = 0; k < result.attempts().size(); k++) {
            Attempt now = result.attempts().get(k);
            JsonNode was = before.objectives().path(k);
            if (was.isNumber() && Math.abs(now.objective() - was.asDouble()) > 2 * now.margin()) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "%s: %s gives %.9g on problem %d, and gave %.9g in the baseline",
                        result.subject().label(),
                        result.entrant().label(),
                        now.objective(),
                        k + 1,
                        was.asDouble()));
            }
        }
        return Optional.empty();
    }

    private static boolean areRivals(Pair one, Pair other) {
        return one.now().subject().equals(other.now().subject())
                && !one.now().entrant().equals(other.now().entrant())
                && one.hasTimes()
                && other.hasTimes();
    }

    private static String change(Pair moved, Pair other) {
        return String.format(
                Locale.ROOT,
                "%s: %s takes %.3g times as long as %s, and took %.3g times in the baseline",
                moved.now().subject().label(),
                moved.now().entrant().label(),
                moved.now().micros(50) / other.now().micros(50),
                other.now().entrant().label(),
                moved.before().medianMicros() / other.before().medianMicros());
    }

    private boolean isSameHardware(Machine machine) {
        return document.at("/machine/processor").asText().equals(machine.processor())
                && document.at("/machine/cores").asInt() == machine.cores();
    }

    private static Key key(String network, String model, String protocol, String entrant) {
        return new Key(network.replaceFirst("^\\./", ""), model, protocol, entrant);
    }

    private InputException fault(String cause) {
        return new InputException(file + ": " + cause);
    }
}

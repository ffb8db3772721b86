package org.gridcone.bench;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.CsvTable;
import org.jspecify.annotations.Nullable;

/** A benchmark's stored forms: JSON, CSV, and HdrHistogram's interval logs. */
public final class BenchFiles {
    static final String RESULTS = "results.json";

    private BenchFiles() {}

    public static JsonObject document(BenchRun run) {
        Machine machine = run.machine();
        List<Map<String, @Nullable Object>> results = new ArrayList<>();
        for (int k = 0; k < run.results().size(); k++) {
            Map<String, @Nullable Object> row = summary(run.results().get(k));
            row.put("options", run.results().get(k).entrant().options());
            row.put("failures", run.results().get(k).failures());
            row.put(
                    "objectives",
                    run.results().get(k).attempts().stream()
                            .map(Attempt::objective)
                            .toList());
            row.put("histogramLog", logName(k, run.results().get(k)));
            results.add(row);
        }
        return JsonObject.document()
                .put("started", run.started())
                .put("versions", run.versions())
                .put(
                        "machine",
                        new JsonObject()
                                .put("processor", machine.processor())
                                .put("cores", machine.cores())
                                .put("system", machine.system())
                                .put("java", machine.java())
                                .put("heapMebibytes", machine.heapMebibytes()))
                .put("settings", run.settings())
                .put("shiftMicros", Result.SHIFT_MICROS)
                .put("results", results)
                .put("overall", run.standings().stream().map(BenchFiles::json).toList())
                .put("disagreements", run.disagreements());
    }

    /** Writes everything but the page. The JSON comes first: it is what a later run compares with. */
    public static void write(Path folder, BenchRun run) {
        AtomicFiles.write(folder.resolve(RESULTS), document(run).toString());
        AtomicFiles.write(
                folder.resolve("results.csv"),
                csv(run.results().stream().map(BenchFiles::summary).toList()));
        AtomicFiles.write(
                folder.resolve("solves.csv"),
                csv(run.results().stream().flatMap(BenchFiles::solves).toList()));
        for (int k = 0; k < run.results().size(); k++) {
            Result result = run.results().get(k);
            AtomicFiles.write(folder.resolve(logName(k, result)), log(run, result));
        }
    }

    private static JsonObject json(Standing standing) {
        return new JsonObject()
                .put("entrant", standing.entrant().label())
                .put("kind", standing.feeders() ? "feeders" : "cbf")
                .put("problems", standing.problems())
                .put("verified", standing.verified())
                .put("wrong", standing.wrong())
                .put("shiftedGeometricMeanMicros", standing.shiftedGeometricMeanMicros())
                .put("relative", standing.relative());
    }

    private static Map<String, @Nullable Object> identity(Result result) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("network", result.subject().network());
        row.put("size", result.subject().size());
        row.put("model", result.subject().physics());
        row.put("protocol", result.subject().protocol());
        row.put("entrant", result.entrant().label());
        return row;
    }

    private static Map<String, @Nullable Object> summary(Result result) {
        Entrant entrant = result.entrant();
        Map<String, @Nullable Object> row = identity(result);
        row.put("backend", entrant.backend());
        row.put("formulation", result.subject().isFeeder() ? entrant.formulation() : null);
        row.put("tolerance", entrant.tolerance().orElse(Double.NaN));
        row.put("start", entrant.warm() ? "warm" : "cold");
        row.put("problems", result.attempts().size());
        for (Grade grade : Grade.values()) {
            row.put(grade.toString(), result.count(grade));
        }
        row.put("medianMicros", result.micros(50));
        row.put("p90Micros", result.micros(90));
        row.put("p99Micros", result.micros(99));
        row.put("maxMicros", result.micros(100));
        row.put("shiftedGeometricMeanMicros", result.shiftedGeometricMeanMicros());
        for (Phase phase : Phase.values()) {
            row.put(phase + "Micros", result.micros(phase));
        }
        row.put("medianIterations", result.median(attempt -> attempt.effort().iterations()));
        row.put("maxIterations", result.max(attempt -> attempt.effort().iterations()));
        row.put("medianError", result.median(Attempt::error));
        row.put("maxError", result.max(Attempt::error));
        row.put("maxRankRatio", result.max(Attempt::rankRatio));
        row.put("objective", result.median(Attempt::objective));
        row.put("blocks", entrant.blocks());
        row.put("logarithm", entrant.logarithm());
        row.put(
                "options",
                entrant.options().entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining(" ")));
        return row;
    }

    private static Stream<Map<String, @Nullable Object>> solves(Result result) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Attempt attempt : result.attempts()) {
            Map<String, @Nullable Object> row = identity(result);
            row.put("problem", rows.size() + 1);
            row.put("grade", attempt.grade());
            row.put("status", attempt.status());
            row.put("micros", attempt.nanos() / 1e3);
            for (Phase phase : Phase.values()) {
                row.put(phase + "Micros", phase.nanos(attempt) / 1e3);
            }
            row.put("iterations", attempt.effort().iterations());
            row.put("error", attempt.error());
            row.put("rankRatio", attempt.rankRatio());
            row.put("objective", attempt.objective());
            rows.add(row);
        }
        return rows.stream();
    }

    private static String csv(List<Map<String, @Nullable Object>> rows) {
        CsvTable table = new CsvTable(Stream.concat(rows.get(0).keySet().stream(), Stream.of("schema"))
                .toList());
        for (Map<String, @Nullable Object> row : rows) {
            List<@Nullable Object> cells = new ArrayList<>(row.values());
            cells.add(JsonObject.SCHEMA);
            table.row(cells);
        }
        return table.toString();
    }

    private static String logName(int index, Result result) {
        String name = (result.subject().label().replaceAll(".*[/\\\\]", "") + " "
                        + result.entrant().label())
                .replaceAll("[^A-Za-z0-9]+", "-");
        return String.format(Locale.ROOT, "histograms/%03d-%.100s.hlog", index + 1, name);
    }

    /** The whole time has no tag, which is what the standard tools read unless told otherwise. */
    private static String log(BenchRun run, Result result) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HistogramLogWriter writer = new HistogramLogWriter(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        double seconds = (run.ended().toEpochMilli() - run.started().toEpochMilli()) / 1e3;
        writer.outputLogFormatVersion();
        writer.outputComment("Values are nanoseconds.");
        writer.outputStartTime(run.started().toEpochMilli());
        writer.outputLegend();
        writer.outputIntervalHistogram(0, seconds, result.charged());
        for (Phase phase : Phase.values()) {
            Histogram histogram = result.histogram(phase);
            histogram.setTag(phase.toString());
            writer.outputIntervalHistogram(0, seconds, histogram);
        }
        // The writer ends some lines as the system does.
        return bytes.toString(StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
}

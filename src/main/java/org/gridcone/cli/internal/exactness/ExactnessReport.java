package org.gridcone.cli.internal.exactness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.exactness.AcFlow;
import org.gridcone.exactness.Findings;
import org.gridcone.exactness.GenerationLimit;
import org.gridcone.exactness.Spread;
import org.gridcone.exactness.Trial;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.report.internal.result.ExactnessPage;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** A proof and a survey as JSON, text and a page. Factors on generation are shown as {@code --generation-scale} takes them. */
record ExactnessReport(
        Scenario scenario,
        ProofReport proof,
        String backend,
        long seed,
        int mostVehicles,
        double generationScale,
        List<Part> parts) {
    private static final int LINES_SHOWN = 10;

    /** Those that the relaxation can get. */
    private static final List<Verdict> VERDICTS =
            List.of(Verdict.EXACT, Verdict.TIGHTENED, Verdict.INEXACT, Verdict.INVALID);

    /** One protocol's survey. */
    record Part(
            Protocol protocol, Findings findings, @Nullable GenerationLimit limit, List<SavedCases.Case> saved) {}

    JsonObject document() {
        return JsonObject.document()
                .put("network", scenario.feeder().name())
                .put("backend", backend)
                .put("model", scenario.physics())
                .put("unit", scenario.feeder().unit().symbol())
                .put("samples", samples())
                .put("seed", seed)
                .put("maxVehicles", mostVehicles)
                .put("proof", proof.json())
                .put("verdicts", verdicts(parts))
                .put("protocols", parts.stream().map(this::json).toList());
    }

    private int samples() {
        return parts.get(0).findings().trials().size();
    }

    private static long total(List<Part> parts, ToLongFunction<Findings> count) {
        return parts.stream().map(Part::findings).mapToLong(count).sum();
    }

    private static JsonObject verdicts(List<Part> parts) {
        JsonObject counts = new JsonObject();
        for (Verdict verdict : VERDICTS) {
            counts.put(verdict.toString(), total(parts, findings -> findings.count(verdict)));
        }
        return counts.put("unsolved", total(parts, Findings::unsolved));
    }

    private JsonObject json(Part part) {
        ToIntFunction<String> numbers = lineNumbers();
        Findings findings = part.findings();
        return new JsonObject()
                .put("protocol", part.protocol())
                .put("verdicts", verdicts(List.of(part)))
                .put("unsolved", findings.unsolvedByStatus())
                .put("rankRatio", json(findings.spread(Trial::rankRatio)))
                .put("phantomShare", json(findings.spread(Trial::phantomShare)))
                .put(
                        "lines",
                        findings.lines().stream()
                                .map(line -> json(line, numbers.applyAsInt(line.name())))
                                .toList())
                .put("acFlow", findings.acFlows().isEmpty() ? null : acJson(findings))
                .put("generation", part.limit() == null ? null : json(part.limit()))
                .put("saved", part.saved().stream().map(ExactnessReport::json).toList());
    }

    private static JsonObject json(Spread spread) {
        return new JsonObject()
                .put("min", spread.min())
                .put("median", spread.median())
                .put("p90", spread.p90())
                .put("p99", spread.p99())
                .put("max", spread.max());
    }

    private JsonObject json(Findings.Line line, int number) {
        return new JsonObject()
                .put("line", line.name())
                .put("name", scenario.feeder().branchName(number))
                .put("inexact", line.inexact())
                .put("invalid", line.invalid())
                .put("tightened", line.tightened())
                .put("phantomLoss", line.phantomLoss());
    }

    private static JsonObject acJson(Findings findings) {
        return new JsonObject()
                .put("cases", findings.acFlows().size())
                .put("breakLimits", acCount(findings, AcFlow::breaksLimits))
                .put("collapse", acCount(findings, AcFlow::collapses))
                .put("lowestVoltage", json(findings.acSpread(AcFlow::lowestVoltage)))
                .put("lossRatio", json(findings.acSpread(AcFlow::lossRatio)));
    }

    private static long acCount(Findings findings, Predicate<AcFlow> test) {
        return findings.acFlows().stream().filter(test).count();
    }

    private JsonObject json(GenerationLimit limit) {
        Trial trial = limit.trial();
        return new JsonObject()
                .put("verifiedAt", limit.verifiedAt() * generationScale)
                .put("lostAt", limit.lostAt() * generationScale)
                .put("cause", trial == null ? null : trial.label())
                .put("sample", trial == null ? null : trial.sample())
                .put("reason", trial == null ? null : trial.reason());
    }

    private static JsonObject json(SavedCases.Case saved) {
        return new JsonObject()
                .put("sample", saved.trial().sample())
                .put("verdict", saved.trial().verdict())
                .put("status", saved.trial().status())
                .put("reason", saved.trial().reason())
                .put("generationScale", saved.generationScale())
                .put("vehicles", saved.vehicles())
                .put("solution", saved.solution())
                .put("solve", saved.solve())
                .put("verify", saved.verify());
    }

    /** A row for each protocol. */
    CsvTable csv() {
        CsvTable table = new CsvTable(
                "protocol",
                "exact",
                "tightened",
                "inexact",
                "invalid",
                "unsolved",
                "max_rank_ratio",
                "max_phantom_share",
                "line_at_fault");
        for (Part part : parts) {
            Findings findings = part.findings();
            List<Object> row = new ArrayList<>(List.of(part.protocol()));
            VERDICTS.forEach(verdict -> row.add(findings.count(verdict)));
            row.add(findings.unsolved());
            row.add(findings.spread(Trial::rankRatio).max());
            row.add(findings.spread(Trial::phantomShare).max());
            row.add(findings.lines().stream()
                    .map(Findings.Line::name)
                    .findFirst()
                    .orElse(""));
            table.row(row);
        }
        return table;
    }

    String text() {
        TextTable counts = new TextTable(1, "protocol", "exact", "tightened", "inexact", "invalid", "unsolved");
        TextTable spreads = new TextTable(2, "worst line's", "protocol", "min", "median", "90%", "99%", "max");
        for (Part part : parts) {
            Findings findings = part.findings();
            counts.row(Stream.concat(
                            Stream.concat(
                                    Stream.of(part.protocol()),
                                    VERDICTS.stream().map(findings::count)),
                            Stream.of(findings.unsolved()))
                    .map(Object::toString)
                    .toArray(String[]::new));
            row(spreads, "rank ratio", part, findings.spread(Trial::rankRatio));
            row(spreads, "phantom loss / total power", part, findings.spread(Trial::phantomShare));
        }
        return Text.printable(headline() + "\n" + proof.text() + "\n\n"
                + "Network:   " + AllocationText.network(scenario.feeder(), scenario.physics()) + "\n"
                + "Backend:   " + backend + "\n"
                + "Demands:   " + demands() + "\n\n"
                + counts + "\n" + spreads + lines()
                + String.join("", sections())
                + saved());
    }

    ExactnessPage page() {
        Map<Protocol, Findings> surveys = new LinkedHashMap<>();
        parts.forEach(part -> surveys.put(part.protocol(), part.findings()));
        List<String> notes = Stream.concat(
                        Stream.of("Demands: " + demands() + ". Backend: " + backend + "."), sections().stream())
                .flatMap(String::lines)
                .map(String::strip)
                .filter(note -> !note.isEmpty())
                .toList();
        return new ExactnessPage(scenario, proof.proof(), proof.reason(), headline(), surveys, lineNumbers(), notes);
    }

    private String demands() {
        return samples() + " of 1 to " + mostVehicles + " vehicles, seed " + seed;
    }

    private List<String> sections() {
        return List.of(
                section("Unsolved", ExactnessReport::unsolved),
                section("The same powers under true AC power flow", ExactnessReport::acFlow),
                section("Generation (as --generation-scale)", this::generation));
    }

    /** Findings know a line by the ids of its ends. */
    private ToIntFunction<String> lineNumbers() {
        Feeder feeder = scenario.feeder();
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, feeder.size())
                .filter(line -> !feeder.isRoot(line))
                .forEach(line -> numbers.put(feeder.lineName(line), line));
        return name -> Objects.requireNonNull(numbers.get(name));
    }

    private String headline() {
        long cases = (long) samples() * parts.size();
        long exact = total(parts, findings -> findings.count(Verdict.EXACT));
        long tightened = total(parts, findings -> findings.count(Verdict.TIGHTENED));
        long inexact = total(parts, findings -> findings.count(Verdict.INEXACT));
        if (inexact > 0) {
            return "Not exact: the powers of " + inexact + " of " + cases + " cases cannot be delivered.";
        }
        if (exact + tightened < cases) {
            return "Undecided: " + (cases - exact - tightened) + " of " + cases + " cases are invalid or unsolved.";
        }
        return tightened == 0
                ? "Exact in all " + cases + " cases."
                : "A rank-one optimum exists in all " + cases + " cases; " + tightened + " had to be tightened.";
    }

    private static void row(TextTable table, String figure, Part part, Spread spread) {
        Stream<String> values = Stream.of(spread.min(), spread.median(), spread.p90(), spread.p99(), spread.max())
                .map(value -> value.isNaN() ? "-" : Text.format("%.1e", value));
        table.row(Stream.concat(Stream.of(figure, part.protocol().toString()), values)
                .toArray(String[]::new));
    }

    private String lines() {
        String loss = "most phantom loss (" + scenario.feeder().unit().symbol() + ")";
        TextTable table = new TextTable(2, "line at fault", "protocol", "inexact", "invalid", "tightened", loss);
        ToIntFunction<String> numbers = lineNumbers();
        for (Part part : parts) {
            List<Findings.Line> lines = part.findings().lines();
            for (int rank = 0; rank < lines.size(); rank++) {
                Findings.Line line = lines.get(rank);
                table.row(
                        scenario.feeder().lineLabel(numbers.applyAsInt(line.name())),
                        part.protocol().toString(),
                        Integer.toString(line.inexact()),
                        Integer.toString(line.invalid()),
                        Integer.toString(line.tightened()),
                        Text.format("%.4g", line.phantomLoss()));
                table.rank(rank);
            }
        }
        return parts.stream().allMatch(part -> part.findings().lines().isEmpty())
                ? ""
                : "\n" + table.leading(LINES_SHOWN * parts.size(), "rows", "each protocol's worst first", "--json");
    }

    private String section(String title, Function<Part, String> sentence) {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            String said = sentence.apply(part);
            text.append(said.isEmpty() ? "" : "  " + part.protocol() + ": " + said + "\n");
        }
        return text.isEmpty() ? "" : "\n" + title + ":\n" + text;
    }

    private static String unsolved(Part part) {
        List<String> statuses = part.findings().unsolvedByStatus().entrySet().stream()
                .map(status -> status.getValue() + " " + status.getKey())
                .toList();
        return part.findings().trials().stream()
                .filter(trial -> trial.verdict() == null)
                .findFirst()
                .map(first -> Text.list(statuses) + ". Case " + first.sample() + ": " + first.reason())
                .orElse("");
    }

    private static String acFlow(Part part) {
        Findings findings = part.findings();
        if (findings.acFlows().isEmpty()) {
            return "";
        }
        Spread voltage = findings.acSpread(AcFlow::lowestVoltage);
        String counts = Text.format(
                "%d of %d break a limit, %d of them by voltage collapse.",
                acCount(findings, AcFlow::breaksLimits),
                findings.acFlows().size(),
                acCount(findings, AcFlow::collapses));
        return Double.isNaN(voltage.min())
                ? counts
                : Text.format(
                        "%s\n    Lowest voltage: median %.4f, worst %.4f pu. Losses: median %s times those of paper physics.",
                        counts,
                        voltage.median(),
                        voltage.min(),
                        Text.number(findings.acSpread(AcFlow::lossRatio).median()));
    }

    private String generation(Part part) {
        GenerationLimit limit = part.limit();
        if (limit == null) {
            return "";
        }
        String verified = Double.isNaN(limit.verifiedAt())
                ? "no factor was found at which every case is verified"
                : "verified up to " + Text.number(limit.verifiedAt() * generationScale);
        Trial trial = limit.trial();
        if (trial == null) {
            return verified + ", where the search ends.";
        }
        String lostAt = Text.number(limit.lostAt() * generationScale);
        return (trial.verdict() == Verdict.INEXACT
                        ? "exactness is first lost at a factor of " + lostAt
                        : "the search ends at a factor of " + lostAt + " with '" + trial.label() + "'")
                + " (" + verified + ").\n    Case " + trial.sample() + ": " + trial.reason();
    }

    private String saved() {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            for (SavedCases.Case saved : part.saved()) {
                text.append("  # " + part.protocol() + ", case " + saved.trial().sample() + ": "
                        + saved.trial().label() + "\n");
                Stream.of(saved.solve(), saved.verify())
                        .filter(Objects::nonNull)
                        .forEach(command -> text.append("  ").append(command).append('\n'));
            }
        }
        return text.isEmpty() ? "" : "\nThe worst cases are saved. Replay them with:\n" + text;
    }
}

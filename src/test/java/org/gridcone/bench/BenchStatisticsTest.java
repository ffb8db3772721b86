package org.gridcone.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.gridcone.Effort;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Protocol;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.report.BenchReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On made-up times, in microseconds. A negative one is a wrong "optimal" that took that long. */
class BenchStatisticsTest {
    private static final Subject SUBJECT = new Subject("=feeder", 9, Physics.AC, Protocol.MAX_FLOW);
    private static final long LIMIT_MICROS = 9990;
    private static final Machine HERE = new Machine("one", 2, "", "", 1);
    private static final Machine ELSEWHERE = new Machine("another", 2, "", "", 1);
    private static final Map<String, Object> SETTINGS = Map.of("seed", 1L, "time-limit", 10.0);

    @TempDir
    Path folder;

    private static Result result(String backend, long... micros) {
        List<Attempt> attempts = Arrays.stream(micros)
                .mapToObj(time -> new Attempt(
                        time > 0 ? Grade.VERIFIED : Grade.WRONG,
                        time > 0 ? "exact" : "invalid",
                        1000 * Math.abs(time),
                        new Effort(5, 100, 200, 300, 400),
                        1e-9,
                        0))
                .toList();
        Entrant entrant = new Entrant(backend, Formulation.BALANCED, OptionalDouble.empty(), false);
        return new Result(SUBJECT, entrant, 1000 * LIMIT_MICROS, attempts);
    }

    private static BenchRun run(Machine machine, Result... results) {
        return new BenchRun(Instant.EPOCH, Instant.ofEpochSecond(1), machine, Map.of(), SETTINGS, List.of(results));
    }

    @Test
    void aWrongAnswerIsChargedAtTheLimitHoweverFast() {
        Result result = result("a", 90, -1, 990);

        assertThat(result.micros(50)).isCloseTo(990, withinPercentage(0.1));
        assertThat(result.micros(99)).isEqualTo(LIMIT_MICROS);
        // The cube root of 100 · 10,000 · 1,000, less the shift.
        assertThat(result.shiftedGeometricMeanMicros()).isCloseTo(990, within(1e-9));
        assertThat(result.failures()).isEqualTo(Map.of("invalid", 1L));
        assertThat(result.attempts().get(2).within(500_000).grade()).isEqualTo(Grade.FAILED);
    }

    @Test
    void aProfileComparesVerifiedAnswersOnly() {
        List<Standing> standings =
                run(HERE, result("a", 10, -1, 40), result("b", 30, 50, 20)).standings();

        assertThat(standings.get(0).ratios()).containsExactly(1.0, 2.0);
        assertThat(standings.get(0).wrong()).isEqualTo(1);
        assertThat(standings.get(1).ratios()).containsExactly(1.0, 1.0, 3.0);
        assertThat(standings.get(1).relative()).isEqualTo(1);
    }

    @Test
    void logsOpenInHdrHistogramsOwnReaderAndNamesStayText() throws IOException {
        BenchFiles.write(folder, run(HERE, result("a", 100, 200, 300)));

        try (HistogramLogReader log = new HistogramLogReader(
                folder.resolve("histograms/001--feeder-max-flow-a.hlog").toFile())) {
            Histogram whole = (Histogram) log.nextIntervalHistogram();
            assertThat(whole.getTag()).isNull();
            assertThat(whole.getValueAtPercentile(50)).isCloseTo(200_000, withinPercentage(0.1));
            Histogram phase = (Histogram) log.nextIntervalHistogram();
            assertThat(phase.getTag()).isEqualTo("formulation");
            assertThat(phase.getMaxValue()).isEqualTo(100);
        }
        assertThat(folder.resolve("results.csv")).content().contains("\n'=feeder,9,ac,max-flow,a,");
    }

    /** In the baseline, a took 100 and b took 1,000. */
    @ParameterizedTest
    @CsvSource({
        "100, 1000, true, 0, 0",
        "500, 5000, true, 0, 0",
        "140, 1000, true, 0, 0",
        "200, 1000, true, 1, 0",
        "100, 2000, true, 1, 0",
        "40, 1000, true, 0, 1",
        "40, 200, false, 1, 0",
        "-100, 1000, true, 1, 0",
    })
    void aBaselineIsComparedByRatios(long a, long b, boolean sameMachine, int regressions, int improvements) {
        BenchFiles.write(folder, run(HERE, result("a", 100), result("b", 1000)));

        Baseline.Comparison comparison =
                Baseline.read(folder).compare(run(sameMachine ? HERE : ELSEWHERE, result("a", a), result("b", b)), 1.5);

        assertThat(comparison.results()).isEqualTo(2);
        assertThat(comparison.regressions()).hasSize(regressions);
        assertThat(comparison.improvements()).hasSize(improvements);
    }

    private static Result answering(String backend, String status, double objective) {
        Grade grade = Double.isNaN(objective) ? Grade.FAILED : Grade.VERIFIED;
        Attempt attempt = new Attempt(grade, status, 1000, new Effort(5, 1, 2, 3, 4), 0, 0, objective, 1e-4);
        return new Result(SUBJECT, result(backend).entrant(), 1000 * LIMIT_MICROS, List.of(attempt));
    }

    /** The rival finds 1, and each margin is 1e-4. */
    @ParameterizedTest
    @CsvSource({"exact, 1.00019, false", "exact, 1.00021, true", "infeasible, NaN, true", "time-limit, NaN, false"})
    void answersThatCannotBothBeRightAreFlaggedEverywhere(String status, double objective, boolean flagged)
            throws IOException {
        BenchRun run = run(HERE, answering("a", "exact", 1), answering("b", status, objective));

        BenchReport.write(folder, run, warning -> {});

        assertThat(run.disagreements()).hasSize(flagged ? 1 : 0);
        String sentence = "a and b disagree on 1 of 1 problems";
        assertThat(BenchFiles.document(run).toString().contains(sentence)).isEqualTo(flagged);
        assertThat(Files.readString(folder.resolve("report.html")).contains(sentence))
                .isEqualTo(flagged);
    }

    @Test
    void aLostResultOrAMovedOptimumIsARegressionAndANewResultIsListed() {
        BenchFiles.write(folder, run(HERE, answering("a", "exact", 1), answering("b", "exact", 1)));

        Baseline.Comparison comparison =
                Baseline.read(folder).compare(run(HERE, answering("a", "exact", 2), answering("c", "exact", 2)), 1.5);

        assertThat(comparison.lost()).containsExactly("=feeder, max-flow, ac physics: b");
        assertThat(comparison.added()).containsExactly("=feeder, max-flow, ac physics: c");
        assertThat(comparison.regressions())
                .satisfiesExactly(
                        moved -> assertThat(moved).contains("a gives 2.0", "gave 1.0"),
                        lost -> assertThat(lost).contains("b is in the baseline"));
    }

    /** This text is the stored format of schema 1, and must stay readable. */
    @Test
    void aBaselineIsRefusedForOtherProblemsOrALaterSchema() throws IOException {
        String stored = """
                {"schema": 1, "settings": {"seed": 1, "time-limit": 10},
                 "results": [{"network": "=feeder", "model": "ac", "protocol": "max-flow", "entrant": "a",
                              "verified": 1, "medianMicros": 5.0}]}
                """;
        Path file = Files.writeString(folder.resolve("results.json"), stored);
        Baseline baseline = Baseline.read(folder);

        baseline.requireSame(SETTINGS);
        assertThat(baseline.compare(run(HERE, result("a", -1)), 2).regressions())
                .hasSize(1);
        assertThatThrownBy(() -> baseline.requireSame(Map.of("seed", 2L, "time-limit", 10.0)))
                .hasMessageContaining("with --seed=1");
        for (String damaged : List.of(stored.replace("\"schema\": 1", "\"schema\": 2"), "{", "", "[]")) {
            Files.writeString(file, damaged);
            assertThatThrownBy(() -> Baseline.read(folder)).isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"CHAIN, 14", "BINARY, 3", "STAR, 2"})
    void generatedTreesHaveTheirShape(TreeShape shape, int depth) {
        Feeder feeder = shape.generate(15, 1);

        assertThat(feeder.size()).isEqualTo(15);
        assertThat(IntStream.range(0, 15)
                        .mapToLong(bus -> IntStream.iterate(bus, j -> !feeder.isRoot(j), feeder::parent)
                                .count())
                        .max())
                .hasValue(depth);
    }
}

package org.gridcone.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.CsvText;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Timing;
import org.gridcone.study.internal.Rates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private static final Study.Progress SILENT = (runsDone, runs, workDone, work) -> {};

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private static Setup line(String name, double resistance) {
        Feeder feeder = Feeder.builder(name, PowerUnit.PER_UNIT)
                .root("1")
                .line("1", "2", resistance, 0.1)
                .build();
        return Setup.of(Gridcone.on(feeder).physics(Physics.PAPER));
    }

    private static Plan small(Setup setup, long seed) {
        return Plan.sweep(
                setup, new Plan.Grid("0.3:0.5:0.2", List.of(Protocol.values()), 3, Timing.of(200), seed), Map.of());
    }

    private static Plan small() {
        return small(Setup.of(Gridcone.on(Gridcone.network("sce47"))), 1);
    }

    private StudyResult finish(Plan plan, Path out, int threads) {
        Study study = new Study(plan, out, notes::add);
        study.run(Shard.WHOLE, Workers.threads(threads), SILENT);
        return study.finish();
    }

    @Test
    void findsTheCriticalRateOfOneLine() {
        Plan.Grid grid = new Plan.Grid("0.7:1.3:0.15", List.of(Protocol.MAX_FLOW), 8, Timing.of(30_000), 1);
        NetworkResult network = finish(Plan.sweep(line("line", 0.2), grid, Map.of()), folder, 2)
                .networks()
                .get(0);
        CriticalRate critical = network.curves().get(0).critical().orElseThrow();

        assertThat(network.capacity().orElseThrow()).isCloseTo(0.9, within(1e-6));
        assertThat(0.9).isBetween(critical.low(), critical.high());
        assertThat(critical.high() - critical.low()).isLessThan(0.05);
    }

    @Test
    void everyRouteGivesTheSameTable() throws IOException {
        Path table = folder.resolve("one/points.csv");
        finish(small(), folder.resolve("one"), 1);
        finish(small(), folder.resolve("four"), 4);
        Path shared = folder.resolve("shards");
        int made = IntStream.of(5, 2, 4, 1)
                .parallel()
                .map(index ->
                        new Study(small(), shared, notes::add).run(new Shard(index, 5), Workers.threads(1), SILENT))
                .sum();
        assertThat(shared.resolve("points.csv")).doesNotExist();
        StudyResult result = finish(small(), shared, 2);

        assertThat(result.resumedRuns()).isEqualTo(made).isEqualTo(10);
        assertThat(folder.resolve("four/points.csv")).hasSameBinaryContentAs(table);
        assertThat(shared.resolve("points.csv")).hasSameBinaryContentAs(table);
        assertThat(Files.readAllLines(table)).hasSize(5);
        assertThat(notes).isEmpty();
    }

    @Test
    void damagedRunsAreMadeAgainWithANote() throws IOException {
        finish(small(), folder, 2);
        String table = Files.readString(folder.resolve("points.csv"));
        Path runs = folder.resolve("runs");
        String first = Files.readString(runs.resolve("00000.json"));
        Files.writeString(runs.resolve("00000.json"), first.replace("\"gini\" : 0.", "\"gini\" : 1."));
        Files.writeString(runs.resolve("00001.json"), first.substring(0, 100));
        Files.writeString(runs.resolve("00002.json"), first);
        Files.write(runs.resolve("00003.json"), new byte[0]);
        Files.delete(runs.resolve("00004.json"));
        Files.writeString(folder.resolve("study.json"), "{\"sche");

        assertThat(finish(small(), folder, 2).resumedRuns()).isEqualTo(7);
        assertThat(folder.resolve("points.csv")).hasContent(table);
        assertThat(String.join("\n", notes)).contains("study.json was damaged", "00000.json and 3 more");
    }

    @Test
    void aFolderWithOtherSettingsIsRefusedUntouched() throws IOException {
        finish(small(line("a/line.csv", 0.2), 1), folder, 1);
        String table = Files.readString(folder.resolve("points.csv"));

        assertThatThrownBy(() -> finish(small(line("a/line.csv", 0.2), 2), folder, 1))
                .hasMessageContaining("seed is 1 there and 2 here");
        assertThatThrownBy(() -> finish(small(line("a/line.csv", 0.21), 1), folder, 1))
                .hasMessageContaining("the feeder's lines");
        Files.delete(folder.resolve("study.json"));
        assertThatThrownBy(() -> finish(small(line("a/line.csv", 0.2), 2), folder, 1))
                .hasMessageContaining("other settings");
        assertThat(finish(small(line("moved/line.csv", 0.2), 1), folder, 1).resumedRuns())
                .isEqualTo(12);
        assertThat(folder.resolve("points.csv")).hasContent(table);
    }

    @Test
    void someoneElsesTableIsNotOverwritten() throws IOException {
        Files.writeString(folder.resolve("points.csv"), "mine");

        assertThatThrownBy(() -> finish(small(), folder, 1)).hasMessageContaining("would be overwritten");
        assertThat(folder.resolve("study.json")).doesNotExist();
    }

    @Test
    void aRunThatCannotBeStoredIsRescued() throws IOException {
        Path runs = folder.resolve("runs");
        Path aside = folder.resolve("aside");
        Study study = new Study(small(), folder, notes::add);
        Throwable failure = catchThrowable(() -> study.run(Shard.WHOLE, Workers.threads(1), (done, all, a, b) -> {
            if (done == 2) {
                try {
                    Files.move(runs, aside);
                    Files.createFile(runs);
                } catch (IOException unexpected) {
                    throw new UncheckedIOException(unexpected);
                }
            }
        }));

        assertThat(failure).isInstanceOf(InputException.class).hasMessageContaining("cannot be written");
        Path refuge = Path.of(failure.getMessage().replaceAll(".* are in (.*): copy .*", "$1"));
        Files.delete(runs);
        Files.move(aside, runs);
        try (var rescued = Files.list(refuge.resolve("runs"))) {
            for (Path run : rescued.toList()) {
                Files.move(run, runs.resolve(run.getFileName()));
            }
        }
        Files.delete(refuge.resolve("runs"));
        Files.delete(refuge);
        assertThat(finish(small(), folder, 1).resumedRuns()).isEqualTo(3);
    }

    @Test
    void aFolderOfTheFirstFormatStillOpens() throws IOException {
        Path sample = Path.of("src/test/resources/org/gridcone/study/format-1");
        Files.createDirectory(folder.resolve("runs"));
        for (String file : List.of("study.json", "runs/00000.json", "runs/00001.json")) {
            Files.copy(sample.resolve(file), folder.resolve(file));
        }
        Plan.Grid grid = new Plan.Grid("0.3", List.of(Protocol.PROPORTIONAL), 2, Timing.of(500), 1);
        Plan plan = Plan.sweep(Setup.of(Gridcone.on(Gridcone.network("sce47"))), grid, Map.of());

        assertThat(finish(plan, folder, 1).resumedRuns()).isEqualTo(2);
        assertThat(folder.resolve("points.csv")).hasSameBinaryContentAs(sample.resolve("points.csv"));
        // The same seed must still give the same run, or a resumed folder would mix two streams.
        StoredRun stored = RunFile.read(Files.readString(sample.resolve("runs/00001.json")))
                .orElseThrow()
                .run();
        assertThat(plan.tasks().get(1).execute().values().gini())
                .isCloseTo(stored.values().gini(), within(1e-5));
    }

    @Test
    void namesStayText() {
        assertThat(CsvText.cell("=1+1")).isEqualTo("'=1+1");
        assertThat(CsvText.cell("\t@a,\"b\"")).isEqualTo("\"'@a,\"\"b\"\"\"");
        assertThat(CsvText.cell("a;=1")).isEqualTo("\"a;=1\"");
    }

    @Test
    void rangesAreCountedInDecimals() {
        assertThat(Rates.parse("0.1:0.3:0.1, 0.25,0.2")).containsExactly(0.1, 0.2, 0.25, 0.3);
        assertThat(Rates.parse("0.05:1:0.05")).hasSize(20).endsWith(1.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "0:1:0.1", "1:0.5:0.1", "0.1:1:0", "0.1:1", "0,1:0,5:0,1", "NaN", "0.1:1:1e-9", "1e999999999"
            })
    void badRatesAreRefused(String rates) {
        assertThatThrownBy(() -> Rates.parse(rates))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--rates");
    }

    @Test
    void theFullReproductionHasThePapersRunsLongestFirst() {
        Plan plan = Reproduction.plan(false, 1, problem -> problem, Map.of());

        assertThat(plan.tasks())
                .filteredOn(task -> Summary.GRIDS.contains(task.batch().role()))
                .hasSize((20 + 15 + 20 + 11) * 2 * 25);
        assertThat(plan.schedule().get(0).batch().rate()).isEqualTo(0.42);
    }
}

package org.gridcone.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedFilesTest {
    /** In per cent. The total is a sum of the stored powers, so only the order of the sum may change it. */
    private static final double ROUNDING = 1e-10;

    private static final Path CIRCUIT = Path.of("src/test/resources/release/0.1.0/sweeps/opendss-unbalanced");

    @TempDir
    Path stored;

    @TempDir
    Path out;

    static Stream<Path> solutions() {
        return Release.stored("solutions");
    }

    static Stream<Path> sweeps() {
        return Release.stored("sweeps");
    }

    /** The zip file holds the reproduction, which is slow from the start. */
    static Stream<Path> shortSweeps() {
        return sweeps().filter(Files::isDirectory);
    }

    static Stream<Path> baselines() {
        return Release.stored("baselines");
    }

    @ParameterizedTest
    @MethodSource("solutions")
    void aSolutionIsJudgedAsItWasWithNoOptionGiven(Path file) throws IOException {
        JsonNode saved = new ObjectMapper().readTree(file.toFile());
        String verdict = saved.at("/verification/verdict").asText();

        Ran ran = Ran.command("verify --json", saved.get("network").asText(), file);

        assertThat(ran.exit()).as(ran.err() + ran.out()).isEqualTo(verdict.equals("inexact") ? 3 : 0);
        JsonNode judged = ran.json();
        for (String name :
                List.of("/model", "/protocol", "/unit", "/verification/verdict", "/verification/optimality")) {
            assertThat(judged.at(name)).as(name).isEqualTo(saved.requiredAt(name));
        }
        saved.get("settings")
                .properties()
                .forEach(setting -> assertThat(
                                judged.get("settings").path(setting.getKey()).asText())
                        .as(setting.getKey())
                        .isEqualTo(setting.getValue().asText()));
        assertThat(judged.get("totalPower").asDouble())
                .isCloseTo(saved.get("totalPower").asDouble(), withinPercentage(ROUNDING));
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void anUnfinishedSweepResumesAndKeepsItsRuns(Path sweep) throws IOException {
        Release.copy(sweep, stored);
        Release.copyUnfinished(sweep, out);
        List<Path> runs = Release.list(stored.resolve("runs"));

        JsonNode result = repeat(sweep, stored, " --threads 1 --out {out}");

        assertThat(result.get("resumedRuns").asInt())
                .isEqualTo(runs.size())
                .isLessThan(result.get("runs").asInt());
        // A run that was made again would differ in its time.
        for (Path run : runs) {
            assertThat(out.resolve(stored.relativize(run))).hasSameBinaryContentAs(run);
        }
        Points.assertSame(stored, out);
    }

    @ParameterizedTest
    @MethodSource("shortSweeps")
    void theSameSeedGivesTheSameTable(Path sweep) throws IOException {
        assertThat(repeat(sweep, sweep, " --phases balanced --threads 1 --out {out}")
                        .get("resumedRuns")
                        .asInt())
                .isZero();
        Points.assertSame(sweep, out);
    }

    @Test
    void aSweepOnACircuitIsAdoptedOnceAndOpensWhenFinished() throws IOException {
        Release.copyUnfinished(CIRCUIT, out);
        String command = Files.readString(CIRCUIT.resolve(Release.COMMAND)).strip() + " --threads 1 --out {out}";
        Release release = new Release(CIRCUIT.getParent().getParent());

        Ran otherLimit = release.run(command + " --vmin 0.95", out);
        assertThat(otherLimit.exit()).isEqualTo(2);
        assertThat(otherLimit.err()).contains("limits or sites differ");
        assertThat(out.resolve("study.json")).hasSameBinaryContentAs(CIRCUIT.resolve("study.json"));

        assertThat(release.run(command, out).err()).contains("agrees to six digits", "not checked phase by phase");
        Ran finished = release.run(command, out);
        assertThat(finished.err()).doesNotContain("six digits");
        assertThat(finished.json().get("resumedRuns")).isEqualTo(finished.json().get("runs"));
        assertThat(release.run(command + " --vmax 1.2", out).exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void everyResultOfABaselineIsCompared(Path baseline) throws IOException {
        JsonNode saved =
                new ObjectMapper().readTree(baseline.resolve("results.json").toFile());

        // No ratio of times can reach this threshold, so the machine's load does not matter.
        JsonNode result = repeat(baseline, baseline, " --threshold 1e9 --baseline " + baseline);

        assertThat(result.at("/baseline/results").asInt())
                .isEqualTo(saved.get("results").size());
        assertThat(result.at("/baseline/ratios").asInt()).isPositive();
    }

    /** Runs the command that made a fixture, whose files lie open in the second folder. */
    private JsonNode repeat(Path fixture, Path opened, String options) throws IOException {
        String command = Files.readString(opened.resolve(Release.COMMAND)).strip();
        Ran ran = new Release(fixture.getParent().getParent()).run(command + options, out);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran.json();
    }
}

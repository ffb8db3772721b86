package org.gridcone.cli.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    private static final String BENCH = "bench --json --warm-up 0 --problems 4 ";

    @TempDir
    Path folder;

    @Test
    void runsFeedersGeneratedTreesAndCbfFiles() {
        Path cbf = folder.resolve("<b>.cbf");
        Ran.command("export sce47 --out", cbf);

        Ran ran =
                Ran.command(BENCH + "--backends scs,tree --sizes 8 --shapes chain --warm sce47", cbf, "--out", folder);

        assertThat(ran.exit()).as(ran.err()).isZero();
        JsonNode results = ran.json().get("results");
        // Two feeders, protocols, backends and starts; the CBF file runs cold, on SCS alone.
        assertThat(results).hasSize(17).allSatisfy(result -> {
            assertThat(result.get("verified")).isEqualTo(result.get("problems"));
            assertThat(result.get("p99Micros").asDouble())
                    .isGreaterThanOrEqualTo(result.get("medianMicros").asDouble());
            assertThat(result.get("maxError").asDouble(1)).isLessThan(1e-5);
            assertThat(folder.resolve(result.get("histogramLog").asText())).exists();
        });
        assertThat(results.at("/3/entrant").asText()).isEqualTo("tree warm");
        assertThat(results.at("/3/medianIterations").asDouble())
                .isLessThan(results.at("/2/medianIterations").asDouble());
        assertThat(folder.resolve("results.json")).hasContent(ran.out());
        assertThat(folder.resolve("solves.csv")).content().hasLineCount(1 + 16 * 4 + 3);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Performance profile", "Latency distribution", "Accuracy against time", "Time against size")
                .doesNotContain("<b>");
    }

    @Test
    void aSolverMeetsItselfWithOtherSettings() {
        String bench = BENCH + "sce47 --protocol max-flow --threshold 1e6 --backends";
        Ran ran = Ran.command(
                bench, "scs,scs[scale=3,alpha=0.8,blocks=soc],scs[max_iters=2,tolerance=1e-6]", "--out", folder);

        JsonNode results = ran.json().get("results");
        assertThat(results.findValuesAsText("entrant"))
                .containsExactly("scs", "scs[blocks=soc,alpha=0.8,scale=3]", "scs[max_iters=2] 1e-6");
        assertThat(results.findValuesAsText("verified")).containsExactly("4", "4", "0");
        assertThat(results.at("/1/medianIterations")).isNotEqualTo(results.at("/0/medianIterations"));
        assertThat(results.at("/1/options")).hasToString("{\"alpha\":\"0.8\",\"scale\":\"3\"}");
        assertThat(folder.resolve("results.csv")).content().contains(",soc,auto,alpha=0.8 scale=3,");

        JsonNode again = Ran.command(bench, "SCS[blocks=soc, alpha=0.8, scale=3],scs[alpha=1]", "--baseline", folder)
                .json()
                .get("baseline");
        assertThat(again.get("results").asInt()).isEqualTo(1);
        assertThat(again.get("added")).hasSize(1);
        assertThat(again.get("lost")).hasSize(2);
    }

    @Test
    void aPlainOptionGoesToEachBackendThatTakesItAndABracketWins() {
        Ran ran = Ran.command(BENCH + "sce47 --protocol max-flow --backends scs,scs[alpha=1],tree --blocks soc"
                + " --solver-option alpha=1.2,1.8");

        assertThat(ran.json().get("results").findValuesAsText("entrant"))
                .containsExactly(
                        "scs[blocks=soc,alpha=1.2]", "scs[blocks=soc,alpha=1.8]", "scs[blocks=soc,alpha=1]", "tree");
        assertThat(ran.err()).contains("alpha=1.2 is not used for tree");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scs[alpah=1] | nearest is 'alpha'",
                "scs[alpha=1,scale=2 | no closing bracket",
                "scs[alpha] | takes KEY=VALUE",
                "scs[blocks=psd] | no PSD cones",
                "scs[blocks=cubes] | 'cubes' is not one of",
                "scs[tolerance=2] | below 1",
                "tree[alpha=1] | it takes none",
                "tree[formulation=literal] | no literal formulation",
                "scs,tree --solver-option alpha=1,7 | below 2, not '7'",
                "scs,tree --blocks soc,psd | no PSD cones"
            })
    void aSettingThatCannotBeUsedIsRefused(String backends, String message) {
        Ran ran = Ran.command(BENCH + "sce47 --backends " + backends);

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
    }

    @Test
    void theSeedDecidesTheProblems() {
        String bench = BENCH + "--backends scs sce56 --seed";

        assertThat(Ran.command(bench, 5).json().findValues("medianError"))
                .isEqualTo(Ran.command(bench, 5).json().findValues("medianError"))
                .isNotEqualTo(Ran.command(bench, 6).json().findValues("medianError"));
    }

    @ParameterizedTest
    @CsvSource({"--tolerances 0.1, wrong", "--max-iterations 2, failed"})
    void whatIsNotVerifiedIsChargedAtTheLimit(String option, String count) {
        JsonNode result = Ran.command(BENCH + "sce56 --backends scs --vehicles all=1 --time-limit 7 " + option)
                .json()
                .at("/results/0");

        assertThat(result.get("verified").asInt()).isZero();
        assertThat(result.get(count).asInt()).isEqualTo(4);
        assertThat(result.get("medianMicros").asDouble()).isCloseTo(7e6, withinPercentage(0.1));
    }

    @Test
    void resultsSavedByTheFirstReleaseServeAsABaseline() {
        Ran ran = Ran.command(
                BENCH + "sce47 --backends scs,tree --threshold 1e6 --baseline src/test/resources/stored/bench-1.json");
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.json().at("/baseline/results").asInt()).isEqualTo(4);
    }

    @Test
    void aBackendLostSinceTheBaselineExitsWithThree() {
        Ran ran = Ran.command(BENCH + "sce47 --backends tree --baseline src/test/resources/stored/bench-1.json");

        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.json().at("/baseline/lost")).hasSize(2);
        assertThat(ran.err()).contains("scs is in the baseline, but not in this run");
    }

    @Test
    void aCbfFilesObjectiveIsStoredInItsOwnSenseAndTheFileCanBeLost() throws IOException {
        // Maximise x with 1e-8 x ≤ 1e-8 and x ≤ 100.
        String text = "VER/3/OBJSENSE/MAX/VAR/1 1/L+ 1/CON/2 1/L- 2/OBJACOORD/1/0 1/ACOORD/2/0 0 1e-8/1 0 1"
                + "/BCOORD/2/0 -1e-8/1 -100";
        Path cbf = Files.writeString(folder.resolve("p.cbf"), text.replace('/', '\n'));

        JsonNode saved =
                Ran.command(BENCH + "--backends scs", cbf, "--out", folder).json();
        Ran lost = Ran.command(BENCH + "--backends tree", cbf, "--baseline", folder, "--out", folder.resolve("new"));

        assertThat(saved.at("/results/0/objective").asDouble()).isCloseTo(1, withinPercentage(1e-4));
        assertThat(saved.at("/results/0/objectives")).hasSize(3);
        assertThat(lost.exit()).as(lost.err()).isEqualTo(3);
        assertThat(lost.json().at("/baseline/lost/0").asText()).endsWith("p.cbf: scs");
    }

    @Test
    void aRegressionExitsWithThree() throws IOException {
        String bench = BENCH + "sce47 --backends scs,tree --protocol proportional --threshold 1e6";
        Ran.command(bench, "--out", folder);
        Path stored = folder.resolve("results.json");

        assertThat(Ran.command(bench, "--baseline", folder).exit()).isZero();
        assertThat(Ran.command(bench, "--baseline", folder, "--out", folder).err())
                .contains("overwrite the baseline");
        assertThat(Ran.command(bench, "--baseline", folder, "--seed", 2).exit()).isEqualTo(2);
        Files.writeString(
                stored, Files.readString(stored).replaceFirst("\"medianMicros\" : [^,]+", "\"medianMicros\" : 1e-9"));
        Ran slower = Ran.command(bench, "--baseline", folder);
        assertThat(slower.exit()).isEqualTo(3);
        assertThat(slower.json().at("/baseline/regressions/0").asText()).contains("scs takes", "as long as tree");
    }

    @ParameterizedTest
    @CsvSource({
        "--backends gurobi, unknown backend",
        "--backends tree --formulations literal, none of these",
        "--tolerances 2, tolerance",
        "--sizes 1, --sizes",
        "--vehicles all=0, no vehicle",
        "--baseline nowhere, no such file",
    })
    void refusesBeforeItRuns(String options, String message) {
        Ran ran = Ran.command(BENCH + options);

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
    }
}

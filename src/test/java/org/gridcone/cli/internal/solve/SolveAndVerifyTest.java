package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveAndVerifyTest {
    private static final String CHARGERS = "solve baran-wu-33 --vehicles 18=40,22=10,25=20,33=30 --charger-kw 11";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Ran verifyEdited(Consumer<ObjectNode> edit) throws IOException {
        ObjectNode solution = (ObjectNode) Ran.command("solve sce47 --json").json();
        edit.accept(solution);
        return Ran.command("verify --json sce47", file("edited.json", solution.toString()));
    }

    private static String verdict(Ran ran) {
        return ran.json().at("/verification/verdict").asText();
    }

    private static void keepOnlyTheContract(ObjectNode solution) {
        solution.retain("buses", "lines");
        solution.get("lines").forEach(line -> ((ObjectNode) line).retain("from", "to", "w"));
    }

    @Test
    void theTextLeadsWithTheVerdictThenTotalsLimitsAndATable() {
        Ran ran = Ran.command(CHARGERS);
        assertThat(ran.exit()).isZero();
        assertThat(ran.err()).isEmpty();
        assertThat(ran.out())
                .startsWith("Verdict: exact.")
                .containsSubsequence(
                        "ac physics",
                        "706.441 kW for 100 vehicles",
                        "lower voltage limit at buses 18, 33",
                        "charger limit at buses 22, 25",
                        "power (kW)",
                        "voltage (pu)")
                .containsPattern("\n22 +10 +110.000 +11.000 ");
    }

    @Test
    void theJsonHasEveryNameOfTheContract() {
        JsonNode json = Ran.command(CHARGERS + " --backend scs --json").json();
        assertThat(json.get("schema").asInt()).isEqualTo(1);
        assertThat(json.fieldNames()).toIterable().contains("losses", "iterations", "solveMillis");
        assertThat(String.join(
                        " ",
                        json.get("backend").asText(),
                        json.get("model").asText(),
                        json.get("protocol").asText(),
                        json.get("status").asText(),
                        json.get("unit").asText()))
                .isEqualTo("scs ac proportional optimal kW");
        assertThat(json.get("totalPower").asDouble()).isCloseTo(706.4413, within(1e-3));
        assertThat(json.at("/buses/17").fieldNames())
                .toIterable()
                .containsExactly("id", "name", "vehicles", "power", "voltage");
        assertThat(json.at("/buses/17/id").textValue()).isEqualTo("18");
        assertThat(json.at("/buses/17/power").asDouble()).isCloseTo(88.8686, within(1e-3));
        assertThat(json.at("/lines/0").fieldNames()).toIterable().contains("from", "to", "rankRatio", "phantomLoss");
        assertThat(json.at("/lines/0/w").fieldNames()).toIterable().containsExactly("ii", "jj", "re", "im");
        assertThat(json.get("verification").fieldNames())
                .toIterable()
                .contains("verdict", "maxRankRatio", "gap", "worstLine");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CHARGERS,
                CHARGERS + " --json",
                "flow baran-wu-33",
                "capacity sce56",
                "solve baran-wu-33 --vmin 0.95"
            })
    void outputIsTheSameUnderOtherLocales(String command) {
        Locale before = Locale.getDefault();
        String times = "[0-9.]+ ms|\"solveMillis\".*";
        Ran usual = Ran.command(command);
        try {
            for (String tag : new String[] {"de-DE", "tr-TR", "ar-EG"}) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                Ran foreign = Ran.command(command);
                assertThat(foreign.out().replaceAll(times, "") + foreign.err())
                        .isEqualTo(usual.out().replaceAll(times, "") + usual.err());
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    sce47-full  | --protocol max-flow --model ac
                    sce56       | --kv 12 --vmin 0.95 --root-voltage 1.03 --vehicles 3=2,19=6 --charger-kw 900 --backend tree
                    baran-wu-33 | --load-scale 0.5 --sites 18,33 --no-ratings
                    baran-wu-33 | --vehicles all=0
                    """)
    void aSavedSolutionVerifiesWithItsOwnSettings(String network, String options) {
        Path saved = folder.resolve("new folder/solution.json");
        Ran solved = Ran.command("solve " + network + " " + options + " --json --out", saved);
        Ran verified = Ran.command("verify --json " + network, saved);
        assertThat(verified.exit()).as(verified.err()).isZero();
        assertThat(verified.json().get("verification")).isEqualTo(solved.json().get("verification"));
    }

    @Test
    void optionsReplaceTheSavedSettings() {
        Path saved = folder.resolve("solution.json");
        Ran.command("solve sce47 --vmin 0.85 --out", saved);
        assertThat(Ran.command("verify sce47", saved).out())
                .startsWith("Verdict: exact.")
                .contains("--vmin=0.85");
        for (String stricter : new String[] {"--vmin 0.9", "--model ac", "--protocol max-flow"}) {
            assertThat(Ran.command("verify sce47 " + stricter, saved).exit())
                    .as(stricter)
                    .isEqualTo(3);
        }
    }

    @Test
    void aSolutionSavedByTheFirstReleaseStillVerifies() {
        Ran ran = Ran.command(
                "verify --json src/test/resources/stored/rated.csv src/test/resources/stored/solution-1.json");
        assertThat(verdict(ran)).isEqualTo("exact");
        assertThat(ran.json().at("/verification/optimality").asText()).isEqualTo("checked");
    }

    @Test
    void blocksAndPowersAloneAreJudgedWithOptimalityNotChecked() throws IOException {
        Ran ran = verifyEdited(SolveAndVerifyTest::keepOnlyTheContract);
        assertThat(verdict(ran)).isEqualTo("exact");
        assertThat(ran.json().at("/verification/gap").isNull()).isTrue();
        assertThat(ran.json().at("/verification/optimality").asText()).isEqualTo("not checked");
    }

    @Test
    void theVerdictInAFileIsNotTrusted() throws IOException {
        Ran ran = verifyEdited(solution -> {
            ObjectNode block = (ObjectNode) solution.at("/lines/5/w");
            block.put("re", block.get("re").asDouble() * 0.9999);
        });
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(verdict(ran)).isEqualTo("invalid");
        assertThat(ran.json().at("/verification/worstLine").asText()).isEqualTo("6-7");
    }

    @Test
    void aSolutionRedirectedByPowerShellIsRead() throws IOException {
        Path saved = folder.resolve("utf16.json");
        Files.writeString(
                saved,
                "\uFEFF" + Ran.command("solve sce47 --json").out().replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE);
        assertThat(Ran.command("verify sce47", saved).exit()).isZero();
    }

    @Test
    void aBrokenSolutionIsRefusedWithItsPlace() throws IOException {
        assertRefused(
                verifyEdited(solution -> ((ArrayNode) solution.get("lines")).remove(3)),
                "lines",
                "line 4-5",
                "missing");
        assertRefused(
                verifyEdited(solution -> ((ArrayNode) solution.get("buses")).add(solution.at("/buses/2"))),
                "bus 3",
                "twice");
        assertRefused(
                verifyEdited(solution -> ((ObjectNode) solution.at("/lines/2/w")).put("jj", "x")),
                "lines[2].w.jj",
                "number");
        assertRefused(
                verifyEdited(solution -> ((ObjectNode) solution.at("/lines/2")).put("from", "9")), "does not feed");
        assertRefused(verifyEdited(solution -> solution.put("schema", 2)), "schema", "newer");
        assertRefused(verifyEdited(solution -> solution.put("unit", "kW")), "--kv");
        assertRefused(verifyEdited(solution -> solution.put("model", "dc")), "model", "paper, ac");
        assertRefused(verifyEdited(solution -> solution.putObject("settings").put("colour", 1)), "settings", "colour");
        assertRefused(
                Ran.command("verify sce47", file("cut.json", "{\"buses\": [\n{\"id\"")),
                "cut.json, line 2",
                "not valid JSON");
        assertRefused(Ran.command("verify sce47", file("empty.json", "")), "empty.json", "JSON object");
    }

    @Test
    void anInexactRelaxationExitsWith3AndNamesTheLine() throws IOException {
        Path network = file("pv.csv", "from,to,r_ohm,x_ohm,p_kw,q_kvar\n1,2,0.1,0.1,-800,0\n1,3,0.1,0.1,0,0\n");
        Ran ran = Ran.command("solve --kv 1 --root-voltage 1 --vmin 0.95 --vmax 1.05 --vehicles 3=1 --json", network);
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(verdict(ran)).isEqualTo("inexact");
        assertThat(ran.json().at("/verification/worstLine").asText()).isEqualTo("1-2");
        assertThat(verdict(Ran.command("verify --json", network, file("pv.json", ran.out()))))
                .isEqualTo("inexact");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    solve baran-wu-33 --charger-kw 11 --backend scs --strict | 3 | tightened
                    solve sce47 --backend scs --max-iterations 25            | 4 | --max-iterations
                    solve baran-wu-33 --vmin 0.95                            | 4 | bus 18
                    capacity baran-wu-33 --vmin 0.95                         | 4 | --vmin
                    flow baran-wu-33 --load-scale 5                          | 4 | collapses
                    solve sce47 --vehicles 99=1                              | 2 | 99
                    solve sce47 --protocol fastest                           | 2 | proportional, max-flow
                    solve sce47 --backend gurobi                             | 2 | auto, tree
                    solve sce47 --charger-kw 11                              | 2 | --kv
                    solve baran-wu-33 --charger-kw 0                         | 2 | positive
                    solve sce47 --vmin 1.2                                   | 2 | vmin <= vmax
                    solve sce47 --tolerance NaN                              | 2 | tolerance
                    solve sce47 --backend tree --formulation literal         | 2 | conic
                    solve sce47 --backend tree --logarithm geometric-mean    | 2 | conic
                    solve sce47 --backend tree --blocks psd                  | 2 | py:cvxopt
                    solve sce47 --backend scs --blocks psd                   | 2 | py:cvxopt
                    solve nowhere.csv                                        | 2 | no such file
                    solve                                                    | 2 | NETWORK
                    slove sce47                                              | 2 | solve
                    """)
    void eachFailureHasItsExitCodeAndAMessageWithNoStackTrace(String command, int exit, String word) {
        Ran ran = Ran.command(command);
        assertThat(ran.exit()).isEqualTo(exit);
        assertThat(ran.err()).contains(word).doesNotContain("Exception", "\tat ");
    }

    @Test
    void anUnwritablePlaceLosesNothing() throws IOException {
        Ran ran = Ran.command("solve sce47 --out", file("plain", "kept").resolve("solution.json"));
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.out()).startsWith("Verdict: exact.");
        assertThat(ran.err()).contains("cannot be written");
        assertThat(folder.resolve("plain")).hasContent("kept");
    }

    @Test
    void flowCapacityAndBackendsKeepTheirContracts() {
        JsonNode flow = Ran.command("flow baran-wu-33 --json").json();
        assertThat(flow.at("/buses/17/voltage").asDouble()).isCloseTo(0.9130905, within(1e-6));
        assertThat(flow.get("losses").asDouble()).isCloseTo(202.7, within(0.05));
        assertThat(flow.get("unit").asText()).isEqualTo("kW");
        assertThat(Ran.command("capacity sce47 --json").json().get("capacity").asDouble())
                .isCloseTo(0.3832080, within(1e-6));
        JsonNode backends = Ran.command("backends --json").json().get("backends");
        assertThat(backends.findValuesAsText("name")).contains("scs", "clarabel", "mosek", "tree");
        assertThat(backends.get(0).fieldNames()).toIterable().containsExactly("name", "available", "version", "reason");
    }

    private static void assertRefused(Ran ran, String... words) {
        assertThat(ran.exit()).as(ran.err()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
        assertThat(ran.err()).contains(words).doesNotContain("Exception");
    }
}

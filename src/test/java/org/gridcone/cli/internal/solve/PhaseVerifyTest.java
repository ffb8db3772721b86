package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridcone.Gridcone;
import org.gridcone.cli.Ran;
import org.gridcone.feeder.InputException;
import org.gridcone.io.SolutionFile;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.io.internal.solution.SolutionReader;
import org.gridcone.phases.internal.model.PhaseModel;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Saved per-phase solutions, as they were written and spoiled. Each spoiled file still claims its verdict. */
class PhaseVerifyTest {
    private static final String STREET = "examples/street.dss";

    @TempDir
    static Path folder;

    private static Path saved;
    private static PhaseModel model;

    @BeforeAll
    static void solve() {
        saved = folder.resolve("saved.json");
        Ran ran = Ran.command("solve --sites each-load --vehicles all=2 --charger-kw 9", STREET, "--out", saved);
        assertThat(ran.exit()).as(ran.err()).isZero();
        model = PhaseModel.of(DssCircuit.read(STREET, warning -> {}).wiring(), warning -> {})
                .withSiteAtEachLoad();
    }

    private static Ran verify(Consumer<ObjectNode> change, String options) throws IOException {
        return Ran.command("verify --json" + options, STREET, changed(change));
    }

    private static Path changed(Consumer<ObjectNode> change) throws IOException {
        ObjectNode solution = (ObjectNode) new ObjectMapper().readTree(saved.toFile());
        change.accept(solution);
        return Files.writeString(folder.resolve("changed.json"), solution.toString());
    }

    private static ObjectNode at(ObjectNode solution, String path) {
        return (ObjectNode) solution.at(path);
    }

    private static void scale(ObjectNode solution, double factor) {
        solution.get("sites")
                .forEach(site -> ((ObjectNode) site)
                        .put("power", factor * site.get("power").asDouble()));
    }

    private static Arguments spoiled(String expected, Consumer<ObjectNode> change) {
        return arguments(expected, change);
    }

    static Stream<Arguments> wrongAnswers() {
        return Stream.of(
                spoiled("not optimal", solution -> scale(solution, 0.9999)),
                spoiled("leg end.1", solution -> at(solution, "/sites/4").put("power", 9)),
                spoiled("has no vehicle", solution -> at(solution, "/sites/1").put("vehicles", 0)),
                spoiled("more than its chargers", solution -> solution.put("chargerLimit", 3)),
                spoiled("not optimal", solution -> solution.put("protocol", "max-flow")),
                spoiled("not optimal", solution -> solution.putArray("multipliers")),
                spoiled(
                        "equal share",
                        solution -> solution.put("protocol", "equal-share").remove("multipliers")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("wrongAnswers")
    void aWrongAnswerIsInvalid(String reason, Consumer<ObjectNode> change) throws IOException {
        Ran ran = verify(change, "");
        assertThat(ran.exit()).as(ran.err()).isEqualTo(3);
        assertThat(ran.json().at("/verification/verdict").asText()).isEqualTo("invalid");
        assertThat(ran.json().at("/verification/reason").asText()).contains(reason);
    }

    static Stream<Arguments> wrongFiles() {
        return Stream.of(
                spoiled(
                        "'load.x' is not a site",
                        solution -> at(solution, "/sites/0").put("id", "load.x")),
                spoiled(
                        "site load.house1 of " + STREET + " is missing",
                        solution -> ((ArrayNode) solution.get("sites")).remove(1)),
                spoiled("is given twice", solution -> at(solution, "/sites/0").put("id", "Load.House1")),
                spoiled("needs this list", solution -> solution.remove("sites")),
                spoiled("sites[2].power", solution -> at(solution, "/sites/2").put("power", "7")),
                spoiled(
                        "sites[2].vehicles",
                        solution -> at(solution, "/sites/2").put("vehicles", 1.5)),
                spoiled(
                        "multipliers[0].limit",
                        solution -> at(solution, "/multipliers/0").remove("limit")),
                spoiled("'phases' must be", solution -> solution.put("phases", 3)),
                spoiled("in kW", solution -> solution.put("unit", "MW")),
                spoiled("lines[0].w", solution -> solution.remove("phases")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("wrongFiles")
    void aWrongFileIsRefusedByName(String message, Consumer<ObjectNode> change) throws IOException {
        String file = changed(change).toString();
        assertThatThrownBy(() -> SolutionReader.read(file).sites().vehicles(model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("changed.json", message);
    }

    @Test
    void aSolutionIsJudgedAgainWhateverItClaimsAndWhereverItsNamesStand() throws IOException {
        Ran ran = verify(
                solution -> {
                    at(solution, "/verification").put("verdict", "invalid");
                    solution.put("totalPower", 1).set("phases", solution.remove("phases"));
                },
                "");
        assertThat(ran.exit()).as(ran.err()).isZero();
        JsonNode original = new ObjectMapper().readTree(saved.toFile());
        assertThat(ran.json().get("verification")).isEqualTo(original.get("verification"));
        assertThat(ran.json().get("totalPower")).isEqualTo(original.get("totalPower"));
    }

    @Test
    void withoutMultipliersOnlyTheLimitsAreChecked() throws IOException {
        Ran ran = verify(solution -> scale(solution.putNull("multipliers"), 0.5), "");
        assertThat(ran.exit()).isZero();
        assertThat(ran.json().at("/verification/optimality").asText()).isEqualTo("not checked");
        assertThat(ran.json().at("/verification/reason").asText()).doesNotContain("improves");
        assertThat(ran.err()).contains("Only the powers under 'sites' are judged");
    }

    @Test
    void optionsReplaceTheSavedSettingsButNotTheModel() throws IOException {
        assertThat(verify(solution -> {}, " --strict").exit()).isEqualTo(3);
        assertThat(verify(solution -> {}, " --vmin 0.91").out()).contains("invalid", "below its limit of 0.91");
        assertThat(verify(solution -> {}, " --phases balanced").err()).contains("found with --phases each");
    }

    @Test
    void theLibrarysReaderOfBalancedSolutionsRefusesIt() {
        assertThatThrownBy(() -> SolutionFile.read(saved.toString()).solution(Gridcone.network("baran-wu-33")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("solved phase by phase");
    }
}

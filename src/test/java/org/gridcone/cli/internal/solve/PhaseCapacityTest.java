package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridcone.Houses;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseCapacityTest {
    private static final double PHASE = Houses.PHASE_KW / 0.2;

    @TempDir
    Path folder;

    private static JsonNode capacity(String options, Path network) {
        Ran ran = Ran.command("capacity --json " + options, network);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran.json();
    }

    /** The powers are those at which the OpenDSS engine itself puts the house at 0.9. */
    @ParameterizedTest
    @CsvSource({
        "single-phase-house, 9.99, 0.005, 1",
        "neutral-two-wire, 13.00, 0.005, 1",
        "neutral-own-line, 93.7, 0.05, 13",
        "useactual, 23.7, 0.05, 3"
    })
    void aHouseIsLimitedByItsOwnWires(String name, double kw, double rounding, int vehicles) {
        Path file = Path.of("src/test/resources/org/gridcone/phases/internal", name + ".dss");

        JsonNode hosting = capacity("--sites a --charger-kw 7", file).get("hosting");

        for (JsonNode site : List.of(hosting.get("together"), hosting.at("/alone/0"))) {
            assertThat(site.get("power").asDouble()).isCloseTo(kw, within(rounding));
            assertThat(site.get("vehicles").asInt()).isEqualTo(vehicles);
        }
    }

    @Test
    void theDocumentAndThePageNameThePhaseThatBinds() throws IOException {
        Path page = folder.resolve("hosting.html");

        JsonNode result = capacity("--sites each-load --charger-kw 3 --report " + page, Houses.apart(folder));

        assertThat(result.get("phases").asText()).isEqualTo("each");
        assertThat(result.get("totalPower").asDouble()).isCloseTo(2 * (PHASE - 14), within(1e-4));
        assertThat(result.at("/hosting/together/vehicles").asInt()).isEqualTo(3);
        assertThat(result.at("/hosting/together/binding/phase").asText()).isEqualTo("2");
        assertThat(result.at("/hosting/together/dropOut/holds").asBoolean()).isTrue();
        JsonNode first = result.at("/hosting/alone/0");
        assertThat(first.get("id").asText()).isEqualTo("load.one");
        assertThat(first.get("bus").asText()).isEqualTo("a");
        assertThat(first.get("power").asDouble()).isCloseTo(PHASE - 4, within(1e-4));
        assertThat(first.get("vehicles").asInt()).isEqualTo(6);
        assertThat(first.get("fewestVehicles").asInt(-1)).isZero();
        assertThat(page).content().contains("low voltage at bus a, on phase 2", "Phase 1", "Drop-out", "load.two");
    }

    @Test
    void aRatingNamesItsElementAndItsEnds() throws IOException {
        JsonNode alone = capacity("--sites a.3", Houses.apart(folder, "Edit Line.l normamps=80"))
                .at("/hosting/alone/0");

        assertThat(alone.get("power").asDouble()).isCloseTo((400 / Math.sqrt(3) - 0.2 * 80) * 0.08, within(1e-3));
        assertThat(alone.get("binding").toString())
                .isEqualTo("{\"kind\":\"rating\",\"phase\":\"3\",\"name\":\"line.l\",\"from\":\"s\",\"to\":\"a\"}");
    }

    /** Equal loads leave the return empty, so each phase gives as if it had only its own 0.2 Ω. Alone it has twice that. */
    @Test
    void loadThatOnlyTheOtherPhasesMakePossibleIsWarnedOf() throws IOException {
        Ran ran = Ran.command("capacity --json --sites each-load --charger-kw 2", Houses.coupled(folder, 1, 1, 1));

        JsonNode hosting = ran.json().get("hosting");
        assertThat(hosting.at("/together/power").asDouble()).isCloseTo(PHASE - 1, within(1e-3));
        assertThat(hosting.at("/alone/0/power").asDouble()).isLessThan(0.6 * PHASE);
        assertThat(hosting.at("/together/dropOut/holds").asBoolean(true)).isFalse();
        assertThat(ran.json().at("/dropOut/holds").asBoolean(true)).isFalse();
        assertThat(hosting.at("/fleet/reason").asText()).contains("the best placement breaks a limit if");
        assertThat(ran.err()).contains("only while every site draws", "less fits alone than together");
    }

    /** 40 kW of solar put phase 3 above 1.1 until 1.1 · 0.1 · V² / R, or 29.3 kW, is all that flows back. */
    @Test
    void generationOnAPhaseNeedsSomeVehicles() throws IOException {
        Path file = Houses.apart(folder, "New Generator.pv phases=1 bus1=a.3 kv=0.23094 kw=40 pf=1");

        JsonNode together = capacity("--sites a.3 --charger-kw 1.1", file).at("/hosting/together");

        assertThat(together.get("vehicles").asInt()).isEqualTo((int) ((40 + PHASE) / 1.1));
        assertThat(together.get("fewestVehicles").asInt()).isEqualTo((int) Math.ceil((40 - PHASE * 11 / 9) / 1.1));
    }

    @Test
    void theBalancedAnswerSaysThatItDoesNotHold() throws IOException {
        Ran ran = Ran.command("capacity --json --phases balanced --sites each-load", Houses.apart(folder));

        assertThat(ran.json().get("phases").asText()).isEqualTo("balanced");
        assertThat(ran.json().get("totalPower").asDouble()).isCloseTo(3 * PHASE - 18, within(1e-3));
        assertThat(ran.json().at("/phaseCheck/holds").asBoolean(true)).isFalse();
        assertThat(ran.err()).contains("2 sites become 1", "not checked phase by phase", "does not hold");
    }

    @ParameterizedTest
    @CsvSource({"--sites a, balanced", "--sites each-load, each", "--sites a --phases each, each"})
    void aSymmetricalCircuitIsBalancedUnlessItsSitesAreNot(String options, String phases) throws IOException {
        JsonNode result = capacity("--no-hosting " + options, Houses.coupled(folder, 1, 1, 1));

        assertThat(result.get("phases").asText()).isEqualTo(phases);
        assertThat(result.get("totalPower").asDouble()).isCloseTo(3 * PHASE - 3, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "capacity --strict, 3, only the verdict 'exact'",
        "capacity --load-scale 2, 4, --vmin",
        "capacity --max-iterations 1, 4, --max-iterations",
        "capacity --phases each --model paper, 2, --phases balanced",
        "capacity --phases each --blocks psd, 2, --phases balanced",
        "capacity --phases each --formulation literal, 2, --phases balanced",
        "capacity --sites a.7, 2, That bus offers",
        "exactness --phases each, 2, Leave out --phases each",
        "bench --phases each, 2, Leave out --phases each"
    })
    void whatCannotBeDoneEndsWithItsCure(String command, int exit, String cure) throws IOException {
        Ran ran = Ran.command(command, Houses.apart(folder));

        assertThat(ran.exit()).as(ran.err()).isEqualTo(exit);
        assertThat(ran.err()).contains(cure);
    }

    @Test
    void onlyACircuitHasPhasesOrNamedLoads() {
        assertThat(Ran.command("capacity baran-wu-33 --phases each").err()).contains("only an OpenDSS circuit");
        assertThat(Ran.command("capacity baran-wu-33 --sites each-load").err()).contains("give --sites loads");
    }
}

package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.gridcone.cli.Ran;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.phases.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code solve}, {@code flow} and {@code inspect} say of a circuit, on either model. */
class PhaseCommandsTest {
    private static final String STREET = "examples/street.dss";
    private static final String FIXTURES = "src/test/resources/org/gridcone/phases/internal/";

    /** A spur of 0.5 ohms from a stiff 400 V source. Its phases are not coupled, so each has a closed form. */
    private static final String SPUR = """
            New Circuit.c basekv=0.4 pu=1 bus1=s r1=0 x1=1e-9 r0=0 x0=1e-9
            New Line.spur bus1=s bus2=a r1=0.5 x1=0 r0=0.5 x0=0 c1=0 c0=0 length=1 normamps=100
            New Load.house phases=1 bus1=a.2 kv=0.23 kw=2 pf=1
            Set VoltageBases=[0.4]
            CalcVoltageBases
            """;

    /** The kW that one phase of it delivers at 0.9 per unit. */
    private static final double PHASE_KW = 0.9 * 0.1 * 400 * 400 / 3 / 0.5 / 1000;

    @TempDir
    Path folder;

    private Path spur() throws IOException {
        return Files.writeString(folder.resolve("spur.dss"), SPUR);
    }

    /** The voltage at which a phase of the spur delivers this power. */
    private static double voltage(double kw) {
        return 0.5 + Math.sqrt(0.25 - 0.09 * kw / PHASE_KW);
    }

    private static JsonNode entry(JsonNode list, String name, String value) {
        return list.valueStream()
                .filter(each -> each.get(name).asText().equals(value))
                .findFirst()
                .orElseThrow();
    }

    private static void assertNumber(JsonNode in, String path, double expected) {
        assertThat(in.requiredAt(path).asDouble()).as(path).isCloseTo(expected, within(1e-5));
    }

    private Path symmetricalSpur() throws IOException {
        return Files.writeString(folder.resolve("even.dss"), SPUR.replaceFirst("New Load.*\n", ""));
    }

    @Test
    void aVehicleOnOnePhaseOfASymmetricalCircuitGetsThatPhaseAlone() throws IOException {
        Path saved = folder.resolve("one.json");
        JsonNode one = Ran.command("solve --vehicles A.3=2 --json --out", saved, symmetricalSpur())
                .json();
        assertThat(one.get("phases").asText()).isEqualTo("each");
        assertNumber(one, "/totalPower", PHASE_KW);
        assertThat(Ran.command("verify", symmetricalSpur(), saved).exit()).isZero();

        JsonNode whole =
                Ran.command("solve --vehicles a=2 --json", symmetricalSpur()).json();
        assertThat(whole.get("phases").asText()).isEqualTo("balanced");
        assertThat(whole.get("totalPower").asDouble()).isCloseTo(3 * PHASE_KW, within(1e-3));
    }

    @Test
    void aSymmetricalCircuitWhoseControlMakesItsEquivalentWrongIsSolvedAsItIs() throws IOException {
        Path switched = Files.writeString(
                folder.resolve("switched.dss"),
                Files.readString(symmetricalSpur()).replace("x1=0 r0=0.5 x0=0", "x1=0.1 r0=0.5 x0=0.1")
                        + "New Capacitor.c bus1=a kv=0.4 kvar=10\n"
                        + "New CapControl.c capacitor=c element=line.spur terminal=2 type=voltage ptratio=1 on=100 off=110\n");
        Ran ran = Ran.command("solve --sites a --json", switched);

        // The control opens the capacitor. Then (0.9² + 0.5 p)² + (0.1 p)² = 0.9², with p in units of 400² W.
        double p = (Math.sqrt(0.81 * 0.81 + 4 * 0.26 * 0.81 * 0.19) - 0.81) / (2 * 0.26);
        assertThat(ran.json().get("phases").asText()).isEqualTo("each");
        assertNumber(ran.json(), "/totalPower", 160 * p);
        assertThat(ran.err())
                .contains("is not the same at base load", "at bus a")
                .doesNotContain("do not act");
        assertThat(Ran.command("solve --sites a --phases balanced --json", switched)
                        .json()
                        .at("/phaseCheck/holds")
                        .asText())
                .isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource({
        "solve --model paper",
        "solve --formulation literal",
        "flow --model paper",
        "simulate --model paper --rate 1 --horizon 5"
    })
    void aReleasedCommandThatOnlyTheBalancedModelCanAnswerStillWorks(String command) throws IOException {
        Path soft = Files.writeString(
                folder.resolve("soft.dss"), SPUR.replace("r1=0 x1=1e-9 r0=0 x0=1e-9", "r1=0.1 x1=0.1 r0=0.1 x0=0.1"));
        Ran ran = Ran.command(command + " --json", soft);
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.json().get("phases").asText()).isEqualTo("balanced");
        assertThat(ran.err()).contains("phase by phase");
    }

    @Test
    void aPhaseThatIsNoSiteDoesNotStandForItsBus() throws IOException {
        Ran ran = Ran.command("solve --sites a --vehicles a.3=2", symmetricalSpur());
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains("a.3 is not a charging site", "--sites");
    }

    @Test
    void theReleasedNamesKeepTheirMeanings() throws IOException {
        JsonNode answer = Ran.command("solve --sites a.2,a.3 --vehicles a.2=3,a.3=2 --json", spur())
                .json();

        assertThat(answer.get("phases").asText()).isEqualTo("each");
        assertNumber(answer, "/totalPower", 2 * PHASE_KW - 2);
        assertNumber(answer, "/objective", 3 * Math.log(PHASE_KW - 2) + 2 * Math.log(PHASE_KW));
        assertNumber(answer, "/losses", 2 * PHASE_KW / 9);
        assertNumber(entry(answer.get("sites"), "id", "a.2"), "/power", PHASE_KW - 2);
        JsonNode bus = entry(answer.get("buses"), "id", "a");
        assertNumber(bus, "/vehicles", 5);
        assertNumber(bus, "/power", 2 * PHASE_KW - 2);
        assertNumber(bus, "/voltage", 0.9);
        JsonNode line = entry(answer.get("lines"), "to", "a");
        assertThat(line.get("name").asText()).isEqualTo("line.spur");
        assertNumber(line, "/flow/real", 2 * PHASE_KW);
        assertNumber(line, "/loading", 0.1 * 400 / Math.sqrt(3) / 0.5 / 100);
        assertThat(line.get("w").isNull()).isTrue();
        assertThat(answer.at("/binding/lowerVoltage").toString()).isEqualTo("[\"a\"]");
        assertThat(answer.at("/binding/limits").findValuesAsText("phase")).containsExactly("2", "3");
        assertThat(answer.at("/dropOut/holds").asBoolean()).isTrue();

        JsonNode released = new ObjectMapper()
                .readTree(Path.of("src/test/resources/release/0.1.0/solutions/opendss-unbalanced.json")
                        .toFile());
        Set<String> kept = names(answer, "");
        assertThat(names(released, ""))
                .hasSizeGreaterThan(40)
                .filteredOn(name -> !name.matches("(/settings|/lines/w|/multipliers/ratings).*"))
                .allMatch(kept::contains);
    }

    private static Set<String> names(JsonNode node, String above) {
        Set<String> names = new HashSet<>(Set.of(above));
        node.properties().forEach(member -> names.addAll(names(member.getValue(), above + "/" + member.getKey())));
        if (node.isArray()) {
            node.forEach(item -> names.addAll(names(item, above)));
        }
        return names;
    }

    @Test
    void theTextAndThePageNameThePhaseThatBindsAndTheDropOut() throws IOException {
        Path page = folder.resolve("page.html");
        Ran ran = Ran.command("solve --sites each-load", STREET, "--report", page);

        assertThat(ran.exit()).isZero();
        assertThat(ran.out())
                .startsWith("Verdict: local.")
                .contains("phase 1: lower voltage limit at end.1", "phase 2: rating of line.lane")
                .containsPattern("load.house3 +lane +2 +1 ");
        assertThat(ran.err()).contains("only while every site draws its own: if load.house6 stops, leg end.1");
        assertThat(Files.readString(page))
                .contains("Verified: local", "data-figure=\"feeder\"", "Voltage profile by phase", "Phase 3")
                .containsPattern("phase 1</td><td[^>]*>Lower voltage limit</td><td[^>]*>end.1<")
                .contains("In the worst case, load.house6 stops")
                .doesNotContain("examples/");
    }

    @Test
    void aServiceIsNamedByThePhaseThatFeedsIt() {
        Ran ran = Ran.command("solve --sites load.lights --no-ratings", FIXTURES + "centre-taps.dss");
        assertThat(ran.out()).contains("phase 2: lower voltage limit at home.1-3");
    }

    @Test
    void strictRejectsALocalOptimumAndALimitOrAnOverloadLeavesNone() throws IOException {
        Ran strict = Ran.command("solve --strict --json", spur());
        assertThat(strict.exit()).isEqualTo(3);
        assertThat(strict.json().at("/verification/verdict").asText()).isEqualTo("local");

        Path page = folder.resolve("page.html");
        Ran stopped = Ran.command("solve --max-iterations 1", STREET, "--report", page);
        assertThat(stopped.exit()).isEqualTo(4);
        assertThat(stopped.out()).startsWith("Verdict: invalid.").contains("do not use");
        assertThat(stopped.err()).contains("--max-iterations");
        assertThat(Files.readString(page)).contains("Rejected: invalid", "Do not use these powers");

        Ran infeasible = Ran.command("solve --load-scale 6 --json", spur());
        assertThat(infeasible.exit()).isEqualTo(4);
        assertThat(infeasible.json().get("status").asText()).isEqualTo("infeasible");
        assertThat(infeasible.err()).contains("leg a.2", "--vmin 0.86");
    }

    @Test
    void aBalancedAnswerSaysFirstWhetherItHoldsPhaseByPhase() throws IOException {
        Path page = folder.resolve("page.html");
        Path saved = folder.resolve("saved.json");
        Ran ran = Ran.command(
                "solve --phases balanced --sites a --charger-kw 11", spur(), "--report", page, "--out", saved);

        assertThat(ran.exit()).isZero();
        assertThat(ran.out().lines().limit(3)).anyMatch(line -> line.contains("does not hold phase by phase"));
        assertThat(Files.readString(page)).containsSubsequence("does not hold phase by phase", "Verified: ");
        JsonNode check = new ObjectMapper().readTree(saved.toFile()).get("phaseCheck");
        assertThat(check.get("holds").asText()).isEqualTo("false");
        assertNumber(check, "/voltage", voltage(13));
        assertNumber(check, "/loading", 13_000 / (voltage(13) * 400 / Math.sqrt(3)) / 100);
        assertThat(Ran.command("verify --json", spur(), saved).json().get("phaseCheck"))
                .isEqualTo(check);

        JsonNode gentle = Ran.command("solve --phases balanced --sites a --charger-kw 3 --json", spur())
                .json();
        assertThat(gentle.at("/phaseCheck/holds").asBoolean()).isTrue();
        assertThat(entry(gentle.get("lines"), "to", "a").get("name").asText()).isEqualTo("line.spur");
    }

    @Test
    void aCircuitWithNoModelOfEachPhaseSaysThatItWasNotChecked() throws IOException {
        String star = """
                New Load.x phases=1 bus1=a.1.4 kv=0.23 kw=1 pf=1
                New Load.y phases=1 bus1=a.2.4 kv=0.23 kw=1 pf=1
                New Load.z phases=1 bus1=a.3.4 kv=0.23 kw=1 pf=1
                """;
        Path floating = Files.writeString(folder.resolve("floating.dss"), SPUR.replaceFirst("New Load.*\n", star));
        Path saved = folder.resolve("saved.json");
        Ran ran = Ran.command("solve --phases balanced --sites a", floating, "--out", saved);

        assertThat(ran.out()).as(ran.err()).contains("could not be checked phase by phase", "star point");
        assertThat(new ObjectMapper()
                        .readTree(saved.toFile())
                        .requiredAt("/phaseCheck/holds")
                        .isNull())
                .isTrue();
    }

    @Test
    void aBalancedAnswerHasItsSitesAndTheFilesNames() throws IOException {
        JsonNode table = Ran.command("solve baran-wu-33 --sites 18,33 --vehicles 18=2 --json")
                .json();
        assertThat(table.get("phases").asText()).isEqualTo("balanced");
        assertThat(table.has("phaseCheck")).isFalse();
        assertThat(table.get("sites").findValuesAsText("bus")).containsExactly("18", "33");
        assertThat(table.at("/sites/0/power")).isEqualTo(table.get("totalPower"));
        assertThat(entry(table.get("lines"), "to", "18").get("name").isNull()).isTrue();

        ObjectMapper mapper = new ObjectMapper();
        JsonNode file = mapper.readTree(Path.of("examples/village.json").toFile());
        ObjectNode frame = (ObjectNode) file.at("/_object/trafo");
        JsonNode rows = mapper.readTree(frame.get("_object").asText());
        assertThat(rows.at("/columns/0").asText()).isEqualTo("name");
        ((ArrayNode) rows.at("/data/0")).set(0, "station");
        frame.put("_object", rows.toString());
        JsonNode village = Ran.command("solve --json", Files.writeString(folder.resolve("v.json"), file.toString()))
                .json();
        assertThat(entry(village.get("buses"), "id", "1").get("name").asText()).isEqualTo("busbar");
        assertThat(entry(village.get("lines"), "to", "1").get("name").asText()).isEqualTo("station");
    }

    /** The voltages are the OpenDSS engine's. */
    @ParameterizedTest
    @CsvSource({"like-load-after-bus, b, 0.98035", "line-default-c-ft, a, 1.00832", "xfmrcode-tap-after, b, 0.93802"})
    void flowReadsWhatTheReleaseMisread(String name, String bus, double voltage) {
        JsonNode flow = Ran.command("flow --json", FIXTURES + name + ".dss").json();
        assertNumber(entry(flow.get("buses"), "id", bus), "/voltage", voltage);
    }

    @Test
    void flowReadsALineGeometry() {
        String path = FIXTURES + "geometry.dss";
        JsonNode flow = Ran.command("flow --json", path).json();
        for (Wiring.Bus bus : DssCircuit.read(path, warning -> {}).wiring().buses()) {
            for (int node = 0; node < 3; node++) {
                assertNumber(
                        entry(flow.get("buses"), "id", bus.id()),
                        "/nodes/" + node + "/voltage",
                        bus.volts().get(node).abs() / bus.baseVolts());
            }
        }
    }

    @Test
    void flowGivesEachNodeToGround() throws IOException {
        JsonNode bus = entry(Ran.command("flow --json", spur()).json().get("buses"), "id", "a");
        assertThat(bus.get("nodes").findValuesAsText("node")).containsExactly("1", "2", "3");
        assertNumber(bus, "/nodes/0/voltage", 1);
        assertNumber(bus, "/nodes/1/voltage", voltage(2));
        assertNumber(bus, "/nodes/1/angle", -120);
        assertNumber(bus, "/voltage", voltage(2));

        Ran collapsed = Ran.command("flow --load-scale 20", spur());
        assertThat(collapsed.exit()).isEqualTo(4);
        assertThat(collapsed.err()).contains("collapses", "--load-scale");
    }

    @Test
    void aCircuitOfOneBusHasItsSiteThere() throws IOException {
        String behindTheSpur = SPUR.replaceFirst("New Line.*\n", "")
                .replace("a.2", "s.2")
                .replace("r1=0 ", "r1=0.5 ")
                .replace("r0=0 ", "r0=0.5 ");
        Ran ran = Ran.command("solve --json", Files.writeString(folder.resolve("one.dss"), behindTheSpur));
        assertNumber(ran.json(), "/sites/0/power", PHASE_KW - 2);
    }

    @Test
    void inspectGivesTheLoadByPhaseAndTheWorstLegAndConductor() throws IOException {
        JsonNode seen = Ran.command("inspect --json --load-scale 6", spur()).json();
        assertThat(seen.get("symmetrical").asText()).isEqualTo("false");
        assertNumber(entry(seen.get("byPhase"), "phase", "2"), "/load", 12);
        assertNumber(seen, "/baseFlow/lowestVoltage", voltage(12));
        assertThat(seen.at("/baseFlow/lowestVoltageLeg").asText()).isEqualTo("a.2");
        assertThat(seen.at("/baseFlow/highestLoadingLine").asText()).isEqualTo("s-a");
        assertThat(seen.at("/baseFlow/busesOutsideLimits").toString()).isEqualTo("[\"a\"]");

        assertThat(Ran.command("inspect", STREET).out())
                .containsPattern("Symmetrical: +no")
                .containsPattern("\n1 +4 +13.5 ")
                .contains("across leg end.1 (phase 1)", "on line.main1 at busbar.1", "Assumed or left out");
        assertThat(Ran.command("inspect", FIXTURES + "coupled.dss").out()).containsPattern("Symmetrical: +yes");
    }
}

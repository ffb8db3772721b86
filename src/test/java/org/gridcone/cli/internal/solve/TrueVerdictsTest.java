package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs whose right answers are known from a closed form or a bisection. A 0.2 ohm spur at 400 V gives 72 kW. */
class TrueVerdictsTest {
    private static final String IN = "src/test/resources/faults/";

    @TempDir
    Path folder;

    private static JsonNode verified(String command, Object... more) {
        Ran ran = Ran.command(command + " --json", more);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran.json();
    }

    private static double power(JsonNode solution, String bus) {
        return solution.get("buses")
                .valueStream()
                .filter(each -> each.get("id").asText().equals(bus))
                .findFirst()
                .orElseThrow()
                .get("power")
                .asDouble();
    }

    private Path table(String rows) throws IOException {
        return Files.writeString(
                folder.resolve("feeder.csv"), "from,to,r_ohm,x_ohm,p_kw,q_kvar,max_a\n" + rows.replace(' ', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            two-spurs.csv  | starved-1e6.json  | 0-B | the vehicles at bus B
            near-limit.csv | masked.json       | 0-B | not optimal
            unequal.csv    | unequal.json      | 0-B | bus B gets 10.0000 times the least
            switches.csv   | overflow.json     | 0-A | not optimal
            one-spur.csv   | low-branch.json   | 0-A | bus A is at 0.750000
            line3.csv      | shrunk-block.json | 2-3 | line 2-3
            """)
    void aWrongAnswerIsInvalid(String network, String solution, String line, String reason) {
        Ran ran = Ran.command("verify --json", IN + network, IN + solution);
        assertThat(ran.exit()).isEqualTo(3);
        JsonNode verification = ran.json().get("verification");
        assertThat(verification.get("verdict").asText()).isEqualTo("invalid");
        assertThat(verification.get("reason").asText()).contains(reason);
        assertThat(verification.get("worstLine").asText()).isEqualTo(line);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scs", "tree"})
    void aPowerKeepsItsDigitsNearALimit(String backend) {
        JsonNode solution = verified("solve " + IN
                + "scs-over.csv --kv 0.4 --root-voltage 1 --vmin 0.9950515379598025 --vmax 1.05 --vehicles 2=20,3=5 --backend "
                + backend);
        assertThat(power(solution, "2")).isCloseTo(0.038750, within(1e-6));
        solution = verified(
                "solve " + IN + "near-limit.csv --kv 0.4 --root-voltage 1 --vehicles A=20,B=1 --backend " + backend);
        assertThat(power(solution, "A")).isCloseTo(0.01, within(1e-7));
        assertThat(power(solution, "B")).isCloseTo(72, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scs", "tree"})
    void aFreeRootMovesForRatingsToo(String backend) {
        JsonNode solution = verified("solve " + IN
                + "export-rating.csv --kv 0.4 --vmax 1.05 --vehicles 1=2 --charger-kw 11 --backend " + backend);
        assertThat(solution.get("totalPower").asDouble()).isCloseTo(22, within(1e-4));
        assertThat(solution.at("/lines/0/loading").asDouble()).isLessThanOrEqualTo(1 + 1e-6);
        JsonNode cable = verified("capacity " + IN + "cable-count.csv --kv 11 --charger-kw 11 --backend " + backend);
        assertThat(cable.at("/hosting/alone/0/vehicles").asInt()).isEqualTo(53);
        assertThat(cable.at("/hosting/together/vehicles").asInt()).isEqualTo(53);
    }

    @Test
    void generationNeedsTheLoadOfSomeVehicles() {
        String command = "capacity " + IN + "solar.csv --kv 0.4 --root-voltage 1 --charger-kw 11";
        JsonNode site = verified(command).at("/hosting/alone/0");
        assertThat(site.get("fewestVehicles").asInt()).isEqualTo(6);
        assertThat(site.get("vehicles").asInt()).isEqualTo(20);
        assertThat(Ran.command(command).out()).contains("6 to 20");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scs", "tree"})
    void anIdleBusAboveItsLimitIsInfeasible(String backend) {
        Ran ran = Ran.command("solve " + IN
                + "idle-tap.csv --kv 0.4 --root-voltage 1.03 --vmax 1.05 --vehicles A=1 --backend " + backend);
        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.err()).contains("bus B is at 1.0842");
    }

    @ParameterizedTest
    @CsvSource({"scs, proportional", "scs, max-flow", "tree, proportional", "tree, max-flow"})
    void noHeadroomIsNoPowerWithTheReason(String backend, String protocol) throws IOException {
        String options = " --kv 0.4 --backend " + backend + " --protocol " + protocol;
        JsonNode none = verified("solve " + IN + "line3.csv --root-voltage 0.9" + options);
        assertThat(none.get("totalPower").asDouble()).isZero();
        assertThat(none.at("/verification/reason").asText()).contains("no headroom", "lower voltage limit");

        Path spurs = table("0,A,0.2,0,72,0, A,C,0.1,0.1,0,0, 0,B,0.2,0,0,0,");
        Path saved = folder.resolve("saved.json");
        JsonNode some = verified("solve --root-voltage 1" + options, spurs, "--out", saved);
        assertThat(power(some, "A") + power(some, "C")).isZero();
        assertThat(power(some, "B")).isCloseTo(72, within(1e-4));
        assertThat(some.at("/verification/reason").asText()).contains("no headroom at bus A and 1 more");
        assertThat(verified("verify", spurs, saved)
                        .at("/verification/optimality")
                        .asText())
                .isEqualTo("checked");
        assertThat(verified("capacity --root-voltage 1" + options, spurs)
                        .get("totalPower")
                        .asDouble())
                .isZero();
    }

    /** 72 kW at 0.9 of 400 V is 200 / √3 amperes. Load anywhere behind a shared line would raise that current. */
    @ParameterizedTest
    @ValueSource(strings = {"scs", "tree"})
    void aRatingThatTheBaseLoadFillsLeavesNoHeadroom(String backend) throws IOException {
        Path feeder = table("0,M,0.1,0,0,0, M,A,0.1,0,72,0," + 200 / Math.sqrt(3) + " M,C,0.1,0,0,0, 0,B,0.2,0,0,0,");
        JsonNode solution = verified("solve --kv 0.4 --root-voltage 1 --vmin 0.8 --backend " + backend, feeder);
        assertThat(solution.get("totalPower").asDouble())
                .isCloseTo(128, within(1e-4))
                .isEqualTo(power(solution, "B"));
        assertThat(solution.at("/verification/reason").asText()).contains("line M-A is already at its rating");
    }

    @ParameterizedTest
    @CsvSource({"auto, proportional", "auto, max-flow", "scs, proportional"})
    void aRunGoesOnThroughAnHourWithNoHeadroom(String backend, String protocol) {
        Ran ran = Ran.command("simulate " + IN + "street.csv --kv 0.4 --root-voltage 1 --charger-kw 100 --sessions "
                + IN + "no-headroom-log.csv --load-profile " + IN + "no-headroom-profile.csv --backend " + backend
                + " --protocol " + protocol);
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.out()).containsPattern(protocol + " +24\\.000 ");
    }

    /** From a root at 1.1 the spur gives 0.9 · 0.2 · 400² / 0.2 = 144 kW, and from one at 1.0 half of that. */
    @Test
    void anAnswerThatLeansOnAFreeRootSaysSo() {
        Ran capacity = Ran.command("capacity " + IN + "one-spur.csv --kv 0.4 --charger-kw 11 --json");
        assertThat(capacity.json().at("/hosting/together/vehicles").asInt()).isEqualTo(13);
        assertThat(capacity.json().at("/freeRoot/vehicles").asInt()).isEqualTo(6);
        assertThat(capacity.err()).contains("upper limit of 1.1", "72 kW, or 6 vehicles", "--root-voltage");

        Ran solve = Ran.command("solve " + IN + "one-spur.csv --kv 0.4 --json");
        assertThat(solve.json().at("/freeRoot/totalPower").asDouble()).isCloseTo(72, within(1e-4));
        assertThat(solve.err()).contains("the vehicles get 72 kW");
        assertThat(Ran.command("solve " + IN + "street.csv --kv 0.4 --load-scale 2")
                        .err())
                .contains("With the root at 1.0, no allocation keeps the limits");

        assertThat(Ran.command("solve " + IN + "one-spur.csv --kv 0.4 --charger-kw 11")
                        .err())
                .isEmpty();
        assertThat(Ran.command("solve " + IN + "one-spur.csv --kv 0.4 --root-voltage 1.1")
                        .err())
                .isEmpty();
    }
}

package org.gridcone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoverTest {
    private static final String SOLVE = "solve --kv 0.4 --root-voltage 1.04 --vmax 1.05 --vehicles 2=40,3=1";

    /** A free root that the generator's own spur holds down, whoever charges. */
    private static final String SPURS = "--kv 0.4 --vmax 1.05 --sites a,b";

    @TempDir
    Path folder;

    private Path street;
    private Path spurs;

    @BeforeEach
    void writeFeeders() throws IOException {
        street = Files.writeString(
                folder.resolve("street.csv"),
                "from,to,r_ohm,x_ohm,p_kw,q_kvar,max_a\n1,2,0.01,0.01,0,0,30\n2,3,0.2,0.3,-100,0,\n");
        spurs = Files.writeString(
                folder.resolve("spurs.csv"),
                "from,to,r_ohm,x_ohm,p_kw\nroot,sun,0.16,0.32,-60\nroot,a,0.16,0,0\nroot,b,0.32,0,0\n");
    }

    /** The powers are a local optimum of the AC equations that pandapower confirms. */
    private static void assertKnownPowers(JsonNode answer) {
        assertThat(answer.at("/buses/1/power").asDouble()).isCloseTo(31.10, within(0.005));
        assertThat(answer.at("/buses/2/power").asDouble()).isCloseTo(90.38, within(0.005));
        assertThat(answer.get("totalPower").asDouble()).isCloseTo(121.48, within(0.01));
    }

    @Test
    void anInexactAnswerStillFailsButShowsWhatCanBeDelivered() throws IOException {
        Path page = folder.resolve("page.html");
        Ran ran = Ran.command(SOLVE + " --json", street, "--report", page);
        JsonNode recovered = ran.json().get("recovered");
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.json().at("/verification/verdict").asText()).isEqualTo("inexact");
        assertKnownPowers(recovered);
        double shortfall = ran.json().get("objective").asDouble()
                - recovered.get("objective").asDouble();
        assertThat(recovered.get("gap").asDouble()).isCloseTo(1 - Math.exp(-shortfall / 41), within(1e-5));
        assertThat(Files.readString(page)).contains("Rejected: inexact", "Recovered: local", "a gap of");
        assertThat(Ran.command(SOLVE, street).out()).contains("Recovered: 121.4", "Add --recover", "Bound:  ");
    }

    @Test
    void theRecoveredAnswerIsStoredAndVerifiedAgain() throws IOException {
        Path saved = folder.resolve("local.json");
        Ran ran = Ran.command(SOLVE + " --recover --json", street, "--out", saved);
        assertThat(ran.exit()).isZero();
        assertKnownPowers(ran.json());
        assertKnownPowers(ran.json().get("recovered"));
        Ran verified = Ran.command("verify", street, saved);
        assertThat(verified.exit()).isZero();
        assertThat(verified.out()).startsWith("Verdict: local.");
        assertThat(Ran.command("verify --strict", street, saved).exit()).isEqualTo(3);
        assertThat(Ran.command(SOLVE + " --recover --strict", street).exit()).isEqualTo(3);
        // The same powers keep these limits too, but are then no optimum.
        assertThat(Ran.command("verify --vmax 1.06", street, saved).out()).startsWith("Verdict: invalid.");
        JsonNode spoilt = ran.json();
        ((ObjectNode) spoilt.at("/buses/2")).put("power", 85);
        Files.writeString(saved, spoilt.toString());
        assertThat(Ran.command("verify", street, saved).exit()).isEqualTo(3);
    }

    @Test
    void treeRecoversWithNoBound() {
        Ran unproven = Ran.command(SOLVE + " --backend tree --json", street);
        assertThat(unproven.exit()).isEqualTo(4);
        assertKnownPowers(unproven.json().get("recovered"));
        assertThat(unproven.json().at("/recovered/gap").isNull()).isTrue();
        Ran accepted = Ran.command(SOLVE + " --backend tree --recover", street);
        assertThat(accepted.exit()).isZero();
        assertThat(accepted.out()).contains("Verdict: local.", "Bound:     none");
    }

    @Test
    void nothingDeliverableIsNullWithAReason() {
        Ran ran = Ran.command(SOLVE + " --charger-kw 85 --recover --json", street);
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.json().get("recovered").isNull()).isTrue();
        assertThat(ran.json().get("notRecovered").asText()).contains("bus 3", "above its limit");
        assertThat(Ran.command(SOLVE + " --charger-kw 85", street).out()).contains("Recovered: nothing, since");
    }

    @Test
    void aLimitThatTheUserSetIsNotCoveredUp() {
        Ran ran = Ran.command(SOLVE + " --recover --backend scs --max-iterations 5 --json", street);
        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.json().has("recovered")).isFalse();
    }

    @Test
    void capacityIsCarriedThrough() {
        // In units of 0.4 kV and 100 kW the spurs are 0.1 + 0.2i, 0.1 and 0.2.
        double root = Math.sqrt(1.05 * 1.05 - 2 * 0.1 * 0.6 + 0.05 * 0.6 * 0.6 / (1.05 * 1.05));
        double atB = 100 * 0.9 * (root - 0.9) / 0.2;
        Ran refused = Ran.command("capacity --json " + SPURS, spurs);
        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.json().at("/recovered/totalPower").asDouble()).isCloseTo(2 * atB, within(1e-4));
        Ran ran = Ran.command("capacity --json --recover --charger-kw 11 " + SPURS, spurs);
        assertThat(ran.exit()).isZero();
        assertThat(ran.json().get("totalPower").asDouble()).isCloseTo(2 * atB, within(1e-4));
        assertThat(ran.json().at("/hosting/recovered").asInt()).isEqualTo(2);
        assertThat(ran.json().at("/hosting/alone/1/vehicles").asInt()).isEqualTo((int) (atB / 11));
    }

    @Test
    void aRunCountsItsRecoveredSolves() {
        Ran ran = Ran.command("simulate --json --recover --battery-kwh 20 --rate 1 --horizon 20 " + SPURS, spurs);
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.json().get("recovered").asLong())
                .isPositive()
                .isEqualTo(ran.json().get("solves").asLong());
    }

    @Test
    void aSweepKeepsItsCountAndRefusesTheOtherChoice() {
        String sweep = "sweep --json --battery-kwh 20 --rates 1 --runs 1 --horizon 20 --protocol max-flow " + SPURS;
        Path out = folder.resolve("study");
        Ran first = Ran.command(sweep + " --recover", spurs, "--out", out);
        assertThat(first.exit()).as(first.err()).isZero();
        assertThat(Ran.command(sweep + " --recover", spurs, "--out", out)
                        .json()
                        .get("recovered")
                        .asLong())
                .isPositive()
                .isEqualTo(first.json().get("recovered").asLong());
        Ran other = Ran.command(sweep, spurs, "--out", out);
        assertThat(other.exit()).isEqualTo(2);
        assertThat(other.err()).contains("recover is true there");
    }
}

package org.gridcone.cli.internal.exactness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactnessCommandTest {
    private static final String SURVEY = "exactness --json --backend scs ";
    private static final String SOLAR = SURVEY + "--kv 1 --root-voltage 1 --vmin 0.95 --vmax 1.05 --samples 12";

    /** ℓ of line 1-2 in pv-inexact.csv at its 30 A. */
    private static final double RATED = 3 * 0.03 * 0.03;

    @TempDir
    Path folder;

    /** Two lines of 0.1 + 0.1i ohm from the root; the first ends at a generator. */
    private Path solar(int kilowatts) throws IOException {
        return Files.writeString(
                folder.resolve("it's sunny.csv"),
                "from,to,r_ohm,x_ohm,p_kw,q_kvar\n1,2,0.1,0.1,-" + kilowatts + ",0\n1,=3,0.1,0.1,0,0\n");
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        Ran one = Ran.command(SURVEY + "sce47 --samples 10 --seed 7 --threads 1");

        assertThat(one.exit()).isZero();
        assertThat(one.json().at("/verdicts/exact").asInt()).isEqualTo(20);
        assertThat(Ran.command(SURVEY + "sce47 --samples 10 --seed 7 --threads 3"))
                .isEqualTo(one);
        assertThat(Ran.command(SURVEY + "sce47 --samples 10 --seed 8").json().get("protocols"))
                .isNotEqualTo(one.json().get("protocols"));
    }

    /** With V2 at its limit and g in MW, 1 = v − 2 R g + |Z|² g² / v, where v = 1.05². */
    @ParameterizedTest
    @CsvSource({"800, 1, 3", "100, 1, 0", "400, 2, 3"})
    void findsTheGenerationAtWhichExactnessIsLost(int kilowatts, double scale, int exit) throws IOException {
        double v = 1.05 * 1.05;
        double a = 0.02 / v;
        double limit = 1000 * (0.2 - Math.sqrt(0.04 - 4 * a * (v - 1))) / (2 * a) / kilowatts;

        Ran ran = Ran.command(SOLAR, solar(kilowatts), "--out", folder, "--generation-scale", scale);

        assertThat(ran.exit()).isEqualTo(exit);
        for (JsonNode generation :
                List.of(ran.json().at("/protocols/0/generation"), ran.json().at("/protocols/1/generation"))) {
            assertThat(generation.get("cause").asText()).isEqualTo("inexact");
            assertThat(generation.get("lostAt").asDouble()).isCloseTo(limit, within(2e-4 * limit));
            assertThat(generation.get("verifiedAt").asDouble()).isCloseTo(limit, within(2e-4 * limit));
        }
    }

    /**
     * The first demand has 8 vehicles at bus 2 and 4 at bus 3. Line 1-2 is at its rating and bus 3 at its upper limit, so
     * all follows from ℓ of line 2-3. Phantom loss starts to pay where {@code 8 ln p2 + 4 ln p3} is level in ℓ.
     */
    @Test
    void theSearchNamesTheInexactCaseBeyondAnEdgeThatIsInvalid() {
        double current = 0;
        for (int round = 0; round < 50; round++) {
            current = Math.pow(intoBus3(current) / (1.05 * 0.4), 2);
        }
        double more = current * (1 + 1e-6);
        double slopes = (intoBus3(more) - intoBus3(current)) / (chargingAtBus2(more) - chargingAtBus2(current));
        double megawatts = -slopes * chargingAtBus2(current) * 4 / 8 - intoBus3(current);
        double limit = megawatts / 0.1;

        JsonNode generation = Ran.command(
                        "exactness --json --backend scs --protocol proportional --samples 1 --keep 0 --kv 0.4"
                                + " --root-voltage 1.04 --vmax 1.05 src/test/resources/faults/pv-inexact.csv")
                .json()
                .at("/protocols/0/generation");

        assertThat(generation.get("cause").asText()).isEqualTo("inexact");
        assertThat(generation.get("verifiedAt").asDouble()).isCloseTo(limit, within(2e-4 * limit));
        assertThat(generation.get("lostAt").asDouble()).isBetween(limit, limit * (1 + 3e-4));
    }

    /** In MW, kV and ohms, like the next two. */
    private static double intoLine12(double current) {
        return Math.sqrt(Math.pow(1.04 * 0.4, 2) * RATED - Math.pow(0.3 * current + 0.01 * RATED, 2));
    }

    private static double intoBus3(double current) {
        double v2 = Math.pow(1.04 * 0.4, 2) - 0.02 * (intoLine12(current) + 0.3 * current);
        return (v2 - Math.pow(1.05 * 0.4, 2) - 0.13 * current) / 0.4;
    }

    private static double chargingAtBus2(double current) {
        return intoLine12(current) - 0.01 * RATED - intoBus3(current) - 0.2 * current;
    }

    @Test
    void savedCasesReplayThroughAShell() throws IOException, InterruptedException {
        Ran ran = Ran.command(SOLAR + " --protocol max-flow --keep 1", solar(800), "--out", folder.resolve("$worst"));

        JsonNode survey = ran.json().at("/protocols/0");
        assertThat(survey.at("/lines/0/line").asText()).isEqualTo("1-2");
        assertThat(survey.at("/lines/0/inexact")).isEqualTo(survey.at("/verdicts/inexact"));
        assertThat(survey.get("saved")).hasSize(2);
        for (JsonNode saved : survey.get("saved")) {
            assertThat(Path.of(saved.get("vehicles").asText())).content().contains(",\" =3\"");
            for (String command : List.of("solve", "verify")) {
                Process shell = new ProcessBuilder(
                                "sh",
                                "-c",
                                "printf '%s\\n' " + saved.get(command).asText())
                        .start();
                Object[] words = shell.inputReader().lines().skip(2).toArray();
                assertThat(shell.waitFor()).isZero();
                Ran replayed = Ran.command(command + " --json", words);
                assertThat(replayed.exit()).as(replayed.err()).isEqualTo(3);
                assertThat(replayed.json().at("/verification/reason")).isEqualTo(saved.get("reason"));
            }
        }
    }

    /** Paper physics sends p = 0.9 down 0.2 + 0.1i from 1.1. In truth v² − (1.21 − 2 R p) v + |Z|² p² = 0. */
    @Test
    void showsWhatAPaperAllocationDoesUnderAcFlow() throws IOException {
        Path line = Files.writeString(folder.resolve("line.csv"), "from,to,r_ohm,x_ohm\n1,2,0.2,0.1\n");
        double v = (0.85 + Math.sqrt(0.85 * 0.85 - 4 * 0.05 * 0.81)) / 2;

        JsonNode ac =
                Ran.command(SURVEY + "--model paper --samples 3", line).json().at("/protocols/0/acFlow");

        assertThat(ac.get("breakLimits").asInt()).isEqualTo(3);
        assertThat(ac.at("/lowestVoltage/median").asDouble()).isCloseTo(Math.sqrt(v), within(1e-6));
        assertThat(ac.at("/lossRatio/median").asDouble()).isCloseTo(0.81 / v / (0.04 / 0.05), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"--max-iterations 2, 4, unsolved", "--tolerance 0.1, 3, invalid"})
    void failuresDecideTheExitCode(String option, int exit, String count) {
        Ran ran = Ran.command(SURVEY + "sce56 --samples 4 " + option + " --out", folder);

        assertThat(ran.exit()).isEqualTo(exit);
        assertThat(ran.json().get("verdicts").get(count).asInt()).isPositive();
    }

    @Test
    void anUnwritableFolderDoesNotLoseTheResult() throws IOException {
        Ran ran = Ran.command("exactness sce47 --samples 2 --out", solar(1));

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.out()).startsWith("Exact in all 4 cases.");
        assertThat(ran.err()).contains("not saved");
    }
}

package org.gridcone.cli.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CbfCommandsTest {
    private static final String CONIC = "conic --json --backend scs";

    @TempDir
    Path folder;

    /** The optima were computed outside gridcone, with SCS and Clarabel. */
    @ParameterizedTest
    @CsvSource({
        "sce47, p.cbf, -189.992432",
        "sce47 --blocks soc, p.cbf.gz, -189.992432",
        // exp(−189.992432 / 41), for 41 vehicles.
        "sce47 --logarithm geometric-mean, p.cbf, 0.009716190",
        "sce56 --model ac, p.cbf, -316.766092",
        "sce47 --protocol max-flow, p.cbf, 0.6949807",
        "sce56 --protocol max-flow --model ac, p.cbf, 0.8072061",
        "baran-wu-33 --protocol max-flow, p.cbf, 20287.06",
    })
    void anExportedProblemsOptimumIsTheFeeders(String options, String name, double optimum) {
        Path file = folder.resolve(name);
        assertThat(Ran.command("export " + options + " --out", file).exit()).isZero();

        Ran solved = Ran.command(CONIC, file);

        assertThat(solved.exit()).isZero();
        assertThat(solved.json().get("status").asText()).isEqualTo("optimal");
        assertThat(solved.json().get("objective").asDouble()).isCloseTo(optimum, withinPercentage(1e-3));
    }

    @Test
    void realBlocksAreMatricesUnlessAskedOtherwise() throws IOException {
        Path line = Files.writeString(folder.resolve("line.csv"), "from,to,r_ohm,x_ohm\n1,2,0.2,0.1\n");
        Path file = folder.resolve("p.cbf");
        String export = "export --model paper --protocol max-flow --formulation literal";

        Ran.command(export, line, "--out", file);
        assertThat(file).content().contains("PSDCON\n1\n2\n").doesNotContain("QR");
        assertThat(Ran.command(CONIC, file).json().get("objective").asDouble()).isCloseTo(0.9, withinPercentage(1e-3));
        assertThat(Ran.command(CONIC + " --blocks psd", file).exit()).isEqualTo(2);
        Ran.command(export, line, "--out", file, "--blocks", "soc");
        assertThat(file).content().contains("QR 3").doesNotContain("PSDCON");
    }

    @Test
    void aPointThatFailsTheCheckIsNotOptimal() {
        Path file = folder.resolve("p.cbf");
        Ran.command("export sce47 --out", file);

        Ran loose = Ran.command(CONIC + " --tolerance 1e-2", file);

        assertThat(loose.exit()).isEqualTo(3);
        assertThat(loose.json().get("backendStatus").asText()).isEqualTo("optimal");
        assertThat(loose.json().get("status").asText()).isEqualTo("invalid");
        assertThat(loose.json().get("objective").isNull()).isTrue();
        assertThat(Ran.command(CONIC + " --max-iterations 3", file).exit()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"CON/1 1/L- 1/ACOORD/1/0 0 1/BCOORD/1/0 1, infeasible", "OBJACOORD/1/0 -1, unbounded"})
    void noOptimumExitsWithFour(String sections, String status) throws IOException {
        String text = ("VER/1/OBJSENSE/MIN/VAR/1 1/L+ 1/" + sections).replace('/', '\n');

        Ran ran = Ran.command(CONIC, Files.writeString(folder.resolve("p.cbf"), text));

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.json().get("status").asText()).isEqualTo(status);
    }

    @Test
    void refusesWhatHasNoProblem() throws IOException {
        Path tie = Files.writeString(folder.resolve("tie.csv"), "from,to,r_ohm,x_ohm\n1,2,0,0\n");
        Path file = folder.resolve("p.cbf");

        assertThat(Ran.command("export sce47 --vehicles all=0 --out", file).exit())
                .isEqualTo(2);
        assertThat(Ran.command("export", tie, "--out", file).exit()).isEqualTo(2);
        assertThat(file).doesNotExist();
        Ran.command("export sce47 --out", file);
        assertThat(Ran.command("conic --backend tree", file).err()).contains("feeders only");
    }
}

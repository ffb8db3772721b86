package org.gridcone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridcone.cli.internal.common.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every command must do alike at the edges of its arguments. */
class EdgeCasesTest {
    private static final Map<String, String> INPUTS = Map.of(
            "lines.csv", "from,to,r_ohm,x_ohm\n1,2,0.2,0.1\n",
            "busbar.csv", "from,to,r_ohm,x_ohm\n1,2,0,0\n2,3,0.2,0.1\n",
            "loads.csv", "bus,p_kw\n2,1\n",
            "sites.txt", "2\n",
            "vehicles.csv", "bus,vehicles\n2,1\n",
            "log.csv", "arrival,departure,energy_kwh\n2024-05-01 08:00,2024-05-01 09:00,20\n");

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        for (Map.Entry<String, String> input : INPUTS.entrySet()) {
            Files.writeString(folder.resolve(input.getKey()), input.getValue());
        }
    }

    private Ran run(String command) {
        List<String> words = Stream.of(command.split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toList();
        return Ran.command(words.get(0), words.subList(1, words.size()).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve DIR/lines.csv --kv 1 --loads DIR/loads.csv --out DIR/loads.csv",
                "solve DIR/lines.csv --sites DIR/sites.txt --report DIR/./sites.txt",
                "solve DIR/lines.csv --out DIR/new --report DIR/new",
                "capacity DIR/lines.csv --kv 1 --loads DIR/loads.csv --report DIR/loads.csv",
                "export DIR/lines.csv --out DIR/lines.csv",
                "export DIR/lines.csv --vehicles DIR/vehicles.csv --out DIR/vehicles.csv",
                "simulate DIR/lines.csv --kv 1 --sessions DIR/log.csv --report DIR/log.csv"
            })
    void noOutputReplacesAnotherOfTheCommandsFiles(String command) {
        Ran ran = run(command);

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains("would overwrite");
        INPUTS.forEach((name, text) -> assertThat(folder.resolve(name)).hasContent(text));
    }

    /** This feeder's base load alone takes it down to 0.913. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "capacity",
                "exactness",
                "bench --backends tree",
                "simulate --rate 1 --horizon 10",
                "simulate --sessions DIR/log.csv",
                "sweep --rates 1 --out DIR/new"
            })
    void anInfeasibleBaseLoadStillGivesADocument(String command) {
        Ran ran = run(command + " baran-wu-33 --vmin 0.95 --json");

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.json().path("status").asText()).isEqualTo("infeasible");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulate --rate 1e-6", "sweep --rates 0.1 --runs 1 --out DIR/new"})
    void anUnboundedSiteIsRefusedBeforeAnyRunSoThatTheCureWorks(String command) {
        Ran refused = run(command + " DIR/busbar.csv --horizon 100");

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("bus 2", "unbounded");
        assertThat(run(command + " DIR/busbar.csv --horizon 100 --sites 3").exit())
                .isZero();
    }

    /** A lone vehicle on this line draws 0.9, so it charges for 1 / 0.9. */
    @ParameterizedTest
    @ValueSource(strings = {"", " --window 1e9"})
    void aVeryLongHorizonIsNotRefusedForItsDefaultWindow(String window) {
        Ran ran = run("simulate DIR/lines.csv --model paper --rate 1e-8 --horizon 1e10 --json" + window);

        assertThat(ran.json().path("meanChargingTime").asDouble()).isBetween(1.1110, 1.1112);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e22", "1e-320", "NaN", "Infinity", "0"})
    void aHorizonThatTheClockCannotResolveIsRefused(String horizon) {
        Ran ran = run("simulate sce47 --rate 1e-20 --horizon " + horizon);

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains("--horizon");
    }

    @Test
    void dataThatOverflowInAConeRewriteAreAFailedSolve() throws IOException {
        Files.writeString(
                folder.resolve("huge.cbf"),
                "VER\n1\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nCON\n3 1\nQR 3\nOBJACOORD\n1\n0 1\nACOORD\n1\n2 0 1\n"
                        + "BCOORD\n2\n0 1.7e308\n1 1.7e308\n");

        Ran ran = run("conic DIR/huge.cbf --backend scs --json");

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.json().path("status").asText()).isEqualTo("failed");
    }

    @Test
    void aWarmBenchmarkTakesTheLargestDemand() {
        Ran ran = run("bench DIR/lines.csv --backends tree --vehicles all=2147483647 --warm --warm-up 0 --problems 9");

        assertThat(ran.exit()).as(ran.err()).isZero();
    }

    @Test
    void aCommandToPasteKeepsOddNamesAsTheyAre() {
        assertThat(Shell.command(List.of("solve", Shell.operand("-a.csv"), "--root=it's $1")))
                .isEqualTo("gridcone solve ./-a.csv '--root=it'\\''s $1'");
    }
}

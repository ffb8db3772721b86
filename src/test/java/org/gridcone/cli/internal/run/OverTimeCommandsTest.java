package org.gridcone.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridcone.cli.Cluster;
import org.gridcone.cli.Main;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverTimeCommandsTest {
    @TempDir
    Path folder;

    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    private int run(String command) {
        out = new StringWriter();
        err = new StringWriter();
        return Ran.run(words(command), new PrintWriter(out), new PrintWriter(err));
    }

    private String[] words(String command) {
        return Stream.of(command.split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray(String[]::new);
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out.toString());
    }

    @Test
    void simulatePrintsItsContract() throws IOException {
        assertThat(run("simulate sce47 --rate 0.2 --horizon 500 --seed 3 --json"))
                .isZero();

        JsonNode result = json();
        assertThat(List.of("arrivals", "finished", "chi", "gini", "meanChargingTime", "energyDelivered", "crossChecks"))
                .allMatch(name -> result.get(name).asDouble() > 0);
        assertThat(result.get("verified")).isEqualTo(result.get("solves"));
        assertThat(result.get("buses")).hasSize(41);
        assertThat(result.at("/trace/vehicles/500")).isEqualTo(result.get("waiting"));
        assertThat(run("simulate sce47 --rate 0.2 --horizon 500 --seed 3")).isZero();
        assertThat(out.toString()).contains(result.get("arrivals") + " arrived");
    }

    @Test
    void aRejectedAnswerStopsTheRunAndCanBeReplayed() throws IOException {
        assertThat(run("simulate sce47 --rate 0.3 --horizon 500 --backend scs --tolerance 0.01 --vmin 0.92"
                        + " --failure-dir DIR --json"))
                .isEqualTo(3);

        assertThat(json().get("message").asText()).startsWith("stopped at t = ");
        List<String> commands = err.toString()
                .lines()
                .filter(line -> line.startsWith("  gridcone "))
                .map(line -> line.substring("  gridcone ".length()))
                .toList();
        assertThat(commands).hasSize(2).allMatch(command -> run(command) == 3);
        assertThat(commands.get(0)).contains("--vmin=0.92", "--tolerance=0.01");
    }

    @Test
    void aSweepStopsAtASolveWithNoAnswerAndNamesItsRun() {
        assertThat(run("sweep sce47 --rates 0.3 --runs 2 --horizon 100 --max-iterations 1 --out DIR"))
                .isEqualTo(4);
        assertThat(err.toString()).contains("rate 0.3, seed ", "gridcone solve sce47");
        assertThat(folder.resolve("points.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "simulate sce47 --rate 0.3, --horizon",
        "simulate sce47 --rate -1 --horizon 10, positive",
        "simulate sce47 --rate 1 --horizon 10 --battery-kwh 40, --kv",
        "simulate baran-wu-33 --sessions log.csv --rate 1, does not go with --sessions",
        "simulate sce47 --sessions log.csv, --kv",
        "simulate sce47 --rate 1 --horizon 10 --report DIR/a.html, only to a log",
        "sweep sce47 --rates 0.1 --runs 0 --out DIR/new, --runs",
        "sweep sce47 --rates 0.1:1:0.1 --runs 2000000000 --out DIR/new, limit",
        "sweep sce47 --rates 0.1 --shard 0/4 --out DIR/new, I from 1",
        "sweep sce47 --rates 0.1 --threads 0 --out DIR/new, --threads"
    })
    void badUsageIsRefusedBeforeAnythingIsWritten(String command, String hint) {
        assertThat(run(command)).isEqualTo(2);
        assertThat(err.toString()).contains(hint);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLogIsReplayedUnderBothProtocolsAndItsNamesStayText() throws IOException {
        Files.writeString(folder.resolve("log.csv"), """
                station,bus,arrival,departure,energy_kwh
                <script>,18,2024-05-01 08:00,2024-05-01 09:00,20
                near,2,2024-05-01 08:00,2024-05-01 12:00,30
                near,2,2024-05-01 08:00,,30
                """);

        assertThat(run("simulate baran-wu-33 --sessions DIR/log.csv --charger-kw 11 --report DIR/log.html --json"))
                .isZero();

        assertThat(json().get("energyAsked").asDouble()).isEqualTo(50);
        assertThat(json().get("energyDelivered").asDouble()).isBetween(40.9999, 41.0001);
        assertThat(json().get("unusableRows").asInt()).isOne();
        assertThat(json().at("/protocols/1/shortChanged/0/station").asText()).isEqualTo("<script>");
        assertThat(folder.resolve("log.html")).content().contains("&lt;script").doesNotContain("<script");
    }

    @Test
    void aLoadProfileIsCheckedAtItsPeakAndIsPartOfASweepsSettings() throws IOException {
        String sweep = "sweep baran-wu-33 --rates 5 --runs 1 --horizon 30 --battery-kwh 40 --charger-kw 11"
                + " --sites 18,33 --load-profile DIR/day.csv --out DIR/out";
        Files.writeString(folder.resolve("day.csv"), "hour,factor\n0,0.5\n18,1.5\n");
        assertThat(run(sweep)).isEqualTo(4);
        assertThat(err.toString()).contains("peak factor of 1.5");
        assertThat(folder.resolve("out")).doesNotExist();

        Files.writeString(folder.resolve("day.csv"), "hour,factor\n0,0.5\n18,1\n");
        assertThat(run(sweep)).isZero();
        assertThat(folder.resolve("out/study.json"))
                .content()
                .contains(Cluster.plan(List.of(words(sweep))).fingerprint());
        Files.writeString(folder.resolve("day.csv"), "hour,factor\n0,0.5\n17,1\n");
        assertThat(run(sweep)).isEqualTo(2);
        assertThat(err.toString()).contains("load-profile");
    }

    @Test
    @Timeout(120)
    void aKilledSweepResumesToTheSameBytes() throws IOException, InterruptedException {
        String sweep = "sweep sce47 --rates 0.2:0.4:0.1 --runs 6 --horizon 600 --json --out DIR/";
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(Stream.concat(
                                Stream.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()),
                                Stream.of(words(sweep + "killed --threads 1")))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !Files.exists(folder.resolve("killed/runs/00013.json"))) {
            Thread.sleep(2);
        }
        process.destroyForcibly().waitFor();

        assertThat(run(sweep + "killed")).isZero();
        assertThat(json().get("resumedRuns").asInt()).isPositive();
        assertThat(run(sweep + "whole --shard 2/2")).isZero();
        assertThat(json().get("runsMade").asInt()).isEqualTo(18);
        assertThat(run(sweep + "whole")).isZero();
        assertThat(folder.resolve("killed/points.csv")).hasSameBinaryContentAs(folder.resolve("whole/points.csv"));
        assertThat(run(sweep + "whole --tolerance 1e-7")).isEqualTo(2);
    }
}

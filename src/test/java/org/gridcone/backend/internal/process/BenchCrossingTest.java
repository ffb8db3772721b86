package org.gridcone.backend.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a benchmark charges to a solver in another process. */
class BenchCrossingTest {
    @Test
    void itsOwnTimeStandsApartAndItsFirstAnswerIsNotTimed(@TempDir Path folder) throws IOException {
        Scripts scripts = new Scripts(folder);
        String program =
                scripts.write(Scripts.GREET + "while read -r request; do echo >>asked\n" + Scripts.ANSWER + "done\n");
        Path atLeastOne = Files.writeString(
                folder.resolve("one.cbf"),
                String.join(
                        "\n\n",
                        "VER\n1",
                        "OBJSENSE\nMIN",
                        "VAR\n1 1\nF 1",
                        "CON\n1 1\nL+ 1",
                        "OBJACOORD\n1\n0 1",
                        "ACOORD\n1\n0 0 1",
                        "BCOORD\n1\n0 -1\n"));

        Ran ran = Ran.command(
                "bench --json --warm-up 0 --repeats 3 --backends", program + "[blocks=soc],scs", atLeastOne);

        JsonNode results = ran.json().get("results");
        assertThat(results.at("/0/entrant").asText()).isEqualTo(program + "[blocks=soc]");
        assertThat(results.at("/0/verified").asInt()).isEqualTo(3);
        assertThat(results.at("/0/solveMicros").asDouble()).isEqualTo(1);
        assertThat(results.at("/0/crossingMicros").asDouble()).isPositive();
        assertThat(results.at("/1/crossingMicros").asDouble(1)).isZero();
        assertThat(scripts.pids()).hasSize(1);
        assertThat(Files.readAllLines(folder.resolve("asked"))).hasSize(1 + 3);
    }
}

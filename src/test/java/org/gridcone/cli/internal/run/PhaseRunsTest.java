package org.gridcone.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridcone.Houses;
import org.gridcone.cli.Cluster;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhaseRunsTest {
    private static final double PHASE = Houses.PHASE_KW / 0.2;
    private static final String LOG = """
            station,arrival,departure,energy_kwh
            A,2024-05-01 08:00,2024-05-01 10:00,100
            B,2024-05-01 08:00,2024-05-01 10:00,100
            """;

    @TempDir
    Path folder;

    private static JsonNode succeeded(Ran ran) {
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran.json();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** One phase at 400 V is a third of a balanced line, so it is the same queue as a line of three times the ohms. */
    @Test
    void aPoissonRunOnOnePhaseIsThatOfTheEquivalentLine() throws IOException {
        String run = "simulate --json --rate 1.5 --horizon 60 --battery-kwh 10 --charger-kw 7 --seed 4 ";
        Path line = write("line.csv", "from,to,r_ohm,x_ohm\ns,a,0.6,0\n");

        JsonNode each = succeeded(Ran.command(run + "--sites a.3", Houses.apart(folder)));
        JsonNode balanced = succeeded(Ran.command(run + "--kv 0.4 --root-voltage 1", line));

        assertThat(each.get("phases").asText()).isEqualTo("each");
        assertThat(each.at("/buses/0/id").asText()).isEqualTo("a.3");
        assertThat(each.at("/buses/0/bus").asText()).isEqualTo("a");
        assertThat(each.get("verified").asInt()).isPositive();
        assertThat(each.get("meanChargingTime").asDouble()).isGreaterThan(1.02 * 10 / 7);
        for (String name : List.of("arrivals", "finished", "energyDelivered", "meanChargingTime", "gini")) {
            assertThat(each.get(name).asDouble())
                    .as(name)
                    .isCloseTo(balanced.get(name).asDouble(), withinPercentage(1e-3));
        }
    }

    @Test
    void aLogIsServedBySiteUnderItsLoadProfile() throws IOException {
        Path page = folder.resolve("replay.html");

        JsonNode result = succeeded(Ran.command(
                "simulate --json --sites each-load --report",
                page,
                Houses.apart(folder),
                "--sessions",
                write("log.csv", LOG),
                "--station-map",
                write("map.csv", "station,site\nA,Load.One\nB,load.two\n"),
                "--load-profile",
                write("day.csv", "hour,factor\n0,1\n9,0.5\n")));

        for (JsonNode protocol : result.get("protocols")) {
            assertThat(protocol.at("/stations/0/site").asText()).isEqualTo("load.one");
            assertThat(protocol.at("/stations/0/bus").asText()).isEqualTo("a");
            assertThat(protocol.at("/stations/0/energyDelivered").asDouble()).isCloseTo(2 * PHASE - 6, within(1e-3));
            assertThat(protocol.at("/stations/1/energyDelivered").asDouble()).isCloseTo(2 * PHASE - 21, within(1e-3));
        }
        assertThat(result.get("protocols")).hasSize(2);
        assertThat(page).content().contains("phase by phase", "load.two");
    }

    @Test
    void theBalancedModelTakesTheSameMapAndWarns() throws IOException {
        Ran ran = Ran.command(
                "simulate --json --phases balanced --sites each-load",
                Houses.apart(folder),
                "--sessions",
                write("log.csv", LOG),
                "--station-map",
                write("map.csv", "station,site\nA,load.one\nB,load.two\n"));

        assertThat(succeeded(ran).get("energyDelivered").asDouble()).isCloseTo(2 * (3 * PHASE - 18), within(1e-3));
        assertThat(ran.err()).contains("not checked phase by phase");
    }

    /** Vehicles could bring the voltage down, but a run starts without them. */
    @Test
    void theStateWithNoVehiclesMustHold() throws IOException {
        Path file = Houses.apart(folder, "New Generator.pv phases=1 bus1=a.3 kv=0.23094 kw=40 pf=1");

        Ran ran = Ran.command("simulate --sites a.3 --rate 1 --horizon 10", file);

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.err()).contains("at base load leg a.3", "--vmax");
    }

    @Test
    void aSiteThatIsOutOfItsLimitsOnlyWhenOccupiedIsRefusedBeforeTheRun() throws IOException {
        Ran ran = Ran.command(
                "simulate --sites a.3 --vmax 0.99 --charger-kw 1 --rate 1 --horizon 10", Houses.apart(folder));

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.err()).contains("leg a.3").doesNotContain("stopped at");
    }

    @Test
    void aFailedSolveIsSavedBySiteAndCanBeRepeated() throws IOException {
        Path file = Houses.apart(folder);

        Ran ran = Ran.command(
                "simulate --json --sites load.two --strict --rate 1 --horizon 20 --failure-dir", folder, file);

        assertThat(ran.exit()).as(ran.err()).isEqualTo(3);
        JsonNode again = succeeded(Ran.command(
                "solve --json --sites load.two --vehicles",
                ran.json().get("vehiclesFile").asText(),
                file));
        JsonNode judged = succeeded(Ran.command(
                "verify --json", file, ran.json().get("solutionFile").asText()));
        assertThat(again.get("totalPower").asDouble()).isCloseTo(PHASE - 14, within(1e-4));
        assertThat(judged.get("totalPower").asDouble()).isCloseTo(PHASE - 14, within(1e-4));
    }

    @Test
    void aSweepEndsTheSameWholeOrInShardsAndRefusesAnotherModel() throws IOException {
        Path file = Houses.apart(folder);
        Path whole = folder.resolve("whole");
        Path parts = folder.resolve("parts");
        String sweep = "sweep --json --sites each-load --rates 0.5,4 --runs 2 --horizon 30 --battery-kwh 10 --out";

        JsonNode result = succeeded(Ran.command(sweep, whole, file, "--threads=2"));
        succeeded(Ran.command(sweep, parts, file, "--threads=1", "--shard=2/2"));
        JsonNode resumed = succeeded(Ran.command(sweep, parts, file, "--threads=1"));

        assertThat(result.get("phases").asText()).isEqualTo("each");
        assertThat(result.at("/networks/0/capacity").asDouble()).isCloseTo(2 * (PHASE - 14) / 10, within(1e-4));
        assertThat(resumed.get("resumedRuns").asInt()).isEqualTo(4);
        assertThat(parts.resolve("points.csv")).hasSameBinaryContentAs(whole.resolve("points.csv"));
        assertThat(whole.resolve("report.html")).content().contains("no proved bound");
        assertThat(Ran.command(sweep, whole, file, "--phases=balanced").err())
                .contains("phases is each there and balanced here");
        assertThat(Ran.command(sweep, whole, file, "--root-voltage=1.01").err()).contains("limits or sites differ");

        // What an executor of a cluster does with the words that it is sent.
        List<String> words = new ArrayList<>(List.of(sweep.split(" ")));
        words.addAll(List.of(whole.toString(), file.toString()));
        assertThat(whole.resolve("study.json"))
                .content()
                .contains(Cluster.plan(words).fingerprint());
    }
}

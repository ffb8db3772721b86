package org.gridcone.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.cli.internal.run.Runs.SOLAR_STREET;
import static org.gridcone.cli.internal.run.Runs.STREET;
import static org.gridcone.cli.internal.run.Runs.delivered;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridcone.cli.Cluster;
import org.gridcone.cli.Ran;
import org.gridcone.release.Points;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationProfileTest {
    private static final String NIGHT = "bus,arrival,departure,energy_kwh\n2,2024-01-15 00:00,2024-01-15 04:00,500\n";
    private static final String SWEEP =
            "sweep DIR/network.csv --kv 0.4 --root-voltage 1 --rates 1 --runs 2 --horizon 60"
                    + " --battery-kwh 20 --threads 1 --load-profile DIR/day.csv --out DIR/out";

    /** 50 kW less the loss on 0.001 ohm at 360 V, 50² / 360² = 0.0193 kW. */
    private static final double PANELS = 49.981;

    private Runs runs;

    @BeforeEach
    void start(@TempDir Path folder) {
        runs = new Runs(folder);
        runs.file("network.csv", SOLAR_STREET);
        runs.file("day.csv", "hour,factor,pv\n0,0.9,0\n8,1,1\n16,1,0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pv", "Generation", "PV (pu)", "solar"})
    void panelsRestAtNightByTheLoadProfilesColumn(String heading) {
        runs.file("day.csv", "hour,factor," + heading + "\n0,1,0\n8,1,1\n16,1,0\n");

        Ran ran = runs.replay(SOLAR_STREET, NIGHT, "--load-profile DIR/day.csv --charger-kw 100");

        assertThat(delivered(ran)).isCloseTo(4 * 12, within(1e-3));
        assertThat(ran.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hour,factor\n0,0\n2.5,1\n",
                "time,pv\n0:00,0\n2:30,1\n",
                "hour,factor,pv\n0,1,0\n2.5,0.3,1\n",
                "hour,PV (kW)\n0,0\n2.5,350\n"
            })
    void aFileOfItsOwnHasItsOwnTimesAndComesFirst(String sun) {
        runs.file("sun.csv", sun);

        Ran ran = runs.replay(
                SOLAR_STREET, NIGHT, "--load-profile DIR/day.csv --generation-profile DIR/sun.csv --charger-kw 100");

        assertThat(delivered(ran)).isCloseTo(4 * (72 - 54) + 1.5 * PANELS, within(1e-2));
    }

    @Test
    void withNoProfileGenerationIsConstantAndThatIsSaid() {
        Ran ran = runs.replay(SOLAR_STREET, NIGHT, "--charger-kw 100");

        assertThat(delivered(ran)).isCloseTo(4 * (12 + PANELS), within(1e-2));
        assertThat(ran.err()).contains("is constant", "--generation-profile");
        assertThat(runs.replay(SOLAR_STREET, NIGHT, "--charger-kw 100 --generation-profile constant")
                        .err())
                .isEmpty();
        assertThat(runs.replay(STREET, NIGHT, "--charger-kw 100").err()).isEmpty();
    }

    @Test
    void everyPeriodIsCheckedBeforeTheRun() {
        // At the peak the panels help: 90 − 50 kW. In the evening, 78 kW is more than the spur's 72.
        runs.file("day.csv", "hour,factor,pv\n0,1,0\n12,1.5,1\n18,1.3,0\n");

        Ran ran = runs.attempt(SOLAR_STREET, NIGHT, "--load-profile DIR/day.csv");

        assertThat(ran.exit()).isEqualTo(4);
        assertThat(ran.err()).contains("from 18:00", "factor of 1.3", "generation profile's factor of 0.0");
    }

    @Test
    void aFailedSolveIsSavedWithItsGeneration() {
        runs.file("sun.csv", "hour,pv\n0,0.25\n");

        Ran ran = runs.attempt(
                SOLAR_STREET,
                NIGHT,
                "--generation-profile DIR/sun.csv --generation-scale 2 --backend scs --max-iterations 1");

        assertThat(ran.err()).contains("To solve it again", "--generation-scale=0.5");
    }

    @Test
    void theProfileIsPartOfASweepsSettingsOnEveryMachine() {
        assertThat(runs.command(SWEEP).exit()).isZero();
        List<String> words =
                List.of(SWEEP.replace("DIR", runs.folder().toString()).split(" "));

        assertThat(runs.folder().resolve("out/study.json"))
                .content()
                .contains(Cluster.plan(words).fingerprint());
        Ran other = runs.command(SWEEP + " --generation-profile constant");
        assertThat(other.exit()).isEqualTo(2);
        assertThat(other.err()).contains("generation-profile");
    }

    @Test
    void aSweepOfTheFirstReleaseGoesOnWithConstantGeneration() throws IOException {
        Path out = Files.createDirectories(runs.folder().resolve("out/runs")).getParent();
        Path stored = Path.of("src/test/resources/sweep-with-pv-column");
        for (String name : List.of("study.json", "runs/00000.json")) {
            Files.copy(stored.resolve(name), out.resolve(name));
        }

        Ran ran = runs.command(SWEEP);

        assertThat(ran.err()).contains("Resuming: 1 of 4", "an earlier release");
        Points.assertSame(stored, out);
    }
}

package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.ThreePhase;
import org.gridcone.allocation.Demand;
import org.gridcone.cli.Ran;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One line of 1 Ω at 1 kV, which delivers {@code 1000 V (V₀ − V)} kW. A load of 90 kW takes it from 1 to 0.9. */
class BaseMarginTest {
    private static final String HELD = " --kv 1 --root-voltage 1";

    @TempDir
    Path folder;

    private Path line(double kw, String kva) throws IOException {
        return Files.writeString(
                folder.resolve("line.csv"), "from,to,r_ohm,x_ohm,p_kw,max_kva\n0,1,1,0," + kw + "," + kva + "\n");
    }

    private static void assertMoved(JsonNode result, String kind, double base, double to) {
        assertThat(result.get("movedLimits")).singleElement().satisfies(limit -> {
            assertThat(limit.get("kind").asText()).isEqualTo(kind);
            assertThat(limit.get("base").asDouble()).isCloseTo(base, within(1e-7));
            assertThat(limit.get("to").asDouble()).isCloseTo(to, within(1e-7));
        });
    }

    private static void assertPower(JsonNode result, double kw) {
        assertThat(result.get("totalPower").asDouble()).isCloseTo(kw, within(2e-3));
    }

    @Test
    void theRefusalSuggestsAMarginThatIsThenListedAndVerified() throws IOException {
        Path network = line(90, "");
        assertThat(Ran.command("solve --vmin 0.95" + HELD, network).err()).contains("--base-margin");
        Path saved = folder.resolve("saved.json");
        Path page = folder.resolve("page.html");
        Ran ran = Ran.command("solve --vmin 0.95 --base-margin 2" + HELD, network, "--out", saved, "--report", page);
        assertThat(ran.out()).containsPattern("lower voltage +1 +0.9000 pu +0.9500 pu +0.8800 pu");
        assertThat(page).content().contains("Limits moved", "0.8800 pu");
        Ran verified = Ran.command("verify --json", network, saved);
        assertThat(verified.exit()).isZero();
        assertPower(verified.json(), 1000 * 0.88 * 0.12 - 90);
        assertThat(Ran.command("verify --base-margin 1", network, saved).exit()).isEqualTo(3);
    }

    @Test
    void aLimitWithRoomToSpareStaysAndNoMarginLeavesNoPower() throws IOException {
        JsonNode roomy = Ran.command("solve --json --vmin 0.8 --base-margin 2" + HELD, line(90, ""))
                .json();
        assertThat(roomy.get("movedLimits")).isEmpty();
        assertPower(roomy, 1000 * 0.8 * 0.2 - 90);
        assertPower(
                Ran.command("solve --json --vmin 0.95 --base-margin 0" + HELD, line(90, ""))
                        .json(),
                0);
        assertThat(Ran.command("solve sce47 --base-margin -1").err()).contains("from 0 to 100");
    }

    /** The base load's current is 100, so the rating of 80 becomes 104, which leaves 0.896 per unit. */
    @Test
    void aRatingGainsItsShareAtTheScaledLoad() throws IOException {
        JsonNode result = Ran.command("solve --json --vmin 0.5 --load-scale 2 --base-margin 5" + HELD, line(45, "80"))
                .json();
        assertMoved(result, "rating", 1.25, 1.3);
        assertPower(result, 104 * 0.896 - 90);
    }

    @Test
    void generationRaisesAnUpperLimit() throws IOException {
        assertMoved(
                Ran.command("flow --json --vmax 1.05 --base-margin 1" + HELD, line(-110, ""))
                        .json(),
                "upperVoltage",
                1.1,
                1.11);
    }

    @Test
    void aFreeRootStandsWhereItSparesTheLimitsMost() throws IOException {
        JsonNode loaded = Ran.command("solve --json --kv 1 --vmin 0.95 --vmax 1 --base-margin 2", line(90, ""))
                .json();
        assertMoved(loaded, "lowerVoltage", 0.9, 0.88);
        assertPower(loaded, 1000 * 0.88 * 0.12 - 90);
        JsonNode exporting = Ran.command("flow --json --kv 1 --vmin 1 --vmax 1.05 --base-margin 1", line(-110, ""))
                .json();
        assertMoved(exporting, "upperVoltage", 1.1, 1.11);
    }

    @Test
    void aRunKeepsTheLimitsOfItsPeakAndASweepResumesOnlyWithThem() throws IOException {
        Path network = line(45, "");
        Path day = Files.writeString(folder.resolve("day.csv"), "hour,factor\n0,0.5\n18,2\n");
        String options = " --json --vmin 0.95 --horizon 24 --load-profile " + day + HELD + " --base-margin";
        assertMoved(Ran.command("simulate --rate 1" + options, 2, network).json(), "lowerVoltage", 0.9, 0.88);
        String sweep = "sweep --rates 1 --runs 1 --out " + folder.resolve("sweep") + options;
        assertMoved(Ran.command(sweep, 2, network).json(), "lowerVoltage", 0.9, 0.88);
        assertThat(Ran.command(sweep, 2, network).err()).contains("Resuming");
        assertThat(Ran.command(sweep, 3, network).err()).contains("moved-limits");
        JsonNode night = Ran.command(
                        "solve --json --vmin 0.95 --base-margin 2 --base-margin-at 0.5:1,2:1 --load-scale 0.5" + HELD,
                        network)
                .json();
        assertPower(night, 1000 * 0.88 * 0.12 - 22.5);
    }

    @Test
    void aSourcesImportLimitGainsItsShareOfPower() {
        Equipment equipment = new Equipment();
        equipment.importLimits.add(new Equipment.ImportLimit("0", 80, Double.POSITIVE_INFINITY));
        Feeder feeder = Feeder.builder("line", PowerUnit.KILOWATT)
                .root("0", 1)
                .line("0", "1", 1e-3, 0)
                .load("1", 90, 0)
                .voltageLimits("1", 0.5, 1.1)
                .build(equipment)
                .withBaseMargin(5, Physics.AC);
        assertThat(Gridcone.on(feeder)
                        .solve(Demand.of(feeder, new int[] {0, 1}))
                        .totalPower())
                .isCloseTo(104 * 0.896 - 90, within(2e-3));
        assertThat(feeder.withoutRatings().movedLimits()).isEmpty();
    }

    /** The same line on phase 1 of a stiff source, with 1 kV to ground. */
    @Test
    void aCircuitMovesTheLimitsOfSingleLegs() throws IOException {
        Path circuit = Files.writeString(folder.resolve("one.dss"), """
                New Circuit.one basekv=1.7320508076 pu=1 r1=1e-8 x1=0 r0=1e-8 x0=0
                New Line.a phases=1 bus1=sourcebus.1 bus2=b.1 rmatrix=[1] xmatrix=[0] cmatrix=[0] length=1 normamps=400
                New Load.house phases=1 bus1=b.1 kv=1 kw=90 kvar=0
                Set VoltageBases=[1.7320508076]
                CalcVoltageBases
                """);
        JsonNode result = Ran.command("capacity --json --vmin 0.95 --base-margin 2", circuit)
                .json();
        assertMoved(result, "lowerVoltage", 0.9, 0.88);
        assertPower(result, 1000 * 0.88 * 0.12 - 90);
        ThreePhase strict = ThreePhase.read(circuit.toString(), warning -> {}).voltageLimits(0.95, 1.1);
        assertThatThrownBy(() -> strict.solve(Map.of("b", 1))).hasMessageContaining("--base-margin");
        assertThat(strict.baseMargin(2)
                        .siteAtEachLoad()
                        .solve(Map.of("load.house", 1))
                        .totalPower())
                .isCloseTo(15.6, within(2e-3));
    }

    /** Sixty houses share the last per cent of one rating. */
    @Test
    void theDefaultBackendCopesWithWhatAMarginLeaves() throws IOException {
        Path street = Files.writeString(
                folder.resolve("street.csv"),
                IntStream.range(1, 61)
                        .mapToObj(bus -> (bus % 15 == 1 ? 0 : bus - 1) + "," + bus + ",0.004,0.002,6,\n")
                        .collect(
                                Collectors.joining("", "from,to,r_ohm,x_ohm,p_kw,max_kva\ns,0,0.008,0.02,,160\n", "")));
        Ran ran = Ran.command("solve --json --kv 0.4 --root-voltage 1 --base-margin 1", street);
        assertThat(ran.exit()).as(ran.err()).isZero();
        assertThat(ran.json().get("iterations").asInt()).isLessThan(2000);
    }
}

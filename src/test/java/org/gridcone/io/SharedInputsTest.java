package org.gridcone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.gridcone.cli.Ran;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, which are not in the repository, against results computed outside gridcone. */
class SharedInputsTest {
    private static final String INPUTS = "../shared/inputs/";
    private static final ReadOptions BARAN_WU = ReadOptions.DEFAULT.withKv(12.66);

    @BeforeAll
    static void needsTheFiles() {
        assumeTrue(Files.isDirectory(Path.of(INPUTS)), INPUTS + " is absent");
    }

    private static double lowestVoltage(Reading reading) {
        BranchFlows flows = reading.flows();
        return IntStream.range(0, reading.feeder().size())
                .mapToDouble(bus -> flows.voltage(reading.feeder(), bus))
                .min()
                .orElseThrow();
    }

    private static double load(Feeder feeder) {
        return IntStream.range(0, feeder.size()).mapToDouble(feeder::netLoad).sum();
    }

    @ParameterizedTest
    @CsvSource({
        "matpower/case33bw.m, 33, 0.9130905",
        "matpower/case69.m, 69, 0.9091877",
        "matpower/case141.m, 141, 0.9278621",
        "matpower/case533mt_hi.m, 533, 0.9587484",
        "matpower/case1197.m, 1197, 0.9225024",
        "pandapower/mv_oberrhein.json, 179, 0.975617"
    })
    void theLowestVoltageIsTheKnownOne(String file, int buses, double voltage) {
        Reading reading = Reading.ofFile(INPUTS + file, ReadOptions.DEFAULT);
        assertThat(reading.feeder().size()).isEqualTo(buses);
        assertThat(lowestVoltage(reading)).isCloseTo(voltage, within(1e-6));
    }

    /** pandapower's Newton method gives these voltages with the same line out of service. */
    @ParameterizedTest
    @CsvSource({"5-6, 0.96386672", "6-7, 0.97827814", "7-8, 0.96904215", "8-9, 0.93801169"})
    void aTransmissionRingIsSolvedOnceItIsOpened(String line, double voltage) {
        Ran ran = Ran.command("flow --json --open " + line, INPUTS + "matpower/case9.m");
        assertThat(ran.json().findValues("voltage").stream()
                        .mapToDouble(each -> each.asDouble())
                        .min()
                        .orElseThrow())
                .isCloseTo(voltage, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "matpower/case16ci.m, 16, 28700",
        "matpower/case18.m, 18, 11600",
        "matpower/case4_dist.m, 4, 1200",
        "pandapower/grid1_landnetz.json, 61, 0",
        "pandapower/net_dorfnetz.json, 116, 342",
        "opendss/Master.dss, 908, 55"
    })
    void theSizeAndLoadAreTheKnownOnes(String file, int buses, double kw) {
        Feeder feeder = Reading.ofFile(INPUTS + file, ReadOptions.DEFAULT).feeder();
        assertThat(feeder.size()).isEqualTo(buses);
        assertThat(load(feeder)).isCloseTo(kw, within(1e-6));
    }

    @Test
    void oberrheinHasItsStoredLosses() {
        Reading reading = Reading.ofFile(INPUTS + "pandapower/mv_oberrhein.json", ReadOptions.DEFAULT);
        assertThat(reading.flows().losses(reading.feeder())).isCloseTo(876.018 + 141.679, within(0.01));
    }

    @Test
    void aMeshedCaseIsRefusedWithItsLoop() {
        assertThat(refusal(() -> Reading.ofFile(INPUTS + "matpower/case9.m", ReadOptions.DEFAULT)))
                .contains("8, 9, 4, 5, 6, 7");
    }

    @Test
    void theTablesGiveTheirKnownResults() {
        String tables = INPUTS + "tables/";
        ReadOptions loads = BARAN_WU.withLoads(tables + "powerdata_33bus.txt");
        assertThat(lowestVoltage(Reading.ofFile(tables + "linedata_33bus.TXT", loads)))
                .isCloseTo(0.9130905, within(1e-6));
        assertThat(load(Reading.ofFile(tables + "ieee33_linedata.csv", BARAN_WU).feeder()))
                .isEqualTo(3715);
        ReadOptions nodes = ReadOptions.DEFAULT.withKv(11).withLoads(tables + "Nodes_34.csv");
        assertThat(load(Reading.ofFile(tables + "Lines_34.csv", nodes).feeder()))
                .isCloseTo(7803.2, within(0.05));
        String workbook = tables + "IEEE33bus_PSSE_DataEntry.xlsx";
        assertThat(refusal(() -> Reading.ofFile(workbook, ReadOptions.DEFAULT))).contains("--base-mva");
        assertThat(lowestVoltage(Reading.ofFile(workbook, BARAN_WU.withBaseMva(100))))
                .isCloseTo(0.9130905, within(1e-6));
    }
}

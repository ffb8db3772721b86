package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridcone.cli.Ran;
import org.gridcone.io.internal.text.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --csv}, and long tables in the terminal. */
class TablesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<CSVRecord> table(String words, Object network) throws IOException {
        Path csv = folder.resolve("out.csv");
        Ran ran = Ran.command(words, network, "--csv", csv);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return CSVParser.parse(
                        Files.readString(csv),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }

    private Path oneLine() throws IOException {
        return write("line.csv", "from,to,r_ohm,x_ohm\n0,1,1,0\n");
    }

    /** With 1 Ω at 1 kV, {@code P = 1000 × 0.9 × (1 − 0.9)} kW. */
    @Test
    void solveAndCapacityGiveTheClosedForm() throws IOException {
        CSVRecord bus =
                table("solve --kv 1 --root-voltage 1 --vehicles 1=2", oneLine()).get(1);
        assertThat(Double.parseDouble(bus.get("power_kw"))).isCloseTo(90, within(1e-3));
        assertThat(Double.parseDouble(bus.get("each_kw"))).isCloseTo(45, within(1e-3));
        assertThat(bus.toMap())
                .containsEntry("fed_from", "0")
                .containsEntry("line_loading_percent", "")
                .containsEntry("verdict", "exact");
        CSVRecord site = table("capacity --kv 1 --root-voltage 1 --charger-kw 11", oneLine())
                .get(0);
        assertThat(site.toMap()).containsEntry("site", "1").containsEntry("vehicles", "8");
    }

    @Test
    void runsAndSurveysHaveTheirTables() throws IOException {
        String run = "simulate --kv 1 --rate 5 --horizon 20 --json";
        assertThat(table(run, oneLine()).get(0).get("arrivals"))
                .isEqualTo(Ran.command(run, oneLine()).json().get("arrivals").asText());
        assertThat(table("exactness --kv 1 --samples 3 --no-generation-search", oneLine()))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.get("exact")).isEqualTo("3"));
        Path log = write("log.csv", "station,start,end,energy_kwh\n=A,2024-01-13 08:00,2024-01-13 10:00,10\n");
        CSVRecord station = table("simulate --kv 1 --charger-kw 2 --sessions " + log, oneLine())
                .get(0);
        assertThat(station.get("station")).isEqualTo("'=A");
        assertThat(Double.parseDouble(station.get("delivered_kwh"))).isCloseTo(4, within(1e-4));
    }

    @Test
    void namesStayTextAndNumbersStayNumbers() throws IOException {
        Path network = write("odd.csv", "from,to,r_ohm,x_ohm,p_kw\ns,=1+1,1,0,-5\ns,-7,1,0,1\ns,@a,1,0,1\n");
        List<CSVRecord> rows = table("flow --kv 1", network);
        assertThat(rows).map(row -> row.get("bus")).containsExactlyInAnyOrder("s", "'=1+1", "'-7", "'@a");
        assertThat(rows).map(row -> row.get("base_load_kw")).contains("-5");
        assertThat(new CsvTable("a", "b", "c").row("\t=x", "+1", -1e-7)).hasToString("a,b,c\n'=x,'+1,-0.0000001\n");
    }

    @Test
    void noCommandWritesOverItsInput() throws IOException {
        Path network = oneLine();
        String before = Files.readString(network);
        for (String command : List.of("solve", "flow", "capacity", "exactness", "simulate --rate 1 --horizon 9")) {
            Ran ran = Ran.command(command + " --kv 1", network, "--csv", folder.resolve("./line.csv"));
            assertThat(ran.exit()).isEqualTo(2);
            assertThat(ran.err()).contains("--csv would overwrite");
        }
        assertThat(network).hasContent(before);
    }

    @Test
    void aLongTableStartsWithTheWeakestBusAndSaysWhereTheRestIs() throws IOException {
        Path chain = write(
                "chain.csv",
                IntStream.range(0, 80)
                        .mapToObj(bus -> bus + "," + (bus + 1) + ",0.01,0.01,1\n")
                        .collect(Collectors.joining("", "from,to,r_ohm,x_ohm,p_kw\n", "")));
        for (String command : List.of("flow", "solve", "capacity")) {
            String out =
                    Ran.command(command + " --kv 1 --root-voltage 1", chain).out();
            assertThat(out).containsPattern("\n(bus|site) .*\n80 ").containsPattern("These are 20 of 8. .*--csv FILE");
        }
        assertThat(table("flow --kv 1", chain)).hasSize(81);
    }
}

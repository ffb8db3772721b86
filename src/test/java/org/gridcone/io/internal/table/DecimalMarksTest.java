package org.gridcone.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.gridcone.cli.Ran;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalMarksTest {
    private static final ReadOptions TEN_KV = ReadOptions.DEFAULT.withKv(10);
    private static final String HEADER = "from;to;r_ohm;x_ohm;p_kw\n";

    @TempDir
    Path folder;

    /** The load at bus 2, from text with semicolons and from a workbook that has the same cells as text. */
    private static List<Function<ReadOptions, Double>> readers(String load, String otherLoad, String resistance) {
        String text = HEADER + "1;2;" + resistance + ";1;" + load + "\n2;3;1;1;" + otherLoad;
        String sheet = text.replace(",", "|").replace(";", ",'").replace("|", ";");
        return List.of(
                options -> Reading.of("f.csv", text, options).feeder().netLoad(1),
                options -> Reading.of("f.xlsx", WorkbooksTest.workbook(sheet), options)
                        .feeder()
                        .netLoad(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.290 | 100,5 | 1   | 1290
            1.290 | 100,5 | 0.5 | 1290
            1.290 | 100   | 0,5 | 1290
            1.290 | 100.5 | 0,5 | 1.29
            1.290 | 100   | 0.5 | 1.29
            1,290 | 100,5 | 0.5 | 1.29
            1,290 | 100   | 0.5 | 1290
            1.290E+03 | 100,5 | 0,5 | 1290
            1 290,500 | 100   | 1   | 1290.5
            """)
    void theColumnDecidesAndThenTheTable(String load, String otherLoad, String resistance, double kw) {
        assertThat(readers(load, otherLoad, resistance))
                .allSatisfy(read -> assertThat(read.apply(TEN_KV)).isEqualTo(kw));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1.290 | 1.29 | 1290", "1,290 | 1290 | 1.29"})
    void whatStaysOpenIsRefusedUntilAnOptionSettlesIt(String load, double withPoint, double withComma) {
        for (Function<ReadOptions, Double> read : readers(load, "100", "1")) {
            assertThat(refusal(() -> assertThat(read.apply(TEN_KV)).isNotNull()))
                    .contains("'" + load + "'", "--decimal-mark");
            assertThat(read.apply(TEN_KV.withDecimalMark("point"))).isEqualTo(withPoint);
            assertThat(read.apply(TEN_KV.withDecimalMark("comma"))).isEqualTo(withComma);
        }
    }

    @Test
    void aWorkbooksOwnNumbersAreNeverInDoubtAndShowNoMark() {
        byte[] book = WorkbooksTest.workbook("from,to,r_ohm,x_ohm,p_kw\n1,2,'0;5,0.25,'1.290\n2,3,1,1,1.125");
        Reading reading = Reading.of("f.xlsx", book, TEN_KV);

        assertThat(reading.feeder().netLoad(1)).isEqualTo(1290);
        assertThat(reading.feeder().netLoad(2)).isEqualTo(1.125);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,200 | 4 | 1200",
                "1.200 | 4 | 1200",
                "2,000 | 4 | 2000",
                "1.200E+03 | 4 | 1200",
                "2.000 | 1.500 | 2000",
                "2.000 | 0.000 | 2",
                "2.000 | 4.000 |"
            })
    void countsAreWhole(String count, String other, Integer vehicles) throws IOException {
        Path table = Files.writeString(folder.resolve("v.csv"), "bus,vehicles\n2,\"" + count + "\"\n3," + other);

        Ran ran = Ran.command("solve baran-wu-33 --json --vehicles", table);

        if (vehicles == null) {
            assertThat(ran.err()).contains("'2.000', which is ambiguous");
        } else {
            assertThat(ran.json().at("/buses/1/vehicles").asInt()).isEqualTo(vehicles);
        }
    }
}

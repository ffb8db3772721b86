package org.gridcone.io.internal.linetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Its samples also seed the fuzzer. */
public class TableReaderTest {
    private static final ReadOptions TEN_KV = ReadOptions.DEFAULT.withKv(10);
    private static final String HEADER = "from,to,r_ohm,x_ohm\n";

    @TempDir
    Path folder;

    /** Lines 1-2 of 0.5 + 0.25j ohm and 2-3 of 1.125 + 2j, with 1200 kW and 40 kvar at bus 3. The base is 1e5 ohm. */
    public static void assertIsTheSample(Feeder feeder) {
        int second = feeder.indexOf("2");
        int third = feeder.indexOf("3");
        assertThat(feeder.size()).isEqualTo(3);
        assertThat(feeder.unit()).isEqualTo(PowerUnit.KILOWATT);
        assertThat(feeder.id(0)).isEqualTo("1");
        assertThat(new double[] {
                    feeder.resistance(second) * 1e5,
                    feeder.reactance(second) * 1e5,
                    feeder.resistance(third) * 1e5,
                    feeder.reactance(third) * 1e5,
                    feeder.netLoad(second),
                    feeder.netLoad(third),
                    feeder.netReactiveLoad(third)
                })
                .containsExactly(new double[] {0.5, 0.25, 1.125, 2, 0, 1200, 40}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,r_ohm,x_ohm,p_kw,q_kvar\n1,2,0.5,0.25,0,0\n2,3,1.125,2,1200,40",
                "Feeder 7, north\nSurvey of 2019, final\n\nFrom;To;R (Ω);X (Ω);P (kW);Q (kvar)\n1;2;0,5;0,25;;\n;;;;;\n2;3;1,125;2;1 200;40\n",
                "sep=;\r\nFROM BUS;TO BUS;R [ohms];X [ohms];Load kW;Load kVAr\r\n1;2;0.5;0.25;-;-\r\n2;3;1.125;2;1200;40\r\n",
                "from\tto\tR\tX\tP\tQ\r\t\tohm\tohm\tMW\tMvar\r1\t2\t5e-1\t.25\t0\t0\r2\t3\t1.125\t2\t1.2\t0.04\r",
                "  from  to  R (ohm)  X (ohm)  kW  kvar\n  1  2  0.5  0.25  0  0\n  2  3  1.125  2  1200  40\n",
                "| from | to | r_ohm | x_ohm | p_kw | q_kvar |\n|---|---|---|---|---|---|\n| 1 | 2 | 0.5 | 0.25 | 0 | 0 |\n| 2 | 3 | 1.125 | 2 | 1200 | 40 |",
                "# from,to,r_ohm,x_ohm,p_kw,q_kvar\n1.0,2.0,0.5,0.25,0,0\n# a remark\n2.0,3.0,1.125,2,\"1,200\",40\nTotal,,,,1200,40\nSource: a survey",
                ",q_kvar,p_kw,x_mohm,r_mohm,to,from,\n0,0,0,250,500,2,1,\n1,40,1200,2000,1125,3,2,\n",
                "from,to,r_ohm,x_ohm,p_kw,q_kvar\n1,2,\"0,5\",\"0,25\",0,0\nfrom,to,r_ohm,x_ohm,p_kw,q_kvar\n2,3,\"1,125\",2,\"1.200,0\",40",
                "from,to,length_m,r_ohm_per_km,X (ohm/km),p_w,q_var\n1,2,250,2,1,0,0\n2,3,500,2.25,4,1200000,40000",
                "from,to,r_ohm,x_ohm,parallel,status,p_kw,q_kvar\n1,2,1,0.5,2,closed,0,0\n2,3,1.125,2,1,1,1200,40\n1,3,9,9,1,open,,",
                "from,to,r_ohm,x_ohm,Bus,p_kw,q_kvar\n1,2,0.5,0.25,3,1200,40\n2,3,1.125,2,,,",
                "from,to,r_ohm,x_ohm,Bus,p_kw,q_kvar\n1,2,0.5,0.25,2,0,0\n2,3,1.125,2,3,1200,40",
                "i,From bus,From name,To bus,Source,T,r_ohm,x_ohm,p_kw,q_kvar\n7,1,a,2,map,20,0.5,0.25,0,0\n8,2,b,3,map,20,1.125,2,1200,40",
                "Sending Bus No.,Receiving Bus No.,r_ohm,x_ohm,P,Q (Mvar)\n1,2,0.5,0.25,0,0\n2,3,1.125,2,1.2,0.04",
                "1 2 0,5 0,25 0 0\n2 3 1,125 2 1200 40",
                "1,1,2,0.5,0.25,0,0\n2,2,3,1.125,2,1200,40"
            })
    void everyWayOfSavingGivesTheSameFeeder(String text) {
        assertIsTheSample(Reading.of("f.txt", text, TEN_KV).feeder());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void everyEncodingKeepsItsNames(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + HEADER + "Süd,Écluse,1,1\n").getBytes(Charset.forName(charset));
        Reading reading = Reading.of("f.csv", bytes, ReadOptions.DEFAULT);
        assertThat(reading.feeder().lineName(1)).isEqualTo("Süd-Écluse");
        assertThat(reading.warnings())
                .hasSize(charset.startsWith("UTF") ? 0 : 1)
                .allMatch(warning -> warning.contains("Windows-1252") && warning.contains("'Süd', 'Écluse'"));
    }

    @Test
    void aCodePageIsOnlyMentionedWhereItMayChangeAnId() {
        byte[] titled = ("Réseau du sud\n" + HEADER + "1,2,1,1").getBytes(Charset.forName("windows-1252"));
        assertThat(Reading.of("f.csv", titled, TEN_KV).warnings()).isEmpty();
        assertThat(Reading.of("f.csv", HEADER + "Süd,\uFFFD,1,1").feeder().id(0))
                .isEqualTo("Süd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b_us", "B (µS)", "B [μS]", "B_uS"})
    void chargingIsNotTakenForABus(String heading) {
        // With no load, the far half of b behind x raises the voltage by 1 / (1 - x b / 2).
        Reading reading = Reading.of("f.csv", "from,to,r_ohm,x_ohm," + heading + "\n1,2,0,10,200", TEN_KV);
        assertThat(reading.voltage("2")).isCloseTo(1 / (1 - 1e-3), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P,Q", "p_kw,Q", "P,q_kvar", "load,pf", "name,Q"})
    void aLoadWithNoUnitIsAlwaysMentioned(String headings) {
        assertThat(Reading.of("f.csv", "from,to,r_ohm,x_ohm," + headings + "\n1,2,1,1,5,1", TEN_KV)
                        .warnings())
                .singleElement()
                .asString()
                .contains("no unit", "--load-unit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,1,1/2,3,1,1/3,1,1,1 | closes a loop",
                "1,2,1,1/3,4,1,1 | line 3: an island",
                "1,2,1,1/2,1,1,1 | line 3: the line 2-1 is a duplicate",
                "1,2,-1,1 | line 2: the line 1-2 has a negative resistance",
                "1,2,NaN,1 | line 2: 'r_ohm' is 'NaN', which is not a finite number",
                "1,2,1,1/#REF!,3,1,1 | line 3: an island",
                "1,2,1,1e999 | not a finite number",
                "1,2,1 | there is no value for 'x_ohm'",
                "1,2,1,1/2 | line 3: there is no value",
                "1,2,0,5,0,25 | with decimal commas",
                "1,2,\"1,125\",0.5 | may be decimal or may group thousands",
                "1,2,1.125,\"0,5\" | may be decimal or may group thousands",
                "1,2,1,1/\"2,3,1,1 | line 3: a quotation mark is not closed",
                "/ | no lines under the header"
            })
    void faultyRowsAreRefusedWithPlaceAndCause(String rows, String message) {
        assertThat(refusal(() -> Reading.of("f.csv", HEADER + rows.replace('/', '\n'))))
                .startsWith("f.csv")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,r_ohm,x_ohm,p_kw | --kv",
                "from,to,r_ohm,x_ohm,max_a | --kv",
                "from,to,r_pu,x_pu,p_kw | --base-mva",
                "from,to,r_pu,x_ohm,name | --base-mva",
                "from,to,r,x,length_km | --impedance-unit",
                "from,to,r_ohm_per_km,x_ohm_per_km,length | --length-unit",
                "from,to,r_ohm_per_km,x_ohm_per_km,name | no column gives lengths",
                "from,to,r_ohm,x_ohm,rateA | has no unit",
                "from,to,r_ohm,x_ohm,ratio | off-nominal ratio",
                "from,to,r_ohm,x_ohm,pv_kw | holds a power",
                "from,to,r_ohm,x_ohm,kW at peak | holds a power",
                "from,to,r_ohm,x_ohm,Resistance (ohm) | both give r_ohm",
                "from,to,r_furlong,x_ohm,name | no column gives r_ohm"
            })
    void anAmbiguousHeaderNamesWhatSettlesIt(String header, String message) {
        assertThat(refusal(() -> Reading.of("f.csv", header + "\n1,2,1,1,5\n"))).contains(message);
    }

    @Test
    void optionsSupplyWhatTheHeaderLeavesOut() {
        String perLength = "from,to,r,x,length,p,q\n1,2,2,1,250,0,0\n2,3,2.25,4,500,1.2,0.04";
        ReadOptions units =
                TEN_KV.withImpedanceUnit("ohm/km").withLengthUnit("m").withLoadUnit("MW");
        assertIsTheSample(Reading.of("f.csv", perLength, units).feeder());
        String perUnit = "from,to,r_pu,x_pu,p_pu,q_pu\n1,2,0.05,0.025,0,0\n2,3,0.1125,0.2,0.12,0.004";
        assertIsTheSample(Reading.of("f.csv", perUnit, ReadOptions.DEFAULT.withBaseMva(10))
                .feeder());
    }

    @Test
    void anOptionThatDoesNotApplyIsRefused() {
        String text = HEADER + "1,2,1,1";
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withSheet("a"))))
                .contains("--sheet");
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withLoadsSheet("a"))))
                .contains("--loads-sheet");
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withLengthUnit("m"))))
                .contains("--length-unit");
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withLoadUnit("kW"))))
                .contains("--load-unit");
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withImpedanceUnit("pu"))))
                .contains("contradicts");
        assertThat(refusal(() -> Reading.of("f.csv", text, TEN_KV.withRoot("9"))))
                .contains("--root: unknown bus '9'");
        assertThat(refusal(() -> Reading.of("f.m", "", TEN_KV))).contains("--kv does not apply");
    }

    @Test
    void loadsMayComeFromTheirOwnFile() throws IOException {
        Path loads =
                Files.writeString(folder.resolve("loads.csv"), "Node;kW;kvar\n3;1000;40\n3;200;0\nTOTAL;1200;40\n");
        String lines = HEADER + "1,2,0.5,0.25\n2,3,1.125,2";
        Reading reading = Reading.of("f.csv", lines, TEN_KV.withLoads(loads.toString()));
        assertIsTheSample(reading.feeder());
        assertThat(reading.allWarnings()).contains("added up: bus 3", "left out: line 4");
        Files.writeString(loads, "4 10 5\n");
        assertThat(refusal(() -> Reading.of("f.csv", lines, TEN_KV.withLoads(loads.toString()))))
                .contains("loads.csv, line 1: unknown bus '4'");
    }

    @Test
    void aRatingIsTheKvaThatItsCurrentCarries() {
        Feeder feeder = Reading.of("f.csv", "from,to,r_ohm,x_ohm,max_a\n1,2,1,1,100\n2,3,1,1,\n", TEN_KV)
                .feeder();
        assertThat(feeder.currentLimits())
                .singleElement()
                .satisfies(limit -> assertThat(limit.rating()).isCloseTo(1732.0508, within(1e-4)));
    }

    @Test
    void whatIsAssumedOrLeftOutIsSaid() {
        Reading reading = Reading.of("f.csv", "from,to,R,X,P,colour\n2,3,1,1,5,red\n1,2,1,1,5,blue\n", TEN_KV);
        assertThat(reading.allWarnings())
                .contains("read as ohms", "read as kW", "'colour'", "--root 1", "towards the root: line 3");
        assertThat(Reading.of("f.csv", HEADER + "1,2,1,1").warnings()).isEmpty();
    }

    @Test
    void onlyThePapersOwnLinesHaveItsPhysics() throws IOException {
        String paper = Files.readString(Path.of("networks/sce47.csv"));
        assertThat(Reading.of("f.csv", paper.replace("\n2,3,", "\n3,2,"))
                        .feeder()
                        .usualPhysics())
                .isEqualTo(Physics.PAPER);
        assertThat(Reading.of("f.csv", paper.replace("0.259", "0.26")).feeder().usualPhysics())
                .isEqualTo(Physics.AC);
    }

    @Test
    void aFileThatIsNoTableIsNamedForWhatItIs() {
        assertThat(refusal(() -> Reading.ofFile("sce48", TEN_KV))).contains("no such file", "sce47");
        assertThat(refusal(() -> Reading.ofFile(folder.toString(), TEN_KV))).contains("a folder");
        assertThat(refusal(() -> Reading.of("f.csv", ""))).contains("empty");
        assertThat(refusal(() -> Reading.of("f.mat", new byte[] {1, 0, 0, 2, 3, 4}, TEN_KV)))
                .contains("binary");
    }
}

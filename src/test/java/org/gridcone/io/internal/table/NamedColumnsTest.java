package org.gridcone.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;
import static org.gridcone.io.internal.linetable.TableReaderTest.assertIsTheSample;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.gridcone.cli.Ran;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the samples, {@code ~} ends a line. */
class NamedColumnsTest {
    private static final ReadOptions TEN_KV = ReadOptions.DEFAULT.withKv(10);
    private static final String ROWS = "~1,2,0.5,0.25,0,0~2,3,1.125,2,1200,40";

    @TempDir
    Path folder;

    private static Reading read(String text, ReadOptions options) {
        return Reading.of("f.csv", text.replace("ROWS", ROWS).replace('~', '\n'), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c,d,e,fROWS                                      | from=a,to=B,r_ohm=c,x_ohm=4,p_kw=e,q_kvar=6
            Feeder 7~Survey,2019~a,b,c,d,e,fROWS                 | from=1,to=2,r_ohm=3,x_ohm=4,p_kw=5,q_kvar=6
            ROWS                                                 | from=1, to=2, r_ohm=3, x_ohm=4, p_kw=5, q_kvar=6,
            to,from,x,r,q,pROWS                                  | from=to,to=from,r_ohm=x,x_ohm=r,p_kw=q,q_kvar=p
            9 1 2 0,5 0,25 0 0~9 2 3 1,125 2 1200 40             | from=2,to=3,r_ohm=4,x_ohm=5,p_kw=6,q_kvar=7
            a;b;c (mΩ);d, total [Ω];e_MW;f~1;2;500;0,25;0;0~2;3;1125;2;1,2;40 | from=a,to=b,r=c (mΩ),x=d, total [Ω],p=e_MW,q_kvar=f
            a,b,c,d,e,f~,,mohm,ohm,MW,kvar~1,2,500,0.25,0,0~2,3,1125,2,1.2,40 | from=a,to=b,r=c,x=d,p=e,q=f
            a,b,c,d,e,f~,,mohm,ohm,MW,kvar~1,2,500,0.25,0,0~2,3,1125,2,1.2,40 | from=1,to=2,r=3,x=4,p=5,q=6
            from,to,r,x,p,q,pv_kw~1,2,0.5,0.25,0,0,7~2,3,1.125,2,1200,40,7    | from=1,to=2,r_ohm=3,x_ohm=4,p_kw=5,q_kvar=6
            """)
    void namedColumnsAreReadAndNoOthers(String text, String columns) {
        Reading reading = read(text, TEN_KV.withColumns(columns));

        assertIsTheSample(reading.feeder());
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Von Knoten,Nach Knoten,Widerstand (Ω),Reaktanz (Ω),Wirkleistung (kW),Blindleistung (kvar)ROWS",
                "Nœud de départ,Nœud d'arrivée,Résistance (Ω),Réactance (Ω),Puissance active (kW),Puissance réactive (kvar)ROWS",
                "Van,Naar,Weerstand [ohm],Reactantie [ohm],Vermogen [kW],Blindvermogen [kvar]ROWS",
                "from,to,r_ohm,x_ohm,p_kw,q_kvar,note~1,2,０．５,0.25,0,0,a;b;1;2~2,3,1.125,2,1200,40",
                "ni nf R[Ohm] X[Ohm] kW kvar~1 2 0.5 0.25 0 0~2 3 1.125 2 1200 40",
                "from,to,r,x,p,q~1,2,0.5 ohm,250 mΩ,0,0~2,3,1.125 Ω,2Ω,1.2 MW,40 kvar",
                "from,to,r_ohm,x_ohm,p_kw,q_kvar~1,2,500 mohm,0.25,0,0~2,3,1.125,2,1.2 MW,40"
            })
    void theseNeedNoNames(String text) {
        Reading reading = read(text, TEN_KV);

        assertIsTheSample(reading.feeder());
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from=a,to=b,r=z,x=d       | names 'z', but there is no such column. Its columns are 1 'a', 2 'b'
            from=1,to=2,r=9,x=4       | names column 9, but there is no such column
            from=a,to=b,r=e,x=d       | several columns have that heading
            from=a,to=b,r=d,x=d       | names one column twice
            from=a,to=b               | does not name r_ohm,x_ohm
            from=a,to=b,r_ohm=c (pu),x=d | Call it r to keep the heading's unit
            colour=a                  | 'colour' is no column of a table of lines
            from=0                    | count from 1
            from                      | NAME=HEADING
            """)
    void aFaultyOptionIsRefusedWithItsCause(String columns, String message) {
        assertThat(refusal(() -> read("a,b,c (pu),d,e,eROWS", TEN_KV.withColumns(columns))))
                .contains("--columns", message);
    }

    @Test
    void aNumberOverrulesAHeadingAndWhatIsLeftOutIsSaid() {
        Reading reading = read("from,to,r_pu,x_ohm,p_kw,q_kvarROWS", TEN_KV.withColumns("from=1,to=2,r_ohm=3,x=4"));

        assertThat(reading.feeder().resistance(1)).isCloseTo(0.5e-5, within(1e-15));
        assertThat(reading.allWarnings()).contains("overruled", "left out: 'p_kw', 'q_kvar'");
    }

    @ParameterizedTest
    @CsvSource({"B,9.2e-07", "ratio,5", "state,rusty", "pv_kw,7", "Resistance (ohm),1", "rating,400"})
    void theOptionInARefusalWorksAsItStands(String heading, String value) {
        String text =
                "from,to,r_ohm,x_ohm,p_kw,q_kvar," + heading + ROWS.replace(",0,0", ",0,0," + value) + "," + value;
        String message = refusal(() -> read(text, TEN_KV));

        assertThat(message).contains("7 '" + heading + "'");
        String columns = message.substring(message.indexOf("--columns ") + "--columns ".length(), message.length() - 1);
        assertIsTheSample(read(text, TEN_KV.withColumns(columns)).feeder());
    }

    @Test
    void aUnitInACellMustFitItsColumn() {
        assertThat(refusal(() -> read("from,to,r_ohm,x_ohm~1,2,0.5 ohm/km,1", TEN_KV)))
                .contains("line 2", "'0.5 ohm/km'");
        assertThat(refusal(() -> read("from,to,r_ohm,x_ohm,p~1,2,1,1,5 kW~2,3,1,1,5 MW~3,4,1,1,5", TEN_KV)))
                .contains("several units", "line 4");
    }

    @Test
    void aSolutionRemembersHowItsPackedTablesWereRead() throws IOException {
        Path lines = packed("lines.txt.gz", "1\t2\t0.2\t0\t0\n");
        Path loads = packed("loads.csv.gz", "wo;wieviel\n2;60.000\n");
        Path solution = folder.resolve("solution.json");
        String options = "--kv 0.4 --root-voltage 1 --columns from=1,to=2,r_ohm=3,x_ohm=4"
                + " --loads-columns bus=wo,p_w=wieviel --decimal-mark comma --loads";

        assertThat(Ran.command("solve --kv 0.4", lines).err()).contains("5 '0'", "--columns from=N");
        assertThat(Ran.command("solve " + options, loads, lines, "--out", solution)
                        .exit())
                .isZero();
        // The spur delivers 0.9 · 0.1 · 400² / 0.2 = 72 kW, of which the load takes 60.
        Ran verified = Ran.command("verify --json", lines, solution);
        assertThat(verified.exit()).as(verified.err()).isZero();
        assertThat(verified.json().get("totalPower").asDouble()).isCloseTo(12, within(1e-3));
    }

    @Test
    void aTableWithNoRowsIsMentioned() throws IOException {
        Path loads = packed("loads.gz", "bus,p_kw\n");
        Path vehicles = packed("vehicles.gz", "bus,vehicles\n");

        assertThat(Ran.command("solve baran-wu-33 --loads", loads, "--vehicles", vehicles)
                        .err())
                .contains("no base load", "no vehicles");
    }

    @Test
    void aPackedFileKeepsItsFormat() throws IOException {
        Path script = packed("case.m.gz", "");

        assertThat(refusal(() -> Reading.ofFile(script.toString(), TEN_KV))).contains("MATPOWER");
    }

    private Path packed(String name, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(text.getBytes(UTF_8));
        }
        return folder.resolve(name);
    }
}

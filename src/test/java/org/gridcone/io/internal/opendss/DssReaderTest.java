package org.gridcone.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.gridcone.io.VehicleCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected voltages are OpenDSS's own, from dss-python 0.15.7. */
public class DssReaderTest {
    public static final String CIRCUIT = """
            New Circuit.c basekv=10
            New LineCode.k r1=0.2 x1=0.1 c1=0 units=km normamps=100
            New Line.a bus1=sourcebus bus2=B linecode=k length=500 units=m
            New Load.l bus1=b.1 phases=1 kw=30 pf=1
            """;

    @TempDir
    Path folder;

    @Test
    void aBalancedCircuitHasOpenDssVoltages() {
        Reading reading = Reading.ofFile(Reading.FIXTURES + "balanced.dss", ReadOptions.DEFAULT);
        reading.assertVoltages(
                "grid=1.0274167 station=1.0803617 busbar=1.0787984 a=1.0751002 b=1.0737084 c=1.0728323 street=1.1207151"
                        + " end=1.1121666",
                1e-6);
        assertThat(reading.feeder().nominalKv(reading.bus("end"))).hasValue(0.4);
        assertThat(reading.allWarnings()).contains("positive-sequence", "line.tie", "parallel circuits");
    }

    @Test
    void regulatorsAndSinglePhasePartsHaveThemWithinTheUnbalance() {
        Reading reading = Reading.ofFile(Reading.FIXTURES + "regulated.dss", ReadOptions.DEFAULT);
        reading.assertVoltages("in=0.91975 out=1.01132 town=0.97138 farm=0.93465 ranch=0.93489 house=0.89648", 5e-4);
        assertThat(reading.allWarnings()).contains("regulators are fixed", "one or two phases");
    }

    @Test
    void lengthsRatingsAndNamesAreConverted() {
        Reading reading = Reading.of("c.dss", CIRCUIT);
        assertThat(reading.feeder().resistance(reading.bus("b")) * 1e5).isCloseTo(0.1, within(1e-12));
        assertThat(reading.feeder().currentLimits().get(0).rating()).isCloseTo(1732.0508, within(1e-4));
        assertThat(VehicleCounts.parse("B=2", reading.feeder(), warning -> {})).containsExactly(0, 0, 2);
    }

    @Test
    void redirectsWrittenForWindowsAreFollowed() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("Parts")).resolve("Circuit.DSS"), CIRCUIT + "Redirect more.txt");
        Files.writeString(folder.resolve("Parts/more.txt"), "var @kw=45\nLoad.l.kw=@kw");
        Path master = Files.writeString(folder.resolve("master.dss"), "Redirect \"parts\\circuit.dss\"\nSolve");
        Reading reading = Reading.ofFile(master.toString(), ReadOptions.DEFAULT);
        assertThat(reading.feeder().netLoad(reading.bus("b"))).isEqualTo(45);

        Files.writeString(folder.resolve("Parts/more.txt"), "Compile ../master.dss");
        assertThat(refusal(() -> Reading.ofFile(master.toString(), ReadOptions.DEFAULT)))
                .contains("more.txt, line 1: a redirect cycle");
    }

    @Test
    void aNameInAnAssumedCodePageIsMentioned() throws IOException {
        Files.writeString(
                folder.resolve("part.dss"), CIRCUIT + "New Line.b bus1=b bus2=Süd", StandardCharsets.ISO_8859_1);
        Path master = Files.writeString(folder.resolve("master.dss"), "Redirect part.dss");
        assertThat(Reading.ofFile(master.toString(), ReadOptions.DEFAULT).allWarnings())
                .contains("Windows-1252", "'süd'");
    }

    @Test
    void noCommandIsRun() {
        Path made = folder.resolve("made");
        Reading reading = Reading.of("c.dss", CIRCUIT + "DOScmd touch " + made + "\nExport Voltages " + made);
        assertThat(made).doesNotExist();
        assertThat(reading.allWarnings()).contains("never run: c.dss, line 5");
    }

    @Test
    void whatAnOpenSwitchCutsOffIsLeftOutWithAWarning() {
        Reading reading = Reading.of("c.dss", CIRCUIT + "New SwtControl.s switchedobj=Line.a state=open");
        assertThat(reading.feeder().contains("b")).isFalse();
        assertThat(reading.allWarnings()).contains("no source supplies are left out, with all that is on them: b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Redirect absent.dss | line 5: the file 'absent.dss' is not found",
                "MakePosSeq | the command 'makeposseq'",
                "Edit Line.a lenght=2 | no property 'lenght'",
                "Edit Line.a length=two | line.a: length is 'two'",
                "Edit Line.a units=leagues | the unit 'leagues'",
                "Edit Line.a geometry=g | geometry is not read",
                "Edit Line.a linecode=q | 'linecode.q' has not been defined",
                "Edit Line.a rmatrix=[1 2] | does not fit 3 phases",
                "New Line.a bus1=b bus2=c | a duplicate",
                "New Line.b like=a bus1=b bus2=c | without their unit of length",
                "New Line.b bus1=b | it has no bus2",
                "Open Line.a 1 2 | one conductor",
                "New Fault.f bus1=b | fault.f: this kind of element is not modelled",
                "New Storage.s bus1=b state=discharging | not modelled",
                "New Capacitor.s bus1=b bus2=c | series capacitors",
                "New Transformer.t windings=3 buses=[b c d] | two windings",
                "BatchEdit Line.( length=1 | not a regular expression",
                "Clear | no 'New Circuit'"
            })
    void whatWouldMakeTheAnswerWrongIsRefusedByName(String line, String message) {
        assertThat(refusal(() -> Reading.of("c.dss", CIRCUIT + line))).contains(message);
    }
}

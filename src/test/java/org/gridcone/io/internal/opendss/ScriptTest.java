package org.gridcone.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;
import static org.gridcone.io.internal.opendss.Scripts.CIRCUIT;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What of a script is run, and how its files are found. */
class ScriptTest {
    @TempDir
    Path folder;

    private Scripts inFolder(String text) {
        return Scripts.of(folder.resolve("master.dss").toString(), text, Map.of());
    }

    @Test
    void filesWrittenForWindowsAreFound() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("Parts"));
        Files.writeString(
                parts.resolve("Circuit.DSS"),
                "\uFEFF" + (CIRCUIT + "Redirect more.txt").replace("\n", "\r\n"),
                StandardCharsets.UTF_16LE);
        Files.writeString(parts.resolve("day.csv"), "hour,kw\n1,20\n2,70\n3,30\n");
        Files.writeString(parts.resolve("more.txt"), """
                \uFEFFvar @kw=(9 5 *) @bus=b
                Load.l.kw=@kw
                /* Load.l.kw=1
                Load.l.kw=2 */
                New LoadShape.s npts=3 mult = (file=..\\PARTS\\Day.CSV, col=2, header=yes) useactual=yes
                New Load.m bus1=@bus.2 phases=1 yearly=s""");
        Scripts read = inFolder("Redirect \"parts\\circuit.dss\"\nSolve");
        assertThat(read.kw("load.l")).isEqualTo(45);
        assertThat(read.kw("load.m")).isEqualTo(70);

        Files.writeString(parts.resolve("more.txt"), "Compile circuit.dss");
        assertThat(refusal(() -> inFolder("Redirect parts/circuit.dss")))
                .contains("more.txt, line 1: a redirect cycle");
    }

    /** Outside Windows a path with two slashes in front is local, so these scripts could read the files. */
    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(
            strings = {
                "Redirect \"%s/part.dss\"",
                "Compile (%s/part.dss)",
                "var @f=\"%s/part.dss\"\nRedirect @f",
                "BusCoords \"%s/xy.csv\"",
                "CD \"%s\"",
                "Set DataPath=\"%s\"",
                "New XYCurve.x npts=1 csvfile=\"%s/xy.csv\"",
                "New LoadShape.s npts=1 mult=(file=\"%s/xy.csv\")"
            })
    void aNetworkPathIsFollowedOnlyOnTheMastersOwnShare(String command) throws IOException {
        Path shared = Files.createDirectory(folder.resolve("shared"));
        Files.writeString(shared.resolve("part.dss"), "New Load.m bus1=b kv=10 kw=1");
        Files.writeString(shared.resolve("xy.csv"), "1,2\n");
        String script = CIRCUIT + command.formatted(("/" + shared).replace('/', '\\'));

        assertThat(refusal(() -> inFolder(script)))
                .contains("master.dss, line ", "is a network path", "give a relative path");
        assertThat(refusal(() -> Scripts.of("//other/share/master.dss", script, Map.of())))
                .contains("is a network path");
        Scripts onTheShare = Scripts.of("/" + folder.resolve("master.dss"), script, Map.of());
        assertThat(onTheShare.kw("load.l")).isEqualTo(30);
        assertThat(onTheShare.allWarnings()).doesNotContain("not found");
    }

    @Test
    void aNameInAnAssumedCodePageIsMentioned() throws IOException {
        Files.writeString(
                folder.resolve("part.dss"), CIRCUIT + "New Line.b bus1=b bus2=SÜD", StandardCharsets.ISO_8859_1);
        Path master = Files.writeString(folder.resolve("master.dss"), "Redirect part.dss");
        assertThat(Reading.ofFile(master.toString(), ReadOptions.DEFAULT).allWarnings())
                .contains("Windows-1252", "'süd'");
    }

    @Test
    void aMissingFileMattersOnlyIfTheSnapshotNeedsIt() {
        String shape = "New LoadShape.s npts=3 mult=(file=day.csv) action=normalize\nLoad.l.yearly=s\n";
        Scripts read = inFolder(CIRCUIT + shape + "New Spectrum.h numharm=2 csvfile=h.csv\nBusCoords xy.csv");
        assertThat(read.kw("load.l")).isEqualTo(30);
        assertThat(read.allWarnings()).contains("'day.csv', 'h.csv'", "'xy.csv'");
        assertThat(refusal(() -> inFolder(CIRCUIT + shape.replace("action=normalize", "useactual=yes"))))
                .contains("load.l takes its power from a load shape");
    }

    @Test
    void nothingIsWrittenStartedOrStudied() throws IOException {
        Files.writeString(folder.resolve("inner.dss"), "sh voltages\nexp voltages \"%1$s/inner\"".formatted(folder));
        Scripts read = inFolder(CIRCUIT + """
                        Set DataPath="%1$s" Recorder=yes TraceControl=yes QueryLog=yes DemandInterval=yes DIVerbose=yes
                        Solve
                        DOScmd touch "%1$s/made"
                        Export Voltages "%1$s/voltages.csv"
                        Save Circuit dir="%1$s/saved"
                        var @do=dump
                        @do Line.a
                        Redirect inner
                        New LoadShape.s npts=2 mult=(1 2) act=dblsave
                        ~ dblfile=absent.dbl sngsave
                        BatchEdit LoadShape..* action=d
                        LoadShape.s.action=s
                        New Generator.g bus1=b kv=10 kw=1 debug=yes
                        New Monitor.m Line.a 1 0 save
                        New EnergyMeter.m Line.a 1 zonedump
                        Solve mode=yearly number=100000000
                        Set mode=M1
                        Solve
                        Load.l.kw=31""".formatted(folder));
        assertThat(folder.toFile().list()).containsExactly("inner.dss");
        assertThat(read.kw("load.l")).isEqualTo(31);
        assertThat(read.allWarnings())
                .contains("never run", "line 8", "line 9", "line 11", "inner.dss, line 1", "inner.dss, line 2")
                .contains(
                        "file: loadshape.s, loadshape.s, loadshape..*, loadshape.s, generator.g, monitor.m, energymeter.m")
                .containsPattern("snapshot are not run: .*line 20, .*line 22");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "New Generator.g bus1=b userm=absent.so | line 5: generator.g would load a library through usermodel",
                "New Generator.g bus1=b userdata=x absent.so | through shaftmodel",
                "New Storage.s bus1=b\\n~ DynaDLL=absent.so | line 6: storage.s would load a library",
                "New PVSystem.p bus1=b\\nPVSystem.p.usermodel=absent.so | line 6: pvsystem.p would load",
                "BatchEdit CapControl..* usermodel=absent.so | would load a library",
                "Redirect absent.dss | line 5: the file 'absent.dss' is not found",
                "New XYCurve.x npts=2 csvfile=absent.csv | line 5: the file 'absent.csv' is not found",
                "MakePosSeq | the command 'makeposseq' is not run",
                "Frobnicate | no command 'Frobnicate'",
                "Edit Line.a lenght=2 | no property 'lenght'",
                "Edit Line.a length=two | c.dss, line 5: OpenDSS stops",
                "Edit Line.a linecode=q | c.dss, line 5: OpenDSS stops",
                "New Line.a bus1=b bus2=c | Duplicate",
                "New IndMach012.m bus1=b | indmach012.m is of a kind that gridcone does not model",
                "Load.l.kw=1e6 | finds no power flow",
                "Clear | no 'New Circuit'"
            })
    void whatCannotBeReadSafelyOrRightlyIsRefusedByName(String lines, String message) {
        assertThat(refusal(() -> Scripts.with(lines.replace("\\n", "\n")))).contains(message);
    }
}

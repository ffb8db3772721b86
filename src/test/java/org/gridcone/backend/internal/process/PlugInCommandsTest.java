package org.gridcone.backend.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.backend.internal.process.Scripts.GREET;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Main;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "the programs are shell scripts")
class PlugInCommandsTest {
    private static final String DIES = GREET + "read -r line\necho last words >&2\nexit 9";

    private Scripts scripts;
    private Path folder;

    @BeforeEach
    void inFolder(@TempDir Path temporary) {
        folder = temporary;
        scripts = new Scripts(folder);
    }

    private static void assertEnds(Ran ran, int exit, String... words) {
        assertThat(ran.exit()).as(ran.err()).isEqualTo(exit);
        assertThat(ran.err()).contains(words).doesNotContain("Exception");
    }

    @Test
    void aNameThatMeansNoProgramIsExplained() throws IOException {
        Path text = Files.writeString(folder.resolve("solver"), "");
        assertEnds(Ran.command("solve sce47 --backend", "exec:" + text), 5, "chmod +x");
        Path windows = Files.writeString(folder.resolve("windows"), "#!/bin/sh\r\n");
        assertThat(windows.toFile().setExecutable(true)).isTrue();
        assertEnds(Ran.command("solve sce47 --backend", "exec:" + windows), 5, "carriage return");
        assertEnds(Ran.command("solve sce47 --backend", "exec:" + folder), 5, "is a folder");
        assertEnds(Ran.command("solve sce47 --backend", "exec:" + text + " --fast"), 5, "no arguments");
        assertEnds(Ran.command("solve sce47 --backend", "py:scs@" + folder), 5, "no Python", "GRIDCONE_PYTHON");
        assertEnds(Ran.command("solve sce47 --backend exec:"), 2, "needs a program");
        assertEnds(Ran.command("conformance --backend py:gurobi"), 2, "py:ecos");
        assertEnds(Ran.command("solve sce47 --backend ecos"), 2, "py:NAME", "exec:FILE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve sce47", "capacity sce47", "simulate sce47 --rate 1 --horizon 20"})
    void aProgramThatDiesEndsTheCommandWithItsErrorOutput(String command) throws Exception {
        assertEnds(Ran.command(command + " --backend", scripts.write(DIES)), 5, "exit status 9", "last words");
        scripts.assertNoneLeft();
    }

    @Test
    void aProgramThatPassesTheTimeLimitLeavesItsErrorOutputAndNoPoint() throws Exception {
        Ran ran = Ran.command(
                "solve sce47 --time-limit 0.01 --backend",
                scripts.write("echo stuck >&2\n" + GREET + "exec sleep 600"));
        assertEnds(ran, 4, "ran out of time", "stuck");
        assertThat(ran.out()).doesNotContain("NaN");
        scripts.assertNoneLeft();
    }

    @Test
    void aSolverThatGivesUpIsQuoted() throws IOException {
        String name = scripts.write(GREET + """
                while read -r line; do echo '{"status":"failed","message":"singular"}'; done""");
        Path cbf = folder.resolve("p.cbf");
        assertThat(Ran.command("export sce47 --protocol max-flow --out", cbf).exit())
                .isZero();
        assertEnds(Ran.command("solve sce47 --backend", name), 4, "singular");
        assertEnds(Ran.command("conic --backend", name, cbf), 4, "singular");
    }

    @Test
    void aBenchmarkGoesOnWithoutAProgramThatDies() throws IOException {
        Ran ran = Ran.command(
                "bench sce47 --problems 2 --warm-up 0 --protocol max-flow --backends", "tree," + scripts.write(DIES));
        assertThat(ran.out()).contains("tree", "My $olver;");
        assertThat(ran.err()).contains("warning", "last words").doesNotContain("Exception");
    }

    @Test
    void conformanceWaitsOnceForAProgramThatHangs() throws Exception {
        Ran ran = Ran.command(
                "conformance --time-limit 0.01 --known-failure data/overflow --backend",
                scripts.write(GREET + "exec sleep 600"));
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.out())
                .contains("did not answer in time", "an earlier solve passed --time-limit")
                .containsPattern("data/overflow +skipped +known to fail");
        assertThat(scripts.pids()).hasSize(1);
        scripts.assertNoneLeft();
    }

    @Test
    void storedResultsThatNameAProgramDoNotStartIt() throws IOException {
        String name = scripts.write(DIES);
        Path solution = folder.resolve("solution.json");
        String json = Ran.command("solve sce47 --backend tree --json").out();
        assertThat(json).contains("\"tree\"");
        Files.writeString(solution, json.replace("\"tree\"", "\"" + name + "\""));
        assertThat(Ran.command("verify sce47", solution).exit()).isZero();
        assertThat(scripts.pids()).isEmpty();
    }

    private ProcessBuilder gridcone(String backend) {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "sce47",
                        "--backend",
                        backend)
                .redirectErrorStream(true);
    }

    @Test
    void aSignalToJavaEndsTheProgramAndItsChildren() throws Exception {
        String name = scripts.write(GREET + "read -r line\nsleep 600 & echo $! >>pids\nkill $PPID\nexec sleep 600");
        gridcone(name).redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor();
        assertThat(scripts.pids()).hasSize(2);
        scripts.assertNoneLeft();
    }

    @Test
    void aProgramThatNeverGreetsIsGivenUp() throws Exception {
        Path output = folder.resolve("output");
        ProcessBuilder command = gridcone(scripts.write("exec sleep 600")).redirectOutput(output.toFile());
        command.environment().put("GRIDCONE_START_SECONDS", "0.5");
        assertThat(command.start().waitFor()).isEqualTo(5);
        assertThat(output).content().contains("no greeting within 0.5 s");
        scripts.assertNoneLeft();
    }
}

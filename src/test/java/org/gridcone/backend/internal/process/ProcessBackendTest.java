package org.gridcone.backend.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gridcone.backend.internal.process.Scripts.ANSWER;
import static org.gridcone.backend.internal.process.Scripts.GREET;
import static org.gridcone.backend.internal.process.Scripts.atLeastOne;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "the programs are shell scripts, and only Linux finds every orphan")
class ProcessBackendTest {
    private static final String CHILD = "sleep 600 & echo $! >>pids\n";
    private static final String WAIT = "exec sleep 600\n";

    private Scripts scripts;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        scripts = new Scripts(folder);
    }

    private static ConicSolution solve(Backend backend) {
        return Backends.solve(backend, atLeastOne(1), SolverSettings.DEFAULT);
    }

    @Test
    void oneProcessAnswersProblemAfterProblem() throws IOException {
        String name = scripts.write(GREET + "while read -r line; do echo \"$line\" >request\n" + ANSWER + "done");
        Backend backend = Backends.named(name);
        solve(backend);
        ConicSolution solution = Backends.solve(
                Backends.named(name.replace("exec:", "EXEC:")),
                atLeastOne(1),
                SolverSettings.DEFAULT.withTolerance(1e-7).withMaxIterations(9).withWarmStart(solve(backend)));

        assertThat(scripts.pids()).hasSize(1);
        assertThat(backend.name()).isEqualTo(name);
        assertThat(backend.availability().version()).isEqualTo("toy 2");
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.x()).containsExactly(1);
        assertThat(solution.s()).containsExactly(0);
        assertThat(solution.iterations()).isEqualTo(3);
        assertThat(solution.solveNanos()).isEqualTo(1000);
        assertThat(solution.crossingNanos()).isPositive();
        ObjectMapper json = new ObjectMapper();
        assertThat(json.readTree(scripts.folder().resolve("request").toFile())).isEqualTo(json.readTree("""
                {"request": "solve", "options": {}, "tolerance": 1e-7, "maxIterations": 9,
                 "cones": [{"type": "nonnegative", "size": 1}], "c": [1.0], "b": [-1.0],
                 "a": {"starts": [0, 1], "rows": [0], "values": [-1.0]}}"""));
    }

    @Test
    void eachThreadHasAProcessThatEndsWithIt() throws Exception {
        // No copy answers until three hold a problem.
        String name = scripts.write(GREET + CHILD + "while read -r line; do echo >>busy\n"
                + "until [ $(wc -l <busy) -ge 3 ]; do sleep 0.02; done\n" + ANSWER + "done");
        ExecutorService pool = Executors.newFixedThreadPool(3);
        Callable<Status> task = () -> solve(Backends.named(name)).status();
        for (Future<Status> status : pool.invokeAll(Collections.nCopies(12, task))) {
            assertThat(status.get()).isEqualTo(Status.OPTIMAL);
        }
        assertThat(scripts.pids()).hasSize(2 * 3);
        pool.shutdown();
        scripts.assertNoneLeft();
    }

    static Stream<Arguments> badGreetings() {
        return Stream.of(
                Arguments.of("exit 7", "exit status 7"),
                Arguments.of("echo Welcome!\n" + WAIT, "'Welcome!' where a JSON object"),
                Arguments.of("exec cat /dev/zero", "flooded its standard output"),
                Arguments.of(GREET.replace(":1", ":2") + WAIT, "version 2 of the protocol"),
                Arguments.of(GREET.replace("\"version\"", "\"v\"") + WAIT, "no 'version'"),
                Arguments.of(GREET.replace("zero", "z") + WAIT, "must declare the cones"));
    }

    @ParameterizedTest
    @MethodSource("badGreetings")
    void aBadGreetingMakesItUnavailable(String body, String words) throws Exception {
        String name = scripts.write("echo last words >&2\n" + CHILD + body);
        assertThatThrownBy(() -> Backends.named(name))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll(words, "last words");
        scripts.assertNoneLeft();
    }

    static Stream<Arguments> badAnswers() {
        return Stream.of(
                Arguments.of("kill -9 $$", "ended with exit status"),
                Arguments.of("exec sleep 600 >&-", "closed its standard output"),
                Arguments.of("exec yes", "'y' where a JSON object"),
                Arguments.of("exec cat /dev/zero", "flooded its standard output"),
                Arguments.of("printf '\\033[2J\\377\\n'", "'?[2J"),
                Arguments.of("echo '{\"status\":\"optimal\",\"x\":[1'", "where a JSON object"),
                Arguments.of(ANSWER.replace("optimal", "solved"), "the status 'solved'"),
                Arguments.of(ANSWER.replace("\"x\":[1]", "\"x\":[1,2]"), "2 numbers for 'x', not 1"),
                Arguments.of(ANSWER.replace("\"x\":[1]", "\"x\":[NaN]"), "'x' that is not finite"),
                Arguments.of(ANSWER.replace("\"y\":[1]", "\"y\":[1e999]"), "'y' that is not finite"),
                Arguments.of(ANSWER.replace("\"x\":[1]", "\"x\":[\"1,0\"]"), "not a list of numbers"),
                Arguments.of(ANSWER.replace("\"y\"", "\"z\""), "no 'y'"),
                Arguments.of(ANSWER.replace("1e-6", "-1"), "'solveSeconds' that is not a number, zero or more"));
    }

    @ParameterizedTest
    @MethodSource("badAnswers")
    void aBadAnswerEndsTheProgramAndItsChildren(String body, String words) throws Exception {
        // The child keeps no stream open, so that only its session ties it to a program that has died.
        String child = CHILD.replace(" & ", " <&- >&- 2>&- & ");
        Backend backend = Backends.named(
                scripts.write(GREET + "read -r line\necho last words >&2\n" + child + body + "\n" + WAIT));
        assertThatThrownBy(() -> solve(backend))
                .isInstanceOf(BackendUnavailableException.class)
                .hasMessageContainingAll(words, "last words");
        scripts.assertNoneLeft();
    }

    @Test
    void errorOutputIsBoundedAndAFloodOfItIsAFailure() throws Exception {
        Backend backend = Backends.named(scripts.write(
                GREET + "read -r line\nhead -c 5000000 /dev/zero >&2\n" + ANSWER + "read -r line\nexec yes again >&2"));
        assertThat(solve(backend).status()).isEqualTo(Status.OPTIMAL);
        assertThatThrownBy(() -> solve(backend)).message().hasSizeLessThan(1000).contains("again");
        scripts.assertNoneLeft();
    }

    @Test
    void aProgramThatNeverReadsIsStoppedAtTheTimeLimitAndReplaced() throws Exception {
        Backend backend = Backends.named(scripts.write(GREET + "if mkdir first 2>&-; then echo stuck >&2\n" + CHILD
                + WAIT + "fi\nread -r line\n" + ANSWER + "read -r line"));
        // Far more than a pipe holds.
        ConicSolution late = Backends.solve(backend, atLeastOne(20_000), SolverSettings.DEFAULT.withTimeLimit(0.01));
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.message()).contains("stuck");
        scripts.assertNoneLeft();
        assertThat(solve(backend).status()).isEqualTo(Status.OPTIMAL);
    }

    /** The second answer comes whole with the first, or only its line feed waits for the next request. */
    @ParameterizedTest
    @ValueSource(strings = {"echo \"$a\" >>both; cat both", "printf %s \"$a\" >>both; cat both; read -r line; echo"})
    void anAnswerThatNothingAskedForIsNotTakenForTheNext(String second) throws Exception {
        String twice = ANSWER.replace("echo ", "a=") + "echo \"$a\" >both\n" + second + "\n";
        Backend backend = Backends.named(scripts.write(GREET + "read -r line\n" + twice + WAIT));
        solve(backend);
        assertThatThrownBy(() -> solve(backend)).hasMessageContaining("nothing had asked for");
    }

    @Test
    void optionsAreCheckedByTheProgramOnceAndRefusedIfItDeclaresNone(@TempDir Path other) throws IOException {
        Backend plain = Backends.named(new Scripts(other).write(GREET + "read -r line"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain.checkOptions(Map.of("alpha", "1")))
                .withMessageContaining("'alpha'");

        Backend backend = Backends.named(scripts.write(GREET.replace("]}", "],\"options\":true}") + """
                while read -r line; do
                    printf '%s\\n' "$line" >>requests
                    case $line in *beta*) echo '{"refused":"no beta"}' ;; *) echo '{}' ;; esac
                done"""));
        backend.checkOptions(Map.of("alpha", "é\n"));
        backend.checkOptions(Map.of("alpha", "é\n"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> backend.checkOptions(Map.of("beta", "1")))
                .withMessageContaining("no beta");
        assertThat(Files.readAllLines(scripts.folder().resolve("requests")))
                .isEqualTo(List.of(
                        "{\"request\":\"check\",\"options\":{\"alpha\":\"\\u00E9\\n\"}}",
                        "{\"request\":\"check\",\"options\":{\"beta\":\"1\"}}"));
    }
}

package org.gridcone.backend.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/** Shell scripts that play a solver, well or badly. Each copy that starts adds its process id to the file {@code pids}. */
record Scripts(Path folder) {
    static final String GREET =
            "echo '{\"protocol\":1,\"name\":\"toy\",\"version\":\"2\",\"cones\":[\"zero\",\"nonnegative\",\"second-order\"]}'\n";

    /** The answer to {@link #atLeastOne} of one variable. */
    static final String ANSWER =
            "echo '{\"status\":\"optimal\",\"x\":[1],\"y\":[1],\"iterations\":3,\"solveSeconds\":1e-6}'\n";

    /** Minimises the sum of variables that are each at least 1. */
    static ConicProblem atLeastOne(int variables) {
        ConicProblem.Builder builder = ConicProblem.builder().cone(ConeType.NONNEGATIVE, variables);
        for (int j = 0; j < variables; j++) {
            builder.row(-1);
            builder.term(builder.variable(1), 1);
        }
        return builder.build();
    }

    /** Gives the backend's name. The path has capitals, a space and what a shell would expand. */
    String write(String body) throws IOException {
        Path file = folder.resolve("My $olver;");
        Files.writeString(file, "#!/bin/sh\ncd \"$(dirname \"$0\")\"\necho $$ >>pids\n" + body);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return "exec:" + file;
    }

    List<Long> pids() throws IOException {
        Path file = folder.resolve("pids");
        return Files.exists(file)
                ? Files.readAllLines(file).stream().map(Long::valueOf).toList()
                : List.of();
    }

    void assertNoneLeft() throws IOException, InterruptedException {
        assertThat(pids()).isNotEmpty();
        for (long pid : pids()) {
            for (int wait = 0; wait < 1000 && isRunning(pid); wait++) {
                Thread.sleep(20);
            }
            assertThat(isRunning(pid)).as("process %d is running", pid).isFalse();
        }
    }

    /** A dead orphan that nobody has reaped has no command. */
    private static boolean isRunning(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }
}

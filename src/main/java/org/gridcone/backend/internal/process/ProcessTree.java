package org.gridcone.backend.internal.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A process and all that it starts. A child whose parent has died is nobody's descendant, so on Linux the process leads
 * a session, by which such orphans are found. Elsewhere only those that {@link #noteDescendants} has seen are.
 */
final class ProcessTree {
    /** It becomes the program that it is given, with the same process id. */
    private static final Optional<String> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(file -> !Launch.IS_WINDOWS)
            .filter(file -> Files.isExecutable(Path.of(file)) && Files.exists(Path.of("/proc/self/stat")))
            .findFirst();

    /** In /proc/PID/stat, after the command: state, parent, group, session. */
    private static final int SESSION_FIELD = 3;
    /** A process may start another between being listed and being killed. */
    private static final int MOST_ROUNDS = 10;

    private final Process root;
    private final Set<ProcessHandle> seen = new HashSet<>();
    private boolean killed;

    ProcessTree(List<String> command) throws IOException {
        List<String> words = new ArrayList<>(command);
        SETSID.ifPresent(setsid -> words.add(0, setsid));
        root = new ProcessBuilder(words).start();
    }

    Process root() {
        return root;
    }

    /** To be called now and then while the process lives. */
    void watch() {
        if (SETSID.isEmpty()) {
            noteDescendants();
        }
    }

    synchronized void noteDescendants() {
        seen.removeIf(process -> !process.isAlive());
        if (root.isAlive()) {
            root.descendants().forEach(seen::add);
        }
    }

    /** Acts once only, since the process id may later be another's. The streams stay open, to be read to their end. */
    synchronized void kill() {
        if (killed) {
            return;
        }
        killed = true;
        noteDescendants();
        root.toHandle().destroyForcibly();
        seen.forEach(ProcessHandle::destroyForcibly);
        for (int round = 0; SETSID.isPresent() && round < MOST_ROUNDS; round++) {
            List<ProcessHandle> members =
                    ProcessHandle.allProcesses().filter(this::isInSession).toList();
            members.forEach(ProcessHandle::destroyForcibly);
            if (!seen.addAll(members)) {
                return;
            }
        }
    }

    private boolean isInSession(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
            return fields.length > SESSION_FIELD && fields[SESSION_FIELD].equals(Long.toString(root.pid()));
        } catch (IOException ended) {
            return false;
        }
    }
}

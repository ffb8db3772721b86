package org.gridcone.backend.internal.process;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.gridcone.conic.BackendUnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * The running copies of one program: one for each thread that is solving. A copy is kept between problems for as long
 * as the thread that last used it lives. Safe on many threads.
 */
final class Pool {
    private static final String START_VARIABLE = "GRIDCONE_START_SECONDS";
    /** Python and SciPy start in about a second, and in several from a cold or busy disk. */
    private static final double START_SECONDS = 20;

    private final String name;
    private final Launch launch;
    /** Each with the thread that last used it. */
    private final Map<Program, Thread> idle = new LinkedHashMap<>();

    private volatile @Nullable Greeting greeting;
    private final Object firstStart = new Object();

    Pool(String name, Launch launch) {
        this.name = name;
        this.launch = launch;
    }

    /** How long a program may take over anything but a problem. */
    double patience() {
        String typed =
                Objects.requireNonNullElse(System.getenv(START_VARIABLE), "").strip();
        if (typed.isEmpty()) {
            return START_SECONDS;
        }
        if (!typed.matches("[0-9]+(\\.[0-9]+)?")) {
            throw new BackendUnavailableException(name, START_VARIABLE + " must be a number of seconds, not " + typed);
        }
        return Double.parseDouble(typed);
    }

    /** Starts the first copy if there has been none, and remembers the outcome. */
    Greeting greeting() {
        Greeting known = greeting;
        if (known != null) {
            return known;
        }
        synchronized (firstStart) {
            known = greeting;
            if (known == null) {
                Started first = start();
                known = first.greeting();
                if (first.program() != null) {
                    release(first.program());
                }
                // An interruption says nothing about the program.
                greeting = first.program() == null && Thread.currentThread().isInterrupted() ? null : known;
            }
            return known;
        }
    }

    /** A copy that no other thread is using, to be released or killed. */
    Program take() {
        Program kept = takeIdle();
        if (kept != null) {
            return kept;
        }
        Started another = start();
        if (another.program() == null) {
            throw new BackendUnavailableException(
                    name, another.greeting().availability().reason());
        }
        if (!another.greeting().equals(greeting())) {
            another.program().kill();
            throw new BackendUnavailableException(name, "the program has changed its greeting since it first started.");
        }
        return another.program();
    }

    private synchronized @Nullable Program takeIdle() {
        idle.keySet().removeIf(program -> !program.isAlive());
        Program program = idle.keySet().stream()
                .max(Comparator.comparing(copy -> Thread.currentThread().equals(idle.get(copy))))
                .orElse(null);
        idle.remove(program);
        return program;
    }

    synchronized void release(Program program) {
        idle.put(program, Thread.currentThread());
    }

    private void closeIfAbandoned(Program program) {
        synchronized (this) {
            Thread user = idle.get(program);
            if (user == null || user.isAlive()) {
                return;
            }
            idle.remove(program);
        }
        program.close();
    }

    /** There is a program only if the greeting says that it is available. */
    private record Started(Greeting greeting, @Nullable Program program) {}

    private Started start() {
        double seconds = patience();
        Program program;
        try {
            byte[] preamble = launch.preamble();
            program = Program.start(launch.command(), this::closeIfAbandoned);
            program.send(preamble);
        } catch (IOException cannotStart) {
            return new Started(Greeting.unavailable(String.valueOf(cannotStart.getMessage())), null);
        }
        try {
            Greeting said = Greeting.of(new Reply(program.receive(seconds)));
            if (said.availability().available()) {
                return new Started(said, program);
            }
            program.close();
            return new Started(said, null);
        } catch (ProgramFault fault) {
            program.kill();
            String what = fault.isLate()
                    ? "the program wrote no greeting within " + seconds + " s. It must write that line first, and flush"
                            + " it. If it is only slow, raise " + START_VARIABLE
                    : "in place of a valid greeting, the program " + fault.getMessage();
            return new Started(Greeting.unavailable(what + "." + program.errors()), null);
        }
    }
}

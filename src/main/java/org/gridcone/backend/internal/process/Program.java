package org.gridcone.backend.internal.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One running program that gives a line for each line that it is sent. Each stream has a thread of its own, so nothing
 * that the program does or leaves undone can hold the caller past its deadline. One thread at a time may ask.
 */
final class Program {
    /** The longest line that holds no vector. */
    static final int SHORT_LINE = 1 << 20;

    /** Error output within one request beyond this is a flood. No solver's log comes near it. */
    private static final long MOST_ERROR_BYTES = 256L << 20;
    /** How long a program has to end by itself, and its streams to run dry. */
    private static final long PARTING_MILLIS = 500;

    private static final long WATCH_MILLIS = 250;
    /** The exit status by which Unix says that a command was not found. */
    private static final int NOT_FOUND = 127;

    private static final int CHUNK = 1 << 16;
    private static final Set<Program> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Program::closeAll, "gridcone-programs"));
    }

    private static boolean exiting;

    private final ProcessTree tree;
    private final Process process;
    private final ErrorTail errors = new ErrorTail();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> daemon("input", task));
    private final Thread errorReader = daemon("errors", this::readErrors);

    private int longestLine = SHORT_LINE;
    /** A program speaks first, and after that only when it is asked. */
    private boolean awaited = true;

    private byte @Nullable [] line;
    private @Nullable String fault;
    private boolean outputEnded;

    private Program(ProcessTree tree) {
        this.tree = tree;
        process = tree.root();
    }

    /** Starts it without a shell. {@code watcher} is called a few times a second for as long as it runs. */
    static Program start(List<String> command, Consumer<Program> watcher) throws IOException {
        Program program;
        synchronized (RUNNING) {
            if (exiting) {
                throw new IOException("Java is shutting down");
            }
            program = new Program(new ProcessTree(command));
            RUNNING.add(program);
        }
        program.errorReader.start();
        daemon("output", program::readOutput).start();
        daemon("watch", () -> program.watch(watcher)).start();
        return program;
    }

    private static Thread daemon(String job, Runnable task) {
        Thread thread = new Thread(task, "gridcone-program-" + job);
        thread.setDaemon(true);
        return thread;
    }

    /** Sends a line, which has its own line feed, and waits for one of at most {@code longest} bytes. */
    byte[] ask(byte[] request, int longest, double seconds) throws ProgramFault {
        synchronized (this) {
            awaited = true;
            longestLine = longest;
        }
        errors.mark();
        send(request);
        return receive(seconds);
    }

    void send(byte[] bytes) {
        onInput(() -> {
            process.getOutputStream().write(bytes);
            process.getOutputStream().flush();
        });
    }

    private interface InputTask {
        void run() throws IOException;
    }

    private void onInput(InputTask task) {
        try {
            writer.execute(() -> {
                try {
                    task.run();
                } catch (IOException closed) {
                    // A program that has just ended is better described by its exit status.
                    if (!hasEnded(PARTING_MILLIS)) {
                        fail("closed its input");
                    }
                }
            });
        } catch (RejectedExecutionException killed) {
            // The end of its output tells whoever waits.
        }
    }

    byte[] receive(double seconds) throws ProgramFault {
        byte[] received = awaitLine(seconds);
        if (received != null) {
            return received;
        }
        if (!hasEnded(PARTING_MILLIS)) {
            throw new ProgramFault("closed its standard output");
        }
        int exit = process.exitValue();
        throw new ProgramFault("ended with exit status " + exit
                + (exit == NOT_FOUND
                        ? ". A script's #! line must name an interpreter that exists, and have no carriage return"
                        : ""));
    }

    /** Null if the output ends first. */
    private synchronized byte @Nullable [] awaitLine(double seconds) throws ProgramFault {
        long began = System.nanoTime();
        while (line == null && fault == null && !outputEnded) {
            double left = seconds - (System.nanoTime() - began) / 1e9;
            if (left <= 0) {
                throw ProgramFault.late("did not answer in time, and was stopped");
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, (long) Math.ceil(left * 1e9));
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new ProgramFault("was stopped, since the thread that waited for it was interrupted");
            }
        }
        byte[] received = line;
        line = null;
        if (received == null && fault != null) {
            throw new ProgramFault(fault);
        }
        return received;
    }

    private void readOutput() {
        ByteArrayOutputStream pending = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK];
        try (InputStream output = process.getInputStream()) {
            for (int count = output.read(chunk); count >= 0; count = output.read(chunk)) {
                if (!take(chunk, count, pending)) {
                    return;
                }
            }
            if (pending.size() > 0) {
                deliver(pending.toByteArray());
            }
        } catch (IOException closed) {
            // The same as its end.
        } finally {
            endOutput();
        }
    }

    /**
     * Judges all that one read gave before the next request can be sent, or a stray line would pass for its answer.
     *
     * @param pending the start of a line whose end has not come
     */
    private synchronized boolean take(byte[] chunk, int count, ByteArrayOutputStream pending) {
        int from = 0;
        for (int i = 0; i < count; i++) {
            if (chunk[i] == '\n') {
                pending.write(chunk, from, i - from);
                from = i + 1;
                if (!deliver(pending.toByteArray())) {
                    return false;
                }
                pending.reset();
            }
        }
        pending.write(chunk, from, count - from);
        if (pending.size() > longestLine) {
            fail("flooded its standard output, with a line of over " + longestLine + " bytes");
            return false;
        }
        // What begins before a request is no answer to it, so it is refused without waiting for its end.
        return awaited || pending.size() == 0 || deliver(pending.toByteArray());
    }

    private synchronized boolean deliver(byte[] received) {
        if (!awaited || line != null) {
            fail("wrote a line that nothing had asked for: " + Reply.excerpt(received));
            return false;
        }
        awaited = false;
        line = received;
        notifyAll();
        return true;
    }

    private synchronized void fail(String what) {
        if (fault == null) {
            fault = what;
        }
        notifyAll();
    }

    private synchronized void endOutput() {
        outputEnded = true;
        notifyAll();
    }

    private void readErrors() {
        byte[] chunk = new byte[CHUNK];
        try (InputStream stream = process.getErrorStream()) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                if (errors.add(chunk, count) > MOST_ERROR_BYTES) {
                    fail("flooded its error output");
                    return;
                }
            }
        } catch (IOException closed) {
            // The same as its end.
        }
    }

    private void watch(Consumer<Program> watcher) {
        while (!hasEnded(WATCH_MILLIS)) {
            tree.watch();
            watcher.accept(this);
        }
        kill();
        // A descendant that escaped may hold the output open.
        try {
            Thread.sleep(PARTING_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        endOutput();
    }

    private boolean hasEnded(long withinMillis) {
        try {
            return process.waitFor(withinMillis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** The end of the error output so far, as a sentence to add to a message. */
    String errors() {
        return errors.quoted();
    }

    /** Kills it and all that it started, and reads its error output to the end. */
    void kill() {
        tree.kill();
        writer.shutdown();
        hasEnded(PARTING_MILLIS);
        RUNNING.remove(this);
        try {
            errorReader.join(PARTING_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends its input, which tells it to end, and kills what is left a moment later. */
    void close() {
        close(List.of(this));
    }

    private static void closeAll() {
        synchronized (RUNNING) {
            exiting = true;
        }
        List<Program> programs = new ArrayList<>(RUNNING);
        programs.forEach(program -> program.fail("was stopped, since gridcone is ending"));
        close(programs);
    }

    private static void close(List<Program> programs) {
        for (Program program : programs) {
            program.tree.noteDescendants();
            program.onInput(program.process.getOutputStream()::close);
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PARTING_MILLIS);
        for (Program program : programs) {
            program.hasEnded(TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));
            program.kill();
        }
    }
}

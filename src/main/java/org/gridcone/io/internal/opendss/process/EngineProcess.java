package org.gridcone.io.internal.opendss.process;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.engine.EngineMain;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** One run of the engine, in a second Java process with a temporary folder of its own. */
public final class EngineProcess {
    public static final String SECONDS = "GRIDCONE_OPENDSS_SECONDS";
    public static final String MEGABYTES = "GRIDCONE_OPENDSS_MEGABYTES";

    /** Each is many times what the IEEE 8500-node feeder needs. */
    private static final int DEFAULT_SECONDS = 120;

    private static final int DEFAULT_MEGABYTES = 2048;

    private static final String LOG_FILE = "log";
    private static final String ANSWER_CLASSES =
            Snapshot.class.getPackageName() + ".*;java.util.*;java.lang.String;java.lang.Object;!*";

    private final Request request;
    private final Map<String, String> environment;
    private final int seconds;
    private final int megabytes;
    private final Path folder;
    private @Nullable Process process;
    private boolean ended;

    private EngineProcess(Request request, Map<String, String> environment) throws IOException {
        this.request = request;
        this.environment = environment;
        seconds = setting(SECONDS, DEFAULT_SECONDS);
        megabytes = setting(MEGABYTES, DEFAULT_MEGABYTES);
        Path parent = Path.of(System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir")));
        folder = Files.createTempDirectory(parent.toAbsolutePath(), "gridcone-opendss");
    }

    /**
     * Has the engine read a script.
     *
     * @param environment holds the settings for the engine's copy and limits
     * @throws InputException if the script is refused, or the engine cannot be loaded, crashes or passes a limit
     */
    public static Snapshot read(Request request, Map<String, String> environment) {
        try {
            EngineProcess run = new EngineProcess(request, environment);
            Thread onSignal = new Thread(run::end);
            try {
                Runtime.getRuntime().addShutdownHook(onSignal);
                return run.answer();
            } finally {
                run.end();
                withdraw(onSignal);
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new InputException(
                    request.name() + ": the OpenDSS engine's process could not be run (" + e + "). Give Java a writable"
                            + " folder with room to spare, with -Djna.tmpdir=FOLDER.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException(request.name() + ": reading it was interrupted.", e);
        }
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // Java is ending, and the hook finds nothing left to do.
        }
    }

    private int setting(String name, int fallback) {
        String text = environment.getOrDefault(name, "").strip();
        if (!text.matches("|[1-9]\\d{0,6}")) {
            throw new InputException(name + " is '" + text + "'. Set it to a whole number above 0, or unset it.");
        }
        return text.isEmpty() ? fallback : Integer.parseInt(text);
    }

    private Snapshot answer() throws IOException, InterruptedException, ClassNotFoundException {
        Process started = start();
        if (!started.waitFor(seconds, TimeUnit.SECONDS)) {
            started.destroyForcibly().waitFor();
            throw new InputException(firstLine(Request.PLACE_FILE, request.name()) + ": the OpenDSS engine was stopped"
                    + " after " + seconds + " s. Take any long work out of the script, or raise " + SECONDS + ".");
        }
        if (started.exitValue() != 0) {
            throw new InputException(firstLine(Request.PLACE_FILE, request.name()) + ": the OpenDSS engine crashed, or"
                    + " needed more than " + megabytes + " MB ("
                    + firstLine(LOG_FILE, "exit status " + started.exitValue())
                    + "). Check the sizes and counts there, or raise " + MEGABYTES + ".");
        }
        try (ObjectInputStream in = new ObjectInputStream(
                new BufferedInputStream(Files.newInputStream(folder.resolve(Request.ANSWER_FILE))))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ANSWER_CLASSES));
            Object answer = in.readObject();
            if (answer instanceof Snapshot snapshot) {
                return snapshot;
            }
            throw new InputException(String.valueOf(answer));
        }
    }

    private synchronized Process start() throws IOException, InterruptedException {
        if (ended) {
            throw new InterruptedException();
        }
        Path library = EngineLibrary.locate(environment.get(EngineMain.LOCAL_COPY), folder, request.name());
        EngineLibrary.unpackJna(folder);
        ChildClasses.pack(EngineMain.class, folder.resolve("classes.jar"));
        try (ObjectOutputStream out = new ObjectOutputStream(
                new BufferedOutputStream(Files.newOutputStream(folder.resolve(Request.REQUEST_FILE))))) {
            out.writeObject(request);
        }
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-Xms16m",
                "-Xmx" + Math.max(16, megabytes / 2) + "m",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + folder,
                "-Djna.boot.library.path=" + folder,
                // Naming a library path saves JNA from running ldconfig.
                "-Djna.platform.library.path=" + folder,
                "-Djna.encoding=UTF-8",
                "-cp",
                "classes.jar",
                EngineMain.class.getName(),
                library.toString(),
                String.valueOf((long) megabytes << 20),
                String.valueOf(ProcessHandle.current().pid()));
        // Options meant for the user's own Java or OpenDSS would change what is read.
        builder.environment().keySet().removeIf(name -> name.matches("(?i)DSS_.*|.*JAVA_(TOOL_)?OPTIONS"));
        process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(LOG_FILE).toFile())
                .start();
        return process;
    }

    private String firstLine(String file, String fallback) throws IOException {
        Path path = folder.resolve(file);
        String text = Files.exists(path) ? new String(Files.readAllBytes(path), StandardCharsets.UTF_8) : "";
        return text.strip().lines().findFirst().orElse(fallback);
    }

    private synchronized void end() {
        ended = true;
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        EngineMain.clearUp(folder);
    }
}

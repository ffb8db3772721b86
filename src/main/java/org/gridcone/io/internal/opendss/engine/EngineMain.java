package org.gridcone.io.internal.opendss.engine;

import com.sun.jna.NativeLibrary;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.engine.Engine.Handle;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** The engine's process. It answers the one request in its working folder. */
public final class EngineMain {
    /** The setting for a local copy of the engine. */
    public static final String LOCAL_COPY = "GRIDCONE_OPENDSS";

    public static final String VERSION = Rules.VERSION;

    /** The properties with which a new load draws just the power that it is given. */
    public static final String FIXED_LOAD = " status=fixed vlowpu=1e-5" + BaseLoad.ANY_VOLTAGE;

    private EngineMain() {}

    /** The arguments are the engine's library, the limit on memory in bytes, and gridcone's process id. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Thread watch = new Thread(() -> endWith(Long.parseLong(arguments[2])));
        watch.setDaemon(true);
        watch.start();
        Request request;
        try (ObjectInputStream in =
                new ObjectInputStream(new BufferedInputStream(Files.newInputStream(Path.of(Request.REQUEST_FILE))))) {
            request = (Request) in.readObject();
        }
        Object answer;
        try (RandomAccessFile record = new RandomAccessFile(Request.PLACE_FILE, "rw")) {
            NativeLibrary library = NativeLibrary.getInstance(arguments[0]);
            Confinement.limit(Long.parseLong(arguments[1]));
            answer = read(library, request, new Place(record));
        } catch (InputException e) {
            answer = e.getMessage();
        } catch (LinkageError e) {
            answer = request.name() + ": the OpenDSS engine could not be loaded ("
                    + String.valueOf(e.getMessage())
                            .lines()
                            .limit(2)
                            .reduce("", (a, b) -> a + " " + b)
                            .strip()
                    + "). Give Java a folder from which programs may run, with -Djna.tmpdir=FOLDER, or set "
                    + LOCAL_COPY
                    + " to the wheel of dss-python-backend " + VERSION + " for this machine.";
        }
        try (ObjectOutputStream out =
                new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(Request.ANSWER_FILE))))) {
            out.writeObject(answer);
        }
        Runtime.getRuntime().halt(0);
    }

    /** Deletes the process's folder, as far as it can. */
    public static void clearUp(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            // The other process is deleting it too.
        }
    }

    private static void endWith(long parent) {
        Confinement.awaitEndOf(parent);
        Path folder = Path.of("").toAbsolutePath();
        if (Files.exists(folder.resolve(Request.REQUEST_FILE))) {
            clearUp(folder);
        }
        Runtime.getRuntime().halt(1);
    }

    private static Snapshot read(NativeLibrary library, Request request, Place place) {
        place.moveTo(request.name());
        Engine scratch = new Engine(library);
        if (!scratch.text("DSS_Get_Version").contains("version " + VERSION + " ")) {
            throw place.refusal("the OpenDSS engine is not DSS C-API " + VERSION + ", the one whose commands gridcone"
                    + " can judge. Set " + LOCAL_COPY + " to that version, or unset it.");
        }
        Names names = new Names(scratch);
        // A year of load shapes can take minutes to read, so they are read only if a device may take its power from
        // one.
        for (boolean readsShapes = false; ; readsShapes = true) {
            Engine engine = new Engine(library);
            Remarks remarks = new Remarks(request.name());
            Script script = new Script(engine, names, request, place, remarks, readsShapes);
            script.read(request.name(), request.text());
            place.moveTo(request.name());
            if (engine.integer("DSS_Get_NumCircuits") == 0) {
                throw place.refusal("it has no 'New Circuit'. Name the master file, which has one.");
            }
            String waiting = deviceWithUnreadShape(engine, names);
            if (waiting == null && (readsShapes || !anyShapeInKw(engine, names))) {
                return new BaseLoad(engine, names, place, remarks, script).solve(request);
            }
            if (readsShapes) {
                throw place.refusal(waiting + " takes its power from a load shape with UseActual, whose file is not"
                        + " found. Put the file where the script names it.");
            }
            engine.run("clear");
        }
    }

    private static boolean anyShapeInKw(Engine engine, Names names) {
        return engine.elements(names.kind("loadshape")).stream()
                .anyMatch(shape -> shape.integer(names.property("loadshape", "useactual")) != 0);
    }

    private static @Nullable String deviceWithUnreadShape(Engine engine, Names names) {
        for (String kind : List.of("load", "generator")) {
            for (Handle device : engine.elements(names.kind(kind))) {
                for (String power : List.of("kw", "kvar")) {
                    double value = Math.abs(device.number(names.property(kind, power)));
                    if (value > 0
                            && value < 2 * Edits.UNREAD_PEAK
                            && device.integer(names.property(kind, "enabled")) != 0) {
                        return device.name();
                    }
                }
            }
        }
        return null;
    }
}

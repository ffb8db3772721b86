package org.gridcone.io.internal.opendss.process;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.engine.EngineMain;
import org.jspecify.annotations.Nullable;

/** Finds the engine's library: in the user's own copy, or where native/build.sh puts it among the classes. */
final class EngineLibrary {
    /** The engine, but not its debug build, which is named dss_capid. */
    private static final Pattern ENGINE = Pattern.compile("(lib)?dss_capi(-\\w+)?\\.(so|dylib|dll)");

    /** What it needs beside it. */
    private static final Pattern BESIDE = Pattern.compile("lib(klusolvex|winpthread)[\\w-]*\\.(so|dylib|dll)");

    private static final String BUILT_IN = "/org/gridcone/native/" + Platform.RESOURCE_PREFIX + "/";
    private static final String WHEEL = "the wheel of dss-python-backend " + EngineMain.VERSION + " from PyPI";

    /** From site-packages or an unpacked wheel down to the library. */
    private static final int DEPTH = 3;

    private EngineLibrary() {}

    /** Unpacks into the folder whatever is not a file already. The source opens any message. */
    static Path locate(@Nullable String localCopy, Path folder, String source) throws IOException {
        if (localCopy != null && !localCopy.isBlank()) {
            return inLocalCopy(Path.of(localCopy).toAbsolutePath(), folder)
                    .orElseThrow(() -> new InputException(source + ": " + EngineMain.LOCAL_COPY + " names " + localCopy
                            + ", which does not hold the OpenDSS engine. Set it to " + WHEEL
                            + " or its unpacked folder, or unset it."));
        }
        // The launchers unpack the jar's libraries once.
        String unpacked = System.getProperty("gridcone.native.dir");
        Optional<Path> ready = unpacked == null ? Optional.empty() : inFolder(Path.of(unpacked, "opendss"));
        if (ready.isPresent()) {
            return ready.get().toAbsolutePath();
        }
        for (String name : lines("opendss/files")) {
            copy(BUILT_IN + "opendss/" + name, folder.resolve(name));
        }
        Optional<Path> copied = inFolder(folder);
        if (copied.isPresent()) {
            return copied.get();
        }
        String why = lines("opendss.missing").stream()
                .findFirst()
                .orElse("this build has none for " + Platform.RESOURCE_PREFIX + ". Set " + EngineMain.LOCAL_COPY
                        + " to " + WHEEL + " for this machine");
        throw new InputException(source + ": the OpenDSS engine is needed to read it, but " + why + ".");
    }

    /** JNA's own native part, which it would otherwise look for in its jar. */
    static void unpackJna(Path folder) throws IOException {
        String name = System.mapLibraryName("jnidispatch");
        copy(
                "/com/sun/jna/" + Platform.RESOURCE_PREFIX + "/" + name.replace(".dylib", ".jnilib"),
                folder.resolve(name));
    }

    private static Optional<Path> inLocalCopy(Path copy, Path folder) throws IOException {
        if (!Files.isRegularFile(copy) || isEngine(copy)) {
            return inFolder(copy);
        }
        try (ZipFile wheel = new ZipFile(copy.toFile())) {
            for (ZipEntry entry : Collections.list(wheel.entries())) {
                String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
                if (ENGINE.matcher(name).matches() || BESIDE.matcher(name).matches()) {
                    try (InputStream in = wheel.getInputStream(entry)) {
                        Files.copy(in, folder.resolve(name));
                    }
                }
            }
        } catch (ZipException e) {
            return Optional.empty();
        }
        return inFolder(folder);
    }

    private static Optional<Path> inFolder(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.walk(folder.toRealPath(), DEPTH)) {
            return files.filter(EngineLibrary::isEngine).sorted().findFirst();
        }
    }

    private static boolean isEngine(Path file) {
        return ENGINE.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static List<String> lines(String resource) throws IOException {
        try (InputStream in = EngineLibrary.class.getResourceAsStream(BUILT_IN + resource)) {
            return in == null
                    ? List.of()
                    : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList();
        }
    }

    /** One that is absent is reported when it fails to load. */
    private static void copy(String resource, Path file) throws IOException {
        try (InputStream in = EngineLibrary.class.getResourceAsStream(resource)) {
            if (in != null) {
                Files.copy(in, file);
            }
        }
    }
}

package org.gridcone.backend.internal;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.gridcone.conic.Availability;

/** Finds a solver's library among the class path's resources, where native/build.sh puts it, and binds it by JNA. */
final class NativeLibraries {
    /** A folder of libraries that are unpacked already. It is tried first. */
    static final String FOLDER_PROPERTY = "gridcone.native.dir";

    /** GRIDCONE_INTERFACE in native/shim.h. */
    private static final int INTERFACE = 2;

    /**
     * dlopen's RTLD_NOW without RTLD_GLOBAL, since all shims export the same names. macOS needs RTLD_LOCAL spelt out.
     * Windows has other flags, and gets LOAD_WITH_ALTERED_SEARCH_PATH.
     */
    private static final int OPEN_FLAGS = Platform.isWindows() ? 8 : Platform.isMac() ? 2 | 4 : 2;

    private NativeLibraries() {}

    /** Binds the one native method of {@code binding} to the shim's gridcone_solve, or says why it cannot. */
    static Availability bind(String solver, Class<?> binding) {
        String fileName = System.mapLibraryName("gridcone_" + solver);
        String folder = "/org/gridcone/native/" + Platform.RESOURCE_PREFIX + "/";
        try {
            String unpacked = System.getProperty(FOLDER_PROPERTY);
            if (unpacked != null && new File(unpacked, fileName).isFile()) {
                return bind(new File(unpacked, fileName), binding);
            }
            URL resource = NativeLibraries.class.getResource(folder + fileName);
            if (resource == null) {
                return Availability.missing(whyAbsent(folder + solver + ".missing"));
            }
            startJna();
            File file = Native.extractFromResourcePath(folder + fileName, NativeLibraries.class.getClassLoader());
            try {
                return bind(file, binding);
            } finally {
                if (!resource.getProtocol().equals("file")) {
                    discard(file);
                }
            }
        } catch (IOException | LinkageError | SecurityException e) {
            return Availability.missing("its native library could not be unpacked and loaded (" + oneLine(e)
                    + "). Give Java a writable folder from which programs may run, with -Djna.tmpdir=FOLDER; if the jar"
                    + " was built on another machine, take the release's jar, or build it here with ./gridcone");
        }
    }

    /**
     * A loaded library outlives its file, and a killed process then leaves nothing behind. Windows keeps the file until
     * the process has ended, so it is marked as JNA marks its own, for the next start of JNA to delete.
     */
    private static void discard(File library) {
        try {
            if (!library.delete()) {
                Files.write(Path.of(library + ".x"), new byte[0]);
            }
        } catch (IOException unmarked) {
            // It stays in the temporary folder, and is loaded all the same.
        }
    }

    /** Without a usable temporary folder JNA logs a stack trace before it fails, and the failure says the same. */
    private static synchronized void startJna() {
        Logger logger = Logger.getLogger(Native.class.getName());
        Level level = logger.getLevel();
        logger.setLevel(Level.SEVERE);
        try {
            Native.isProtected(); // any call runs its initialiser
        } finally {
            logger.setLevel(level);
        }
    }

    private static Availability bind(File file, Class<?> binding) {
        FunctionMapper toSolve = (unused, method) -> "gridcone_solve";
        NativeLibrary library = NativeLibrary.getInstance(
                file.getAbsolutePath(),
                Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS, Library.OPTION_FUNCTION_MAPPER, toSolve));
        int found = library.getFunction("gridcone_interface").invokeInt(new Object[0]);
        if (found != INTERFACE) {
            return Availability.missing(file + " has interface version " + found + ", and this gridcone needs "
                    + INTERFACE + ". Delete the target folder and run ./gridcone again");
        }
        Native.register(binding, library);
        return Availability.of(library.getFunction("gridcone_version").invokeString(new Object[0], false));
    }

    private static String whyAbsent(String note) throws IOException {
        try (InputStream text = NativeLibraries.class.getResourceAsStream(note)) {
            return text != null
                    ? new String(text.readAllBytes(), StandardCharsets.UTF_8).strip()
                    : "this build has no library for " + Platform.RESOURCE_PREFIX
                            + ". Take the release's jar, or build gridcone here with ./gridcone (Linux and macOS)";
        }
    }

    private static String oneLine(Throwable failure) {
        Throwable cause = failure.getMessage() == null && failure.getCause() != null ? failure.getCause() : failure;
        return String.valueOf(cause.getMessage()).strip().replaceAll("\\s*\\R\\s*", " ");
    }
}

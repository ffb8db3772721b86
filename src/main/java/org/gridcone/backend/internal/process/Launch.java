package org.gridcone.backend.internal.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** How one backend's program is started. */
interface Launch {
    boolean IS_WINDOWS = File.separatorChar == '\\';

    /**
     * The program's absolute path, and its arguments.
     *
     * @throws IOException with the cause and the cure, if there is no such program
     */
    List<String> command() throws IOException;

    /** What the program is sent before it greets. */
    default byte[] preamble() throws IOException {
        return new byte[0];
    }

    /** A path as typed. A shell leaves {@code ~} alone in the middle of a word. */
    static Path path(String typed) throws IOException {
        try {
            return (typed.startsWith("~/") || typed.startsWith("~" + File.separator)
                            ? Path.of(System.getProperty("user.home"), typed.substring(2))
                            : Path.of(typed))
                    .toAbsolutePath();
        } catch (InvalidPathException impossible) {
            throw new IOException(typed + " is not a path: " + impossible.getReason() + ".", impossible);
        }
    }

    static boolean isProgram(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}

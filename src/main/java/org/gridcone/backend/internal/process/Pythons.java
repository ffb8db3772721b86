package org.gridcone.backend.internal.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the Python that a user names. */
final class Pythons {
    static final String VARIABLE = "GRIDCONE_PYTHON";

    private Pythons() {}

    /** The one to use if none is named. Python's installer for Windows makes no python3, and may list only py. */
    static String usual() {
        String chosen = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
        if (!chosen.isBlank()) {
            return chosen;
        }
        return Launch.IS_WINDOWS
                ? Stream.of("python", "py")
                        .filter(name -> onPath(name).stream().anyMatch(Launch::isProgram))
                        .findFirst()
                        .orElse("python")
                : "python3";
    }

    /** A command on the PATH, a file, or a virtual environment. Links stay: they tell Python its environment. */
    static Optional<Path> find(String python) throws IOException {
        Path path = Launch.path(python);
        List<Path> candidates = new ArrayList<>(
                python.contains("/") || python.contains(File.separator)
                        ? List.of(Path.of(withEnding(path.toString())))
                        : onPath(python));
        if (Files.isDirectory(path)) {
            // A conda environment on Windows has it at the top.
            Stream.of("bin/python", "Scripts/python", "python")
                    .forEach(place -> candidates.add(path.resolve(withEnding(place))));
        }
        return candidates.stream().filter(Launch::isProgram).findFirst();
    }

    private static List<Path> onPath(String command) {
        List<Path> candidates = new ArrayList<>();
        for (String folder :
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            try {
                if (!folder.isEmpty()) {
                    candidates.add(Path.of(folder, withEnding(command)).toAbsolutePath());
                }
            } catch (InvalidPathException unusable) {
                // Such a folder holds nothing.
            }
        }
        return candidates;
    }

    private static String withEnding(String program) {
        return Launch.IS_WINDOWS && !program.toLowerCase(Locale.ROOT).endsWith(".exe") ? program + ".exe" : program;
    }
}

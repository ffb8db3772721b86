package org.gridcone.backend.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.gridcone.conic.Backend;
import org.gridcone.conic.internal.BackendFamily;

/** {@code exec:FILE}: any program that speaks the protocol. */
public final class ExecFamily implements BackendFamily {
    @Override
    public String prefix() {
        return "exec:";
    }

    @Override
    public String form() {
        return "exec:FILE";
    }

    @Override
    public Backend create(String file) {
        if (file.isBlank()) {
            throw new IllegalArgumentException("the backend exec: needs a program, as in exec:./my-solver");
        }
        return new ProcessBackend(prefix() + file, () -> command(file));
    }

    private static List<String> command(String file) throws IOException {
        Path path = Launch.path(file);
        if (!Files.exists(path)) {
            throw new IOException("there is no file " + file + ". Give the program's path, with no arguments; a script"
                    + " of your own can add those.");
        }
        if (Files.isDirectory(path)) {
            throw new IOException(file + " is a folder. Name the program itself.");
        }
        if (Launch.IS_WINDOWS && file.toLowerCase(Locale.ROOT).endsWith(".py")) {
            // Windows does not read a script's first line.
            Path python = Pythons.find(Pythons.usual())
                    .orElseThrow(() -> new IOException("no Python was found to run " + file + ". Install one, or name"
                            + " one with " + Pythons.VARIABLE + "."));
            return List.of(python.toString(), path.toString());
        }
        if (!Launch.isProgram(path)) {
            throw new IOException(file + " is not executable. Make it so with chmod +x.");
        }
        return List.of(path.toString());
    }
}

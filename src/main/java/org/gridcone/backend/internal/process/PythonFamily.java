package org.gridcone.backend.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.gridcone.conic.Backend;
import org.gridcone.conic.internal.BackendFamily;

/** {@code py:NAME} and {@code py:NAME@PYTHON}: a solver in a Python environment, through {@code adapter.py}. */
public final class PythonFamily implements BackendFamily {
    /** The keys of {@code SOLVERS} in the adapter. */
    private static final List<String> SOLVERS = List.of("clarabel", "cvxopt", "ecos", "qoco", "scs");

    /**
     * Reads the adapter from the first line of input, so that no file is written. It first takes the working folder off
     * the module path, or a user's own scs.py or json.py would be imported.
     */
    private static final String BOOTSTRAP = "import sys; sys.path[:] = [p for p in sys.path if p]; import json;"
            + " exec(compile(json.loads(sys.stdin.buffer.readline()), '<gridcone adapter>', 'exec'))";

    @Override
    public String prefix() {
        return "py:";
    }

    @Override
    public String form() {
        return "py:NAME";
    }

    @Override
    public List<String> usualNames() {
        return SOLVERS.stream().map(solver -> prefix() + solver).toList();
    }

    @Override
    public Backend create(String rest) {
        String[] parts = rest.split("@", 2);
        String solver = parts[0].toLowerCase(Locale.ROOT);
        if (!SOLVERS.contains(solver)) {
            throw new IllegalArgumentException("unknown backend '" + prefix() + rest + "'; the Python solvers are "
                    + String.join(", ", usualNames()) + ". Any other can be run as exec:FILE");
        }
        if (parts.length == 1) {
            return new ProcessBackend(prefix() + solver, new Adapter(solver, Pythons.usual()));
        }
        if (parts[1].isBlank()) {
            throw new IllegalArgumentException("the backend " + prefix() + rest + " needs a Python after the @");
        }
        return new ProcessBackend(prefix() + solver + "@" + parts[1], new Adapter(solver, parts[1]));
    }

    private record Adapter(String solver, String python) implements Launch {
        @Override
        public List<String> command() throws IOException {
            Path program = Pythons.find(python)
                    .orElseThrow(() -> new IOException("no Python was found as " + python + ". Install one, or name"
                            + " one with " + Pythons.VARIABLE + " or as py:" + solver + "@PYTHON."));
            return List.of(program.toString(), "-c", BOOTSTRAP, solver);
        }

        @Override
        public byte[] preamble() throws IOException {
            try (InputStream source = Objects.requireNonNull(PythonFamily.class.getResourceAsStream("adapter.py"))) {
                return Requests.text(new String(source.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }
}

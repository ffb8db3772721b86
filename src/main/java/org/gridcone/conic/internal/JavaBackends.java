package org.gridcone.conic.internal;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.gridcone.conic.Backend;

/** The backends on gridcone's own class path and on one more. One that cannot be loaded is noted and passed over. */
final class JavaBackends {
    static final String VARIABLE = "GRIDCONE_CLASSPATH";

    private static final Set<String> RESERVED = Set.of("auto", "tree");
    /** A service loader only tries to go on after an error, and may repeat one for ever. */
    private static final int MOST_FAULTS = 100;

    private final List<Backend> found = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    /** Takes jars and folders, separated as in any class path. */
    JavaBackends(String classPath) {
        ClassLoader own = Backend.class.getClassLoader();
        List<URL> more = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            if (!entry.isBlank()) {
                addEntry(entry, more);
            }
        }
        ClassLoader loader = more.isEmpty() ? own : new URLClassLoader(more.toArray(URL[]::new), own);
        Iterator<Backend> services = ServiceLoader.load(Backend.class, loader).iterator();
        for (int failures = 0; failures < MOST_FAULTS; ) {
            try {
                if (!services.hasNext()) {
                    break;
                }
                Backend backend = services.next();
                add(backend.getClass().getClassLoader() == own ? backend : new GuardedBackend(backend), backend);
            } catch (ServiceConfigurationError | LinkageError | RuntimeException broken) {
                faults.add("a Java backend could not be loaded: " + GuardedBackend.describe(broken));
                failures++;
            }
        }
    }

    List<Backend> found() {
        return List.copyOf(found);
    }

    List<String> faults() {
        return List.copyOf(faults);
    }

    private void add(Backend backend, Backend source) {
        String name = backend.name();
        String leftOut = source.getClass().getName() + " is left out, since its name '" + name + "' ";
        if (RESERVED.contains(name)
                || found.stream().anyMatch(other -> other.name().equals(name))) {
            faults.add(leftOut + "is taken");
        } else if (name.isBlank() || name.contains(":") || name.contains(",")) {
            faults.add(leftOut + "is empty, or has a colon or a comma");
        } else {
            found.add(backend);
        }
    }

    /** A folder stands for its classes and for the jars in it, as does Java's own {@code FOLDER/*}. */
    private void addEntry(String entry, List<URL> urls) {
        try {
            Path path = Path.of(entry.endsWith("*") ? entry.substring(0, entry.length() - 1) : entry);
            if (Files.isDirectory(path)) {
                urls.add(path.toUri().toURL());
                try (Stream<Path> files = Files.list(path)) {
                    files.map(Path::toString)
                            .filter(file -> file.toLowerCase(Locale.ROOT).endsWith(".jar"))
                            .sorted()
                            .forEach(jar -> addEntry(jar, urls));
                }
            } else if (Files.exists(path)) {
                // A class loader would pass over a damaged jar in silence.
                new JarFile(path.toFile()).close();
                urls.add(path.toUri().toURL());
            } else {
                faults.add(VARIABLE + " names " + entry + ", which does not exist");
            }
        } catch (IOException | InvalidPathException unreadable) {
            faults.add(VARIABLE + " names " + entry + ", which cannot be read as a jar or a folder: "
                    + unreadable.getMessage());
        }
    }
}

package org.gridcone.conic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.gridcone.conic.Backend;

/** Every backend that a name can mean. Nothing here loads a solver or starts a program. Safe on many threads. */
public final class Registry {
    private static final JavaBackends JAVA =
            new JavaBackends(Objects.requireNonNullElse(System.getenv(JavaBackends.VARIABLE), ""));
    private static final List<BackendFamily> FAMILIES = families();
    /** One backend for each name, so that all who use the name share its processes. */
    private static final Map<String, Backend> MADE = new ConcurrentHashMap<>();

    private Registry() {}

    private static List<BackendFamily> families() {
        List<BackendFamily> families = new ArrayList<>();
        ServiceLoader.load(BackendFamily.class, BackendFamily.class.getClassLoader())
                .forEach(families::add);
        return List.copyOf(families);
    }

    /** The backends that are Java classes. */
    public static List<Backend> java() {
        return JAVA.found();
    }

    /** A sentence for each Java backend or class path entry that could not be loaded. */
    public static List<String> faults() {
        return JAVA.faults();
    }

    /** Names such as {@code py:ecos}, which need no file to be named. */
    public static List<String> usualPlugIns() {
        return FAMILIES.stream().flatMap(family -> family.usualNames().stream()).toList();
    }

    /**
     * The backend of this name, available or not. Case matters only in a path.
     *
     * @throws IllegalArgumentException if the name has a family's prefix, and the rest is wrong
     */
    public static Optional<Backend> find(String name) {
        String typed = name.strip();
        String lower = typed.toLowerCase(Locale.ROOT);
        for (BackendFamily family : FAMILIES) {
            if (lower.startsWith(family.prefix())) {
                Backend fresh = family.create(typed.substring(family.prefix().length()));
                return Optional.of(MADE.computeIfAbsent(fresh.name(), first -> fresh));
            }
        }
        return java().stream().filter(backend -> backend.name().equals(lower)).findFirst();
    }

    /** What may be typed, for the message about a name that is unknown. */
    public static String choices() {
        List<String> names = new ArrayList<>();
        java().forEach(backend -> names.add(backend.name()));
        FAMILIES.forEach(family -> names.add(family.form()));
        return String.join(", ", names) + (faults().isEmpty() ? "" : " (" + String.join("; ", faults()) + ")");
    }
}

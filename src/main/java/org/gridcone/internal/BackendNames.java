package org.gridcone.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gridcone.conic.Backends;
import org.gridcone.feeder.InputException;
import org.gridcone.tree.TreeAllocator;

/** The names that a backend may be chosen by. */
public final class BackendNames {
    public static final String AUTO = "auto";

    private BackendNames() {}

    /** The name as it is registered; an unknown one is an {@link InputException}. */
    public static String known(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        List<String> names = new ArrayList<>(List.of(AUTO, TreeAllocator.NAME));
        Backends.all().forEach(backend -> names.add(backend.name()));
        if (!names.contains(wanted)) {
            throw new InputException("Unknown backend '" + name + "'. Choose one of " + String.join(", ", names) + ".");
        }
        return wanted;
    }
}

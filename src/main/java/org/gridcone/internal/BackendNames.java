package org.gridcone.internal;

import java.util.Locale;
import java.util.Optional;
import org.gridcone.conic.Backend;
import org.gridcone.conic.internal.Registry;
import org.gridcone.feeder.InputException;
import org.gridcone.tree.TreeAllocator;

/** The names that a backend may be chosen by. */
public final class BackendNames {
    public static final String AUTO = "auto";

    private BackendNames() {}

    /** The name as it is registered; an unknown one is an {@link InputException}. Starts no program. */
    public static String known(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        if (wanted.equals(AUTO) || wanted.equals(TreeAllocator.NAME)) {
            return wanted;
        }
        Optional<Backend> found;
        try {
            found = Registry.find(name);
        } catch (IllegalArgumentException malformed) {
            throw new InputException(malformed.getMessage() + ".", malformed);
        }
        return found.map(Backend::name)
                .orElseThrow(() -> new InputException("Unknown backend '" + name + "'. Choose one of " + AUTO + ", "
                        + TreeAllocator.NAME + ", " + Registry.choices() + "."));
    }
}

package org.gridcone.conic.internal;

import java.util.List;
import org.gridcone.conic.Backend;

/** Backends that are made from their names, {@code PREFIX:REST}. Found through {@link java.util.ServiceLoader}. */
public interface BackendFamily {
    /** In lower case, with its colon. */
    String prefix();

    /** How a name is written, such as {@code exec:FILE}. */
    String form();

    /** The names that can be listed without being told of them. */
    default List<String> usualNames() {
        return List.of();
    }

    /**
     * Makes the backend, and starts nothing.
     *
     * @param rest what follows the prefix, in the user's own case
     * @throws IllegalArgumentException if that can name none
     */
    Backend create(String rest);
}

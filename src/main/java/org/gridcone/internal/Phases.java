package org.gridcone.internal;

import java.util.Locale;

/** Which model answers. Each prints as its name on the command line and in JSON. */
public enum Phases {
    /** Phase by phase for an OpenDSS circuit, unless it and its sites are symmetrical. */
    AUTO,
    EACH,
    /** The positive-sequence equivalent. */
    BALANCED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

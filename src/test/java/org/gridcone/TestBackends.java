package org.gridcone;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.gridcone.conic.Backends;

/** A clone builds Clarabel only where there is Rust, and its tests must pass without. */
public final class TestBackends {
    private TestBackends() {}

    /** Skips the test, with the reason, if it names Clarabel and this build has none. */
    public static String orSkip(String name) {
        Backends.all().stream()
                .filter(backend -> backend.name().equals("clarabel") && name.equals("clarabel"))
                .forEach(backend -> assumeTrue(
                        backend.availability().available(),
                        backend.availability().reason()));
        return name;
    }
}

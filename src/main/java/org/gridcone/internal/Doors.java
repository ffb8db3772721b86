package org.gridcone.internal;

import java.util.Objects;
import java.util.function.Function;
import org.gridcone.ThreePhase;
import org.jspecify.annotations.Nullable;

/** Lets gridcone's other packages see behind a public class, with no public method on it. */
public final class Doors {
    private static volatile @Nullable Function<ThreePhase, PhaseGrid> threePhase;

    private Doors() {}

    /** Called once, as {@link ThreePhase} is initialised, and so before there is any instance of it. */
    public static void open(Function<ThreePhase, PhaseGrid> key) {
        threePhase = key;
    }

    public static PhaseGrid behind(ThreePhase circuit) {
        return Objects.requireNonNull(threePhase).apply(circuit);
    }
}

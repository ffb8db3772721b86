package org.gridcone.conic.internal;

import java.util.Set;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/** Tells a problem that came through {@code Backends.solve} from one that a caller handed straight to a backend. */
public final class Prepared {
    private Prepared() {}

    /** Whether it has only these cones, grouped in the order of {@link ConeType}, and an entry in A. */
    public static boolean isFor(Set<ConeType> cones, ConicProblem problem) {
        ConeType previous = ConeType.ZERO;
        for (Cone cone : problem.cones()) {
            if (!cones.contains(cone.type()) || cone.type().compareTo(previous) < 0) {
                return false;
            }
            previous = cone.type();
        }
        return problem.a().nonzeros() > 0;
    }
}

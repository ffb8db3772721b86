package org.gridcone.conic;

import java.util.Locale;

/** Why a backend stopped. It is the solver's own claim; {@link CheckedSolution} checks it. */
public enum Status {
    /** The tolerance was met. */
    OPTIMAL,
    /** Progress stalled short of the tolerance. The last iterate is kept. */
    INACCURATE,
    /** No x is feasible: y is in K*, A'y = 0 and b'y &lt; 0. The other vectors are NaN. */
    INFEASIBLE,
    /** The objective falls without end along x: s = −A x is in K and c'x &lt; 0. The dual is NaN. */
    UNBOUNDED,
    /** The iteration limit came first. The last iterate is kept; it is NaN if the solver has none to give. */
    ITERATION_LIMIT,
    /** The time limit came first. The last iterate is kept; it is NaN if the solver has none to give. */
    TIME_LIMIT,
    /** The solver broke down. Every vector is NaN. */
    FAILED;

    /** The name in lower case with hyphens. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

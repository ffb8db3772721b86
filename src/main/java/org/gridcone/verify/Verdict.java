package org.gridcone.verify;

import java.util.Locale;

/** What the verifier concludes about a solution. */
public enum Verdict {
    /** Equations and limits hold, and every block as the solver returned it has rank one. */
    EXACT,
    /** Some block has rank two, but a power flow with the same powers meets every limit, so that flow is an optimum. */
    TIGHTENED,
    /** Some block has rank two, and the powers cannot be delivered. */
    INEXACT,
    /** The point breaks the relaxation's own equations, cones or limits, or is not optimal. */
    INVALID,
    /**
     * A power flow from no load delivers the powers within every limit, and no small change improves them. They are not
     * proved to be the global optimum. It is given phase by phase, and to what is recovered from an inexact relaxation.
     */
    LOCAL;

    /** Whether the powers can be delivered and, if there were multipliers to check, are optimal, if only locally. */
    public boolean isVerified() {
        return this == EXACT || this == TIGHTENED || this == LOCAL;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.gridcone.phases.internal.verify;

import org.gridcone.phases.internal.model.Limit;

/** The verifier's tolerances. None depends on the solver, its settings or the size of the crowd. */
final class Tolerances {
    /** Answers are promised to five digits: of a limit's headroom, a charger limit, an equal share or the objective. */
    static final double DIGITS = 1e-5;

    /** Per unit, the most that a voltage limit may be broken by: 12 mV on a 12 kV feeder. */
    static final double VOLTAGE = 1e-6;

    /** Per unit. Rounding in a power flow of thousands of buses stays below this, so no tolerance is smaller. */
    static final double ROUNDING = 1e-9;

    /** Between a site's price and what one more kW is worth there. Under fairness it is the error of the site's power. */
    static final double PRICE = 1e-4;

    /** A power below this share of a site's short-circuit power counts as none: it moves its voltage by as much. */
    static final double NO_POWER = 1e-6;

    private Tolerances() {}

    /** The most that a limit may be broken by, however wide its headroom. */
    static double widest(Limit limit) {
        return limit.kind() == Limit.Kind.RATING ? DIGITS : VOLTAGE;
    }

    /** How far from a limit still counts as on it, given its distance from the base load. */
    static double near(double headroom) {
        return Math.max(ROUNDING, DIGITS * headroom);
    }
}

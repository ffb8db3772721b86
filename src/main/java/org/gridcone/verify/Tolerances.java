package org.gridcone.verify;

/** The verifier's tolerances. None depends on the backend, its settings or the power base. */
final class Tolerances {
    /** Per unit, on limits and on each line's voltage equation: 12 mV on a 12 kV feeder, far below what a meter shows. */
    static final double VOLTAGE = 1e-6;

    /** Share of the feeder's total power, on balances and phantom loss: answers are promised to five digits. */
    static final double POWER = 1e-5;

    /** Share of a rating or of a charger limit; the same five digits. */
    static final double LIMIT = 1e-5;

    /** Eigenvalue ratio of a block. It is a quarter of the squared voltage that the block leaves unexplained. */
    static final double RANK = 1e-6;

    /** Relative duality gap: of the total under max-flow, of the vehicles' geometric mean under fairness. */
    static final double GAP = 1e-5;

    /**
     * Share of what the vehicles use of a limit: the same five digits. A power flow may pass a limit by no more, however
     * little room the base load leaves, and a limit that is as close counts as reached.
     */
    static final double USE = 1e-5;

    /** Per unit, or as a share of a rating. No limit is judged more finely, since a power flow's rounding is a tenth of it. */
    static final double FINEST = 1e-12;

    /**
     * Share of one bus's power. An error of {@code e} costs the bus's own vehicles {@code e²/2} under fairness, so this is
     * {@link #GAP} for that bus alone.
     */
    static final double BUS = Math.sqrt(2 * GAP);

    /** Between recovered voltages and the power flow's. Errors within {@link #VOLTAGE} add up along a path. */
    static final double CONFIRMATION = 1e-5;

    /** The confirming power flow stops when no squared voltage moves by more than this share of the finest tolerance. */
    static final double SETTLED = 0.05;

    /** Between a stored block and stored branch-flow values, which differ by rounding alone: twelve printed digits. */
    static final double STORED = 1e-11;

    /** A limit this close, per unit or as a share, is shown as binding. It is ten times the error allowed in it. */
    static final double BINDING = 1e-5;

    private Tolerances() {}
}

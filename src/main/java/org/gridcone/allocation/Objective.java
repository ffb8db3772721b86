package org.gridcone.allocation;

/**
 * What a solver maximises: a protocol's objective, or the one behind a feeder's capacity. A sharing rule is registered
 * here; the compiler then asks for its class in the conic form, the tree solver and the verifier.
 */
public enum Objective {
    PROPORTIONAL("proportional", "Proportional fairness", "the sum over buses of vehicles * ln(power)", false),
    MAX_FLOW("max-flow", "Max-flow", "the total power", true),
    /** The power that every vehicle can have at once. */
    EQUAL_SHARE("equal-share", "Equal share", "the power of each vehicle", false);

    private final String label;
    private final String title;
    private final String formula;
    private final boolean totalOnly;

    Objective(String label, String title, String formula, boolean totalOnly) {
        this.label = label;
        this.title = title;
        this.formula = formula;
        this.totalOnly = totalOnly;
    }

    /** The name in a heading or a legend. */
    public String title() {
        return title;
    }

    /** What is maximised, in plain words. */
    public String formula() {
        return formula;
    }

    /** Whether only the total power counts, so that a bus may get nothing and the allocation need not be unique. */
    public boolean isTotalOnly() {
        return totalOnly;
    }

    @Override
    public String toString() {
        return label;
    }
}

package org.gridcone.tree;

import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;

/**
 * A sharing rule as the tree solver sees it. The marginal utility of a bus's power is {@code slope + z}, where
 * {@code z} is {@link Node#marginal} under a curved rule, and else the multiplier of {@link Node#positive}.
 */
interface TreeRule {
    /** On relative residuals. Newton's last step usually overshoots it by several digits. */
    double USUAL_TOLERANCE = 1e-8;

    static TreeRule of(Objective objective) {
        return switch (objective) {
            case PROPORTIONAL -> new Fairness();
            case MAX_FLOW -> new MaxFlow();
            case EQUAL_SHARE -> new EqualShare();
        };
    }

    /**
     * Whether the utility is strictly concave and keeps every power above zero by itself. The optimum is then unique,
     * so the active set may finish any solve.
     */
    boolean isCurved();

    /** The constant part of the marginal utility. */
    double slope();

    /** What {@code p z} must equal at a bus, if the rule is curved. */
    double spending(Node n);

    /** What all vehicles spend together, by which gaps and residuals are measured. */
    double scale(double vehicles, double power);

    default double tolerance() {
        return USUAL_TOLERANCE;
    }

    /** One solve, unless the rule is a search over several. */
    default Outcome solve(TreeSolver solver, Scenario scenario, int[] vehicles, boolean warm, RelaxedSolution answer) {
        return solver.solve(vehicles, scenario.chargerLimit(), warm, answer);
    }
}

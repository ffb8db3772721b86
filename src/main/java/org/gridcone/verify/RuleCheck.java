package org.gridcone.verify;

import org.gridcone.allocation.Scenario;

/** A sharing rule as the verifier sees it. It is written apart from the solvers' forms, so that it can catch their errors. */
interface RuleCheck {
    static RuleCheck of(Scenario scenario) {
        return switch (scenario.objective()) {
            case PROPORTIONAL -> new FairCheck(scenario);
            case MAX_FLOW -> new MaxFlowCheck(scenario);
            case EQUAL_SHARE -> new EqualShareCheck();
        };
    }

    /** The value maximised; 0 with no vehicles. */
    double value(int[] vehicles, double[] power);

    /** How much better, as a share, any powers with {@code Σ price · p ≤ budget} could be. */
    double gap(int[] vehicles, double[] power, double[] price, double budget, Finding finding);

    static double relative(double bound, double value) {
        return value > 0 ? (bound - value) / value : bound <= 0 ? 0 : Double.POSITIVE_INFINITY;
    }
}

package org.gridcone.verify;

import java.util.function.Supplier;
import org.gridcone.allocation.Scenario;

/** A sharing rule as the verifier sees it. It is written apart from the solvers' forms, so that it can catch their errors. */
interface RuleCheck {
    /** The reach of a bus is roughly the most that it could draw alone. */
    static RuleCheck of(Scenario scenario, Supplier<double[]> reach) {
        return switch (scenario.objective()) {
            case PROPORTIONAL -> new FairCheck(scenario);
            case MAX_FLOW -> new MaxFlowCheck(scenario, reach.get());
            case EQUAL_SHARE -> new EqualShareCheck();
        };
    }

    /** The value maximised; 0 with no vehicles. */
    double value(int[] vehicles, double[] power);

    /** Checks any constraint that the rule itself puts on the powers. */
    default void checkPowers(int[] vehicles, double[] power, Finding finding) {}

    /** How much better, as a share, any powers {@code q} with {@code Σ price (q − power) ≤ waste} could be. */
    double gap(int[] vehicles, double[] power, double[] price, double waste);

    /** What the power of a bus's vehicles is worth, in units of the objective; infinite if the gap already speaks for each. */
    double stake(int bus, int vehicles, double power);

    /** The share by which a bus's power is not what its vehicles would choose at this price. */
    double busError(int bus, int vehicles, double power, double price);

    static double relative(double gain, double value) {
        return gain == 0 ? 0 : gain / value;
    }
}

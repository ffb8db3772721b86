package org.gridcone.tree;

/** The primal-dual interior-point method: Newton steps towards {@code slack · z = μ} for a falling {@code μ}. */
final class InteriorPoint {
    /** It takes 6 to 40 iterations when there is an optimum to find. */
    private static final int MAX_ITERATIONS = 150;

    /** After a full step, the next aims at the gap times its own square root, but within these shares of it. */
    private static final double MOST_CENTRING = 0.04;

    private static final double LEAST_CENTRING = 1e-3;

    /** The gap is not driven below this times the squared residual, or steps would jam at the boundary. */
    private static final double GAP_PER_SQUARED_ERROR = 1e-3;

    /** A step goes at most this share of the way to a boundary, until the gap is smaller than what is left. */
    private static final double TO_BOUNDARY = 0.995;

    /** A logarithm's argument keeps further from its boundary than a slack does. */
    private static final double UTILITY_CAUTION = 1.1;

    /** Bold steps can jam against a boundary, about once in 100,000 max-flow solves. This many short ones in a row show it. */
    private static final int JAMMED_STEPS = 10;

    private static final double SHORT_STEP = 0.01;

    /** A cautious run stays near the central path: it takes twice the iterations, and does not jam. */
    private static final double CAUTIOUS_CENTRING = 0.2;

    private static final double CAUTIOUS_TO_BOUNDARY = 0.9;

    private final Workspace work;
    private final Residuals residuals;
    private final NewtonSweep newton;
    private final Budget budget;
    // The lengths of the last step.
    private double primal;
    private double dual;

    InteriorPoint(Workspace work, Residuals residuals, NewtonSweep newton, Budget budget) {
        this.work = work;
        this.residuals = residuals;
        this.newton = newton;
        this.budget = budget;
    }

    /** Iterates until the relative gap and residuals are within their tolerances, and says whether they are. */
    boolean run(double gapTolerance, double residualTolerance, boolean cautious) {
        double shortfall = 0;
        int shortSteps = 0;
        double residual = residuals.evaluate();
        for (int iteration = 0; iteration < MAX_ITERATIONS && shortSteps < JAMMED_STEPS; iteration++) {
            double error = withSlackErrors(residual);
            double gap = complementarity() / residuals.objectiveScale;
            if (gap <= gapTolerance && error <= residualTolerance) {
                return true;
            }
            if (Double.isNaN(error + gap) || !budget.take()) {
                return false;
            }
            double centring =
                    cautious ? CAUTIOUS_CENTRING : Math.min(MOST_CENTRING, Math.max(LEAST_CENTRING, Math.sqrt(gap)));
            double aim = gap * Math.max(centring, shortfall * shortfall);
            aim = Math.max(aim, Math.max(Math.min(gap, GAP_PER_SQUARED_ERROR * error * error), gapTolerance / 10));
            aimAt(aim * residuals.objectiveScale / work.bounds.count);
            newton.solve(true, 0);
            advanceBounds(cautious ? CAUTIOUS_TO_BOUNDARY : Math.max(TO_BOUNDARY, 1 - gap));
            residual = residuals.evaluateAfter(primal, dual);
            shortfall = 1 - Math.min(primal, dual);
            shortSteps = shortfall > 1 - SHORT_STEP && !cautious ? shortSteps + 1 : 0;
        }
        return false;
    }

    private double withSlackErrors(double errorSoFar) {
        double error = errorSoFar;
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            double mismatch = Math.abs(bound.value - bound.slack);
            error = mismatch > error * bound.range ? mismatch / bound.range : error;
        }
        return error;
    }

    private double complementarity() {
        double sum = 0;
        for (int k = 0; k < work.bounds.count; k++) {
            sum += work.bounds.listed[k].slack * work.bounds.listed[k].dual;
        }
        return sum;
    }

    private void aimAt(double product) {
        for (int k = 0; k < work.bounds.count; k++) {
            work.bounds.listed[k].aimAt(product);
        }
    }

    /** Takes the longest primal and dual steps that go at most this share of the way to a boundary. */
    private void advanceBounds(double toBoundary) {
        double primalShrink = newton.shrink * UTILITY_CAUTION;
        double dualShrink = primalShrink;
        for (int k = 0; k < work.bounds.count; k++) {
            primalShrink = work.bounds.listed[k].slackShrink(primalShrink);
            dualShrink = work.bounds.listed[k].dualShrink(dualShrink);
        }
        primal = Math.min(1, toBoundary / primalShrink);
        dual = Math.min(1, toBoundary / dualShrink);
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            bound.slack += primal * bound.slackStep();
            bound.dual += dual * bound.dualStep();
        }
    }
}

package org.gridcone.tree;

/**
 * Newton's method with each bound either held or ignored, from a point near the optimum. It converges in one to four
 * steps and leaves no barrier error, but it can cycle, so the interior method backs it up.
 */
final class ActiveSet {
    private static final int MAX_ITERATIONS = 12;

    /**
     * A held bound is a spring, stiffer than the objective by this factor over the error. Soft at first, it keeps nearly
     * parallel bounds from fighting; stiffening as the error falls, it keeps convergence quadratic.
     */
    private static final double STIFFNESS = 1e4;

    /** A stiffer spring would lose the step to rounding. */
    private static final double MOST_STIFFNESS = 1e8;

    /** The part of a bound's range that one bus's power decides can be this small, so it is met that much more finely. */
    private static final double OWN_SHARE = 0.05;

    /** No power or marginal utility falls by more than this share in a step. */
    private static final double MOST_SHRINK = 0.8;

    /** Without curvature a step may be of any length, so it stops this share of a bound's range beyond it. */
    private static final double MOST_OVERSHOOT = 0.1;

    /** The first step after a change in counts is rough anyway. It keeps a factorisation from within this share. */
    private static final double MOST_DRIFT = 0.5;

    /** A later step keeps it only if that should end this far within the tolerance, as a Newton step would. */
    private static final double SPARE = 0.05;

    private final Workspace work;
    private final Residuals residuals;
    private final NewtonSweep newton;
    private final Budget budget;
    /** By what share the point has moved since the last factorisation; infinite if that was for other bounds. */
    private double drift;

    ActiveSet(Workspace work, Residuals residuals, NewtonSweep newton, Budget budget) {
        this.work = work;
        this.residuals = residuals;
        this.newton = newton;
        this.budget = budget;
    }

    /** At an interior point, lets go of each bound whose relative slack exceeds its relative price. */
    void takeOver() {
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            if (bound.slack * residuals.objectiveScale > bound.dual * bound.range * bound.range) {
                bound.dual = 0;
            }
        }
    }

    /** Iterates until the relative residuals are within the tolerance, and says whether they are. */
    boolean run(double tolerance) {
        drift = Double.POSITIVE_INFINITY;
        return resume(residuals.evaluate(), tolerance);
    }

    /** As {@link #run}, straight after a run that succeeded, when the residuals are current and this is their size. */
    boolean resume(double residual, double tolerance) {
        double equationError = residual;
        drift += residual;
        for (int iteration = 0; ; iteration++) {
            double miss = pushHeldBounds();
            double error = Math.max(equationError, miss);
            if (equationError <= tolerance && miss <= OWN_SHARE * tolerance) {
                return true;
            }
            if (Double.isNaN(error) || iteration == MAX_ITERATIONS || !budget.take()) {
                return false;
            }
            // A step with an old factorisation shrinks the error by about the drift.
            boolean factorise = !(iteration == 0 ? drift < MOST_DRIFT : drift * error <= SPARE * tolerance);
            if (factorise) {
                stiffen(equationError);
                drift = 0;
            }
            newton.solve(factorise, work.rule.isCurved() ? 0 : 1 / (MOST_STIFFNESS * residuals.objectiveScale));
            drift += work.rule.isCurved() ? newton.shrink : Double.POSITIVE_INFINITY;
            equationError = advance();
        }
    }

    private static boolean isHeld(Bound bound) {
        return bound.dual > 0 || bound.value < 0;
    }

    /** Sets the pushes of the bounds that have a price or are broken, and returns the most that one misses by. */
    private double pushHeldBounds() {
        double error = 0;
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            boolean held = isHeld(bound);
            if (held != bound.stiffness > 0) {
                drift = Double.POSITIVE_INFINITY;
            }
            if (held) {
                bound.push = -bound.stiffness * bound.value;
                error = Math.abs(bound.value) > error * bound.range ? Math.abs(bound.value) / bound.range : error;
            }
        }
        return error;
    }

    private void stiffen(double error) {
        double stiffness = residuals.objectiveScale * Math.min(MOST_STIFFNESS, STIFFNESS / Math.min(1, error));
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            bound.stiffness = isHeld(bound) ? stiffness / (bound.range * bound.range) : 0;
            bound.push = -bound.stiffness * bound.value;
        }
    }

    /** Takes the step, and returns the residual. */
    private double advance() {
        double step = work.rule.isCurved() ? Math.min(1, MOST_SHRINK / newton.shrink) : stepToIgnoredBound();
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            // A bound that the full step would let go is let go now, however short the step taken.
            bound.dual = bound.dual + bound.dualStep() > 0 ? bound.dual + step * bound.dualStep() : 0;
        }
        return residuals.evaluateAfter(step, step);
    }

    private double stepToIgnoredBound() {
        double step = 1;
        for (int k = 0; k < work.bounds.count; k++) {
            Bound bound = work.bounds.listed[k];
            double room = bound.value + MOST_OVERSHOOT * bound.range;
            if (bound.stiffness == 0 && -bound.change * step > room) {
                step = room / -bound.change;
            }
        }
        return step;
    }
}

package org.gridcone.tree;

/**
 * A {@link Bound}'s term in the merit of an {@link Ascent}. A hard one is {@code μ log c}. A soft one may be broken at the
 * price {@code ρ}: it is the greatest {@code μ log s + μ log e − ρ e} with {@code s − e = c}, which is smooth for every
 * {@code c}. Its multiplier then obeys {@code s z = μ} and {@code e (ρ − z) = μ}.
 */
final class Barrier {
    /** A multiplier stays within this factor of the one that its slack implies, so the Newton matrix stays of use. */
    private static final double DRIFT = 1e6;

    private final Bound bound;
    private final boolean soft;
    /** {@code μ} of a utility, which is the bus's vehicles; 0 for a limit, whose {@code μ} falls. */
    private final double fixedWeight;

    private double weight;
    private double penalty;
    private double slack;
    private double excess;
    /** {@code c} where the step begins. */
    private double origin;
    /** What the curvature of {@code c} was last seen to add to {@code δc}. */
    private double bend;

    private Barrier(Bound bound, boolean soft, double fixedWeight) {
        this.bound = bound;
        this.soft = soft;
        this.fixedWeight = fixedWeight;
    }

    static Barrier soft(Bound bound) {
        return new Barrier(bound, true, 0);
    }

    static Barrier hard(Bound bound) {
        return new Barrier(bound, false, 0);
    }

    static Barrier utility(Bound positive, int vehicles) {
        return new Barrier(positive, false, vehicles);
    }

    /** The price is that of breaking the bound by its whole range. */
    void set(double product, double price) {
        weight = fixedWeight > 0 ? fixedWeight : product;
        penalty = price / bound.range;
    }

    /** The term at the bound's present value. */
    double merit() {
        double c = bound.value;
        if (!soft) {
            slack = c;
            return weight * Math.log(c);
        }
        // The lesser of s and e, written so that nothing cancels.
        double m = weight / penalty;
        double half = Math.abs(c) / 2;
        double lesser = m + m * m / (half + Math.sqrt(half * half + m * m));
        slack = lesser + Math.max(0, c);
        excess = lesser + Math.max(0, -c);
        return weight * Math.log(slack * excess) - penalty * excess;
    }

    /** After {@link #merit}, gives the multiplier the value that the slack implies. */
    void centre() {
        bound.dual = weight / slack;
    }

    /** After {@link #merit}, begins a step with the multiplier near that value. */
    void restrain() {
        origin = bound.value;
        bend = 0;
        bound.dual = Math.max(weight / (DRIFT * slack), Math.min(DRIFT * weight / slack, bound.dual));
        if (soft) {
            bound.dual = Math.min(bound.dual, penalty - Math.max(weight / (DRIFT * excess), Math.ulp(penalty)));
        }
    }

    /** After a trial of this share of the step, notes how far {@code c} strayed from its tangent. */
    void noteBend(double length) {
        bend = soft ? (bound.value - origin) / length - bound.change : 0;
    }

    void straighten() {
        bend = 0;
    }

    /** After {@link #merit}, prepares the bound for a Newton step. */
    void aim() {
        bound.stiffness = 1 / (slack / bound.dual + (soft ? excess / (penalty - bound.dual) : 0));
        bound.push = weight / slack - bound.dual - bound.stiffness * bend;
    }

    /** The term's derivative along the step. */
    double slope() {
        return weight / slack * bound.change;
    }

    /** The share by which a full step would shrink {@code s}, or {@code e} if the bound is broken. */
    double primalShrink() {
        return bound.value > 0 ? -bound.change / slack : bound.change / excess;
    }

    /** The same for {@code z} and {@code ρ − z}. */
    double dualShrink() {
        return Math.max(-bound.dualStep() / bound.dual, soft ? bound.dualStep() / (penalty - bound.dual) : 0);
    }

    void advanceDual(double step) {
        bound.dual += step * bound.dualStep();
    }

    /** How far the bound is broken, as a share of its range. */
    double breach() {
        return soft ? Math.max(0, -bound.value / bound.range) : 0;
    }

    /** What rounding in the bound's value does to the term, in units of that rounding. */
    double noise() {
        return weight / slack * (soft ? bound.range : Math.max(slack, bound.range));
    }
}

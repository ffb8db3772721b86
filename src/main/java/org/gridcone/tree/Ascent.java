package org.gridcone.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * Climbs from any power flow to a local optimum of the true equations. Every iterate is a power flow, and every step
 * raises a merit: the objective with a {@link Barrier} for each limit. The direction is that of {@link NewtonSweep},
 * which leaves out the curvature that is not concave, and so always leads uphill. See docs/recovery.md.
 */
final class Ascent {
    /** It takes 20 to 80 iterations where there is an optimum to find. */
    private static final int MAX_ITERATIONS = 300;

    /** The share of the objective that the barriers are worth at the end: far below the verifier's five digits. */
    private static final double LAST_GAP = 1e-9;

    /** One barrier is worth no less, or its slack would be lost in the rounding of a power flow. */
    private static final double LEAST_PRODUCT = 1e-12;

    private static final double GAP_FALL = 0.15;

    /** The last stage ends when a step promises this share of one barrier's worth. */
    private static final double LAST_PROMISE = 1e-3;

    /** The price of breaking a limit by its whole range, over the objective: at first, its growth, and at most. */
    private static final double FIRST_PRICE = 100;

    private static final double PRICE_GROWTH = 10;
    private static final double LAST_PRICE = 1e7;

    private static final double TO_BOUNDARY = 0.99;

    /** A step must gain this share of what its slope promises (Armijo's rule), and is halved until it does. */
    private static final double LEAST_GAIN = 1e-4;

    private static final int MAX_HALVINGS = 30;

    /** The relative rounding of a power flow. */
    private static final double ROUNDING = 1e-14;

    private final Workspace work;
    private final Residuals residuals;
    private final NewtonSweep newton;
    private final boolean equal;
    private final List<Barrier> barriers = new ArrayList<>();
    private final double[] voltageBefore;
    private final double[] powerBefore;
    private double product;
    private int iterations;

    /** If {@code equal}, the vehicles start with one power and keep it the same. */
    Ascent(Workspace work, boolean equal) {
        this.work = work;
        this.equal = equal;
        residuals = new Residuals(work);
        newton = new NewtonSweep(work);
        voltageBefore = new double[work.all.length];
        powerBefore = new double[work.all.length];
    }

    int iterations() {
        return iterations;
    }

    /**
     * Climbs from the workspace's power flow.
     *
     * @param firstGap what the barriers are worth at first. The less, the nearer to its start the climb stays
     */
    void run(double firstGap) {
        listBarriers();
        double gap = firstGap;
        double price = FIRST_PRICE;
        double lastGap = Math.max(LAST_GAP, LEAST_PRODUCT * barriers.size());
        residuals.evaluate();
        weigh(gap, price);
        merit();
        barriers.forEach(Barrier::centre);
        for (iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
            double promise = step();
            boolean last = gap <= lastGap;
            if (promise > product * (last ? LAST_PROMISE : 1)) {
                continue;
            }
            if (breach() > 0 && price < LAST_PRICE) {
                price *= PRICE_GROWTH;
            } else if (last) {
                break;
            } else {
                gap = Math.max(lastGap, gap * GAP_FALL);
            }
            weigh(gap, price);
        }
    }

    /** The sum of the limits' breaches, each as a share of its range. */
    double breach() {
        return barriers.stream().mapToDouble(Barrier::breach).sum();
    }

    private void listBarriers() {
        barriers.clear();
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            n.realPrice = 0;
            n.reactivePrice = 0;
            n.voltagePrice = 0;
            if (n.hasFloor) {
                barriers.add(Barrier.soft(n.floor));
            }
            if (n.hasCeiling) {
                barriers.add(Barrier.soft(n.ceiling));
            }
            for (Rating rating : n.ratings) {
                barriers.add(Barrier.soft(rating.bound));
            }
            if (n.hasCharger) {
                barriers.add(Barrier.hard(n.charger));
            }
            if (n.vehicles > 0) {
                barriers.add(work.curved ? Barrier.utility(n) : Barrier.hard(n.positive));
            }
        }
    }

    private void weigh(double gap, double price) {
        double scale = residuals.objectiveScale;
        product = gap * scale / barriers.size();
        barriers.forEach(barrier -> barrier.set(product, price * scale));
    }

    private double merit() {
        residuals.evaluate();
        double sum = 0;
        for (int k = 0; k < work.occupiedCount; k++) {
            sum += work.rule.slope() * work.occupied[k].power;
        }
        for (Barrier barrier : barriers) {
            sum += barrier.merit();
        }
        return sum;
    }

    /** Takes a step, and returns the gain that its slope promised; 0 if no step gains anything. */
    private double step() {
        double before = merit();
        barriers.forEach(Barrier::restrain);
        findDirection();
        double promise = 0;
        double noise = Math.abs(before);
        double primalShrink = TO_BOUNDARY;
        double dualShrink = TO_BOUNDARY;
        for (Barrier barrier : barriers) {
            promise += barrier.slope();
            noise += barrier.noise();
            primalShrink = Math.max(primalShrink, barrier.primalShrink());
            dualShrink = Math.max(dualShrink, barrier.dualShrink());
        }
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            promise += work.rule.slope() * n.powerStep;
            voltageBefore[k] = n.v;
            powerBefore[k] = n.power;
        }
        if (!Double.isFinite(promise + dualShrink)) {
            return 0;
        }
        double dual = TO_BOUNDARY / dualShrink;
        barriers.forEach(barrier -> barrier.advanceDual(dual));
        work.advance(0, dual);
        double length = TO_BOUNDARY / primalShrink;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
            if (moveBy(length) && merit() >= before + LEAST_GAIN * length * promise - ROUNDING * noise) {
                // The multipliers have yet to arrive if their step was cut short.
                return dual < 1 ? Math.max(promise, product) : promise;
            }
        }
        moveBy(0);
        residuals.evaluate();
        return 0;
    }

    private boolean moveBy(double length) {
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            n.v = voltageBefore[k] + length * n.voltageStep;
            n.power = powerBefore[k] + length * n.powerStep;
        }
        return work.settle();
    }

    private void findDirection() {
        if (!equal) {
            linearise();
            newton.solve();
            return;
        }
        // The step is affine in the change of the common power, so two trials give the one that is worth its price.
        double trial = work.occupied[0].power / work.occupied[0].vehicles;
        double still = surplusAfter(0);
        surplusAfter(trial * still / (still - surplusAfter(trial)));
    }

    private void linearise() {
        residuals.evaluate();
        barriers.forEach(Barrier::aim);
    }

    /** Finds the step in which every vehicle gains this power; returns the marginal utility then, less its price. */
    private double surplusAfter(double change) {
        linearise();
        for (int k = 0; k < work.occupiedCount; k++) {
            Node n = work.occupied[k];
            n.powerStep = n.vehicles * change;
            n.gl -= n.powerStep;
        }
        newton.solve();
        double surplus = 0;
        for (int k = 0; k < work.occupiedCount; k++) {
            Node n = work.occupied[k];
            double chargerStep = n.hasCharger ? n.charger.dualStep : 0;
            surplus += n.vehicles * (n.powerError + n.positive.dualStep - chargerStep - n.realPriceStep);
        }
        return surplus;
    }
}

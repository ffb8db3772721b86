package org.gridcone.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * Climbs from any power flow to a local optimum of the true equations. Every iterate is a power flow, and every step
 * raises a merit: the objective with a {@link Barrier} for each limit. The direction is that of {@link NewtonSweep},
 * which leaves out the curvature that is not concave, and so always leads uphill. See docs/explanation/recovery.md.
 */
final class Ascent {
    /** It takes 25 to 120 iterations where there is an optimum to find. */
    private static final int MAX_ITERATIONS = 300;

    /** The share of the objective that the barriers are worth at first. */
    private static final double WIDE_GAP = 1;

    private static final double NARROW_GAP = 0.01;

    /** The same at the end: far below the verifier's five digits. */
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

    /** A breach that is left at the last price is the least that there is nearby, and no finer gap would mend this much. */
    private static final double HOPELESS = 1e-4;

    private static final double TO_BOUNDARY = 0.99;

    /** A step must gain this share of what its slope promises (Armijo's rule), and is halved until it does. */
    private static final double LEAST_GAIN = 1e-4;

    private static final int MAX_HALVINGS = 30;

    private static final int MAX_CORRECTIONS = 2;

    /** The relative rounding of a power flow. */
    private static final double ROUNDING = 1e-14;

    private final Workspace work;
    private final Residuals residuals;
    private final NewtonSweep newton;
    private final boolean equal;
    private final Budget budget;
    private final List<Barrier> barriers = new ArrayList<>();
    private final double[] voltageBefore;
    private final double[] powerBefore;
    /** The largest scale that the objective has had. */
    private double scale;

    private double product;
    private int iterations;

    /** If {@code equal}, the vehicles start with one power and keep it the same. */
    Ascent(Workspace work, boolean equal, Budget budget) {
        this.budget = budget;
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
     * @param wide whether to make for the middle of the limits first, which is surer but forgets the start
     */
    void run(boolean wide) {
        listBarriers();
        scale = 0;
        double price = FIRST_PRICE;
        double lastGap = Math.max(LAST_GAP, LEAST_PRODUCT * barriers.size());
        residuals.evaluate();
        // Barriers that are worth far less than the breaches cost would meet the limits one by one, in short steps.
        double gap = wide ? Math.max(WIDE_GAP, price * breach()) : NARROW_GAP;
        weigh(gap, price);
        merit();
        barriers.forEach(Barrier::centre);
        for (iterations = 0; iterations < MAX_ITERATIONS && budget.take(); iterations++) {
            double promise = step();
            boolean last = gap <= lastGap;
            if (promise > product * (last ? LAST_PROMISE : 1)) {
                continue;
            }
            boolean broken = gap <= WIDE_GAP && breach() > 0;
            if (broken && price < LAST_PRICE) {
                price *= PRICE_GROWTH;
            } else if (last || (broken && breach() > HOPELESS)) {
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
            n.voltagePrice = 0;
            if (n.floor != null) {
                barriers.add(Barrier.soft(n.floor));
            }
            if (n.ceiling != null) {
                barriers.add(Barrier.soft(n.ceiling));
            }
            for (Rating rating : n.ratings) {
                barriers.add(Barrier.soft(rating.bound));
            }
            if (n.charger != null) {
                barriers.add(Barrier.hard(n.charger));
            }
            if (n.positive != null) {
                barriers.add(work.rule.isCurved() ? Barrier.utility(n.positive, n.vehicles) : Barrier.hard(n.positive));
            }
        }
    }

    private void weigh(double gap, double price) {
        // Under max-flow the total swings widely at first, and a scale that followed it down would let it swing again.
        scale = Math.max(scale, residuals.objectiveScale);
        product = gap * (gap >= NARROW_GAP ? scale : residuals.objectiveScale) / barriers.size();
        // A limit is worth no less for leaving little room, so the price of breaking it never falls.
        barriers.forEach(barrier -> barrier.set(product, price * scale));
    }

    private double merit() {
        residuals.evaluate();
        double sum = 0;
        for (int k = 0; k < work.count; k++) {
            sum += work.rule.slope() * work.nodes[k].power;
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
        for (Barrier barrier : barriers) {
            promise += barrier.slope();
            noise += barrier.noise();
            primalShrink = Math.max(primalShrink, barrier.primalShrink());
        }
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            promise += work.rule.slope() * n.powerStep;
            voltageBefore[k] = n.v;
            powerBefore[k] = n.power;
        }
        if (!Double.isFinite(promise)) {
            return 0;
        }
        double length = TO_BOUNDARY / primalShrink;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
            if (reaches(length, before + LEAST_GAIN * length * promise - ROUNDING * noise)) {
                double dual = advanceMultipliers();
                // The multipliers have yet to arrive if their step was cut short.
                return dual < 1 ? Math.max(promise, 2 * product) : promise;
            }
        }
        moveBy(0);
        residuals.evaluate();
        return 0;
    }

    /**
     * Tries this share of the step. A curved limit that is nearly reached would stop all but the shortest, so a step that
     * fails is bent to follow the limits, by a second-order correction. If that fails too it is made straight again.
     */
    private boolean reaches(double length, double target) {
        int corrections = 0;
        while (moveBy(length)) {
            if (merit() >= target) {
                return true;
            }
            if (corrections++ == MAX_CORRECTIONS) {
                break;
            }
            barriers.forEach(barrier -> barrier.noteBend(length));
            redirect();
        }
        if (corrections > 0) {
            barriers.forEach(Barrier::straighten);
            redirect();
        }
        return false;
    }

    private void redirect() {
        moveBy(0);
        merit();
        findDirection();
    }

    private double advanceMultipliers() {
        double shrink = TO_BOUNDARY;
        for (Barrier barrier : barriers) {
            shrink = Math.max(shrink, barrier.dualShrink());
        }
        double length = TO_BOUNDARY / shrink;
        barriers.forEach(barrier -> barrier.advanceDual(length));
        residuals.evaluateAfter(0, length);
        return length;
    }

    private boolean moveBy(double length) {
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            n.v = voltageBefore[k] + length * n.voltageStep;
            n.power = powerBefore[k] + length * n.powerStep;
        }
        return LiveFlow.settle(work);
    }

    private void findDirection() {
        if (!equal) {
            linearise();
            newton.solve(true, 0);
            return;
        }
        // The step is affine in the change of the common power, so two trials give the one that is worth its price.
        double trial = work.meanPower();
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
        for (int k = 0; k < work.count; k++) {
            work.nodes[k].powerStep = work.nodes[k].vehicles * change;
        }
        newton.solve(true, Double.POSITIVE_INFINITY);
        double surplus = 0;
        for (int k = 0; k < work.count; k++) {
            Node n = work.nodes[k];
            if (n.positive != null) {
                double chargerStep = n.charger != null ? n.charger.dualStep() : 0;
                surplus += n.vehicles * (n.powerError + n.positive.dualStep() - chargerStep - n.realPriceStep);
            }
        }
        return surplus;
    }
}

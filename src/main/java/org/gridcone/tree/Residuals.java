package org.gridcone.tree;

/**
 * Evaluates the optimality conditions at the current point. Every block is held at rank one, so {@code ℓ} is a function
 * of {@code (P, Q, v)} and not a variable. The conditions are listed in docs/explanation/tree-solver.md.
 */
final class Residuals {
    private final Workspace work;
    /** The objective's scale: the number of vehicles under fairness, their power under max-flow. */
    double objectiveScale;
    /** The power of all vehicles. */
    double charging;

    Residuals(Workspace work) {
        this.work = work;
    }

    /** Stores every residual and bound value in the nodes, and returns the largest relative residual; NaN if broken. */
    double evaluate() {
        return evaluateAfter(0, 0);
    }

    /** As {@link #evaluate}, after moving the nodes' variables along the Newton step. Bounds are the caller's. */
    double evaluateAfter(double primal, double dual) {
        Node[] nodes = work.nodes;
        boolean moving = primal != 0 || dual != 0;
        for (int k = 0; k < work.roots; k++) {
            nodes[k].v += moving ? primal * nodes[k].voltageStep : 0;
            nodes[k].gv = 0;
            evaluateBus(nodes[k]);
        }
        double sum = 0;
        double priceError = 0;
        for (int k = work.roots; k < work.count; k++) {
            Node n = nodes[k];
            if (moving) {
                n.v += primal * n.voltageStep;
                n.real += primal * n.realStep;
                n.reactive += primal * n.reactiveStep;
                n.power += primal * n.powerStep;
                n.marginal += dual * n.marginalStep;
                n.voltagePrice += dual * n.voltagePriceStep;
            }
            evaluateLine(n);
            evaluateBus(n);
            if (n.vehicles > 0) {
                sum += n.power;
                priceError = worse(evaluatePower(n), priceError);
            }
        }
        charging = sum;
        objectiveScale = work.rule.scale(work.vehicleCount, charging);
        return priceError + equationError();
    }

    /** A bus's rows are whole only when all its children have been evaluated, so this is a pass of its own. */
    private double equationError() {
        Node[] nodes = work.nodes;
        // With little room, errors in the equations count for more, and a voltage has less far to move at its price.
        double perEquation = 1 / work.roomShare;
        double perPower = perEquation / (charging + work.baseLoad);
        double perObjective = work.roomShare / objectiveScale;
        double worst = 0;
        for (int k = 0; k < work.roots; k++) {
            worst += work.tree.pinned[k] ? 0 : Math.abs(nodes[k].gv) * perObjective;
        }
        double sum = worst;
        for (int k = work.roots; k < work.count; k++) {
            Node n = nodes[k];
            double error = (Math.abs(n.gl) + Math.abs(n.gm)) * perPower
                    + Math.abs(n.dropError) * perEquation
                    + Math.abs(n.gv) * perObjective;
            worst = error > worst ? error : worst;
            sum += error;
        }
        return Double.isFinite(sum) ? worst : Double.NaN;
    }

    /** NaN, once seen, is kept. */
    private static double worse(double error, double soFar) {
        return error <= soFar || Double.isNaN(soFar) ? soFar : error;
    }

    private static void evaluateLine(Node n) {
        Node up = n.parent;
        double inverse = 1 / n.v;
        n.findSlope(inverse);
        double current = n.current();
        double a = n.voltagePrice;
        double kappa = a * n.z2() + up.realPrice * n.r + up.reactivePrice * n.x;
        n.realPrice = up.realPrice + 2 * a * n.r + 2 * n.slopeReal * kappa;
        n.reactivePrice = up.reactivePrice + 2 * a * n.x + 2 * n.slopeReactive * kappa;
        n.curvature = 2 * kappa * inverse;
        n.dropError = up.v - n.v - n.drop();
        n.gv = kappa * n.slopeSquared() - a;
        up.gv += a;
        up.gl -= n.real + n.r * current;
        up.gm -= n.reactive + n.x * current;
        for (Rating rating : n.ratings) {
            evaluateRating(n, rating);
        }
    }

    private static void evaluateRating(Node n, Rating rating) {
        double perCurrent = rating.limit.perCurrent();
        rating.perReal = 2 * perCurrent * n.slopeReal + rating.limit.perReal();
        rating.perReactive = 2 * perCurrent * n.slopeReactive + rating.limit.perReactive();
        rating.perVoltage = rating.limit.perVoltage() - perCurrent * n.slopeSquared();
        rating.bound.value = rating.bound.level - rating.limit.squaredCurrent(n.current(), n.v, n.real, n.reactive);
        double rho = rating.bound.dual;
        n.curvature += 2 * rho * perCurrent / n.v;
        n.realPrice += rho * rating.perReal;
        n.reactivePrice += rho * rating.perReactive;
        n.gv -= rho * rating.perVoltage;
    }

    private static void evaluateBus(Node n) {
        n.gv += n.reactivePrice * n.susceptance - n.realPrice * n.conductance;
        n.gl = n.real - n.power - n.load - n.conductance * n.v;
        n.gm = n.reactive - n.reactiveLoad + n.susceptance * n.v;
        if (n.floor != null) {
            n.floor.value = n.v - n.floor.level;
            n.gv += n.floor.dual;
        }
        if (n.ceiling != null) {
            n.ceiling.value = n.ceiling.level - n.v;
            n.gv -= n.ceiling.dual;
        }
    }

    /** Returns the error in the bus's row of {@code p}, relative to its marginal utility. */
    private double evaluatePower(Node n) {
        double error = work.rule.slope() - n.realPrice;
        if (n.charger != null) {
            n.charger.value = n.charger.level - n.power;
            error -= n.charger.dual;
        }
        if (n.positive != null) {
            n.positive.value = n.power;
            n.positive.slack = n.power;
            n.powerError = error + n.positive.dual;
            return Math.abs(n.powerError) / (Math.abs(n.realPrice) + work.rule.slope());
        }
        n.powerError = error + n.marginal;
        double spending = work.rule.spending(n);
        return (Math.abs(n.powerError) * n.power + Math.abs(n.power * n.marginal - spending)) / spending;
    }
}

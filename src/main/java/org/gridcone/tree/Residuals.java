package org.gridcone.tree;

/**
 * Evaluates the optimality conditions at the current point. Every block is held at rank one, so {@code ℓ} is a function
 * of {@code (P, Q, v)} and not a variable. The conditions are listed in docs/tree-solver.md.
 */
final class Residuals {
    /** Price errors at a bus are relative to its own price, or to this share of the mean price if that is more. */
    private static final double LEAST_PRICE = 1e-6;

    private final Workspace work;
    /** The objective's scale: the number of vehicles under fairness, their power under max-flow. */
    double objectiveScale;

    Residuals(Workspace work) {
        this.work = work;
    }

    /** Stores every residual and bound value in the nodes, and returns the largest relative residual; NaN if broken. */
    double evaluate() {
        Node[] nodes = work.nodes;
        double charging = 0;
        double base = 0;
        for (int k = 0; k < work.count; k++) {
            Node n = nodes[k];
            evaluateBus(n);
            if (k >= work.roots) {
                evaluateLine(n);
                charging += n.power;
                base += Math.abs(n.load) + Math.abs(n.reactiveLoad);
            }
        }
        objectiveScale = work.rule.scale(work.vehicleCount, charging);
        double perPower = 1 / (charging + base);
        // With little room, errors in the equations count for more, and a voltage has less far to move at its price.
        double perEquation = 1 / work.roomShare;
        double perObjective = work.roomShare / objectiveScale;
        double leastPrice = work.curved ? LEAST_PRICE * objectiveScale / charging : work.rule.slope();
        double worst = 0;
        for (int k = 0; k < work.roots; k++) {
            worst += nodes[k].pinned ? 0 : Math.abs(nodes[k].gv) * perObjective;
        }
        double sum = worst;
        for (int k = work.roots; k < work.count; k++) {
            Node n = nodes[k];
            double error = ((Math.abs(n.gl) + Math.abs(n.gm)) * perPower + Math.abs(n.dropError)) * perEquation
                    + Math.abs(n.gv) * perObjective;
            double priceError = Math.abs(n.realPriceError) + Math.abs(n.reactivePriceError) + Math.abs(n.powerError);
            if (work.curved && n.vehicles > 0) {
                // Relative to the marginal utility, which is the spending over the power.
                double spending = work.rule.spending(n);
                error += (priceError * n.power + Math.abs(n.power * n.positive.dual - spending)) / spending;
            } else {
                error += priceError / (Math.abs(n.realPrice) + leastPrice);
            }
            worst = error > worst ? error : worst;
            sum += error;
        }
        return Double.isFinite(sum) ? worst : Double.NaN;
    }

    private void evaluateBus(Node n) {
        n.gv = n.reactivePrice * n.susceptance - n.realPrice * n.conductance;
        if (n.hasFloor) {
            n.floor.value = n.v - n.floorLevel;
            n.gv += n.floor.dual;
        }
        if (n.hasCeiling) {
            n.ceiling.value = n.ceilingLevel - n.v;
            n.gv -= n.ceiling.dual;
        }
        n.gl = n.real - n.power - n.load - n.conductance * n.v;
        n.gm = n.reactive - n.reactiveLoad + n.susceptance * n.v;
        n.hvv = 0;
        n.hvl = -n.conductance;
        n.hvm = n.susceptance;
        n.hll = 0;
        n.hlm = 0;
        n.hmm = 0;
        if (n.vehicles > 0) {
            n.positive.value = n.power;
            n.positive.slack = n.power;
            n.powerError = work.rule.slope() + n.positive.dual - n.realPrice;
        } else {
            n.powerError = 0;
        }
        if (n.hasCharger) {
            n.charger.value = n.chargerLevel - n.power;
            n.powerError -= n.charger.dual;
        }
    }

    private void evaluateLine(Node n) {
        Node up = n.parent;
        double inverse = 1 / n.v;
        double tp;
        double tq;
        if (work.realVoltages) {
            double inPhase = (n.cosine * n.real + n.sine * n.reactive) * inverse;
            tp = n.cosine * inPhase;
            tq = n.sine * inPhase;
        } else {
            tp = n.real * inverse;
            tq = n.reactive * inverse;
        }
        double current = tp * n.real + tq * n.reactive;
        double t2 = tp * tp + tq * tq;
        double a = n.voltagePrice;
        double kappa = up.realPrice * n.r + up.reactivePrice * n.x + a * n.z2;
        double realError = n.realPrice - up.realPrice - 2 * (a * n.r + kappa * tp);
        double reactiveError = n.reactivePrice - up.reactivePrice - 2 * (a * n.x + kappa * tq);
        double voltageError = kappa * t2 - a;
        for (Rating rating : n.ratings) {
            double perCurrent = rating.limit.perCurrent();
            rating.perReal = 2 * perCurrent * tp + rating.limit.perReal();
            rating.perReactive = 2 * perCurrent * tq + rating.limit.perReactive();
            rating.perVoltage = rating.limit.perVoltage() - perCurrent * t2;
            rating.bound.value = rating.squared - rating.limit.squaredCurrent(current, n.v, n.real, n.reactive);
            double rho = rating.bound.dual;
            kappa += rho * perCurrent;
            realError -= rho * rating.perReal;
            reactiveError -= rho * rating.perReactive;
            voltageError -= rho * rating.perVoltage;
        }
        n.slopeReal = tp;
        n.slopeReactive = tq;
        n.current = current;
        n.lossPrice = kappa;
        n.realPriceError = realError;
        n.reactivePriceError = reactiveError;
        n.dropError = up.v - n.v - 2 * (n.r * n.real + n.x * n.reactive) - n.z2 * current;
        n.gv += voltageError;
        up.gv += a;
        up.gl -= n.real + n.r * current;
        up.gm -= n.reactive + n.x * current;
    }
}

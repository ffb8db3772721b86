package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.Status;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** Writes a {@link Guess} in the variables and rows of a balanced problem with no centre. */
record StartingPoint(Scenario scenario, LiveTree tree, ConicRule rule, Scaling scaling, Quantities of, Rows rows) {
    ConicSolution at(Guess guess, ConicProblem problem) {
        double[] x = new double[problem.variables()];
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            of.power[j].set(x, guess.power[j]);
            of.voltage[j].set(x, guess.flows.voltageSquared[j]);
            of.real[j].set(x, guess.flows.real[j]);
            of.reactive[j].set(x, guess.flows.reactive[j]);
            of.blockCurrent[j].set(x, guess.flows.currentSquared[j]);
        }
        double[] y = new double[problem.rows()];
        rule.price(guess, scaling, y);
        double[] s = problem.slack(x);
        double unit = scaling.objectiveWeight;
        for (int k = tree.count() - 1; !scenario.feeder().isRoot(tree.buses[k]); k--) {
            int j = tree.buses[k];
            int row = rows.equations[j];
            y[row] = unit * guess.prices.real[j] / scaling.balanceWeight[j];
            y[row + 1] = unit * guess.prices.reactive[j] / scaling.balanceWeight[j];
            y[row + 2] = unit * guess.prices.voltage[j] / scaling.voltageWeight[j];
            Arrays.fill(s, row, row + 3, 0);
            if (of.hasBlock[j]) {
                priceBlock(guess, j, y);
            }
        }
        for (Rows.OfLimit limit : rows.limits) {
            double price = guess.limitPrices.of(limit.kind())[limit.index()];
            double multiplier = unit * price / scaling.limitWeights.of(limit.kind())[limit.index()];
            // A limit has a multiplier or a slack, never both, so it keeps the greater.
            boolean binds = multiplier > s[limit.row()];
            y[limit.row()] = binds ? multiplier : 0;
            s[limit.row()] = binds ? 0 : s[limit.row()];
        }
        return ConicSolution.of(Status.INACCURATE, x, y, s);
    }

    /** The multiplier that is complementary to a block of rank one: the price of loss times {@code [[ℓ, −S], [−S, v]] / v}. */
    private void priceBlock(Guess guess, int j, double[] y) {
        Feeder feeder = scenario.feeder();
        BranchFlows flows = guess.flows;
        double f = scaling.typicalCurrent[j];
        double price = scaling.objectiveWeight * Math.max(0, guess.lossPrice[j]) / scaling.blockWeight[j];
        double perFlow = -Math.sqrt(2) * price * f / flows.voltageSquared[j];
        int row = rows.block[j];
        y[row++] = price * flows.currentSquared[j] / flows.voltageSquared[j];
        if (scenario.physics() == Physics.AC) {
            y[row++] = perFlow * flows.real[j];
            y[row++] = perFlow * flows.reactive[j];
        } else {
            y[row++] = perFlow * (feeder.cosine(j) * flows.real[j] + feeder.sine(j) * flows.reactive[j]);
        }
        y[row] = price * f * f;
    }
}

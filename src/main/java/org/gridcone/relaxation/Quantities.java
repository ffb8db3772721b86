package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;

/** Declares the conic problem's variables, and gives each physical quantity of the live tree in terms of them. */
final class Quantities {
    /** A line that loses less than this share of its flow is merged: its block would be all rounding error. */
    private static final double NEGLIGIBLE_LOSS = 1e-11;

    final Affine[] power;
    final Affine[] voltage;
    final Affine[] real;
    final Affine[] reactive;
    final Affine[] current;
    /** {@code Re W_ij}, on the lines that are written in the literal form. */
    final Affine[] product;

    /** False on an unrated line of no impedance, whose ends are one bus. */
    final boolean[] hasBlock;

    final boolean[] literal;
    /** What the conic objective is multiplied by to give the scenario's. */
    final double objectiveUnit;

    Quantities(
            ConicProblem.Builder problem,
            Scenario scenario,
            ConicRule rule,
            Formulation formulation,
            LiveTree tree,
            int[] vehicles,
            Scaling scaling) {
        Feeder feeder = scenario.feeder();
        int size = feeder.size();
        power = zeros(size);
        voltage = zeros(size);
        real = zeros(size);
        reactive = zeros(size);
        current = zeros(size);
        product = zeros(size);
        hasBlock = new boolean[size];
        literal = new boolean[size];
        for (CurrentLimit limit : feeder.currentLimits()) {
            hasBlock[limit.line()] = tree.live[limit.line()];
        }
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            int i = feeder.parent(j);
            boolean balanced = formulation == Formulation.BALANCED;
            voltage[j] = i < 0 && tree.pinned[j]
                    ? Affine.constant(tree.ceiling[j])
                    : Affine.of(problem.variable(0), balanced ? tree.floor[j] : 0, scaling.voltageUnit);
            if (i < 0) {
                continue;
            }
            real[j] = Affine.of(problem.variable(0), 0, scaling.realUnit[j]);
            reactive[j] = Affine.of(problem.variable(0), 0, scaling.reactiveUnit[j]);
            double z = feeder.impedance(j);
            double f = scaling.typicalCurrent[j];
            literal[j] = !balanced && z * f > NEGLIGIBLE_LOSS;
            hasBlock[j] |= z * f > NEGLIGIBLE_LOSS;
            if (literal[j]) {
                product[j] = Affine.of(problem.variable(0), 0, 1);
                current[j] = Affine.ZERO.plus(
                        1 / (z * z), voltage[i].plus(-2, product[j]).plus(1, voltage[j]));
            } else if (hasBlock[j]) {
                current[j] = Affine.of(problem.variable(0), 0, f * f / scaling.blockWeight[j]);
            }
        }
        rule.declare(problem, vehicles, scaling, power);
        objectiveUnit = rule.spending(Arrays.stream(vehicles).asDoubleStream().sum(), scaling.totalPower)
                / scaling.objectiveWeight;
    }

    private static Affine[] zeros(int size) {
        Affine[] values = new Affine[size];
        Arrays.fill(values, Affine.ZERO);
        return values;
    }
}

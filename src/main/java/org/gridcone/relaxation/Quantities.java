package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Scenario;
import org.gridcone.allocation.internal.LiveTree;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/** Declares the conic problem's variables, and gives each physical quantity of the live tree in terms of them. */
final class Quantities {
    /** A line that loses less than this share of its flow is merged: its block would be all rounding error. */
    private static final double NEGLIGIBLE_LOSS = 1e-11;

    final Affine[] power;
    final Affine[] voltage;
    final Affine[] real;
    final Affine[] reactive;
    final Affine[] current;
    /**
     * The entries of a balanced block: {@code S − t v} and {@code ℓ − 2 t·S + |t|² v}, where {@code t} is {@code S / v} at
     * the centre, or zero. That is a congruence, which takes the base load's current out of the block.
     */
    final Affine[] blockReal;

    final Affine[] blockReactive;
    final Affine[] blockCurrent;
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
        blockReal = zeros(size);
        blockReactive = zeros(size);
        blockCurrent = zeros(size);
        product = zeros(size);
        hasBlock = new boolean[size];
        literal = new boolean[size];
        for (CurrentLimit limit : feeder.currentLimits()) {
            hasBlock[limit.line()] = tree.live[limit.line()];
        }
        BranchFlows centre = scaling.centre;
        for (int k = 0; k < tree.count(); k++) {
            int j = tree.buses[k];
            int i = feeder.parent(j);
            boolean balanced = formulation == Formulation.BALANCED;
            double origin = centre != null ? centre.voltageSquared[j] : balanced ? tree.floor[j] : 0;
            voltage[j] = i < 0 && tree.pinned[j]
                    ? Affine.constant(tree.ceiling[j])
                    : Affine.of(problem.variable(0), origin, scaling.voltageUnit[j]);
            if (i < 0) {
                continue;
            }
            double baseReal = centre == null ? 0 : centre.real[j];
            double baseReactive = centre == null ? 0 : centre.reactive[j];
            real[j] = Affine.of(problem.variable(0), baseReal, scaling.realUnit[j]);
            reactive[j] = Affine.of(problem.variable(0), baseReactive, scaling.reactiveUnit[j]);
            double z = feeder.impedance(j);
            double f = scaling.typicalCurrent[j];
            literal[j] = !balanced && z * f > NEGLIGIBLE_LOSS;
            hasBlock[j] |= z * (f + Math.hypot(baseReal, baseReactive)) > NEGLIGIBLE_LOSS;
            if (literal[j]) {
                product[j] = Affine.of(problem.variable(0), 0, 1);
                current[j] = Affine.ZERO.plus(
                        1 / (z * z), voltage[i].plus(-2, product[j]).plus(1, voltage[j]));
            } else if (hasBlock[j]) {
                blockCurrent[j] = Affine.of(problem.variable(0), 0, f * f / scaling.blockWeight[j]);
                shear(scenario, j, centre == null ? 0 : baseReal / origin, centre == null ? 0 : baseReactive / origin);
            }
        }
        rule.declare(problem, vehicles, scaling, power);
        objectiveUnit = rule.spending(Arrays.stream(vehicles).asDoubleStream().sum(), scaling.totalPower)
                / scaling.objectiveWeight;
    }

    private void shear(Scenario scenario, int j, double slopeReal, double slopeReactive) {
        Feeder feeder = scenario.feeder();
        boolean ac = scenario.physics() == Physics.AC;
        double inPhase = feeder.cosine(j) * slopeReal + feeder.sine(j) * slopeReactive;
        double tp = ac ? slopeReal : feeder.cosine(j) * inPhase;
        double tq = ac ? slopeReactive : feeder.sine(j) * inPhase;
        blockReal[j] = real[j].plus(-tp, voltage[j]);
        blockReactive[j] = reactive[j].plus(-tq, voltage[j]);
        current[j] =
                blockCurrent[j].plus(2 * tp, real[j]).plus(2 * tq, reactive[j]).plus(-(tp * tp + tq * tq), voltage[j]);
    }

    private static Affine[] zeros(int size) {
        Affine[] values = new Affine[size];
        Arrays.fill(values, Affine.ZERO);
        return values;
    }
}

package org.gridcone.relaxation;

import java.util.Arrays;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/**
 * Fairness as {@code Π p^(w / Σw)}, with second-order cones alone. Its logarithm is {@code Σ w log p / Σw}, so the optimum
 * is the same. Each power is divided by its typical size, which puts every mean in the tower near 1.
 */
final class GeometricMeanForm implements ConicRule {
    private final MeanTower tower;
    private final Affine[] nodes;

    GeometricMeanForm(int[] vehicles) {
        tower = MeanTower.of(vehicles);
        nodes = new Affine[tower.nodes()];
    }

    @Override
    public double spending(double vehicles, double totalPower) {
        return vehicles;
    }

    @Override
    public void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                power[j] = Affine.of(problem.variable(0), 0, scaling.powerUnit[j]);
                nodes[j] = Affine.ZERO.plus(1 / scaling.typicalPower[j], power[j]);
            }
        }
        for (MeanTower.Pair pair : tower.pairs()) {
            double unit = scaling.meanUnit(pair.share());
            double cost = pair.result() == tower.mean() ? -scaling.objectiveWeight * unit : 0;
            nodes[pair.result()] = Affine.of(problem.variable(cost), 1, unit);
        }
    }

    /** {@code (a, b, √2 m)} in the rotated cone says {@code m² ≤ a b}. */
    @Override
    public void writeCones(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        for (MeanTower.Pair pair : tower.pairs()) {
            double weight = scaling.meanWeight(pair.share());
            problem.cone(ConeType.ROTATED_SECOND_ORDER, 3);
            nodes[pair.left()].startRow(problem, weight);
            nodes[pair.right()].startRow(problem, weight);
            nodes[pair.result()].startRow(problem, weight * Math.sqrt(2));
        }
    }

    /** The mean itself, in the feeder's unit of power. */
    @Override
    public double objective(double gain, int[] vehicles, Scaling scaling) {
        double all = Arrays.stream(vehicles).asDoubleStream().sum();
        return (1 + gain / all) * Math.exp(FairForm.typicalObjective(vehicles, scaling) / all);
    }

    /** The verifier wants the prices of the logarithm, and {@code d log m = dm / m}. */
    @Override
    public double priceFactor(double[] x) {
        return 1 / nodes[tower.mean()].at(x);
    }

    @Override
    public boolean hasSameShape(int[] demand) {
        return MeanTower.of(demand).equals(tower);
    }
}

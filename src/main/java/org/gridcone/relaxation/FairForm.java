package org.gridcone.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;

/** {@code Σ w log p}, with one exponential cone a bus. */
final class FairForm implements ConicRule {
    /** A lower bound on {@code log(p / typical power)}, for each occupied bus in turn. */
    private final List<Affine> logPower = new ArrayList<>();

    private final List<Integer> firstRows = new ArrayList<>();

    @Override
    public double spending(double vehicles, double totalPower) {
        return vehicles;
    }

    @Override
    public void declare(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        double all = Arrays.stream(vehicles).asDoubleStream().sum();
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                double logUnit = scaling.logUnit[j];
                power[j] = Affine.of(problem.variable(0), 0, scaling.powerUnit[j]);
                logPower.add(Affine.of(
                        problem.variable(-scaling.objectiveWeight * logUnit * vehicles[j] / all), 0, logUnit));
            }
        }
    }

    /** {@code (t, 1, p / typical)} in the exponential cone says {@code t ≤ log(p / typical)}. */
    @Override
    public void writeCones(ConicProblem.Builder problem, int[] vehicles, Scaling scaling, Affine[] power) {
        int next = 0;
        for (int j = 0; j < vehicles.length; j++) {
            if (vehicles[j] > 0) {
                double weight = scaling.logWeight[j];
                problem.cone(ConeType.EXPONENTIAL, 3);
                firstRows.add(logPower.get(next++).startRow(problem, weight));
                problem.row(weight);
                power[j].startRow(problem, weight / scaling.typicalPower[j]);
            }
        }
    }

    /** At the typical power a cone's slack is along {@code (0, 1, 1)}, and its multiplier along {@code (−1, −1, 1)}. */
    @Override
    public void price(Guess guess, Scaling scaling, double[] y) {
        int next = 0;
        for (int j = 0; j < guess.vehicles.length; j++) {
            if (guess.vehicles[j] > 0) {
                double price = scaling.objectiveWeight * guess.weight[j] / scaling.logWeight[j];
                int row = firstRows.get(next++);
                y[row] = -price;
                y[row + 1] = -price;
                y[row + 2] = price;
            }
        }
    }

    @Override
    public double objective(double gain, int[] vehicles, Scaling scaling) {
        return typicalObjective(vehicles, scaling) + gain;
    }

    /** {@code Σ w log p} at the typical powers. */
    static double typicalObjective(int[] vehicles, Scaling scaling) {
        double sum = 0;
        for (int j = 0; j < vehicles.length; j++) {
            sum += vehicles[j] > 0 ? vehicles[j] * Math.log(scaling.typicalPower[j]) : 0;
        }
        return sum;
    }
}

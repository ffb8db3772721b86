package org.gridcone.phases.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.problem.Rule;

/**
 * Every objective, as {@code Σ weight · ln x + gain · x} over variables in kW. A variable is a site's power, or under an
 * equal share the total of all sites.
 */
final class Goal {
    /** Of a site's short-circuit power: about what it could draw alone before its voltage fell by a tenth. */
    private static final double REACH = 0.1;

    /** The occupied sites. */
    final int[] sites;
    /** By occupied site: its variable, and the part of that which it draws. */
    final int[] variable;

    final double[] part;
    final boolean shared;

    final double[] weight;
    final double[] cap;
    final double[] shortCircuit;
    final double gain;

    /** With {@code pursued} false the variables are the same, and nothing is gained by them. */
    Goal(Problem problem, boolean pursued) {
        sites = problem.occupied();
        Rule rule = Rule.of(problem.objective());
        shared = rule.pooled();
        int count = shared ? 1 : sites.length;
        variable = IntStream.range(0, sites.length).map(k -> shared ? 0 : k).toArray();
        part = new double[sites.length];
        weight = new double[count];
        cap = new double[count];
        shortCircuit = new double[count];
        gain = pursued ? rule.gain() : 0;
        Arrays.fill(shortCircuit, Double.POSITIVE_INFINITY);
        double total = (double) problem.totalVehicles();
        for (int k = 0; k < sites.length; k++) {
            int v = variable[k];
            part[k] = shared ? problem.vehicles(sites[k]) / total : 1;
            weight[v] = pursued ? rule.weightOfVehicle() * problem.vehicles(sites[k]) : 0;
            cap[v] += problem.siteLimit(sites[k]);
            shortCircuit[v] = Math.min(
                    shortCircuit[v], problem.model().sites().get(sites[k]).shortCircuitKva() / part[k]);
        }
    }

    int count() {
        return weight.length;
    }

    double[] variables(double[] siteKw) {
        double[] x = new double[count()];
        for (int k = 0; k < sites.length; k++) {
            x[variable[k]] += siteKw[sites[k]];
        }
        return x;
    }

    double[] siteKw(double[] x, int siteCount) {
        double[] kw = new double[siteCount];
        for (int k = 0; k < sites.length; k++) {
            kw[sites[k]] = part[k] * x[variable[k]];
        }
        return kw;
    }

    /** What the objective would gain if every power grew by its own size. */
    double worth(double[] x) {
        return Arrays.stream(weight).sum() + gain * Arrays.stream(x).sum();
    }

    /** A guess at the {@link #worth} of the optimum, which had better be too high than too low. */
    double expectedWorth(double[] x) {
        double best = 0;
        for (int v = 0; v < count() && !shared; v++) {
            best = Math.max(best, Math.min(cap[v], REACH * shortCircuit[v]));
        }
        return worth(x) + gain * best;
    }

    /** The worth of the smallest site, which must be got right however large the others are. */
    double leastWorth(double[] x) {
        double least = worth(x);
        for (int v = 0; v < count(); v++) {
            least = Math.min(least, weight[v] + gain * Math.min(cap[v], REACH * REACH * shortCircuit[v]));
        }
        return least;
    }
}

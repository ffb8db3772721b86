package org.gridcone.phases.internal.convex;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.problem.Rule;

/**
 * The variables, in kW, and what they are worth: {@code Σ weight · ln x + gain · x}. Each variable is the total of a
 * group of sites, which split it by their vehicles.
 */
final class Powers {
    /** Of a site's short-circuit power: about what it could draw alone before its voltage fell by a tenth. */
    private static final double GENTLE = 0.1;

    /** A power under a logarithm keeps this share of itself in one step. */
    private static final double KEPT = 0.2;

    private final Problem problem;
    private final Rule rule;
    private final List<int[]> groups;
    private final double[] vehicles;
    /** What each variable could be if it were alone. */
    private final double[] reach;

    /** Sizing a variable costs O(n), so it is left off once the time is up. */
    Powers(Problem problem, Sensitivities atBaseLoad, BooleanSupplier timeIsUp) {
        this.problem = problem;
        rule = Rule.of(problem.objective());
        groups = rule.pooled()
                ? List.of(problem.occupied())
                : Arrays.stream(problem.occupied())
                        .mapToObj(site -> new int[] {site})
                        .toList();
        vehicles = groups.stream()
                .mapToDouble(group ->
                        Arrays.stream(group).mapToDouble(problem::vehicles).sum())
                .toArray();
        reach = IntStream.range(0, count())
                .mapToDouble(v -> weight(v) > 0 || timeIsUp.getAsBoolean() ? 0 : alone(v, atBaseLoad))
                .toArray();
    }

    private double alone(int v, Sensitivities atBaseLoad) {
        double[] one = new double[count()];
        one[v] = 1;
        double[] parts = siteKw(one);
        double most = Math.min(cap(v), atBaseLoad.reach(problem.limits(), parts));
        for (int site : groups.get(v)) {
            most = Math.min(most, GENTLE * problem.model().sites().get(site).shortCircuitKva() / parts[site]);
        }
        return most;
    }

    int count() {
        return groups.size();
    }

    double weight(int v) {
        return rule.weightOfVehicle() * vehicles[v];
    }

    /** What the chargers allow. */
    double cap(int v) {
        return vehicles[v] * problem.chargerKw();
    }

    /** The least that one step may leave of this power. */
    double floor(int v, double kw) {
        return weight(v) > 0 ? KEPT * kw : 0;
    }

    /** The kW in which a step from this power is measured. */
    double unit(int v, double kw) {
        return Math.max(reach[v], kw);
    }

    /** What one more kW is worth. */
    double slope(int v, double kw) {
        return rule.gain() + (weight(v) > 0 ? weight(v) / kw : 0);
    }

    /** The root of minus the second derivative. */
    double bend(int v, double kw) {
        return weight(v) > 0 ? Math.sqrt(weight(v)) / kw : 0;
    }

    /** What the objective would gain if every power grew by its own size. */
    double worth(double[] x) {
        return IntStream.range(0, count())
                .mapToDouble(v -> weight(v) + rule.gain() * x[v])
                .sum();
    }

    /** The rise of the objective, summed by terms so that a small one keeps its digits. */
    double rise(double[] from, double[] to) {
        double sum = 0;
        for (int v = 0; v < count(); v++) {
            sum += rule.gain() * (to[v] - from[v]) + (weight(v) > 0 ? weight(v) * Math.log(to[v] / from[v]) : 0);
        }
        return sum;
    }

    double[] fromSites(double[] siteKw) {
        return groups.stream()
                .mapToDouble(group ->
                        Arrays.stream(group).mapToDouble(site -> siteKw[site]).sum())
                .toArray();
    }

    double[] siteKw(double[] x) {
        double[] kw = new double[problem.model().sites().size()];
        for (int v = 0; v < count(); v++) {
            for (int site : groups.get(v)) {
                kw[site] = x[v] * (problem.vehicles(site) / vehicles[v]);
            }
        }
        return kw;
    }

    /** Turns derivatives by the sites' kW into those by the variables. */
    double[] gradient(double[] bySite) {
        double[] gradient = new double[count()];
        for (int v = 0; v < count(); v++) {
            for (int site : groups.get(v)) {
                gradient[v] += bySite[site] * problem.vehicles(site) / vehicles[v];
            }
        }
        return gradient;
    }
}

package org.gridcone.phases.internal.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.problem.Problem;

/**
 * First-order optimality, site by site. A site's price is what one more kW there costs the limits, weighed by their
 * multipliers. Only a limit that binds may have one, so no multiplier can excuse a site that has room.
 */
final class Optimality {
    private final Problem problem;
    private final double[] kw;
    private final double[] prices;
    /** Σ z · slack, in which a limit that is broken within its tolerance earns nothing. */
    private final double unused;
    /** The same without the slack that is only rounding. */
    private final double wasted;

    Optimality(
            Problem problem,
            FlowState flow,
            Sensitivities sensitivities,
            List<Reading> binding,
            Map<String, Double> multipliers) {
        this.problem = problem;
        kw = flow.siteKw();
        List<Limit> limits = binding.stream().map(Reading::limit).toList();
        double[] weights = limits.stream()
                .mapToDouble(limit -> multipliers.getOrDefault(limit.name(), 0.0))
                .toArray();
        prices = sensitivities.prices(limits, weights);
        double sum = 0;
        double clear = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * Math.max(0, -binding.get(i).excess());
            clear += weights[i] * Math.max(0, -binding.get(i).excess() - Tolerances.ROUNDING);
        }
        unused = sum;
        wasted = clear;
    }

    /** The share of the objective that the limits' slack is worth. */
    double gap() {
        return wasted
                / (problem.objective() == Objective.PROPORTIONAL
                        ? (double) problem.totalVehicles()
                        : Arrays.stream(kw).sum());
    }

    /** Why the powers, of which some are positive, are not optimal. */
    Optional<String> fault() {
        Optional<String> fault = switch (problem.objective()) {
            case PROPORTIONAL -> siteBySite(true);
            case MAX_FLOW -> siteBySite(false);
            case EQUAL_SHARE -> unequal(problem, kw).or(this::equalShare);
        };
        return fault.isPresent() || gap() <= Tolerances.DIGITS
                ? fault
                : say("the limits' slack is worth %.2e of the objective", gap());
    }

    /** One more kW is worth {@code vehicles / kW} under fairness, and 1 under max-flow. */
    private Optional<String> siteBySite(boolean fair) {
        double total = Arrays.stream(kw).sum();
        double worst = 0;
        Optional<String> fault = Optional.empty();
        for (int site : problem.occupied()) {
            double ratio = fair ? prices[site] * kw[site] / problem.vehicles(site) : prices[site];
            double none = Tolerances.NO_POWER * Math.min(total, shortCircuit(site));
            boolean idle = !fair && kw[site] * Math.min(1, ratio - 1) <= none;
            double error = error(ratio, kw[site], problem.siteLimit(site), idle);
            if (!(error <= Math.max(worst, Tolerances.PRICE)) && !Double.isNaN(worst)) {
                worst = error;
                fault = say(
                        "site %s gets %.6g kW, but its price is %.6g times what one more kW is worth there",
                        problem.model().sites().get(site).id(), kw[site], ratio);
            }
        }
        return fault;
    }

    /** Why the powers are no equal share, if they are meant to be one. */
    static Optional<String> unequal(Problem problem, double[] kw) {
        double each = Arrays.stream(kw).sum() / (double) problem.totalVehicles();
        for (int site : problem.occupied()) {
            double own = kw[site] / problem.vehicles(site);
            if (problem.objective() == Objective.EQUAL_SHARE && !(Math.abs(own - each) <= Tolerances.DIGITS * each)) {
                return say(
                        "a vehicle at site %s gets %.6g kW, where an equal share is %.6g",
                        problem.model().sites().get(site).id(), own, each);
            }
        }
        return Optional.empty();
    }

    private Optional<String> equalShare() {
        double count = (double) problem.totalVehicles();
        double each = Arrays.stream(kw).sum() / count;
        double price = 0;
        for (int site : problem.occupied()) {
            price += prices[site] * problem.vehicles(site) / count;
        }
        return error(price, each, problem.chargerKw(), false) <= Tolerances.PRICE
                ? Optional.empty()
                : say("the share of %.6g kW has %.6g times the price that one more kW is worth", each, price);
    }

    /** A price may be lower than the worth only at the chargers' limit, and higher only where nothing is drawn. */
    private static double error(double ratio, double power, double limit, boolean idle) {
        if (!Double.isFinite(ratio)) {
            return Double.NaN;
        }
        boolean excused = ratio < 1 ? power >= (1 - Tolerances.DIGITS) * limit : idle;
        return excused ? 0 : Math.abs(ratio - 1);
    }

    /**
     * Why no power at all is not optimal. It is if every site has a positive price and the limits have no slack to pay it,
     * since {@code Σ price · kW ≤ Σ z · slack} then leaves nothing. Under an equal share only the sum must be positive.
     */
    Optional<String> faultOfNothing() {
        double price = 0;
        double scale = Double.POSITIVE_INFINITY;
        for (int site : problem.occupied()) {
            price += prices[site] * problem.vehicles(site);
            scale = Math.min(scale, shortCircuit(site) / problem.vehicles(site));
            if (problem.objective() != Objective.EQUAL_SHARE && !isShut(prices[site], shortCircuit(site))) {
                return say(
                        "site %s gets nothing, and no limit is shown to stop it",
                        problem.model().sites().get(site).id());
            }
        }
        return problem.objective() != Objective.EQUAL_SHARE || isShut(price, scale)
                ? Optional.empty()
                : Optional.of("the share is nothing, and no limit is shown to stop it");
    }

    private boolean isShut(double price, double shortCircuit) {
        return price > 0 && Double.isFinite(price) && unused / price <= Tolerances.NO_POWER * shortCircuit;
    }

    private double shortCircuit(int site) {
        return problem.model().sites().get(site).shortCircuitKva();
    }

    private static Optional<String> say(String format, Object... values) {
        return Optional.of(String.format(Locale.ROOT, format, values));
    }
}

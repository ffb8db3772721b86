package org.gridcone.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;

/**
 * A point near a fair optimum, in the feeder's own terms. Its prices are those that the solver last reached, for this
 * demand or another; each bus spends its weight at them, and a power flow gives the rest. The weights sum to 1, since
 * the prices then hardly depend on the demand.
 */
final class Guess {
    /** Finer than the least slack that {@link GuessScaling} tells from none. */
    private static final double SETTLED = 1e-11;

    /** Sweeps that take longer are close to voltage collapse, and so far from an optimum. */
    private static final int MOST_SWEEPS = 100;

    final int[] vehicles;
    final double[] weight;
    final double[] power;
    final BranchFlows flows;
    final Prices prices;
    final Limit.Table limitPrices;
    /** The price of each line's squared current, which is the corner of its block's multiplier. */
    final double[] lossPrice;

    private Guess(RelaxedSolution reached, Limit.Table limitPrices, int[] vehicles) {
        this.vehicles = vehicles;
        power = reached.power;
        flows = reached.flows;
        prices = reached.prices;
        this.limitPrices = limitPrices;
        weight = new double[power.length];
        lossPrice = new double[power.length];
    }

    /** Takes over the point and its prices. Empty if no power flow delivers what the vehicles would buy at them. */
    static Optional<Guess> of(Scenario scenario, RelaxedSolution reached, Limit.Table limitPrices, int[] vehicles) {
        Guess guess = new Guess(reached, limitPrices, vehicles);
        guess.priceLosses(scenario.feeder());
        return guess.spend(scenario) && guess.settle(scenario) ? Optional.of(guess) : Optional.empty();
    }

    private boolean spend(Scenario scenario) {
        double all = Arrays.stream(vehicles).asDoubleStream().sum();
        double[] chargerPrice = limitPrices.of(Limit.CHARGER);
        for (int j = 0; j < vehicles.length; j++) {
            weight[j] = vehicles[j] / all;
            power[j] = 0;
            if (vehicles[j] > 0) {
                double wanted = weight[j] / Math.max(0, prices.real[j]);
                power[j] = Math.min(wanted, scenario.busLimit(vehicles[j]));
                chargerPrice[j] = wanted > power[j] ? weight[j] / power[j] - prices.real[j] : 0;
                if (!(power[j] > 0 && Double.isFinite(power[j]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Backward and forward sweeps, which keep the roots' voltages. The verifier has its own. */
    private boolean settle(Scenario scenario) {
        Feeder feeder = scenario.feeder();
        double[] v = flows.voltageSquared;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            sumFlows(feeder, scenario.physics());
            boolean settled = true;
            for (int j = 0; j < v.length; j++) {
                double z = feeder.impedance(j);
                double next = feeder.isRoot(j)
                        ? v[j]
                        : v[feeder.parent(j)]
                                - 2 * (feeder.resistance(j) * flows.real[j] + feeder.reactance(j) * flows.reactive[j])
                                - z * z * flows.currentSquared[j];
                if (!(next > 0)) {
                    return false;
                }
                settled &= Math.abs(next - v[j]) <= SETTLED;
                v[j] = next;
            }
            if (settled) {
                return true;
            }
        }
        return false;
    }

    private void sumFlows(Feeder feeder, Physics physics) {
        double[] v = flows.voltageSquared;
        Arrays.fill(flows.real, 0);
        Arrays.fill(flows.reactive, 0);
        for (int j = v.length - 1; !feeder.isRoot(j); j--) {
            flows.real[j] += power[j] + feeder.netLoad(j) + feeder.conductance(j) * v[j];
            flows.reactive[j] += feeder.netReactiveLoad(j) - feeder.susceptance(j) * v[j];
            double real = flows.real[j];
            double reactive = flows.reactive[j];
            double inPhase = feeder.cosine(j) * real + feeder.sine(j) * reactive;
            double current = (physics == Physics.AC ? real * real + reactive * reactive : inPhase * inPhase) / v[j];
            flows.currentSquared[j] = current;
            flows.real[feeder.parent(j)] += real + feeder.resistance(j) * current;
            flows.reactive[feeder.parent(j)] += reactive + feeder.reactance(j) * current;
        }
    }

    private void priceLosses(Feeder feeder) {
        for (int j = feeder.size() - 1; !feeder.isRoot(j); j--) {
            int i = feeder.parent(j);
            double z = feeder.impedance(j);
            lossPrice[j] = prices.real[i] * feeder.resistance(j)
                    + prices.reactive[i] * feeder.reactance(j)
                    + prices.voltage[j] * z * z;
        }
        List<CurrentLimit> limits = feeder.currentLimits();
        for (int k = 0; k < limits.size(); k++) {
            lossPrice[limits.get(k).line()] += prices.rating[k] * limits.get(k).perCurrent();
        }
    }
}

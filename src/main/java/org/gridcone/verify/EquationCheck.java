package org.gridcone.verify;

import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.verify.Finding.Fault;

/** Checks the relaxation's own equations and cones, and measures how far each block is from rank one. */
final class EquationCheck {
    /** With no load at all, errors are measured against this share of the power that the longest path could carry. */
    private static final double LEAST_TOTAL = 1e-9;

    private final Scenario scenario;
    private final Feeder feeder;
    private final double baseTotal;
    private final double leastTotal;
    private final double[] realSent;
    private final double[] reactiveSent;

    private double total;
    private double worstRank;
    private int worstLine;
    private double netPhantomLoss;

    EquationCheck(Scenario scenario) {
        this.scenario = scenario;
        feeder = scenario.feeder();
        realSent = new double[feeder.size()];
        reactiveSent = new double[feeder.size()];
        double[] path = new double[feeder.size()];
        double longest = 0;
        double sum = 0;
        for (int j = 0; j < feeder.size(); j++) {
            if (!feeder.isRoot(j)) {
                path[j] = path[feeder.parent(j)] + feeder.impedance(j);
                longest = Math.max(longest, path[j]);
                sum += Math.abs(feeder.netLoad(j) + feeder.conductance(j))
                        + Math.abs(feeder.netReactiveLoad(j) - feeder.susceptance(j));
            }
        }
        baseTotal = sum;
        leastTotal = longest > 0 ? LEAST_TOTAL / longest : Double.MIN_NORMAL;
    }

    /** The feeder's total power at the last check: all vehicles, loads and generation, without sign. */
    double total() {
        return total;
    }

    /** Whether every block has rank one, and their phantom losses do not add up to more than one of them may have. */
    boolean isRankOne() {
        return worstRank <= 1 && netPhantomLoss <= Tolerances.POWER * total;
    }

    /** The line furthest from rank one, by either measure. */
    int worstLine() {
        return worstLine;
    }

    void check(int[] vehicles, RelaxedSolution solution, Finding finding) {
        double[] power = solution.power;
        BranchFlows flows = solution.flows;
        Prices prices = solution.prices;
        checkRatingPrices(solution, finding);
        double sum = baseTotal;
        for (int j = 0; j < power.length; j++) {
            sum += Math.abs(power[j]);
            realSent[j] = 0;
            reactiveSent[j] = 0;
        }
        // Powers that overflow in their sum must not make every error a share of zero.
        total = sum > 0 && Double.isFinite(sum) ? sum : leastTotal;
        double share = 1 / total;
        worstRank = -1;
        netPhantomLoss = 0;
        worstLine = power.length - 1;
        for (int j = power.length - 1; j >= 0; j--) {
            double v = flows.voltageSquared[j];
            double real = flows.real[j];
            double reactive = flows.reactive[j];
            double current = flows.currentSquared[j];
            double priced = solution.priced ? prices.real[j] + prices.reactive[j] + prices.voltage[j] : 0;
            if (!Double.isFinite(v + real + reactive + current + power[j] + priced)) {
                finding.fail(Fault.NOT_FINITE, j);
                return;
            }
            checkChargers(j, vehicles[j], power[j], share, finding);
            int i = feeder.parent(j);
            if (i < 0) {
                continue;
            }
            double r = feeder.resistance(j);
            double x = feeder.reactance(j);
            double z = feeder.impedance(j);
            realSent[i] += real + r * current;
            reactiveSent[i] += reactive + x * current;
            double realError =
                    share * Math.abs(real - power[j] - feeder.netLoad(j) - feeder.conductance(j) * v - realSent[j]);
            double reactiveError = share
                    * Math.abs(reactive - feeder.netReactiveLoad(j) + feeder.susceptance(j) * v - reactiveSent[j]);
            // Half the error in v is the error in W_ij, and about the error in voltage magnitude.
            double dropError =
                    0.5 * Math.abs(flows.voltageSquared[i] - v - 2 * (r * real + x * reactive) - z * z * current);
            finding.check(Fault.REAL_BALANCE, j, realError, Tolerances.POWER, realError);
            finding.check(Fault.REACTIVE_BALANCE, j, reactiveError, Tolerances.POWER, reactiveError);
            finding.check(Fault.VOLTAGE_DROP, j, dropError, Tolerances.VOLTAGE, dropError);
            checkBlock(j, flows, share, finding);
        }
    }

    private void checkRatingPrices(RelaxedSolution solution, Finding finding) {
        for (int k = 0; solution.priced && k < solution.prices.rating.length; k++) {
            if (!Double.isFinite(solution.prices.rating[k])) {
                finding.fail(Fault.NOT_FINITE, feeder.currentLimits().get(k).line());
            }
        }
    }

    private void checkChargers(int bus, int vehicles, double power, double share, Finding finding) {
        finding.check(Fault.NEGATIVE_POWER, bus, -power * share, Tolerances.POWER, power);
        if (vehicles == 0) {
            finding.check(Fault.NO_VEHICLE, bus, power * share, Tolerances.POWER, power);
        } else if (scenario.hasChargerLimit()) {
            finding.check(Fault.CHARGER, bus, power / scenario.busLimit(vehicles) - 1, Tolerances.LIMIT, power);
        }
    }

    private void checkBlock(int line, BranchFlows flows, double share, Finding finding) {
        double loss = phantomLoss(line, flows);
        netPhantomLoss += loss;
        double distance = Math.abs(loss) * share * (1 / Tolerances.POWER);
        // The ratio is at most |Z| |loss| / v, so most lines need no eigenvalues.
        if (feeder.impedance(line) * Math.abs(loss) > Tolerances.RANK * flows.voltageSquared[line]) {
            distance = Math.max(distance, rankRatio(line, flows) / Tolerances.RANK);
        }
        // The sign of a rounding error cannot be predicted, so it is asked for last.
        if (!(distance < 1) && loss < 0) {
            finding.check(Fault.CONE, line, distance, 1, -loss * share);
        }
        if (distance > worstRank) {
            worstRank = distance;
            worstLine = line;
        }
    }

    /** {@code |Z| (ℓ − ℓ_true)}: apparent power that the block loses and no real line would. Negative outside the cone. */
    double phantomLoss(int line, BranchFlows flows) {
        return feeder.impedance(line) * phantomCurrent(line, flows);
    }

    /** {@code ℓ − ℓ_true}. */
    double phantomCurrent(int line, BranchFlows flows) {
        double squared =
                PowerFlow.squaredFlow(feeder, scenario.physics(), line, flows.real[line], flows.reactive[line]);
        return flows.currentSquared[line] - squared / flows.voltageSquared[line];
    }

    /** {@code |λ₂| / λ₁} of the line's {@code W} block. Its determinant is {@code |Z| v} times the phantom loss. */
    double rankRatio(int line, BranchFlows flows) {
        double v = flows.voltageSquared[line];
        double determinant = feeder.impedance(line) * v * phantomLoss(line, flows);
        double half = (v + flows.voltageSquared[feeder.parent(line)]) / 2;
        double largest = half + Math.sqrt(Math.max(0, half * half - determinant));
        return Math.abs(determinant) / (largest * largest);
    }
}

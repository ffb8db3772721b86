package org.gridcone.feeder.internal;

import java.util.Arrays;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;

/**
 * The one judge of whether a state of a feeder keeps its limits. The limits are numbered: each bus's lower voltage limit,
 * then each bus's upper one, then the ratings. It keeps nothing between calls, and judging allocates nothing.
 */
public final class LimitJudge {
    /** Per unit, or as a share of a rating: well above a power flow's rounding, so a load right at a limit keeps it. */
    public static final double ROUNDING = 1e-9;

    /** No limit is broken. */
    public static final int NONE = -1;

    /** The allowance for powers that are given exactly, and not found by a solver. */
    public static final Allowance EXACT_POWERS = (limit, flows) -> ROUNDING;

    /** The kinds of limit. */
    public enum Kind {
        LOWER_VOLTAGE,
        UPPER_VOLTAGE,
        RATING
    }

    /** The {@link #excess} that a caller forgives. It is positive, and infinite for a limit that does not count. */
    @FunctionalInterface
    public interface Allowance {
        double of(int limit, BranchFlows flows);
    }

    private final Feeder feeder;
    private final Physics physics;
    private final int buses;
    private final CurrentLimit[] ratings;
    // Squared, so that a voltage within its limits costs no square root.
    private final double[] floor;
    private final double[] ceiling;

    public LimitJudge(Feeder feeder, Physics physics) {
        this.feeder = feeder;
        this.physics = physics;
        buses = feeder.size();
        ratings = feeder.currentLimits().toArray(CurrentLimit[]::new);
        floor = new double[buses];
        ceiling = new double[buses];
        Arrays.setAll(floor, bus -> feeder.minVoltage(bus) * feeder.minVoltage(bus));
        Arrays.setAll(ceiling, bus -> feeder.maxVoltage(bus) * feeder.maxVoltage(bus));
    }

    public int count() {
        return 2 * buses + ratings.length;
    }

    public int lowerLimit(int bus) {
        return bus;
    }

    public int upperLimit(int bus) {
        return buses + bus;
    }

    /** The number of a limit of {@link Feeder#currentLimits}. */
    public int ratingLimit(int index) {
        return 2 * buses + index;
    }

    public Kind kind(int limit) {
        return limit < buses ? Kind.LOWER_VOLTAGE : limit < 2 * buses ? Kind.UPPER_VOLTAGE : Kind.RATING;
    }

    /** A limit's bus; for a rating, the bus that its line feeds. */
    public int element(int limit) {
        return limit < buses
                ? limit
                : limit < 2 * buses ? limit - buses : rating(limit).line();
    }

    public CurrentLimit rating(int limit) {
        return ratings[limit - 2 * buses];
    }

    /** How far a limit is broken, per unit or as a share of its rating; negative if it is kept. */
    public double excess(int limit, BranchFlows flows) {
        int j = element(limit);
        return switch (kind(limit)) {
            case LOWER_VOLTAGE -> feeder.minVoltage(j) - magnitude(flows, j);
            case UPPER_VOLTAGE -> magnitude(flows, j) - feeder.maxVoltage(j);
            case RATING -> loading(rating(limit), flows) - 1;
        };
    }

    /** What a limit holds, as users see it: a voltage on the bus's own base, or a share of the rating. */
    public double reading(int limit, BranchFlows flows) {
        int j = element(limit);
        return kind(limit) == Kind.RATING ? loading(rating(limit), flows) : magnitude(flows, j) / feeder.turns(j);
    }

    /** The limit that is broken by the most allowances, or {@link #NONE}. Of equals it is the one nearest a root. */
    public int worst(BranchFlows flows, Allowance allowance) {
        int worst = NONE;
        double most = 1;
        for (int k = 0; k < buses + ratings.length; k++) {
            if (k < buses && flows.voltageSquared[k] >= floor[k] && flows.voltageSquared[k] <= ceiling[k]) {
                continue;
            }
            int limit = k < buses && flows.voltageSquared[k] < floor[k] ? k : buses + k;
            double excess = excess(limit, flows);
            if (!Double.isFinite(excess)) {
                return limit;
            }
            double severity = excess > 0 ? excess / allowance.of(limit, flows) : 0;
            if (severity > most) {
                most = severity;
                worst = limit;
            }
        }
        return worst;
    }

    /** A state with every root as high as it may be, for {@link #deliver} to start from. */
    public BranchFlows atHighestRoots() {
        BranchFlows flows = new BranchFlows(buses);
        System.arraycopy(ceiling, 0, flows.voltageSquared, 0, buses);
        return flows;
    }

    /**
     * Finds the power flow that is reached from no load, with the roots as {@code flows} has them. If it breaks a limit,
     * each free root moves to a voltage that keeps them all, if there is one. Whether that succeeded is for
     * {@link #worst} to say.
     *
     * @param charging real power drawn at each bus on top of the base load
     * @return false if the voltage collapses
     */
    public boolean deliver(double[] charging, BranchFlows flows, Allowance allowance) {
        return new RootSearch(this, feeder, physics, charging, flows).run(allowance);
    }

    /** Brings each root of a state within its own limits. */
    public void clampRoots(BranchFlows flows) {
        for (int root = 0; root < buses && feeder.isRoot(root); root++) {
            flows.voltageSquared[root] = Math.min(ceiling[root], Math.max(floor[root], flows.voltageSquared[root]));
        }
    }

    /** Gives every bus its root's voltage. Sweeps that start there reach the high-voltage solution, and no other. */
    public void flatten(BranchFlows flows) {
        for (int j = 0; j < buses; j++) {
            flows.voltageSquared[j] = flows.voltageSquared[feeder.isRoot(j) ? j : feeder.parent(j)];
        }
    }

    private static double magnitude(BranchFlows flows, int bus) {
        return Math.sqrt(Math.max(0, flows.voltageSquared[bus]));
    }

    private double loading(CurrentLimit rating, BranchFlows flows) {
        int j = rating.line();
        double v = flows.voltageSquared[j];
        // On a short line ℓ can lie below the real current with next to no phantom loss, and so hide an overload.
        double real = PowerFlow.squaredFlow(feeder, physics, j, flows.real[j], flows.reactive[j]) / v;
        double squared =
                rating.squaredCurrent(Math.max(real, flows.currentSquared[j]), v, flows.real[j], flows.reactive[j]);
        return Math.sqrt(Math.max(0, squared)) / rating.rating();
    }
}

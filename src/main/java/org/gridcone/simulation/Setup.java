package org.gridcone.simulation;

import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.PowerGrid;

/**
 * What runs over time share: the feeder with its protocol and backend, the vehicles' battery and the day's profiles.
 *
 * @param grid on either model
 * @param battery the energy that each vehicle of a Poisson run takes
 * @param profile of the base load
 * @param generation the profile of the generation
 */
public record Setup(PowerGrid grid, double battery, LoadProfile profile, LoadProfile generation) {
    /** Each change of load is an event. */
    private static final double MOST_LOAD_CHANGES = 1e7;

    public Setup {
        if (!(battery > 0 && Double.isFinite(battery))) {
            throw new InputException("--battery-kwh must be a positive number, not " + battery + ".");
        }
    }

    /** On the balanced model. */
    public Setup(Gridcone gridcone, double battery, LoadProfile profile, LoadProfile generation) {
        this(new BalancedGrid(gridcone), battery, profile, generation);
    }

    /** With constant generation. */
    public Setup(Gridcone gridcone, double battery, LoadProfile profile) {
        this(gridcone, battery, profile, LoadProfile.FLAT);
    }

    /** The paper's: a battery of 1 and a constant base load. */
    public static Setup of(Gridcone gridcone) {
        return new Setup(gridcone, 1, LoadProfile.FLAT);
    }

    /** The balanced problem. A setup that a command made phase by phase has none. */
    public Gridcone gridcone() {
        return balanced(grid);
    }

    public Feeder feeder() {
        return grid.scenario().feeder();
    }

    public Setup with(Protocol protocol) {
        return new Setup(grid.protocol(protocol), battery, profile, generation);
    }

    /** With one set of limits that leaves the margin of {@link Feeder#withBaseMargin} at every time of the day. */
    public Setup withBaseMargin(double percent) {
        return new Setup(grid.withMargin(new Margin(percent, levels())), battery, profile, generation);
    }

    /** The factors that the day brings. It serves gridcone's own commands, and its result is not part of the API. */
    public List<Margin.Level> levels() {
        return periods().distinct().stream()
                .map(factors -> new Margin.Level(factors.load(), factors.generation()))
                .toList();
    }

    /** Refuses now what would stop a run of this length later: a missing backend, or a base load beyond the limits. */
    public void check(double horizon) {
        Periods periods = periods();
        if (periods.changesIn(horizon) > MOST_LOAD_CHANGES) {
            throw new InputException("The profiles would change more than 10,000,000 times in one run, which is the"
                    + " limit. Shorten the run, or give the profiles fewer rows.");
        }
        List<Periods.Factors> distinct = periods.distinct();
        for (Periods.Factors factors : distinct) {
            try {
                at(factors).checkBaseLoad();
            } catch (NoOptimumException infeasible) {
                if (profile.isFlat() && generation.isFlat()) {
                    throw infeasible;
                }
                throw RunFailure.beforeStart(when(periods, factors), infeasible);
            }
        }
    }

    private String when(Periods periods, Periods.Factors factors) {
        boolean peak = factors.load() == Collections.max(profile.factors().values());
        String load = "the load profile's " + (peak ? "peak " : "") + "factor of " + factors.load();
        String generated = "the generation profile's factor of " + factors.generation();
        return "from " + LocalTime.MIDNIGHT.plusSeconds(Math.round(3600 * periods.firstHour(factors))) + ", at "
                + (generation.isFlat() ? load : profile.isFlat() ? generated : load + " and " + generated);
    }

    /** Refuses a site whose power nothing limits now, and not when chance first sends a vehicle there. */
    public void checkSites() {
        at(periods().distinct().get(0)).checkSites();
    }

    /** The same problem with every base load multiplied by a factor. */
    public Gridcone atLoad(double factor) {
        return balanced(at(new Periods.Factors(factor, 1)));
    }

    /** The same problem with base load and generation at their means over the day. */
    public PowerGrid atMean() {
        return at(new Periods.Factors(profile.mean(), generation.mean()));
    }

    PowerGrid at(Periods.Factors factors) {
        return factors.load() == 1 && factors.generation() == 1
                ? grid
                : grid.scaled(factors.load(), factors.generation());
    }

    private static Gridcone balanced(PowerGrid grid) {
        return grid.convex().orElseThrow(() -> new IllegalStateException("this setup is solved phase by phase"));
    }

    Periods periods() {
        return new Periods(profile, generation);
    }
}

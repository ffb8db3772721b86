package org.gridcone.hosting;

import java.util.List;
import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.ThreePhase;
import org.gridcone.feeder.Feeder;
import org.gridcone.internal.BalancedGrid;
import org.gridcone.internal.Doors;
import org.gridcone.internal.PowerGrid;

/**
 * What a second line or transformer would gain, in parallel with one that is there and the same in every way.
 *
 * <pre>{@code
 * Upgrade first = Upgrade.best(Gridcone.on(feeder), 5).get(0);
 * }</pre>
 */
public final class Upgrade {
    private final int line;
    private final double gain;
    private final Headroom together;
    private final PowerGrid grid;

    Upgrade(PowerGrid grid, int line, double gain, Headroom together) {
        this.grid = grid;
        this.line = line;
        this.gain = gain;
        this.together = together;
    }

    /**
     * Up to this many, the greatest gain first, each confirmed by a verified solve. One that gains less than 0.01% is left
     * out. Any whose solve was not accepted come last. It throws as {@link Gridcone#capacity} does.
     */
    public static List<Upgrade> best(Gridcone gridcone, int count) {
        return on(new BalancedGrid(gridcone), count);
    }

    /** The same phase by phase. */
    public static List<Upgrade> best(ThreePhase circuit, int count) {
        return on(Doors.behind(circuit), count);
    }

    /** The same on either model. */
    public static List<Upgrade> on(PowerGrid grid, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of upgrades must be zero or more, not " + count);
        }
        return count == 0 ? List.of() : new UpgradeSearch(grid, count).run();
    }

    /** The number of the bus that the branch feeds. */
    public int line() {
        return line;
    }

    /** The id of the bus at its upper end. */
    public String from() {
        Feeder feeder = grid.scenario().feeder();
        return feeder.id(feeder.parent(line));
    }

    /** The id of the bus that it feeds. */
    public String to() {
        return grid.scenario().feeder().id(line);
    }

    /** What the file calls it, if anything. */
    public Optional<String> name() {
        return Optional.ofNullable(grid.scenario().feeder().branchName(line));
    }

    /** The rise in the total power of all sites, loaded equally, in the feeder's unit; NaN if it was not verified. */
    public double gain() {
        return gain;
    }

    /** What each site can then take while all take the same, and what binds next. */
    public Headroom together() {
        return together;
    }
}

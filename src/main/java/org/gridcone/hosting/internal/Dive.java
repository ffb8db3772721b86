package org.gridcone.hosting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.internal.PowerGrid;

/**
 * Rounds an optimum by solving again. A site that is left with part of a vehicle is capped at its whole ones, and the
 * next solve hands the power that this frees to other sites. That matters where each site has a limit of its own, such
 * as a service transformer, and plain rounding would lose part of a vehicle at every one.
 */
public final class Dive {
    /** Later solves move only a few vehicles, which the search among tangents does more cheaply. */
    private static final int MOST_SOLVES = 30;

    /** A share of a vehicle that is a solver's error. */
    private static final double WHOLE = 1e-3;

    private final int[] sites;
    /** By the grid's own numbers, as a solve takes its vehicles. */
    private final int[] caps;

    private final boolean[] spared;

    private Dive(PowerGrid grid, int[] sites, long[] most) {
        this.sites = sites;
        caps = new int[grid.sites().size()];
        spared = new boolean[sites.length];
        for (int k = 0; k < sites.length; k++) {
            caps[sites[k]] = (int) Math.min(most[k], Integer.MAX_VALUE / sites.length);
        }
    }

    /**
     * The vehicles at each site after each solve, until they are whole or a solve fails. They are only proposals.
     *
     * @param grid under max-flow, with its charger limit
     * @param most the first cap of each site
     */
    public static List<double[]> stages(PowerGrid grid, int[] sites, long[] most) {
        Dive dive = new Dive(grid, sites, most);
        PowerGrid.Solves session = grid.session();
        List<double[]> stages = new ArrayList<>();
        for (boolean divided = true; divided && stages.size() < MOST_SOLVES; ) {
            try {
                session.solve(dive.caps, false);
            } catch (NoOptimumException | RejectedException unsolved) {
                break;
            }
            double[] vehicles = Arrays.stream(sites)
                    .mapToDouble(site ->
                            Math.max(0, session.power(site)) / grid.scenario().chargerLimit())
                    .map(exact -> Math.abs(exact - Math.rint(exact)) <= WHOLE ? Math.rint(exact) : exact)
                    .toArray();
            stages.add(vehicles);
            divided = dive.lowerCaps(vehicles);
        }
        return stages;
    }

    /**
     * Caps the sites that have part of a vehicle, and says whether there are any. The parts add up to some whole vehicles,
     * so as many of the largest are spared, once, to take up what the others free.
     */
    private boolean lowerCaps(double[] vehicles) {
        List<Integer> divided = IntStream.range(0, sites.length)
                .filter(k -> vehicles[k] % 1 > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -(vehicles[k] % 1)))
                .toList();
        double parts = divided.stream().mapToDouble(k -> vehicles[k] % 1).sum();
        for (int k : divided) {
            if (parts >= 1 && !spared[k]) {
                spared[k] = true;
                parts--;
            } else {
                caps[sites[k]] = (int) vehicles[k];
            }
        }
        return !divided.isEmpty();
    }
}

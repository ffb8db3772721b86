package org.gridcone.allocation;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;

/** How many vehicles are plugged in at each bus of a feeder. Immutable. */
public final class Demand {
    private final int[] vehicles;

    private Demand(Feeder feeder, int[] vehicles) {
        if (vehicles.length != feeder.size()) {
            throw new IllegalArgumentException(vehicles.length + " counts for " + feeder.size() + " buses");
        }
        for (int bus = 0; bus < vehicles.length; bus++) {
            if (vehicles[bus] < 0) {
                throw new InputException(
                        feeder.name() + ", bus " + feeder.busLabel(bus) + ": a number of vehicles cannot be negative.");
            }
            if (vehicles[bus] > 0 && !feeder.isSite(bus)) {
                throw new InputException(feeder.name() + ": bus " + feeder.busLabel(bus) + " is "
                        + (feeder.isRoot(bus) ? "the root" : "not a charging site") + ", so it can have no vehicles.");
            }
        }
        this.vehicles = vehicles;
    }

    /** Counts by the id or the name of a bus; other buses have none. */
    public static Demand of(Feeder feeder, Map<String, Integer> vehicles) {
        int[] counts = new int[feeder.size()];
        Set<Integer> given = new HashSet<>();
        vehicles.forEach((id, count) -> {
            int bus = feeder.indexOf(id);
            if (!given.add(bus)) {
                throw new InputException(feeder.name() + ": bus " + feeder.busLabel(bus)
                        + " is named twice. Give each bus once, with its total.");
            }
            counts[bus] = count;
        });
        return new Demand(feeder, counts);
    }

    /** Counts by bus number. */
    public static Demand of(Feeder feeder, int[] vehicles) {
        return new Demand(feeder, vehicles.clone());
    }

    public static Demand atEverySite(Feeder feeder, int vehicles) {
        int[] counts = new int[feeder.size()];
        for (int site : feeder.sites()) {
            counts[site] = vehicles;
        }
        return new Demand(feeder, counts);
    }

    /** Between 1 and {@code most} vehicles, log-uniform in number, each at a site drawn uniformly. */
    public static Demand random(Feeder feeder, int most, RandomGenerator random) {
        int[] sites = feeder.sites();
        int[] counts = new int[feeder.size()];
        int total = (int) StrictMath.pow(most + 1.0, random.nextDouble());
        for (int vehicle = 0; vehicle < total; vehicle++) {
            counts[sites[random.nextInt(sites.length)]]++;
        }
        return new Demand(feeder, counts);
    }

    /** A copy of the counts, by bus number. */
    public int[] counts() {
        return vehicles.clone();
    }
}

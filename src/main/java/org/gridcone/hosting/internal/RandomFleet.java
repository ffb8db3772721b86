package org.gridcone.hosting.internal;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds a number of vehicles that fits in 95% of random placements, while one more does not. A placement is a seeded
 * sequence of sites, each as likely as any other, so a larger fleet is a smaller one with vehicles added.
 */
public final class RandomFleet {
    /** Vehicles are placed one at a time, which is too slow beyond this. */
    public static final long MOST_VEHICLES = 10_000_000;

    /** One placement in this many may fail. */
    private static final int ONE_IN = 20;

    /** A first guess is the count at which more than this many of the first {@link #ONE_IN} placements fail. */
    private static final int PILOT_FAILURES = 4;

    /** Where too few vehicles break a limit too, each count that is tried is this share of the one before. */
    private static final double SCAN = 0.9;

    private final Placements placements;
    private final long[] seeds;
    private final int[] all;
    private final int allowed;

    /** The placements that are likeliest to fail. They are tried first, to refuse a count cheaply. */
    private int[] suspects;

    public RandomFleet(Placements placements, int tries, long seed) {
        this.placements = placements;
        seeds = new SplittableRandom(seed).longs(tries).toArray();
        all = IntStream.range(0, tries).toArray();
        allowed = tries / ONE_IN;
        suspects = Arrays.copyOf(all, 2 * allowed);
    }

    /**
     * The count, for which every placement has had its power flow; empty if none is found.
     *
     * @param most a count that is hardly passed however the vehicles are placed
     * @param likely where the search starts
     * @return {@link #MOST_VEHICLES} if it is at least that
     */
    public OptionalLong find(long most, long likely) {
        long top = Math.min(most, MOST_VEHICLES);
        if (fits(0, 0)) {
            long guess = guess(Math.min(top, likely));
            return guess == MOST_VEHICLES ? OptionalLong.of(guess) : Counts.last(guess, this::passes);
        }
        for (long count = top; count > 0; count = (long) (SCAN * (double) count)) {
            if (passes(count)) {
                return Counts.last(count, this::passes);
            }
        }
        return OptionalLong.empty();
    }

    /** The answer, if no placement that fails is mended by more vehicles. */
    private long guess(long likely) {
        int[] pilot = Arrays.copyOf(all, ONE_IN);
        long tooMany = 1
                + Counts.last(likely, count -> count <= MOST_VEHICLES && failing(count, pilot).length <= PILOT_FAILURES)
                        .orElseThrow();
        if (tooMany > MOST_VEHICLES) {
            return MOST_VEHICLES;
        }
        suspects = failing(tooMany, all);
        return suspects.length <= allowed ? tooMany : Counts.between(0, tooMany, this::clearsSuspects);
    }

    private boolean clearsSuspects(long count) {
        int[] failed = failing(count, suspects);
        if (failed.length > allowed) {
            suspects = failed;
        }
        return failed.length <= allowed;
    }

    private boolean passes(long count) {
        if (count > MOST_VEHICLES) {
            return false;
        }
        int failed = failing(count, suspects).length;
        int[] others = Arrays.stream(all)
                .filter(placement -> Arrays.binarySearch(suspects, placement) < 0)
                .toArray();
        return failed <= allowed && failed + failing(count, others).length <= allowed;
    }

    private int[] failing(long count, int[] among) {
        return Arrays.stream(among)
                .parallel()
                .filter(placement -> !fits(count, placement))
                .toArray();
    }

    private boolean fits(long count, int placement) {
        double[] vehicles = new double[placements.sites()];
        if (vehicles.length == 1) {
            vehicles[0] = (double) count;
        } else {
            SplittableRandom random = new SplittableRandom(seeds[placement]);
            for (long k = 0; k < count; k++) {
                vehicles[(int) (random.nextDouble() * vehicles.length)]++;
            }
        }
        return placements.flow(vehicles).fits();
    }
}

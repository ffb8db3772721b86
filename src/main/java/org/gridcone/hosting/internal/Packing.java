package org.gridcone.hosting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gridcone.hosting.internal.Placements.Tangent;

/** Packs whole vehicles under the tangents of limits, by a tabu search that moves one vehicle at a time. */
final class Packing {
    /** Slopes that may be read in all, about a second's work. It is a count, so the answer is the same on any machine. */
    private static final long BUDGET = 400_000_000;

    /** A repair gives up after this many moves that find nothing better. */
    private static final int PATIENCE = 100;

    /** A move takes a vehicle from one of this many sites, where that helps most. */
    private static final int DONORS = 12;

    /** A move may not be undone for up to this many more. */
    private static final int TENURE = 4;

    /** The weight of room under a tangent that is kept. It only settles ties. */
    private static final double ROOM = 1e-6;

    private final double[] vehicles;
    /** Each scaled so that its steepest slope is 1. */
    private final List<double[]> slopes = new ArrayList<>();

    private final SplittableRandom random = new SplittableRandom(1);
    private double[] excess = new double[0];
    private long total;
    private long work;

    Packing(double[] start) {
        vehicles = start.clone();
        total = (long) Arrays.stream(start).sum();
    }

    double[] vehicles() {
        return vehicles.clone();
    }

    /** Adds tangents that were taken with these vehicles at each site. */
    void add(List<Tangent> tangents, double[] at) {
        for (Tangent tangent : tangents) {
            double steepest =
                    Arrays.stream(tangent.slopes()).map(Math::abs).max().orElse(0);
            if (steepest > 0 && Double.isFinite(steepest)) {
                double[] row = Arrays.stream(tangent.slopes())
                        .map(slope -> slope / steepest)
                        .toArray();
                double here = tangent.excess() / steepest;
                for (int site = 0; site < row.length; site++) {
                    here += row[site] * (vehicles[site] - at[site]);
                }
                slopes.add(row);
                excess = Arrays.copyOf(excess, slopes.size());
                excess[slopes.size() - 1] = here;
            }
        }
    }

    /** Gives every tangent so far more room, in vehicles at the site that it feels most. */
    void ease(double room) {
        Arrays.setAll(excess, k -> excess[k] - room);
    }

    /** Moves to a placement that keeps every tangent, with as many vehicles as it can between these totals, if it can. */
    boolean pack(long least, long most) {
        while (total < least && work < BUDGET) {
            change(cheapest(costs(1), new int[vehicles.length], 0), 1);
        }
        while (!repair()) {
            if (total <= least || work >= BUDGET) {
                return total == least && enumerate();
            }
            change(donors(new int[vehicles.length], 0)[0], -1);
        }
        while (total < most && work < BUDGET) {
            int site = cheapest(costs(1), new int[vehicles.length], 0);
            change(site, 1);
            if (breach() > 0) {
                change(site, -1);
                break;
            }
        }
        return total >= least;
    }

    /** Moves vehicles until every tangent is kept. If that fails, it goes back to where they were broken least. */
    private boolean repair() {
        int[] noGiving = new int[vehicles.length];
        int[] noTaking = new int[vehicles.length];
        double[] best = vehicles();
        double least = breach();
        for (int move = 0, stale = 0; least > 0 && stale < PATIENCE && work < BUDGET; move++, stale++) {
            move(noGiving, noTaking, move);
            if (breach() < (1 - ROOM) * least) {
                least = breach();
                best = vehicles();
                stale = 0;
            }
        }
        moveTo(best);
        return least == 0;
    }

    /** The last resort, for a placement that is several moves away. */
    private boolean enumerate() {
        long wanted = total;
        double[] before = vehicles();
        moveTo(new double[vehicles.length]);
        Optional<double[]> found = Enumeration.find(slopes, excess, vehicles.length, wanted);
        moveTo(found.orElse(before));
        return found.isPresent();
    }

    private void moveTo(double[] placement) {
        for (int site = 0; site < placement.length; site++) {
            if (placement[site] != vehicles[site]) {
                change(site, (long) (placement[site] - vehicles[site]));
            }
        }
    }

    /** Makes the best move that is allowed, even if it is for the worse. The arrays say until which move a site is barred. */
    private void move(int[] noGiving, int[] noTaking, int now) {
        int from = -1;
        int to = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int donor : donors(noGiving, now)) {
            change(donor, -1);
            double[] costs = costs(1);
            change(donor, 1);
            costs[donor] = Double.POSITIVE_INFINITY;
            int site = cheapest(costs, noTaking, now);
            if (site >= 0 && costs[site] < least) {
                least = costs[site];
                from = donor;
                to = site;
            }
        }
        if (from >= 0) {
            change(from, -1);
            change(to, 1);
            noTaking[from] = now + 2 + random.nextInt(TENURE);
            noGiving[to] = now + 2 + random.nextInt(TENURE);
        }
    }

    private int[] donors(int[] barredUntil, int now) {
        double[] costs = costs(-1);
        return IntStream.range(0, vehicles.length)
                .filter(site -> vehicles[site] > 0 && barredUntil[site] <= now)
                .boxed()
                .sorted(Comparator.comparingDouble(site -> costs[site]))
                .limit(DONORS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int cheapest(double[] costs, int[] barredUntil, int now) {
        int cheapest = -1;
        for (int site = 0; site < costs.length; site++) {
            if (barredUntil[site] <= now && (cheapest < 0 || costs[site] < costs[cheapest])) {
                cheapest = site;
            }
        }
        return cheapest;
    }

    /** For each site, the sum of the breaches with this many vehicles more there. */
    private double[] costs(int more) {
        double[] costs = new double[vehicles.length];
        for (int k = 0; k < excess.length; k++) {
            double[] row = slopes.get(k);
            double kept = ROOM / (1 + Math.abs(excess[k]));
            for (int site = 0; site < costs.length; site++) {
                double after = excess[k] + more * row[site];
                costs[site] += after > 0 ? after : kept * after;
            }
        }
        work += (excess.length + 1L) * costs.length;
        return costs;
    }

    private double breach() {
        double sum = 0;
        for (double each : excess) {
            sum += Math.max(0, each);
        }
        return sum;
    }

    private void change(int site, long more) {
        vehicles[site] += (double) more;
        total += more;
        for (int k = 0; k < excess.length; k++) {
            excess[k] += (double) more * slopes.get(k)[site];
        }
    }
}

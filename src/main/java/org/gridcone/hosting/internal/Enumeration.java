package org.gridcone.hosting.internal;

import java.util.List;
import java.util.Optional;

/** Tries every placement of a number of vehicles under linear limits, by branch and bound, if there are few enough. */
final class Enumeration {
    /** With more sites than this it would never finish. */
    private static final int MOST_SITES = 20;

    /** Slopes that may be read, about a hundredth of a second's work. */
    private static final long BUDGET = 3_000_000;

    private final List<double[]> slopes;
    private final double[] vehicles;
    /** By site, each limit's least slope there or at any later site. */
    private final double[][] gentlest;

    private long work;

    private Enumeration(List<double[]> slopes, int sites) {
        this.slopes = slopes;
        vehicles = new double[sites];
        gentlest = new double[sites][slopes.size()];
        for (int site = sites - 1; site >= 0; site--) {
            for (int k = 0; k < slopes.size(); k++) {
                double own = slopes.get(k)[site];
                gentlest[site][k] = site == sites - 1 ? own : Math.min(own, gentlest[site + 1][k]);
            }
        }
    }

    /** A placement that keeps the limits, given their excess with no vehicle; empty if there is none, or it gave up. */
    static Optional<double[]> find(List<double[]> slopes, double[] excess, int sites, long total) {
        if (sites > MOST_SITES) {
            return Optional.empty();
        }
        Enumeration search = new Enumeration(slopes, sites);
        return search.place(0, total, excess) ? Optional.of(search.vehicles) : Optional.empty();
    }

    private boolean place(int site, long left, double[] excess) {
        work += excess.length + 1L;
        for (int k = 0; k < excess.length; k++) {
            if (excess[k] + (double) left * gentlest[site][k] > 0) {
                return false;
            }
        }
        vehicles[site] = (double) left;
        if (site == vehicles.length - 1) {
            return true;
        }
        double[] after = new double[excess.length];
        for (long here = left; here >= 0 && work < BUDGET; here--) {
            vehicles[site] = (double) here;
            for (int k = 0; k < after.length; k++) {
                after[k] = excess[k] + vehicles[site] * slopes.get(k)[site];
            }
            if (place(site + 1, left - here, after)) {
                return true;
            }
        }
        return false;
    }
}

package org.gridcone.phases.internal.newton;

import java.util.List;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.newton.HeldLimits.Row;
import org.gridcone.phases.internal.problem.Problem;

/**
 * A Newton step on {@code Σ vehicles · ln kW − surcharge · kW} within linear limits and the chargers' limits. At a price,
 * a power moves to {@code kW · (2 − price · kW / vehicles)}, so the multipliers solve a small complementarity problem.
 * Arrays are by occupied site.
 */
final class FairStep {
    /** A step keeps this share of a power, and multiplies it by no more than the inverse. */
    private static final double LEAST_SHARE = 0.3;

    /** Tries at finding which sites are at their chargers' limit. The next step goes on from the last. */
    private static final int MOST_TRIES = 8;

    /** A full site yields this share of what it otherwise would, so that a limit that it breaks still gets a price. */
    private static final double STIFF = 1e-10;

    final int[] sites;
    final double[] vehicles;
    final double[] kw;
    final double[] surcharge;

    private final double[] before;
    private final double[] cap;
    private final double[] price;
    private final double[] yielded;
    private final double[] free;
    private final double[] weighted;
    private final boolean[] full;
    private final double[][] slopes = new double[HeldLimits.MOST][];

    FairStep(Problem problem, double[] siteKw) {
        sites = problem.occupied();
        int count = sites.length;
        vehicles = new double[count];
        kw = new double[count];
        before = new double[count];
        cap = new double[count];
        surcharge = new double[count];
        price = new double[count];
        yielded = new double[count];
        free = new double[count];
        weighted = new double[count];
        full = new boolean[count];
        for (int s = 0; s < count; s++) {
            vehicles[s] = problem.vehicles(sites[s]);
            cap[s] = problem.siteLimit(sites[s]);
            kw[s] = Math.min(siteKw[sites[s]], cap[s]);
            full[s] = kw[s] == cap[s];
        }
    }

    /** Where the derivatives of a row's excess by the powers are to be written. */
    double[] slopes(int row) {
        if (slopes[row] == null) {
            slopes[row] = new double[sites.length];
        }
        return slopes[row];
    }

    /** Moves the powers and the multipliers, and returns the largest relative move; not a number if there is no step. */
    double take(List<Row> rows, Complementarity system) {
        boolean settled = false;
        for (int tries = 0; tries < MOST_TRIES && !settled; tries++) {
            write(rows, system);
            if (!system.solve(rows.size(), HeldLimits.BROKEN / 2)) {
                return Double.NaN;
            }
            settled = reprice(rows, system.solution);
        }
        double moved = settled ? 0 : 1;
        for (int s = 0; s < kw.length; s++) {
            double next = Math.min(cap[s], kw[s] * Math.min(Math.max(growth(s), LEAST_SHARE), 1 / LEAST_SHARE));
            moved = Math.max(moved, Math.abs(next / kw[s] - 1));
            before[s] = kw[s];
            kw[s] = next;
        }
        return moved;
    }

    /** Keeps only this share of the last step. */
    void shorten(double share) {
        for (int s = 0; s < kw.length; s++) {
            kw[s] = before[s] + share * (kw[s] - before[s]);
        }
    }

    private double growth(int s) {
        return 2 - price[s] * kw[s] / vehicles[s];
    }

    /** A power moves by {@code free − yielded · Σ multiplier · slope}. */
    private void write(List<Row> rows, Complementarity system) {
        for (int s = 0; s < kw.length; s++) {
            double softness = kw[s] * kw[s] / vehicles[s];
            yielded[s] = full[s] ? STIFF * softness : softness;
            free[s] = full[s] ? cap[s] - kw[s] : kw[s] - softness * surcharge[s];
        }
        for (int k = 0; k < rows.size(); k++) {
            for (int s = 0; s < kw.length; s++) {
                weighted[s] = yielded[s] * slopes[k][s];
            }
            for (int j = 0; j <= k; j++) {
                system.matrix[k][j] = Matrix.dot(weighted, slopes[j]);
            }
            system.right[k] = rows.get(k).excess + Matrix.dot(free, slopes[k]);
            system.solution[k] = rows.get(k).multiplier;
        }
    }

    /** Says whether the same sites are full as were assumed. */
    private boolean reprice(List<Row> rows, double[] multipliers) {
        System.arraycopy(surcharge, 0, price, 0, price.length);
        for (int k = 0; k < rows.size(); k++) {
            double multiplier = multipliers[k];
            double[] slope = slopes[k];
            rows.get(k).multiplier = multiplier;
            for (int s = 0; s < price.length; s++) {
                price[s] += multiplier * slope[s];
            }
        }
        boolean same = true;
        for (int s = 0; s < kw.length; s++) {
            boolean fills = kw[s] * growth(s) >= cap[s];
            same &= fills == full[s];
            full[s] = fills;
        }
        return same;
    }
}

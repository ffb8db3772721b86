package org.gridcone.phases.internal.model;

import java.util.List;

/**
 * A place where vehicles charge, at unity power factor.
 *
 * @param id such as {@code load.671}, {@code 634.2} or {@code 634}
 * @param bus the index of its bus
 * @param shares which add up to 1
 */
public record Site(String id, int bus, List<Share> shares) {

    /** The part of a site's power that one leg carries. */
    public record Share(Leg leg, double part) {}

    /** The power at which its weakest leg would draw its short-circuit current: the scale of what it can be given. */
    public double shortCircuitKva() {
        double least = Double.POSITIVE_INFINITY;
        for (Share share : shares) {
            least = Math.min(least, share.leg().shortCircuitKva() / share.part());
        }
        return least;
    }
}

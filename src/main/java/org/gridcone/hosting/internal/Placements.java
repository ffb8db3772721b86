package org.gridcone.hosting.internal;

import java.util.List;

/** Power flows with whole vehicles at full power, on either model. Sites are counted in their order. Safe on many threads. */
public interface Placements {
    /**
     * A limit to first order.
     *
     * @param excess how far it is broken; negative if it is kept
     * @param slopes what one more vehicle at each site adds to that
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Tangent(double excess, double[] slopes) {}

    /** A power flow from no load, as the judge of limits saw it. */
    interface Flow {
        boolean fits();

        /** The tightest of the limits whose excess is above the least. There are none if the voltage collapses. */
        List<Tangent> tangents(double leastExcess, int most);
    }

    int sites();

    /** With this many vehicles at each site, which need not be whole. */
    Flow flow(double[] vehicles);
}

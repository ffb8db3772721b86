package org.gridcone.tree;

import org.gridcone.feeder.CurrentLimit;

/** A current limit on a line, linearised at the current point. */
final class Rating {
    final CurrentLimit limit;
    /** Its place among the feeder's limits. */
    final int index;

    final double squared;
    final Bound bound = new Bound();
    final Spring spring = new Spring();
    // The gradient of the squared terminal current.
    double perReal;
    double perReactive;
    double perVoltage;

    Rating(CurrentLimit limit, int index) {
        this.limit = limit;
        this.index = index;
        squared = limit.rating() * limit.rating();
        bound.range = squared;
    }
}

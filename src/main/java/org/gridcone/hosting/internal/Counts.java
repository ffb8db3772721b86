package org.gridcone.hosting.internal;

import java.util.OptionalLong;
import java.util.function.LongPredicate;

/** Searches over whole numbers of vehicles. */
public final class Counts {
    private Counts() {}

    /** A count that fits while one more does not, searched outwards from a guess; empty if none is found. */
    public static OptionalLong last(long guess, LongPredicate fits) {
        long low = guess;
        long high = low + 1;
        for (long step = 1; fits.test(high); step *= 2) {
            low = high;
            high += step;
        }
        if (low == guess) {
            for (long step = 1; !fits.test(low); step *= 2) {
                if (low == 0) {
                    return OptionalLong.empty();
                }
                high = low;
                low = Math.max(0, low - step);
            }
        }
        return OptionalLong.of(between(low, high, fits));
    }

    /** The same by bisection, from a count that is taken to fit and a greater one that is taken not to. */
    public static long between(long fitting, long failing, LongPredicate fits) {
        long low = fitting;
        long high = failing;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

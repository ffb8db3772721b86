package org.gridcone.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import org.gridcone.allocation.Protocol;
import org.gridcone.simulation.RunFailure;

/**
 * Decides whether runs that release 0.1.0 stored are runs of this plan, though the feeder's digest is another. The digest
 * covers every bit, and today's readers round otherwise, or add a limit that may never bind.
 */
final class Adoption {
    /** Six digits: rounding in the feeder moves a figure far less, and any change that a user would make moves it more. */
    private static final double SAME = 1e-6;

    private Adoption() {}

    /**
     * The stored run that the feeder matters to most: one at the highest rate. Fairness is preferred, whose allocations
     * are unique.
     */
    static Optional<Task> witness(Collection<Task> stored) {
        return stored.stream()
                .max(Comparator.<Task>comparingDouble(task -> task.batch().rate())
                        .thenComparing(task -> task.batch().protocol() == Protocol.PROPORTIONAL)
                        .thenComparingInt(task -> -task.number()));
    }

    /** Makes the run again, and compares. */
    static boolean agrees(Task task, StoredRun stored) {
        Point.Run then = stored.values();
        Point.Run now;
        try {
            now = task.execute().values();
        } catch (RunFailure otherFeeder) {
            return false;
        }
        // A time has no scale of its own. The others are of order 1, and may be 0.
        return agree(then.meanChargingTime(), now.meanChargingTime(), 0)
                && agree(then.eta(), now.eta(), 1)
                && agree(then.chi(), now.chi(), 1)
                && agree(then.gini(), now.gini(), 1);
    }

    private static boolean agree(double then, double now, double scale) {
        return Double.isNaN(then) ? Double.isNaN(now) : Math.abs(now - then) <= SAME * Math.max(scale, Math.abs(then));
    }
}

package org.gridcone.study;

import java.util.List;
import org.gridcone.io.internal.text.Decimals;
import org.gridcone.simulation.CrossCheck;
import org.gridcone.simulation.RunFailure;
import org.gridcone.simulation.RunResult;
import org.gridcone.simulation.Simulation;

/**
 * One run of a plan.
 *
 * @param number its place in the plan, from 0
 * @param run its place in its batch, from 0
 */
record Task(int number, Batch batch, int run, long seed) {

    StoredRun execute() {
        long start = System.nanoTime();
        // However short the runs, each point has some check on SCS.
        int checkInterval = run == 0 ? CrossCheck.intervalFor(batch.expectedArrivals()) : CrossCheck.USUAL_INTERVAL;
        RunResult result;
        try {
            result = Simulation.run(
                    batch.setup().with(batch.protocol()), batch.rate(), batch.timing(), seed, checkInterval);
        } catch (RunFailure failure) {
            throw failure.in(batch.network() + ", " + batch.protocol() + ", rate " + Decimals.exact(batch.rate())
                    + ", seed " + seed);
        }
        return new StoredRun(
                new Point.Run(
                        result.eta(),
                        result.chi(),
                        result.times().gini(),
                        result.times().mean()),
                result.counts(),
                System.nanoTime() - start,
                batch.role() == Batch.Role.TRACE ? result.trace() : List.of());
    }

    /** A guess at its time, in arbitrary units, for the order of the runs and the time left. */
    long cost() {
        return (long) batch.expectedArrivals() + 100;
    }
}

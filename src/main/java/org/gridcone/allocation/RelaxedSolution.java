package org.gridcone.allocation;

import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;

/** A point of the relaxation that nobody has checked yet. It is a mutable buffer, so that re-solving need not allocate. */
public final class RelaxedSolution {
    /** The power of each bus's vehicles together. */
    public final double[] power;

    public final BranchFlows flows;
    public final Prices prices;
    /** False for a stored solution that came without multipliers. */
    public boolean priced = true;

    public int iterations;
    /** Time spent writing the conic problem and reading its answer; zero for the tree solver, as is the set-up. */
    public long formulationNanos;
    /** The backend's own time before its first iteration. */
    public long setupNanos;
    /** Time spent on the way to a backend in another process, and back. */
    public long crossingNanos;

    public RelaxedSolution(Feeder feeder) {
        power = new double[feeder.size()];
        flows = new BranchFlows(feeder.size());
        prices = new Prices(feeder);
    }

    public void copyFrom(RelaxedSolution other) {
        System.arraycopy(other.power, 0, power, 0, power.length);
        flows.copyFrom(other.flows);
        prices.copyFrom(other.prices);
        priced = other.priced;
        iterations = other.iterations;
        formulationNanos = other.formulationNanos;
        setupNanos = other.setupNanos;
        crossingNanos = other.crossingNanos;
    }
}

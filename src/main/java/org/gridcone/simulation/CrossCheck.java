package org.gridcone.simulation;

import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.SolverSettings;

/** Solves a seeded sample of a run's states again on SCS. It only watches, so a run is the same with or without it. */
public final class CrossCheck {
    /** SCS takes a few hundred times as long as {@code tree}, so one check in this many events costs about 2%. */
    public static final int USUAL_INTERVAL = 20_000;

    /** As a share of the total power. Two verified totals lie within 1e-5 of the optimum each. */
    private static final double TOTAL_TOLERANCE = 1e-4;

    /** The same for one bus under fairness, where a power's error is about the square root of the gap. */
    private static final double BUS_TOLERANCE = 1e-3;

    /** A state that SCS cannot settle in this many is passed over, so that the check cannot hold up a run. */
    private static final SolverSettings EFFORT = SolverSettings.DEFAULT.withMaxIterations(20_000);

    private static final String BACKEND = "scs";
    private static final long STREAM = -1;

    private final SplitMix random;
    private final int interval;
    private long seen;
    private long due;
    private long compared;
    private double worst;

    /** One check falls at a random place in each {@code interval} of events. */
    CrossCheck(long seed, int interval) {
        random = new SplitMix(SplitMix.derive(seed, STREAM));
        this.interval = interval;
        due = random.nextInt(interval);
    }

    /** The usual interval, or a shorter one so that a run with this many arrivals still has a check or two. */
    public static int intervalFor(double arrivals) {
        return (int) Math.max(1, Math.min(USUAL_INTERVAL, arrivals / 2));
    }

    /** Why no check can be made on this machine, if so. */
    public static Optional<String> obstacle() {
        try {
            Backends.named(BACKEND);
            return Optional.empty();
        } catch (BackendUnavailableException unavailable) {
            return Optional.of(String.valueOf(unavailable.getMessage()));
        }
    }

    /** Counts an event, and says whether it is in the sample. */
    boolean isDue() {
        if (seen++ != due) {
            return false;
        }
        due = (due / interval + 1) * interval + random.nextInt(interval);
        return true;
    }

    /** False if SCS has a verified answer that differs. Under max-flow only the total is unique, so only it counts. */
    boolean agrees(Gridcone problem, Occupancy state, double[] power) {
        Session scs;
        try {
            scs = problem.backend(BACKEND)
                    .settings(EFFORT)
                    .strict(false)
                    .recover(false)
                    .session();
            scs.solve(state.vehicles);
        } catch (BackendUnavailableException | RejectedException | NoOptimumException noSecondOpinion) {
            return true;
        }
        double ours = 0;
        double theirs = 0;
        double atOneBus = 0;
        for (int k = 0; k < state.count; k++) {
            int bus = state.buses[k];
            ours += power[bus];
            theirs += scs.power(bus);
            atOneBus = Math.max(atOneBus, Math.abs(power[bus] - scs.power(bus)));
        }
        boolean totalsOnly = problem.scenario().objective().isTotalOnly();
        double difference = (totalsOnly ? Math.abs(ours - theirs) : atOneBus) / Math.max(ours, theirs);
        compared++;
        worst = difference > worst ? difference : worst;
        return !(difference > (totalsOnly ? TOTAL_TOLERANCE : BUS_TOLERANCE));
    }

    long compared() {
        return compared;
    }

    double worstDifference() {
        return worst;
    }
}

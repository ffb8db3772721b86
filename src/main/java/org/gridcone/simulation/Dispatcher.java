package org.gridcone.simulation;

import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.allocation.Scenario;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.tree.TreeAllocator;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Gives each occupied bus its verified power, from the cache or from a solve. Each run has its own, with its own
 * sessions and cache, so nothing that ran before can change its result.
 */
final class Dispatcher {
    /** Where counts matter, states with more occupied buses than this seldom come back. */
    private static final int FEW_BUSES = 3;

    /** Max-flow leaves a starved bus about 1e-10 of the total, of either sign. Below this share it gets nothing. */
    private static final double STARVED = 1e-8;

    /** Sessions for the day's periods are all kept if together they have no more buses than this. */
    private static final int KEPT_BUSES = 50_000;

    /** The power of each occupied bus; other entries are stale. */
    final double[] power;

    final Periods periods;

    private final Setup setup;
    private final Occupancy state;
    private final boolean maxFlow;
    private final boolean countsMatter;
    private final AnswerCache cache;
    private final CrossCheck crossCheck;
    private final PowerGrid.@Nullable Solves[] sessions;
    private final boolean keepsSessions;
    private final String backend;

    private int lastPeriod;
    private long events;
    private long solves;
    private long verified;
    private long cacheHits;
    private long handedOver;
    private long recovered;

    Dispatcher(Setup setup, Occupancy state, CrossCheck crossCheck) {
        this.setup = setup;
        this.state = state;
        this.crossCheck = crossCheck;
        Scenario scenario = setup.grid().scenario();
        power = new double[state.vehicles.length];
        maxFlow = scenario.objective().isTotalOnly();
        countsMatter = !maxFlow || scenario.hasChargerLimit();
        cache = new AnswerCache(countsMatter);
        periods = setup.periods();
        sessions = new PowerGrid.Solves[periods.count()];
        keepsSessions = (long) sessions.length * scenario.feeder().size() <= KEPT_BUSES;
        backend = session(0).backend();
    }

    /** Fills {@link #power} for the vehicles now plugged in, at this period's base load and generation. */
    void allocate(double time, int period) {
        events++;
        if (state.count == 0) {
            return;
        }
        boolean cached = !countsMatter || state.count <= FEW_BUSES;
        if (cached && cache.find(state, period, power)) {
            cacheHits++;
        } else {
            solve(time, period);
            if (cached) {
                cache.keep(state, period, power);
            }
        }
        if (crossCheck.isDue() && backend.equals(TreeAllocator.NAME)) {
            compare(time, period);
        }
    }

    String backend() {
        return backend;
    }

    Counts counts() {
        return new Counts(
                events,
                solves,
                verified,
                cacheHits,
                handedOver,
                crossCheck.compared(),
                crossCheck.worstDifference(),
                recovered);
    }

    private void solve(double time, int period) {
        solves++;
        PowerGrid.Solves session;
        try {
            session = session(period);
            long before = session.handedOver();
            Verdict verdict = session.solve(state.vehicles, true);
            // Phase by phase every answer is local, and no relaxation has failed.
            recovered += verdict == Verdict.LOCAL && setup.grid().phases() == Phases.BALANCED ? 1 : 0;
            handedOver += session.handedOver() - before;
        } catch (RejectedException rejected) {
            throw RunFailure.rejected(time, failed(period), rejected);
        } catch (NoOptimumException none) {
            throw RunFailure.unsolved(time, failed(period), none);
        }
        verified++;
        double total = 0;
        for (int k = 0; k < state.count; k++) {
            total += session.power(state.buses[k]);
        }
        double least = maxFlow ? Math.max(0, STARVED * total) : 0;
        for (int k = 0; k < state.count; k++) {
            int bus = state.buses[k];
            power[bus] = session.power(bus) > least ? session.power(bus) : 0;
        }
    }

    private void compare(double time, int period) {
        Optional<Gridcone> problem = setup.at(periods.factors(period)).convex();
        if (problem.isPresent() && !crossCheck.agrees(problem.get(), state, power)) {
            // The powers may have come from the cache, which keeps no blocks.
            Session again = problem.get().sessionOverTime();
            again.solve(state.vehicles);
            throw RunFailure.contradicted(time, failed(period), again.allocation(), crossCheck.worstDifference());
        }
    }

    private PowerGrid.Solves session(int period) {
        if (period != lastPeriod && !keepsSessions) {
            sessions[lastPeriod] = null;
        }
        lastPeriod = period;
        PowerGrid.Solves session = sessions[period];
        if (session == null) {
            session = setup.at(periods.factors(period)).session();
            sessions[period] = session;
        }
        return session;
    }

    private RunFailure.Solve failed(int period) {
        Periods.Factors factors = periods.factors(period);
        return new RunFailure.Solve(
                setup.grid().scenario(),
                backend,
                factors.load(),
                state.vehicles.clone(),
                factors.generation(),
                setup.grid().sites());
    }
}

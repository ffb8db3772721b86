package org.gridcone.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridcone.io.internal.sites.SiteIndex;

/**
 * One run with Poisson arrivals. Apart from its solve, an event costs O(occupied buses) however many vehicles wait, and
 * allocates only when a queue or the cache doubles.
 */
public final class Simulation {
    private final Setup setup;
    private final double rate;
    private final Timing timing;
    private final SiteIndex index;
    private final int[] sites;
    private final SplitMix random;
    private final Occupancy state;
    private final Dispatcher dispatcher;
    private final BusQueue[] queues;
    private final QueueRecord record;
    private final int[] arrivalsAt;
    private final int[] timedAt;
    private final double[] timeAt;

    private double[] chargingTimes;
    private int timed;
    private double now;
    private double nextArrival;
    private long finished;
    private double delivered;

    private Simulation(Setup setup, double rate, Timing timing, long seed, int checkInterval) {
        this.setup = setup;
        this.rate = rate;
        this.timing = timing;
        index = setup.grid().sites();
        int size = index.size();
        // By id, so that the order of a file's rows does not change who arrives where.
        sites = index.inOrder();
        random = new SplitMix(SplitMix.mix(seed));
        state = new Occupancy(size);
        dispatcher = new Dispatcher(setup, state, new CrossCheck(seed, checkInterval));
        queues = new BusQueue[size];
        for (int site : sites) {
            queues[site] = new BusQueue(setup.battery());
        }
        record = new QueueRecord(timing, rate);
        arrivalsAt = new int[size];
        timedAt = new int[size];
        timeAt = new double[size];
        double expected = rate * timing.horizon();
        chargingTimes = new double[(int) (expected + 6 * Math.sqrt(expected)) + 16];
    }

    /**
     * Runs from an empty feeder to the horizon. The result depends on the arguments alone, and the arrivals on the
     * seed, the rate and the sites alone.
     *
     * @param checkInterval how many events there are for each {@link CrossCheck}
     * @throws RunFailure at the first solve that gives no verified answer
     */
    public static RunResult run(Setup setup, double rate, Timing timing, long seed, int checkInterval) {
        timing.check(rate);
        return new Simulation(setup, rate, timing, seed, checkInterval).run();
    }

    private RunResult run() {
        Periods periods = dispatcher.periods;
        nextArrival = random.nextExponential() / rate;
        while (now < timing.horizon()) {
            dispatcher.allocate(now, periods.at(now));
            double toDeparture = timeToDeparture();
            double interruption = Math.min(nextArrival, now + periods.hoursToChange(now));
            double next =
                    Math.min(timing.horizon(), timing.step() > 0 ? nextStep(toDeparture, interruption) : interruption);
            double elapsed = next - now;
            if (timing.step() == 0 && toDeparture < elapsed) {
                // Not next − now, which late in a run has too few digits to fill the battery.
                elapsed = toDeparture;
                next = now + toDeparture;
            }
            record.hold(state.total, next);
            now = next;
            charge(elapsed);
            admit();
        }
        record.hold(state.total, Double.POSITIVE_INFINITY);
        return result();
    }

    private double timeToDeparture() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < state.count; k++) {
            int bus = state.buses[k];
            double time = queues[bus].energyToNextDeparture() / dispatcher.power[bus];
            least = time < least ? time : least;
        }
        return least;
    }

    /** The end of the first step in which something happens. The steps before it would repeat the same solve. */
    private double nextStep(double toDeparture, double interruption) {
        double step = timing.step();
        double done = Math.rint(now / step);
        double departure = done + Math.ceil(toDeparture / step * (1 - BusQueue.FULL / 2));
        return step * Math.max(done + 1, Math.min(departure, Math.ceil(interruption / step)));
    }

    private void charge(double elapsed) {
        for (int k = state.count - 1; k >= 0; k--) {
            int bus = state.buses[k];
            BusQueue queue = queues[bus];
            double energy = dispatcher.power[bus] * elapsed;
            queue.charge(energy);
            delivered += energy;
            while (queue.hasFullVehicle()) {
                if (timing.step() > 0) {
                    delivered += Math.min(0, queue.missing());
                }
                depart(bus, now - queue.remove());
            }
        }
    }

    private void depart(int bus, double chargingTime) {
        state.remove(bus);
        finished++;
        if (now > timing.timesFrom()) {
            if (timed == chargingTimes.length) {
                chargingTimes = Arrays.copyOf(chargingTimes, 2 * timed);
            }
            chargingTimes[timed++] = chargingTime;
            timedAt[bus]++;
            timeAt[bus] += chargingTime;
        }
    }

    private void admit() {
        while (nextArrival <= now) {
            int bus = sites[random.nextInt(sites.length)];
            queues[bus].add(now);
            state.add(bus);
            arrivalsAt[bus]++;
            nextArrival += random.nextExponential() / rate;
        }
    }

    private RunResult result() {
        List<RunResult.Site> bySite = new ArrayList<>();
        double stored = finished * setup.battery();
        for (int bus : sites) {
            bySite.add(new RunResult.Site(
                    index.id(bus), arrivalsAt[bus], state.vehicles[bus], timeAt[bus] / timedAt[bus]));
            stored += queues[bus].stored();
        }
        return new RunResult(
                dispatcher.backend(),
                finished + state.total,
                finished,
                record.eta(),
                record.chi(),
                ChargingTimes.of(chargingTimes, timed),
                delivered,
                stored,
                dispatcher.counts(),
                List.copyOf(bySite),
                record.trace());
    }
}

package org.gridcone.simulation;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;

/**
 * Replays a charging log from event to event. A vehicle draws until it is full or departs, whichever comes first. As in
 * {@link BusQueue} a bus keeps one running level, but energies differ here, so its vehicles are kept sorted.
 */
public final class Replay {
    private final Setup setup;
    private final List<Vehicle> vehicles;
    private final double[] arrival;
    private final double[] departure;
    private final int[] byDeparture;
    private final double horizon;
    private final LocalClock clock;
    private final Occupancy state;
    private final Dispatcher dispatcher;
    private final QueueRecord record;

    private final double[] level;
    private final double[] fullAt;
    private final List<TreeSet<Integer>> charging = new ArrayList<>();

    private final double[] received;
    private final double[] chargingTimes;
    private final HourlyPower hourly = new HourlyPower();
    private int arrived;
    private int departed;
    private int filled;
    private double now;
    private double delivered;
    private double peakPower;

    private Replay(Setup setup, List<Vehicle> log, Optional<ZoneId> zone, long seed) {
        this.setup = setup;
        vehicles = log.stream()
                .sorted(Comparator.comparing(Vehicle::arrival, OffsetDateTime.timeLineOrder()))
                .toList();
        OffsetDateTime start = vehicles.get(0).arrival();
        arrival = vehicles.stream()
                .mapToDouble(vehicle -> Vehicle.hours(start, vehicle.arrival()))
                .toArray();
        departure = vehicles.stream()
                .mapToDouble(vehicle -> Vehicle.hours(start, vehicle.departure()))
                .toArray();
        byDeparture = IntStream.range(0, log.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> departure[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        horizon = departure[byDeparture[log.size() - 1]];
        setup.check(horizon);
        clock = LocalClock.of(vehicles, zone);
        int size = setup.grid().sites().size();
        state = new Occupancy(size);
        dispatcher = new Dispatcher(setup, state, new CrossCheck(seed, CrossCheck.intervalFor(log.size())));
        record = new QueueRecord(Timing.of(horizon), log.size() / horizon);
        level = new double[size];
        fullAt = new double[log.size()];
        Comparator<Integer> firstFull =
                Comparator.<Integer>comparingDouble(k -> fullAt[k]).thenComparingInt(k -> k);
        for (int bus = 0; bus < size; bus++) {
            charging.add(new TreeSet<>(firstFull));
        }
        received = new double[log.size()];
        chargingTimes = new double[log.size()];
    }

    /**
     * Replays at least one vehicle on a feeder in kW. The seed picks only the sample that is checked on SCS. The
     * local clock is the one that the offsets of the vehicles' times tell of.
     *
     * @throws RunFailure at the first solve that gives no verified answer
     */
    public static ReplayResult run(Setup setup, List<Vehicle> vehicles, long seed) {
        return new Replay(setup, vehicles, Optional.empty(), seed).run();
    }

    /** The same, with the profiles and the hours of the day on the clock of this zone. */
    public static ReplayResult run(Setup setup, List<Vehicle> vehicles, ZoneId zone, long seed) {
        return new Replay(setup, vehicles, Optional.of(zone), seed).run();
    }

    private ReplayResult run() {
        Periods periods = dispatcher.periods;
        comeAndGo();
        while (departed < departure.length) {
            double local = clock.at(now);
            dispatcher.allocate(now, periods.at(local));
            double next =
                    Math.min(departure[byDeparture[departed]], arrived < arrival.length ? arrival[arrived] : horizon);
            next = Math.min(next, clock.nextChange(now));
            if (state.count > 0) {
                next = Math.min(next, now + periods.hoursToChange(local));
            }
            double elapsed = Math.min(next - now, timeToFull());
            next = elapsed < next - now ? now + elapsed : next;
            record.hold(state.total, next);
            now = next;
            hourly.add(local, elapsed, charge(elapsed));
            comeAndGo();
        }
        record.hold(0, Double.POSITIVE_INFINITY);
        return result();
    }

    private double timeToFull() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < state.count; k++) {
            int bus = state.buses[k];
            double time =
                    (fullAt[charging.get(bus).first()] - level[bus]) * state.vehicles[bus] / dispatcher.power[bus];
            least = time < least ? time : least;
        }
        return least;
    }

    /** Gives the total power. */
    private double charge(double elapsed) {
        double total = 0;
        for (int k = state.count - 1; k >= 0; k--) {
            int bus = state.buses[k];
            total += dispatcher.power[bus];
            level[bus] += dispatcher.power[bus] * elapsed / state.vehicles[bus];
            TreeSet<Integer> queue = charging.get(bus);
            while (!queue.isEmpty() && isFull(queue.first(), bus)) {
                int vehicle = queue.first();
                queue.remove(vehicle);
                state.remove(bus);
                received[vehicle] = vehicles.get(vehicle).energy();
                chargingTimes[filled++] = now - arrival[vehicle];
            }
        }
        delivered += total * elapsed;
        peakPower = Math.max(peakPower, total);
        return total;
    }

    /** The level's own rounding counts too, or a tiny energy at a bus that is never empty could stall the run. */
    private boolean isFull(int vehicle, int bus) {
        return fullAt[vehicle] - level[bus]
                <= BusQueue.FULL * vehicles.get(vehicle).energy() + 4 * Math.ulp(level[bus]);
    }

    private void comeAndGo() {
        for (; arrived < arrival.length && arrival[arrived] <= now; arrived++) {
            Vehicle vehicle = vehicles.get(arrived);
            int bus = vehicle.bus();
            level[bus] = state.vehicles[bus] == 0 ? 0 : level[bus];
            fullAt[arrived] = level[bus] + vehicle.energy();
            charging.get(bus).add(arrived);
            state.add(bus);
        }
        for (; departed < departure.length && departure[byDeparture[departed]] <= now; departed++) {
            int vehicle = byDeparture[departed];
            int bus = vehicles.get(vehicle).bus();
            if (charging.get(bus).remove(vehicle)) {
                state.remove(bus);
                received[vehicle] = Math.max(0, vehicles.get(vehicle).energy() - (fullAt[vehicle] - level[bus]));
            }
        }
    }

    private ReplayResult result() {
        Scenario scenario = setup.grid().scenario();
        List<ReplayResult.Outcome> outcomes = new ArrayList<>();
        for (int k = 0; k < received.length; k++) {
            Vehicle vehicle = vehicles.get(k);
            double beyondCharger = Math.max(0, vehicle.energy() - scenario.chargerLimit() * vehicle.stayHours());
            outcomes.add(new ReplayResult.Outcome(vehicle, received[k], beyondCharger));
        }
        return new ReplayResult(
                scenario,
                dispatcher.backend(),
                horizon,
                List.copyOf(outcomes),
                record.eta(),
                record.chi(),
                ChargingTimes.of(chargingTimes, filled),
                delivered,
                peakPower,
                hourly.means(),
                dispatcher.counts(),
                record.trace(),
                setup.grid().sites());
    }
}

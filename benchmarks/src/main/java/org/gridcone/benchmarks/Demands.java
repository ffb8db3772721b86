package org.gridcone.benchmarks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gridcone.Gridcone;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Feeder;

/** The seeded demands that the benchmarks share. */
final class Demands {
    static final List<String> PAPER_FEEDERS = List.of("sce47", "sce56");

    /** The paper's highest arrival rate: well over twice what either of its feeders can sustain. */
    static final double CONGESTING_RATE = 1;

    static final long SEED = 1;

    /** As in {@code gridcone bench}. */
    static final int MOST_VEHICLES = 1000;

    /** By this event a few hundred vehicles are queueing. */
    private static final int SETTLING_EVENTS = 1000;

    private Demands() {}

    static List<int[]> random(Feeder feeder, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(
                        () -> Demand.random(feeder, MOST_VEHICLES, random).counts())
                .limit(count)
                .toList();
    }

    /** The demands at successive events of a congested run with batteries of 1. Each differs by one vehicle. */
    static List<int[]> congested(Gridcone gridcone, int count) {
        return events(gridcone, CONGESTING_RATE, count);
    }

    /** The same at any arrival rate. */
    static List<int[]> events(Gridcone gridcone, double rate, int count) {
        Session session = gridcone.backend("tree").session();
        Feeder feeder = session.scenario().feeder();
        int[] sites = feeder.sites();
        int[] vehicles = new int[feeder.size()];
        // A bus's vehicles charge alike, so each is full when the bus's running total reaches its own level.
        double[] charged = new double[feeder.size()];
        List<Deque<Double>> levels = Stream.<Deque<Double>>generate(ArrayDeque::new)
                .limit(feeder.size())
                .toList();
        SplittableRandom random = new SplittableRandom(SEED);
        List<int[]> demands = new ArrayList<>();
        while (demands.size() < SETTLING_EVENTS + count) {
            session.solveWarm(vehicles);
            double wait = -Math.log(1 - random.nextDouble()) / rate;
            int leaving = -1;
            for (int bus : sites) {
                if (vehicles[bus] > 0) {
                    double full = (levels.get(bus).getFirst() - charged[bus]) * vehicles[bus] / session.power(bus);
                    leaving = full < wait ? bus : leaving;
                    wait = Math.min(wait, full);
                }
            }
            for (int bus : sites) {
                charged[bus] += vehicles[bus] > 0 ? wait * session.power(bus) / vehicles[bus] : 0;
            }
            int bus = leaving >= 0 ? leaving : sites[random.nextInt(sites.length)];
            if (leaving >= 0) {
                levels.get(bus).removeFirst();
            } else {
                levels.get(bus).addLast(charged[bus] + 1);
            }
            vehicles[bus] = levels.get(bus).size();
            demands.add(vehicles.clone());
        }
        return List.copyOf(demands.subList(SETTLING_EVENTS, demands.size()));
    }

    /** The item at a step of a walk that goes along a list and back, and so only ever moves to a neighbour. */
    static <T> T toAndFro(List<T> items, int step) {
        int period = 2 * items.size() - 2;
        int place = Math.floorMod(step, period);
        return items.get(place < items.size() ? place : period - place);
    }
}

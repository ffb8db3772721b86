package org.gridcone.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.gridcone.Effort;
import org.gridcone.Gridcone;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.bench.TreeShape;
import org.gridcone.benchmarks.Line.Mark;
import org.gridcone.feeder.Feeder;

/**
 * The targets that set gridcone against itself.
 *
 * @param seconds how long to warm up for, and to measure for
 */
record OwnRows(double seconds) {
    private static final double MOST_OVERHEAD = 0.15;
    private static final int EVENTS_IN_A_TURN = 20;
    private static final int EVENTS = 400;
    private static final int MAX_FLOW_EVENTS = 20_000;
    private static final int MOST_BYTES_A_BUS = 700;

    /** Of the total power. Two solves that break ties alike differ by no more than the verifier allows. */
    private static final double SAME_POWER = 1e-4;

    Line overhead(String network) {
        Session session = Gridcone.on(Gridcone.network(network)).backend("scs").session();
        List<int[]> demands = Demands.random(session.scenario().feeder(), Defaults.DEMANDS, Demands.SEED);
        Measure.repeatFor(3 * seconds, k -> session.solve(demands.get(k % demands.size())));
        DoubleStream.Builder overheads = DoubleStream.builder();
        DoubleStream.Builder solvers = DoubleStream.builder();
        Measure.repeatFor(seconds, k -> {
            for (int[] demand : demands) {
                long start = System.nanoTime();
                session.solve(demand);
                double whole = Measure.microsSince(start);
                Effort effort = session.effort();
                double solver = (effort.setupNanos() + effort.solveNanos()) / 1e3;
                solvers.add(solver);
                overheads.add(whole - solver);
            }
        });
        double overhead = Measure.median(overheads.build());
        double solver = Measure.median(solvers.build());
        return new Line(
                network + ": formulation, crossing, verification / SCS",
                Measure.format("%.1f%%", 100 * overhead / solver),
                Measure.format("<= %.0f%%", 100 * MOST_OVERHEAD),
                Mark.of(overhead / solver <= MOST_OVERHEAD),
                Measure.time(overhead) + " beside SCS's own " + Measure.time(solver));
    }

    /** Totals, not medians: a run's length is the sum of its events, cold restarts included. */
    Line scsWarm(String network) {
        Gridcone gridcone = Gridcone.on(Gridcone.network(network)).backend("scs");
        List<int[]> events = Demands.congested(gridcone, Math.max(2 * EVENTS_IN_A_TURN, (int) (EVENTS * seconds)));
        Session coldSession = gridcone.session();
        Session warmSession = gridcone.session();
        double cold = 0;
        double warm = 0;
        int timed = 0;
        for (int first = 0; first + EVENTS_IN_A_TURN <= events.size(); first += EVENTS_IN_A_TURN) {
            List<int[]> turn = events.subList(first, first + EVENTS_IN_A_TURN);
            double coldTurn =
                    Arrays.stream(Measure.solveEach(coldSession, turn, false)).sum();
            double warmTurn =
                    Arrays.stream(Measure.solveEach(warmSession, turn, true)).sum();
            // The first turn warms the JVM up.
            if (first > 0) {
                cold += coldTurn;
                warm += warmTurn;
                timed += turn.size();
            }
        }
        return Line.atLeast(
                network + ": SCS warm / cold, congested run",
                Double.isFinite(cold) ? cold / warm : Double.NaN,
                2,
                Double.isFinite(cold + warm)
                        ? Measure.time(warm / timed) + " against " + Measure.time(cold / timed) + ", means of " + timed
                                + " events"
                        : "some answer was not verified");
    }

    /** A run's cache knows a max-flow answer by the buses that are occupied, so it misses at each new set of them. */
    Line maxFlowWarm(String network) {
        Gridcone gridcone =
                Gridcone.on(Gridcone.network(network)).backend("tree").protocol(Protocol.MAX_FLOW);
        Set<List<Boolean>> seen = new HashSet<>();
        List<int[]> misses =
                Demands.events(gridcone, gridcone.capacity().totalPower(), (int) (MAX_FLOW_EVENTS * seconds)).stream()
                        .filter(demand -> seen.add(Arrays.stream(demand)
                                .mapToObj(count -> count > 0)
                                .toList()))
                        .toList();
        Session coldSession = gridcone.session();
        Session warmSession = gridcone.session();
        DoubleStream.Builder colds = DoubleStream.builder();
        DoubleStream.Builder warms = DoubleStream.builder();
        Measure.repeatFor(4 * seconds, k -> {
            colds.add(
                    Arrays.stream(Measure.solveEach(coldSession, misses, false)).sum() / misses.size());
            warms.add(
                    Arrays.stream(Measure.solveEach(warmSession, misses, true)).sum() / misses.size());
        });
        double cold = Measure.median(colds.build());
        double warm = Measure.median(warms.build());
        double apart = misses.stream()
                .mapToDouble(demand -> difference(coldSession, warmSession, demand))
                .max()
                .orElseThrow();
        return Line.atLeast(
                network + ": max-flow event that misses the cache / cold",
                apart <= SAME_POWER ? cold / warm : Double.NaN,
                3,
                Measure.format(
                        "%s against %s, means of %d events; powers differ by at most %.0e of the total",
                        Measure.time(warm), Measure.time(cold), misses.size(), apart));
    }

    /** The most that a bus's power differs by, as a share of the total; infinite unless both answers are verified. */
    private static double difference(Session cold, Session warm, int[] demand) {
        if (!Double.isFinite(Measure.solve(cold, demand, false) + Measure.solve(warm, demand, true))) {
            return Double.POSITIVE_INFINITY;
        }
        double total = 0;
        double most = 0;
        for (int bus = 0; bus < demand.length; bus++) {
            total += cold.power(bus);
            most = Math.max(most, Math.abs(cold.power(bus) - warm.power(bus)));
        }
        return most == 0 ? 0 : most / total;
    }

    List<Line> scaling(List<Integer> sizes) {
        List<Double> nanos = new ArrayList<>();
        List<Double> bytes = new ArrayList<>();
        for (int size : sizes) {
            Feeder feeder = TreeShape.RANDOM.generate(size, Demands.SEED);
            int[] demand = Demand.atEverySite(feeder, 1).counts();
            Gridcone gridcone = Gridcone.on(feeder).backend("tree");
            Session session = gridcone.session();
            Measure.repeatFor(seconds, k -> session.solve(demand));
            DoubleStream.Builder times = DoubleStream.builder();
            Measure.repeatFor(2 * seconds, k -> {
                session.solve(demand);
                times.add((double) session.effort().solveNanos()
                        / session.effort().iterations()
                        / size);
            });
            nanos.add(Measure.median(times.build()));
            bytes.add((double) Measure.bytes(() -> gridcone.session().solve(demand)) / size);
        }
        String range = Measure.format("tree, %,d to %,d buses: ", sizes.get(0), sizes.get(sizes.size() - 1));
        double most = Collections.max(bytes);
        return List.of(
                growth(range + "time an iteration", nanos, "ns"),
                growth(range + "memory", bytes, "bytes"),
                new Line(
                        range + "most bytes a bus",
                        Measure.format("%.0f", most),
                        "<= " + MOST_BYTES_A_BUS,
                        Mark.of(most <= MOST_BYTES_A_BUS),
                        "all that a new session and its first solve allocate"));
    }

    private static Line growth(String what, List<Double> perBus, String unit) {
        double most =
                perBus.stream().skip(1).mapToDouble(Double::doubleValue).max().orElseThrow();
        String values =
                perBus.stream().map(value -> Measure.format("%.0f", value)).collect(Collectors.joining(", "));
        return Line.atMost(what + " / linear", most / perBus.get(0), 2, values + " " + unit + " a bus");
    }
}

package org.gridcone.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.InputException;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Timing;
import org.gridcone.study.Batch.Role;

/** Turns finished runs into points, curves and traces, always in the plan's order. */
final class Summary {
    static final Set<Role> GRIDS = Set.of(Role.GRID, Role.FINE_GRID);
    static final Set<Role> AC = Set.of(Role.AC_COMPARISON);
    static final Set<Role> TRACES = Set.of(Role.TRACE);

    /** A mean this small beside the spread is what rounding left of values that cancel, as η's do in free flow. */
    private static final double CANCELLED = 1e-14;

    /** A batch with its runs and their statistics. */
    record Entry(Batch batch, List<StoredRun> runs, Point point) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Consumer<String> notes;

    Summary(Map<Batch, List<StoredRun>> runs, Consumer<String> notes) {
        this.notes = notes;
        runs.forEach((batch, its) -> entries.add(new Entry(batch, its, point(batch, its))));
    }

    List<Entry> entries(Set<Role> roles) {
        return entries.stream()
                .filter(entry -> roles.contains(entry.batch.role()))
                .toList();
    }

    List<NetworkResult> networks(Set<Role> roles) {
        Map<String, List<Entry>> byNetwork = new LinkedHashMap<>();
        for (Entry entry : entries(roles)) {
            byNetwork
                    .computeIfAbsent(entry.batch.network(), name -> new ArrayList<>())
                    .add(entry);
        }
        return byNetwork.values().stream().map(this::network).toList();
    }

    List<TraceSet> traces() {
        return entries(TRACES).stream()
                .map(entry -> new TraceSet(
                        entry.batch.network(),
                        capacity(entry.batch.setup()).orElse(Double.NaN),
                        entry.batch.protocol(),
                        entry.batch.timing().step(),
                        entry.point,
                        entry.runs.stream().map(StoredRun::trace).toList()))
                .toList();
    }

    /** The mean and Student's 95% interval of the values that are defined. */
    static Estimate estimate(List<Point.Run> runs, ToDoubleFunction<Point.Run> figure) {
        SummaryStatistics values = new SummaryStatistics();
        runs.stream().mapToDouble(figure).filter(Double::isFinite).forEach(values::addValue);
        double count = (double) values.getN();
        if (count < 2) {
            return new Estimate(values.getMean(), Double.NaN);
        }
        double quantile = new TDistribution(null, count - 1).inverseCumulativeProbability(0.975);
        double spread = values.getStandardDeviation();
        double mean = Math.abs(values.getMean()) < CANCELLED * spread ? 0 : values.getMean();
        return new Estimate(mean, quantile * spread / Math.sqrt(count));
    }

    private static Point point(Batch batch, List<StoredRun> stored) {
        List<Point.Run> runs = stored.stream().map(StoredRun::values).toList();
        Timing timing = batch.timing();
        return new Point(
                batch.rate(),
                timing.horizon(),
                timing.warmUp(),
                timing.window(),
                batch.role() == Role.FINE_GRID,
                estimate(runs, Point.Run::eta),
                estimate(runs, Point.Run::chi),
                estimate(runs, Point.Run::gini),
                estimate(runs, Point.Run::meanChargingTime),
                runs);
    }

    private NetworkResult network(List<Entry> its) {
        List<Curve> curves = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            SortedMap<Double, Point> byRate = new TreeMap<>();
            SortedMap<Double, Point> grid = new TreeMap<>();
            for (Entry entry : its) {
                if (entry.batch.protocol() == protocol) {
                    byRate.merge(entry.point.rate(), entry.point, (a, b) -> a.horizon() > b.horizon() ? a : b);
                    if (!entry.point.fine()) {
                        grid.put(entry.point.rate(), entry.point);
                    }
                }
            }
            List<Point> points = List.copyOf(byRate.values());
            if (!points.isEmpty()) {
                curves.add(new Curve(
                        protocol,
                        points,
                        List.copyOf(grid.values()),
                        CriticalRates.onset(points),
                        CriticalRates.chiPeak(points)));
            }
        }
        Setup setup = its.get(0).batch.setup();
        return new NetworkResult(setup.feeder(), setup.grid().scenario().physics(), capacity(setup), curves);
    }

    /**
     * The relaxation is convex in loads and powers together, so a day's mean powers are feasible at its mean load, and
     * the capacity at that load bounds a run with a profile. Phase by phase it is only a guide.
     */
    private OptionalDouble capacity(Setup setup) {
        try {
            return OptionalDouble.of(setup.atMean().capacity() / setup.battery());
        } catch (NoOptimumException | RejectedException | InputException failure) {
            notes.accept("there is no capacity bound, because " + failure.getMessage());
            return OptionalDouble.empty();
        }
    }
}

package org.gridcone.report.internal.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Physics;
import org.gridcone.simulation.Counts;
import org.gridcone.study.CriticalRate;
import org.gridcone.study.Curve;
import org.gridcone.study.Estimate;
import org.gridcone.study.NetworkResult;
import org.gridcone.study.Point;
import org.gridcone.study.StudyResult;
import org.gridcone.study.TraceSet;

/** A made-up reproduction that bears out all four findings until a test changes something. */
final class Studies {
    /** Keyed by feeder and protocol, as "sce47 max-flow". */
    final Map<String, Double> critical = new HashMap<>(Map.of(
            "sce47 proportional", 0.40, "sce47 max-flow", 0.375, "sce56 proportional", 0.176, "sce56 max-flow", 0.175));

    double jump;
    double slope = 1;
    double noise = 0.001;
    double horizon = 15_000;
    int runs = 5;
    int fineStep = 5;
    DoubleUnaryOperator fairGini = rate -> 0.25 + 0.2 * rate;
    DoubleUnaryOperator greedyGini = rate -> 0.31 + 0.6 * rate;

    StudyResult build() {
        List<TraceSet> traces = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            List<Integer> queue = IntStream.range(0, 200)
                    .mapToObj(k -> protocol == Protocol.MAX_FLOW ? k + k % 7 : k % 13)
                    .toList();
            traces.add(new TraceSet("sce47-full", 0.399, protocol, 0, point(0.39, 0.2, protocol), List.of(queue)));
        }
        return new StudyResult(
                StudyResult.Kind.REPRODUCTION,
                Map.of("seed", "1"),
                100,
                0,
                new Counts(1200, 1000, 1000, 200, 0, 10, 1e-7),
                Duration.ofSeconds(61),
                2,
                Duration.ofSeconds(120),
                List.of(network("sce47"), network("sce56")),
                traces,
                List.of(network("sce47")));
    }

    NetworkResult network(String name) {
        List<Curve> curves = new ArrayList<>();
        for (Protocol protocol : Protocol.values()) {
            double threshold = critical.get(name + " " + protocol);
            List<Point> points = IntStream.rangeClosed(50, 1000)
                    .filter(k -> k % 50 == 0 || (k > 150 && k < 450 && k % fineStep == 0))
                    .mapToObj(k -> point(k / 1000.0, threshold, protocol))
                    .toList();
            var rate = Optional.of(new CriticalRate(threshold, threshold - noise, threshold + noise, "made up"));
            curves.add(new Curve(
                    protocol,
                    points,
                    points.stream()
                            .filter(point -> Math.round(point.rate() * 1000) % 50 == 0)
                            .toList(),
                    rate,
                    rate));
        }
        return new NetworkResult(
                Gridcone.network(name), Physics.PAPER, OptionalDouble.of(critical.get(name + " proportional")), curves);
    }

    private Point point(double rate, double threshold, Protocol protocol) {
        double eta = rate > threshold ? jump + slope * (1 - threshold / rate) : 0;
        boolean fair = protocol == Protocol.PROPORTIONAL;
        double gini = (fair ? fairGini : greedyGini).applyAsDouble(rate);
        List<Point.Run> each = IntStream.range(0, runs)
                .mapToObj(run -> new Point.Run(eta, 1, gini + (fair ? 0 : noise * (run - (runs - 1) / 2.0)), 1))
                .toList();
        double half = runs > 1 ? noise : Double.NaN;
        return new Point(
                rate,
                horizon,
                1000,
                100,
                Math.abs(rate - threshold) < 0.04,
                new Estimate(eta, half),
                new Estimate(1 / (0.05 + Math.abs(rate - threshold)), half),
                new Estimate(gini, half),
                new Estimate(1 + 1000 * eta, half),
                each);
    }
}

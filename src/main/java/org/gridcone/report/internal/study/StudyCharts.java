package org.gridcone.report.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.diagram.VoltageProfile;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.study.Curve;
import org.gridcone.study.Estimate;
import org.gridcone.study.NetworkResult;
import org.gridcone.study.Point;
import org.gridcone.study.TraceSet;

/** The charts of one network of a study. */
final class StudyCharts {
    private static final String ETA = "Order parameter η (share of arrivals)";

    private final NetworkResult network;
    private final Phases phases;
    private final String suffix;
    private final String subject;
    private final boolean hours;

    /** The suffix ends the name of each chart's file. */
    StudyCharts(NetworkResult network, Phases phases, String suffix) {
        this.phases = phases;
        this.network = network;
        this.suffix = suffix;
        subject = Figure.shorten(Figure.nameOf(network.feeder()), 26)
                + (phases == Phases.EACH ? ", each phase" : network.physics() == Physics.AC ? ", ac physics" : "");
        hours = network.feeder().unit() == PowerUnit.KILOWATT;
    }

    Figure feeder() {
        Feeder feeder = network.feeder();
        if (phases == Phases.EACH) {
            return new FeederDrawing(feeder)
                    .colour("Base load (kW)", bus -> feeder.isSite(bus) ? feeder.baseLoad(bus) : Double.NaN)
                    .whiteBuses("Bus with no chargers")
                    .draw(
                            "feeder" + suffix,
                            Figure.nameOf(feeder) + ": chargers at "
                                    + Numbers.count(feeder.sites().length, "bus", "buses"));
        }
        // In kW, a resistance is the per-unit drop that 1 kW causes.
        double scale = hours ? 100 * 1000 : 1;
        double[] resistance = new double[feeder.size()];
        for (int bus = 0; bus < resistance.length; bus++) {
            resistance[bus] = feeder.isRoot(bus) ? 0 : resistance[feeder.parent(bus)] + scale * feeder.resistance(bus);
        }
        return new FeederDrawing(feeder)
                .colour(
                        "Resistance from the root (" + (hours ? "% drop per MW" : "pu") + ")",
                        bus -> feeder.isSite(bus) ? resistance[bus] : Double.NaN)
                .whiteBuses("Bus with no chargers")
                .draw(
                        "feeder" + suffix,
                        Figure.nameOf(feeder) + ": "
                                + Numbers.count(feeder.sites().length, "charging site", "charging sites"));
    }

    Figure eta() {
        return chart("eta", "Congestion", ETA, Point::eta, Curve::points).draw();
    }

    Optional<Figure> etaZoom() {
        return zoom("eta-zoom", "Near λc", ETA, Point::eta);
    }

    Figure chi() {
        // χ grows with the window, so points with different windows cannot share a curve.
        boolean oneWindow = points().mapToDouble(Point::window).distinct().count() == 1;
        return chart("chi", "Susceptibility", chiTitle(), Point::chi, oneWindow ? Curve::points : Curve::grid)
                .draw();
    }

    Optional<Figure> chiZoom() {
        return zoom("chi-zoom", "Near λc", chiTitle(), Point::chi);
    }

    Figure gini() {
        return chart("gini", "Inequality", "Gini coefficient G (0 to 1)", Point::gini, Curve::grid)
                .includeY(1)
                .draw();
    }

    Figure chargingTime() {
        Chart chart = new Chart(
                "charging-time" + suffix,
                "Charging time: " + subject,
                rateTitle(),
                "Mean charging time (" + timeUnit() + ")");
        return plot(chart.logY(), Point::meanChargingTime, Curve::points).draw();
    }

    /** One chart of N(t) for each network and time step, with every run of both protocols. */
    static List<Figure> traces(List<TraceSet> sets) {
        Map<String, List<TraceSet>> places = sets.stream()
                .collect(Collectors.groupingBy(StudyCharts::place, LinkedHashMap::new, Collectors.toList()));
        List<Figure> figures = new ArrayList<>();
        places.forEach((place, protocols) -> {
            TraceSet first = protocols.get(0);
            String title = place + ": λ = " + Numbers.significant(first.point().rate(), 6) + ", capacity "
                    + Numbers.significant(first.capacity(), 3);
            Chart chart = new Chart("queue-" + place, title, "Time t (time units)", "Plugged in, N (vehicles)");
            protocols.forEach(set -> set.vehicles().forEach(run -> trace(chart, set, run)));
            figures.add(chart.draw());
        });
        return figures;
    }

    static String place(TraceSet set) {
        return set.network() + (set.step() == 0 ? "" : ", steps of " + Numbers.significant(set.step(), 6));
    }

    static String label(Protocol protocol) {
        return protocol.objective().title();
    }

    /** Dashes would be lost in so jagged a line, so a few markers along it are the cue besides colour. */
    private static void trace(Chart chart, TraceSet set, List<Integer> run) {
        int[] all = IntStream.range(0, run.size()).toArray();
        int[] marked = IntStream.rangeClosed(1, 5)
                .map(k -> (run.size() - 1) * k / 5)
                .filter(sample -> sample > 0)
                .toArray();
        String label = label(set.protocol());
        Style style = Style.of(set.protocol());
        chart.trace(label, style, VoltageProfile.at(all, set::time), VoltageProfile.at(all, run::get))
                .points(label, style, VoltageProfile.at(marked, set::time), VoltageProfile.at(marked, run::get));
    }

    private Optional<Figure> zoom(String name, String title, String yTitle, Function<Point, Estimate> value) {
        return points().anyMatch(Point::fine)
                ? Optional.of(chart(
                                name,
                                title,
                                yTitle,
                                value,
                                curve -> curve.points().stream()
                                        .filter(Point::fine)
                                        .toList())
                        .draw())
                : Optional.empty();
    }

    private Chart chart(
            String name,
            String title,
            String yTitle,
            Function<Point, Estimate> value,
            Function<Curve, List<Point>> shown) {
        Chart chart = new Chart(name + suffix, title + ": " + subject, rateTitle(), yTitle).includeY(0);
        return plot(chart, value, shown);
    }

    private Chart plot(Chart chart, Function<Point, Estimate> value, Function<Curve, List<Point>> shown) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (Curve curve : network.curves()) {
            List<Point> points = shown.apply(curve);
            Style style = Style.of(curve.protocol());
            String label = label(curve.protocol());
            double[] rates = of(points, Point::rate);
            ToDoubleFunction<Point> mean = point -> value.apply(point).mean();
            // On the scale of the coarse grid, the fine one's markers would run together.
            boolean zoom = points.stream().allMatch(Point::fine);
            List<Point> marked =
                    points.stream().filter(point -> zoom || !point.fine()).toList();
            chart.band(
                            style,
                            rates,
                            of(points, point -> Interval.of(value.apply(point)).low()),
                            of(points, point -> Interval.of(value.apply(point)).high()))
                    .line(label, style, rates, of(points, mean))
                    .points(label, style, of(marked, Point::rate), of(marked, mean));
            for (double rate : rates) {
                lowest = Math.min(lowest, rate);
                highest = Math.max(highest, rate);
            }
        }
        // A mark far from the rates would squeeze the data into a corner.
        double from = lowest - (highest - lowest) / 2;
        double to = highest + (highest - lowest) / 2;
        for (Curve curve : network.curves()) {
            Style style = Style.of(curve.protocol());
            curve.critical()
                    .filter(critical -> critical.value() >= from && critical.value() <= to)
                    .ifPresent(critical -> chart.markX("λc", style, critical.value())
                            .spanX(style, Math.max(from, critical.low()), Math.min(to, critical.high())));
        }
        network.capacity().stream()
                .filter(capacity -> capacity >= from && capacity <= to)
                .forEach(capacity -> chart.markX("Capacity", Style.GREY, capacity));
        return chart;
    }

    private Stream<Point> points() {
        return network.curves().stream().flatMap(curve -> curve.points().stream());
    }

    private static double[] of(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    private String rateTitle() {
        return "Arrival rate λ (vehicles per " + (hours ? "hour" : "time unit") + ")";
    }

    private String chiTitle() {
        return "Susceptibility χ (" + timeUnit() + ")";
    }

    String timeUnit() {
        return hours ? "hours" : "time units";
    }
}

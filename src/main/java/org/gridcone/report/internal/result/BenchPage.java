package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.bench.Attempt;
import org.gridcone.bench.Attempt.Grade;
import org.gridcone.bench.BenchRun;
import org.gridcone.bench.Entrant;
import org.gridcone.bench.Phase;
import org.gridcone.bench.Result;
import org.gridcone.bench.Standing;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Table;

/** The page of a benchmark. */
public final class BenchPage {
    private static final String TIME = "Time (µs)";

    /** A gap can be exactly zero, which a log axis cannot show. */
    private static final double LEAST_ERROR = 1e-16;

    private final BenchRun run;
    private final List<Entrant> entrants;
    private final Page page;

    private BenchPage(BenchRun run) {
        this.run = run;
        entrants = run.results().stream().map(Result::entrant).distinct().toList();
        page = new Page(
                "Backends side by side",
                Numbers.list(run.results().stream()
                        .map(result -> result.subject().network())
                        .distinct()
                        .toList()));
    }

    public static void write(Path folder, BenchRun run, Consumer<String> warnings) {
        BenchPage report = new BenchPage(run);
        report.disagreements();
        report.standings();
        report.charts("feeders", true);
        report.charts("CBF files", false);
        report.details();
        report.page.writeWithFigures(folder, warnings);
    }

    private void disagreements() {
        List<String> found = run.disagreements();
        if (!found.isEmpty()) {
            page.section("Backends disagree")
                    .note("These answers cannot both be right, so do not rely on their times.");
            found.forEach(sentence -> page.paragraph(sentence + "."));
        }
    }

    private void standings() {
        Table table = new Table(
                2, "Problems", "Backend", "Verified", "Wrongly “optimal”", "Shifted geometric mean (µs)", "Relative");
        for (Standing standing : run.standings()) {
            table.row(
                    standing.feeders() ? "Feeders" : "CBF files",
                    standing.entrant().label(),
                    standing.verified() + " of " + standing.problems(),
                    Long.toString(standing.wrong()),
                    time(standing.shiftedGeometricMeanMicros()),
                    time(standing.relative()));
        }
        page.section("Overall")
                .table(table)
                .note("A time runs from the demand to the verified answer. Whatever is not verified is charged the"
                        + " limit of " + time(run.results().get(0).limitNanos() / 1e9) + " s. The mean is shifted by "
                        + time(Result.SHIFT_MICROS) + " µs.");
    }

    private void charts(String kind, boolean feeders) {
        List<Result> results =
                matching(run.results(), result -> result.subject().isFeeder() == feeders);
        if (results.isEmpty()) {
            return;
        }
        page.section("On " + kind)
                .figure(
                        "The profile shows the share of problems that a backend verified within a factor of the fastest"
                                + " verified answer. A curve that ends below 100% has failures.",
                        profile(kind, feeders), latency(kind, results))
                .figure(
                        "Each point of the accuracy chart is a solve that gave an answer, verified or not. Time against"
                                + " size is the geometric mean of the medians at that size.",
                        accuracy(kind, feeders, results),
                        size(kind, feeders, results));
    }

    private Figure profile(String kind, boolean feeders) {
        List<Standing> standings = matching(run.standings(), standing -> standing.feeders() == feeders);
        double largest = standings.stream()
                .flatMap(standing -> standing.ratios().stream())
                .max(Comparator.naturalOrder())
                .orElse(1.0);
        Chart chart = new Chart(
                        "profile " + kind, "Performance profile", "Time over the fastest", "Problems verified (%)")
                .logX()
                .includeY(0, 100);
        for (Standing standing : standings) {
            List<Double> ratios = new ArrayList<>(standing.ratios());
            int verified = ratios.size();
            ratios.add(0, 1.0);
            ratios.add(Math.pow(10, Math.floor(Math.log10(largest)) + 1));
            chart.steps(
                    standing.entrant().label(),
                    style(standing.entrant()),
                    ratios.stream().mapToDouble(Double::doubleValue).toArray(),
                    IntStream.range(0, ratios.size())
                            .mapToDouble(k -> 100.0 * Math.min(k, verified) / standing.problems())
                            .toArray());
        }
        return chart.draw();
    }

    private Figure latency(String kind, List<Result> results) {
        Chart chart = new Chart("latency " + kind, "Latency distribution", TIME, "Problems verified (%)")
                .logX()
                .includeY(0, 100);
        for (Entrant entrant : entrants) {
            List<Attempt> attempts = attempts(results, entrant);
            double[] times = micros(matching(attempts, Attempt::isVerified).stream()
                    .sorted(Comparator.comparingLong(Attempt::nanos))
                    .toList());
            double[] shares = IntStream.rangeClosed(1, times.length)
                    .mapToDouble(k -> 100.0 * k / attempts.size())
                    .toArray();
            chart.steps(entrant.label(), style(entrant), times, shares);
        }
        return chart.draw();
    }

    private Figure accuracy(String kind, boolean feeders, List<Result> results) {
        String error = feeders ? "Relative duality gap" : "Worst residual";
        Chart chart = new Chart("accuracy " + kind, "Accuracy against time", TIME, error)
                .logX()
                .logY();
        for (Entrant entrant : entrants) {
            List<Attempt> attempts = attempts(results, entrant);
            double[] errors = attempts.stream()
                    .mapToDouble(attempt -> Math.max(LEAST_ERROR, attempt.error()))
                    .toArray();
            chart.points(entrant.label(), style(entrant), micros(attempts), errors);
        }
        return chart.draw();
    }

    private Figure size(String kind, boolean feeders, List<Result> results) {
        Chart chart = new Chart("size " + kind, "Time against size", feeders ? "Buses" : "Variables", TIME)
                .logX()
                .logY();
        for (Entrant entrant : entrants) {
            Map<Integer, Double> meanLog = results.stream()
                    .filter(result -> result.entrant().equals(entrant))
                    .collect(Collectors.groupingBy(
                            result -> result.subject().size(),
                            TreeMap::new,
                            Collectors.averagingDouble(result -> Math.log(result.micros(50)))));
            chart.linePoints(
                    entrant.label(),
                    style(entrant),
                    meanLog.keySet().stream().mapToDouble(Integer::doubleValue).toArray(),
                    meanLog.values().stream().mapToDouble(Math::exp).toArray());
        }
        return chart.draw();
    }

    private void details() {
        Table times =
                new Table(3, "Problems", "Backend", "Not verified", "Verified", "Median (µs)", "90%", "99%", "Largest");
        Table phases = new Table(
                2,
                "Problems",
                "Backend",
                "Formulation (µs)",
                "Set-up",
                "Solve",
                "Verification",
                "Crossing",
                "Iterations",
                "Worst error",
                "Objective");
        for (Result result : run.results()) {
            times.row(
                    result.subject().label(),
                    result.entrant().label(),
                    result.failures().isEmpty() ? Numbers.NONE : pairs(result.failures(), ": "),
                    result.count(Grade.VERIFIED) + " of " + result.attempts().size(),
                    time(result.micros(50)),
                    time(result.micros(90)),
                    time(result.micros(99)),
                    time(result.micros(100)));
            phases.row(
                    result.subject().label(),
                    result.entrant().label(),
                    time(result.micros(Phase.FORMULATION)),
                    time(result.micros(Phase.SETUP)),
                    time(result.micros(Phase.SOLVE)),
                    time(result.micros(Phase.VERIFICATION)),
                    time(result.micros(Phase.CROSSING)),
                    Numbers.fixed(result.median(attempt -> attempt.effort().iterations()), 0),
                    Numbers.scientific(result.max(Attempt::error)),
                    Numbers.significant(result.median(Attempt::objective), 7));
        }
        page.section("Every result")
                .table(times)
                .note("“invalid” is an answer that the backend called optimal and the verifier rejected.")
                .folded("Phases and iterations: medians over the verified solves", phases)
                .section("Conditions")
                .table(new Table(2, "What", "Value")
                        .row("Versions", pairs(run.versions(), " "))
                        .row("Machine", run.machine().toString())
                        .row("Settings", pairs(run.settings(), " "))
                        .row("Started", run.started().toString()));
    }

    private Style style(Entrant entrant) {
        return Style.nth(entrants.indexOf(entrant));
    }

    private static List<Attempt> attempts(List<Result> results, Entrant entrant) {
        return results.stream()
                .filter(result -> result.entrant().equals(entrant))
                .flatMap(result -> result.attempts().stream())
                .toList();
    }

    private static double[] micros(List<Attempt> attempts) {
        return attempts.stream().mapToDouble(attempt -> attempt.nanos() / 1e3).toArray();
    }

    private static <T> List<T> matching(List<T> items, Predicate<T> test) {
        return items.stream().filter(test).toList();
    }

    private static String pairs(Map<String, ?> values, String between) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + between + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String time(double value) {
        return Numbers.significant(value, 3);
    }
}

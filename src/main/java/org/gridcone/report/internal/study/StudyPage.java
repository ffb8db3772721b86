package org.gridcone.report.internal.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;
import org.gridcone.simulation.Counts;
import org.gridcone.study.CriticalRate;
import org.gridcone.study.Curve;
import org.gridcone.study.Estimate;
import org.gridcone.study.NetworkResult;
import org.gridcone.study.Point;
import org.gridcone.study.StudyResult;

/** The page of a sweep or of the paper's reproduction. */
public final class StudyPage {
    private static final String BANDS =
            " Bands are 95% intervals over the runs. Upright lines mark each protocol's critical rate λc, with its"
                    + " interval as a bar at the top, and the capacity that bounds it.";

    private final StudyResult study;
    private final List<StudyCharts> charts;
    private final Page page;

    private StudyPage(StudyResult study) {
        this.study = study;
        charts = study.networks().stream()
                .map(network -> new StudyCharts(
                        network, study.phases(), study.isReproduction() ? "-" + Figure.nameOf(network.feeder()) : ""))
                .toList();
        page = study.isReproduction()
                ? new Page(
                        "Critical behaviour in charging of electric vehicles, reproduced",
                        "The experiment of R. Carvalho, L. Buzna, R. Gibbens and F. Kelly, New Journal of Physics 17 (2015).")
                : new Page(
                        "Charging on "
                                + study.networks().stream()
                                        .map(network -> Figure.nameOf(network.feeder()))
                                        .collect(Collectors.joining(", ")),
                        "Congestion, charging time and fairness as vehicles arrive faster.");
    }

    public static void write(StudyResult study, Path folder, Consumer<String> warnings) {
        StudyPage report = new StudyPage(study);
        report.summary();
        report.figures();
        if (study.isReproduction()) {
            report.findings();
            report.acComparison();
        }
        report.appendix();
        report.page.writeWithFigures(folder, warnings);
    }

    private void summary() {
        if (study.isQuick()) {
            page.verdict(
                    Tone.UNSURE,
                    "Quick version",
                    "These runs are fewer and shorter than the paper's.",
                    () -> page.note(
                            "Intervals are wide, and short runs overstate congestion near the critical rate. Run"
                                    + " gridcone reproduce without --quick before quoting anything."));
        }
        Counts counts = study.counts();
        page.facts(List.of(
                new Fact("Runs", Numbers.fixed(study.runs(), 0), Numbers.count(counts.events(), "event", "events")),
                new Fact(
                        "Verified solves",
                        Numbers.fixed((double) counts.verified(), 0),
                        (counts.verified() == counts.solves()
                                        ? "every one"
                                        : "of " + Numbers.count(counts.solves(), "solve", "solves"))
                                + (counts.recovered() == 0
                                        ? ""
                                        : ", " + Numbers.fixed((double) counts.recovered(), 0)
                                                + " recovered as local optima")
                                + "; also " + Numbers.count(counts.cacheHits(), "cache hit", "cache hits")),
                new Fact(
                        "Solved again on SCS",
                        Numbers.fixed((double) counts.crossChecks(), 0),
                        counts.crossChecks() == 0
                                ? "no cross-check was made"
                                : "differing by at most " + Numbers.scientific(counts.worstDifference())),
                new Fact(
                        "Time",
                        duration(study.elapsed()),
                        "on " + Numbers.count(study.threads(), "thread", "threads")
                                + (study.resumedRuns() == 0
                                        ? ""
                                        : ", with " + Numbers.count(study.resumedRuns(), "run", "runs")
                                                + " already stored; all runs add up to "
                                                + duration(study.runTime())))));
        page.table(criticalRates(study.networks()));
        String methods = study.networks().stream()
                .flatMap(network -> network.curves().stream())
                .flatMap(curve -> curve.critical().stream())
                .map(critical -> " How λc was found: " + critical.method() + ".")
                .distinct()
                .collect(Collectors.joining());
        boolean hours =
                study.networks().stream().anyMatch(network -> network.feeder().unit() == PowerUnit.KILOWATT);
        page.note("Rates are vehicles per " + (hours ? "hour" : "time unit") + ", with 95% intervals. "
                + (study.phases() == Phases.EACH
                        ? "Each allocation was verified phase by phase as a local optimum, and so was the capacity, which"
                                + " is therefore no proved bound."
                        : "No protocol can sustain more than the capacity.")
                + " A rate is located only if the runs reach from free flow into"
                + " congestion." + methods);
    }

    private void figures() {
        page.section(study.isReproduction() ? "The paper's four figures" : "Figures")
                .figure(
                        "Figure 1. Vehicles arrive at random sites; the more"
                                + " resistance lies between a site and the root, the more voltage its charging costs.",
                        each(StudyCharts::feeder))
                .figure(
                        "Figure 2. The order parameter η is the queue's growth as a share of the arrivals: zero in free"
                                + " flow, positive in congestion." + BANDS
                                + (study.isReproduction()
                                        ? ""
                                        : " The mean charging time is of vehicles that finished, so in congestion it grows with the horizon."),
                        join(
                                each(StudyCharts::eta),
                                study.isReproduction() ? any(StudyCharts::etaZoom) : each(StudyCharts::chargingTime)));
        String chi = "Figure 3. The susceptibility χ is the length of a window times the standard deviation of η"
                + " between windows. The paper takes its peak as the critical rate.";
        String gini = "Figure 4. The Gini coefficient of charging times: 0 if all vehicles take equally long, near 1 if"
                + " a few do nearly all the waiting.";
        if (study.isReproduction()) {
            page.figure(
                            chi + " The last panels show single runs of the number of vehicles plugged in.",
                            join(
                                    join(each(StudyCharts::chi), any(StudyCharts::chiZoom)),
                                    StudyCharts.traces(study.traces())))
                    .figure(
                            gini
                                    + " It grows with the horizon under congestion, so the longer runs near λc are left out.",
                            each(StudyCharts::gini));
        } else {
            page.figure(chi + " " + gini, join(each(StudyCharts::chi), each(StudyCharts::gini)));
        }
    }

    private void findings() {
        page.section("The paper's four findings")
                .paragraph("Each verdict is computed from the runs above by the criterion beneath it. A finding is"
                        + " borne out if all its parts are, and is not if any part is not.");
        int number = 1;
        for (Finding finding : Findings.of(study)) {
            finding.appendTo(page, number++);
        }
    }

    private void acComparison() {
        if (study.acComparison().isEmpty()) {
            return;
        }
        page.section("With true AC power flow");
        StringBuilder text = new StringBuilder("The paper takes voltages as real numbers, which understates losses.");
        List<Figure> figures = new ArrayList<>();
        for (NetworkResult ac : study.acComparison()) {
            String name = ac.feeder().name();
            figures.add(new StudyCharts(ac, study.phases(), "-ac-" + name).eta());
            study.networks().stream()
                    .filter(paper -> paper.feeder().name().equals(name))
                    .filter(paper ->
                            paper.capacity().isPresent() && ac.capacity().isPresent())
                    .mapToDouble(paper ->
                            paper.capacity().orElseThrow() / ac.capacity().orElseThrow())
                    .forEach(ratio -> text.append(
                            " On " + name + " its capacity is " + Numbers.fixed(ratio, 2) + " times the true one."));
        }
        page.paragraph(text.toString())
                .table(criticalRates(study.acComparison()))
                .figure("The order parameter under ac physics, from fewer and shorter runs.", figures);
    }

    private void appendix() {
        page.section("Settings and data");
        Table settings = new Table(2, "Setting", "Value");
        study.settings().forEach(settings::row);
        settings.row(
                "solves handed from tree to a conic backend",
                Numbers.fixed((double) study.counts().handedOver(), 0));
        page.table(settings);
        for (NetworkResult network : join(study.networks(), study.acComparison())) {
            String time = new StudyCharts(network, study.phases(), "").timeUnit();
            Table table = new Table(
                    1,
                    "Protocol",
                    "λ",
                    "Runs",
                    "Horizon (" + time + ")",
                    "η",
                    "χ (" + time + ")",
                    "G",
                    "Mean charging time (" + time + ")");
            for (Curve curve : network.curves()) {
                for (Point point : curve.points()) {
                    table.row(
                            curve.protocol().toString(),
                            Numbers.significant(point.rate(), 6),
                            Numbers.fixed(point.runs().size(), 0),
                            Numbers.significant(point.horizon(), 6),
                            estimate(point.eta(), 4),
                            estimate(point.chi(), 2),
                            estimate(point.gini(), 3),
                            estimate(point.meanChargingTime(), 2));
                }
            }
            page.folded(
                    "Every point on " + Figure.nameOf(network.feeder()) + ", " + network.physics() + " physics", table);
        }
    }

    private static Table criticalRates(List<NetworkResult> networks) {
        Table table = new Table(3, "Feeder", "Physics", "Protocol", "Critical rate λc", "Peak of χ", "Capacity");
        for (NetworkResult network : networks) {
            double capacity = network.capacity().orElse(Double.NaN);
            int decimals = Numbers.decimals(capacity, 4);
            Function<Optional<CriticalRate>, String> text =
                    rate -> rate.map(found -> Interval.of(found).text(decimals)).orElse("not located");
            for (Curve curve : network.curves()) {
                table.row(
                        Figure.nameOf(network.feeder()),
                        network.physics().toString(),
                        curve.protocol().toString(),
                        text.apply(curve.critical()),
                        text.apply(curve.chiPeak()),
                        Numbers.fixed(capacity, decimals));
            }
        }
        return table;
    }

    private static String estimate(Estimate estimate, int decimals) {
        return Numbers.plusMinus(estimate.mean(), estimate.halfWidth(), decimals);
    }

    private static String duration(Duration time) {
        return time.toMinutes() == 0
                ? Numbers.significant(time.toMillis() / 1000.0, 2) + " s"
                : time.toMinutes() + " min " + time.toSecondsPart() + " s";
    }

    private List<Figure> each(Function<StudyCharts, Figure> chart) {
        return charts.stream().map(chart).toList();
    }

    private List<Figure> any(Function<StudyCharts, Optional<Figure>> chart) {
        return charts.stream().map(chart).flatMap(Optional::stream).toList();
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}

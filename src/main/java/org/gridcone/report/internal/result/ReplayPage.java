package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;
import org.gridcone.internal.Phases;
import org.gridcone.io.ChargingLog;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Table;
import org.gridcone.simulation.Counts;
import org.gridcone.simulation.ReplayResult;
import org.gridcone.simulation.ReplayResult.Outcome;
import org.gridcone.simulation.ReplayResult.Station;
import org.gridcone.simulation.ReplayResult.Totals;

/** The page for a replayed charging log: what was asked, what was delivered, and who went short. */
public final class ReplayPage {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** A curve has no more points than this. */
    private static final int DRAWN = 500;

    private ReplayPage() {}

    public static void write(
            ChargingLog log, String placement, List<ReplayResult> results, Path file, Consumer<String> warnings) {
        ReplayResult first = results.get(0);
        Scenario scenario = first.scenario();
        String chargers = scenario.hasChargerLimit()
                ? "chargers of " + Numbers.significant(scenario.chargerLimit(), 4) + " kW"
                : "no charger limit";
        Page page = new Page(
                "Charging log on " + scenario.feeder().name(),
                log.source() + " · " + scenario.physics() + " physics · "
                        + (first.phases() == Phases.EACH ? "phase by phase · " : "") + chargers + " · " + placement);
        MovedLimits.add(page, scenario.feeder().movedLimits());
        page.facts(facts(results))
                .section("Protocols")
                .table(protocols(results))
                .note("A vehicle asks for the energy that the log gives it, and leaves at its logged time, full or not."
                        + " Energy beyond the chargers could not be delivered in those stays by any feeder; the rest of"
                        + " the shortfall is the feeder's.")
                .figure(
                        "Left: the vehicles that left before they were full, worst first. Right: the charging load"
                                + " over the local day.",
                        shortfalls(results),
                        day(results))
                .section("Who was short-changed")
                .table(stations(results));
        for (ReplayResult result : results) {
            List<Outcome> unserved = result.shortChanged();
            if (!unserved.isEmpty()) {
                page.folded(
                        Numbers.count(unserved.size(), "vehicle", "vehicles") + " left short under " + name(result),
                        vehicles(result, unserved));
            }
        }
        if (log.unusableRows() > 0) {
            Table rows = new Table(2, "Why", "Where", "Rows");
            log.unusable()
                    .forEach((why, places) -> rows.row(why, Numbers.list(places), Numbers.fixed(places.size(), 0)));
            page.section("Rows that could not be used").table(rows);
        }
        page.write(file, warnings);
    }

    private static List<Fact> facts(List<ReplayResult> results) {
        ReplayResult first = results.get(0);
        Totals totals = first.totals();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(
                "Energy asked",
                energy(totals.asked()) + " kWh",
                Numbers.count(totals.vehicles(), "vehicle", "vehicles") + " in "
                        + Numbers.significant(first.horizon() / 24, 3) + " days"));
        for (ReplayResult result : results) {
            facts.add(new Fact("Fully served", percent(result.totals().servedShare()), "under " + name(result)));
        }
        Counts counts = results.stream().map(ReplayResult::counts).reduce(Counts.NONE, Counts::plus);
        facts.add(new Fact(
                "Verified solves",
                Numbers.fixed((double) counts.verified(), 0),
                "of " + Numbers.count(counts.solves(), "solve", "solves") + " on " + first.backend()));
        if (counts.recovered() > 0) {
            facts.add(new Fact(
                    "Recovered solves",
                    Numbers.fixed((double) counts.recovered(), 0),
                    "local optima, where the relaxation was inexact"));
        }
        return facts;
    }

    private static Table protocols(List<ReplayResult> results) {
        Table table = new Table(
                1,
                "Protocol",
                "Delivered (kWh)",
                "Short (kWh)",
                "Of that, beyond the chargers (kWh)",
                "Fully served",
                "Mean time to full (h)",
                "Peak power (kW)");
        for (ReplayResult result : results) {
            Totals totals = result.totals();
            table.row(
                    name(result),
                    energy(totals.delivered()),
                    energy(totals.shortfall()),
                    energy(totals.beyondCharger()),
                    Numbers.fixed(totals.served(), 0) + " of " + Numbers.fixed(totals.vehicles(), 0),
                    Numbers.fixed(result.times().mean(), 2),
                    Numbers.fixed(result.peakPower(), 1));
        }
        return table;
    }

    private static Figure shortfalls(List<ReplayResult> results) {
        Chart chart = new Chart("shortfall", "Energy missed", "Vehicles, worst first (count)", "Energy missed (kWh)")
                .includeX(0)
                .includeY(0, 1);
        for (ReplayResult result : results) {
            List<Outcome> unserved = result.shortChanged();
            int stride = unserved.size() / DRAWN + 1;
            int[] ranks = IntStream.concat(
                            IntStream.iterate(0, k -> k < unserved.size(), k -> k + stride),
                            IntStream.of(unserved.size(), unserved.size() + 1))
                    .toArray();
            chart.steps(
                    name(result),
                    style(result),
                    IntStream.of(ranks).asDoubleStream().toArray(),
                    IntStream.of(ranks)
                            .mapToDouble(
                                    k -> k < unserved.size() ? unserved.get(k).shortfall() : 0)
                            .toArray());
        }
        return chart.draw();
    }

    private static Figure day(List<ReplayResult> results) {
        Chart chart = new Chart("day", "Charging over the day", "Local time of day (h)", "Mean power (kW)").includeY(0);
        for (ReplayResult result : results) {
            List<Double> power = result.powerByHour();
            chart.steps(
                    name(result),
                    style(result),
                    IntStream.rangeClosed(0, power.size()).asDoubleStream().toArray(),
                    IntStream.rangeClosed(0, power.size())
                            .mapToDouble(hour -> power.get(Math.min(hour, power.size() - 1)))
                            .toArray());
        }
        return chart.draw();
    }

    private static Table stations(List<ReplayResult> results) {
        List<String> header = new ArrayList<>(List.of("Station", place(results.get(0)), "Vehicles", "Asked (kWh)"));
        results.forEach(result -> header.addAll(List.of("Served, " + name(result), "Short (kWh), " + name(result))));
        List<Map<Station, Totals>> byProtocol =
                results.stream().map(ReplayResult::byStation).toList();
        List<Map.Entry<Station, Totals>> stations =
                new ArrayList<>(byProtocol.get(0).entrySet());
        stations.sort(Comparator.comparingDouble(entry -> -entry.getValue().shortfall()));
        Table table = new Table(2, header);
        for (Map.Entry<Station, Totals> entry : stations) {
            Station station = entry.getKey();
            List<String> cells = new ArrayList<>(List.of(
                    station.name(),
                    results.get(0).sites().label(station.site()),
                    Numbers.fixed(entry.getValue().vehicles(), 0),
                    energy(entry.getValue().asked())));
            for (Map<Station, Totals> each : byProtocol) {
                Totals totals = each.getOrDefault(station, entry.getValue());
                cells.addAll(List.of(percent(totals.servedShare()), energy(totals.shortfall())));
            }
            table.row(cells);
        }
        return table;
    }

    private static Table vehicles(ReplayResult result, List<Outcome> unserved) {
        Table table =
                new Table(4, "In the log", "Station", place(result), "Arrival", "Stay (h)", "Asked (kWh)", "Got (kWh)");
        for (Outcome outcome : unserved) {
            table.row(
                    outcome.vehicle().place(),
                    outcome.vehicle().station(),
                    result.sites().label(outcome.vehicle().bus()),
                    MINUTE.format(outcome.vehicle().arrival()),
                    Numbers.fixed(outcome.vehicle().stayHours(), 2),
                    Numbers.fixed(outcome.vehicle().energy(), 2),
                    Numbers.fixed(outcome.delivered(), 2));
        }
        return table;
    }

    private static String place(ReplayResult result) {
        return result.phases() == Phases.EACH ? "Site" : "Bus";
    }

    private static String name(ReplayResult result) {
        return result.scenario().objective().toString();
    }

    private static Style style(ReplayResult result) {
        return Style.of(result.scenario().objective());
    }

    private static String energy(double kwh) {
        return Numbers.fixed(kwh, 1);
    }

    /** Rounded down, so that 100% means everyone. */
    private static String percent(double share) {
        return Numbers.fixed(Math.floor(1000 * share) / 10, 1) + "%";
    }
}

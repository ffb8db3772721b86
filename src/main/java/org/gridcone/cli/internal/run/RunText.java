package org.gridcone.cli.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.simulation.ChargingTimes;
import org.gridcone.simulation.Counts;
import org.gridcone.simulation.CrossCheck;
import org.gridcone.simulation.RunResult;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Timing;
import org.gridcone.tree.TreeAllocator;

/** One Poisson run, as text or JSON. */
record RunText(Setup setup, double rate, Timing timing, long seed, RunResult result) {
    private static final int BUSES_SHOWN = 10;
    private static final int TRACE_SHOWN = 10;

    JsonObject document() {
        Scenario scenario = setup.grid().scenario();
        ChargingTimes times = result.times();
        JsonObject document = JsonObject.document()
                .put("network", setup.feeder().name())
                .put("backend", result.backend())
                .put("model", scenario.physics())
                .put("phases", setup.grid().phases())
                .put("protocol", scenario.objective())
                .put("unit", setup.feeder().unit().symbol())
                .put("rate", rate)
                .put("horizon", timing.horizon())
                .put("seed", seed)
                .put("step", timing.step() > 0 ? timing.step() : null)
                .put("warmUp", timing.warmUp())
                .put("window", timing.window())
                .put("timesFrom", timing.timesFrom())
                .put("battery", setup.battery())
                .put("chargerLimit", scenario.chargerLimit())
                .put("arrivals", result.arrivals())
                .put("finished", result.finished())
                .put("waiting", result.arrivals() - result.finished())
                .put("eta", result.eta())
                .put("chi", result.chi())
                .put("gini", times.gini())
                .put("meanChargingTime", times.mean())
                .put("chargingTimes", percentiles(times))
                .put("energyDelivered", result.energyDelivered())
                .put("energyStored", result.energyStored());
        return withCounts(document, result.counts())
                .put("buses", sites())
                .put("trace", trace(timing.horizon(), result.trace()));
    }

    String text() {
        Scenario scenario = setup.grid().scenario();
        boolean real = setup.feeder().unit() == PowerUnit.KILOWATT;
        String hours = real ? " h" : "";
        return "Network:   " + network(scenario, setup.grid().phases()) + "\n"
                + "Run:       " + scenario.objective() + ", rate " + Text.number(rate) + (real ? " an hour" : "")
                + ", horizon " + Text.number(timing.horizon()) + hours + ", seed " + seed + ", "
                + (timing.step() > 0 ? "steps of " + Text.number(timing.step()) + hours : "event to event") + "\n"
                + "Vehicles:  " + result.arrivals() + " arrived, " + result.finished() + " finished, "
                + (result.arrivals() - result.finished()) + " still plugged in\n"
                + "Energy:    " + Text.number(result.energyDelivered()) + (real ? " kWh" : "") + " delivered\n"
                + "Queue:     " + Text.format("eta %.4f, chi %.4g", result.eta(), result.chi()) + " (windows of "
                + Text.number(timing.window()) + hours + " from t = " + Text.number(timing.warmUp()) + ")\n"
                + "Charging:  " + charging(hours) + "\n"
                + "Solves:    " + counts(result.counts(), result.backend()) + "\n\n"
                + traceTable() + "\n"
                + slowestBuses();
    }

    static String network(Scenario scenario, Phases phases) {
        return AllocationText.network(scenario.feeder(), scenario.physics())
                + (phases == Phases.EACH ? ", phase by phase" : "");
    }

    static JsonObject withCounts(JsonObject document, Counts counts) {
        return document.put("events", counts.events())
                .put("solves", counts.solves())
                .put("verified", counts.verified())
                .put("cacheHits", counts.cacheHits())
                .put("handedOver", counts.handedOver())
                .put("recovered", counts.recovered())
                .put("crossChecks", counts.crossChecks())
                .put("crossCheckDifference", counts.crossChecks() > 0 ? counts.worstDifference() : null);
    }

    static String counts(Counts counts, String backend) {
        return Text.format(
                        "%,d on %s, %,d verified; %,d cache hits",
                        counts.solves(), backend, counts.verified(), counts.cacheHits())
                + (counts.handedOver() > 0 ? Text.format("; %,d handed to a conic backend", counts.handedOver()) : "")
                + (counts.recovered() > 0 ? Text.format("; %,d recovered as local optima", counts.recovered()) : "")
                + (counts.crossChecks() > 0
                        ? Text.format(
                                "; %,d repeated on scs, differing by at most %.1e",
                                counts.crossChecks(), counts.worstDifference())
                        : "");
    }

    /** Says why nothing was repeated on SCS, if that is because SCS cannot run. */
    static void warnIfUnchecked(Counts counts, String backend, Phases phases, Consumer<String> warnings) {
        if (counts.crossChecks() == 0 && backend.equals(TreeAllocator.NAME) && phases == Phases.BALANCED) {
            CrossCheck.obstacle()
                    .ifPresent(why -> warnings.accept("every solve was verified, but none repeated on scs: " + why));
        }
    }

    static JsonObject trace(double horizon, List<Integer> vehicles) {
        List<Double> times = IntStream.range(0, vehicles.size())
                .mapToObj(sample -> horizon * sample / (vehicles.size() - 1))
                .toList();
        return new JsonObject().put("time", times).put("vehicles", vehicles);
    }

    static JsonObject percentiles(ChargingTimes times) {
        return new JsonObject()
                .put("count", times.count())
                .put("p5", times.p5())
                .put("p50", times.p50())
                .put("p90", times.p90())
                .put("p95", times.p95())
                .put("p99", times.p99())
                .put("max", times.max());
    }

    private String charging(String hours) {
        ChargingTimes times = result.times();
        String after = " finished after t = " + Text.number(timing.timesFrom());
        if (times.count() == 0) {
            return "no vehicle" + after + ". Lengthen --horizon.";
        }
        return "mean " + Text.number(times.mean()) + hours + Text.format(", Gini %.3f", times.gini()) + " (of the "
                + times.count() + " that" + after + ")\n           median " + Text.number(times.p50()) + ", 90% "
                + Text.number(times.p90()) + ", 99% " + Text.number(times.p99()) + ", longest "
                + Text.number(times.max()) + hours;
    }

    private String traceTable() {
        String[] times = new String[TRACE_SHOWN + 1];
        String[] vehicles = new String[TRACE_SHOWN + 1];
        times[0] = "t";
        vehicles[0] = "N(t)";
        for (int k = 1; k <= TRACE_SHOWN; k++) {
            int sample = k * (result.trace().size() - 1) / TRACE_SHOWN;
            times[k] = Text.number(timing.horizon() * k / TRACE_SHOWN);
            vehicles[k] = result.trace().get(sample).toString();
        }
        return new TextTable(1, times).row(vehicles).toString();
    }

    /** A bus at which vehicles came and none finished sorts first, as NaN does. */
    private String slowestBuses() {
        List<RunResult.Site> used = result.sites().stream()
                .filter(site -> site.waiting() > 0 || !Double.isNaN(site.meanChargingTime()))
                .sorted(Comparator.comparingDouble(RunResult.Site::meanChargingTime)
                        .reversed())
                .toList();
        String noun = setup.grid().sites().noun();
        TextTable table = new TextTable(1, noun, "arrivals", "still plugged in", "mean charging time");
        used.forEach(site -> table.row(
                setup.grid().sites().label(site.id()),
                Integer.toString(site.arrivals()),
                Integer.toString(site.waiting()),
                Text.number(site.meanChargingTime())));
        return table.leading(BUSES_SHOWN, noun.equals("bus") ? "buses" : "sites", "slowest first", TextTable.IN_CSV);
    }

    /** A row for each site. Time is in hours on a feeder in kW, and has no unit on one in per unit. */
    CsvTable csv() {
        Feeder feeder = setup.feeder();
        SiteIndex index = setup.grid().sites();
        int[] order = index.inOrder();
        CsvTable table = new CsvTable(
                "site",
                "bus",
                "name",
                "arrivals",
                "still_plugged_in",
                feeder.unit() == PowerUnit.KILOWATT ? "mean_charging_time_h" : "mean_charging_time");
        for (int k = 0; k < order.length; k++) {
            RunResult.Site site = result.sites().get(k);
            String bus = index.bus(order[k]);
            table.row(
                    site.id(),
                    bus,
                    feeder.busName(feeder.indexOf(bus)),
                    site.arrivals(),
                    site.waiting(),
                    site.meanChargingTime());
        }
        return table;
    }

    private List<JsonObject> sites() {
        SiteIndex index = setup.grid().sites();
        int[] order = index.inOrder();
        return IntStream.range(0, order.length)
                .mapToObj(k -> site(result.sites().get(k), index.bus(order[k])))
                .toList();
    }

    private static JsonObject site(RunResult.Site site, String bus) {
        return new JsonObject()
                .put("id", site.id())
                .put("bus", bus)
                .put("arrivals", site.arrivals())
                .put("waiting", site.waiting())
                .put("meanChargingTime", site.meanChargingTime());
    }
}

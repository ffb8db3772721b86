package org.gridcone.cli.internal.run;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.simulation.ReplayResult;
import org.gridcone.simulation.ReplayResult.Outcome;
import org.gridcone.simulation.ReplayResult.Totals;

/** A replayed log under one protocol or both, as text or JSON. */
record ReplayText(ChargingLog log, String placement, List<ReplayResult> results) {
    private static final int VEHICLES_SHOWN = 5;
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** The first protocol's figures stand at the top too, where those of a Poisson run do. */
    JsonObject document() {
        ReplayResult first = results.get(0);
        List<JsonObject> unusable = new ArrayList<>();
        log.unusable()
                .forEach((why, places) ->
                        unusable.add(new JsonObject().put("reason", why).put("rows", places)));
        JsonObject document = JsonObject.document()
                .put("network", first.scenario().feeder().name())
                .put("backend", first.backend())
                .put("model", first.scenario().physics())
                .put("phases", first.phases())
                .put("unit", first.scenario().feeder().unit().symbol())
                .put("chargerLimit", first.scenario().chargerLimit())
                .put("sessions", log.source())
                .put("placement", placement)
                .put(
                        "start",
                        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                log.visits().get(0).arrival()))
                .put("rate", first.rate())
                .put("horizon", first.horizon())
                .put("rows", log.visits().size() + log.unusableRows())
                .put("unusableRows", log.unusableRows())
                .put("unusable", unusable);
        return figures(document, first)
                .put("protocols", results.stream().map(ReplayText::details).toList());
    }

    String text() {
        ReplayResult first = results.get(0);
        Scenario scenario = first.scenario();
        Totals asked = first.totals();
        StringBuilder text = new StringBuilder()
                .append("Network:   " + RunText.network(scenario, first.phases()) + "\n")
                .append(Text.printable("Log:       " + log.source() + ": "
                        + Text.count(asked.vehicles(), "session", "sessions") + ", "
                        + Text.count(log.unusableRows(), "unusable row", "unusable rows") + "; " + placement + "\n"))
                .append("Time:      " + Text.number(first.horizon()) + " h from "
                        + MINUTE.format(log.visits().get(0).arrival()) + ", " + Text.number(first.rate())
                        + " arrivals an hour\n")
                .append(Text.format("Asked:     %.3f kWh", asked.asked()))
                .append(
                        scenario.hasChargerLimit()
                                ? Text.format(
                                        ", of which %.3f is more than %s kW chargers can give in those stays\n",
                                        asked.beyondCharger(), Text.number(scenario.chargerLimit()))
                                : "\n");
        TextTable table =
                new TextTable(1, "protocol", "delivered kWh", "short kWh", "fully served", "mean h to full", "peak kW");
        for (ReplayResult result : results) {
            Totals totals = result.totals();
            text.append("Solves:    " + result.scenario().objective() + ": "
                    + RunText.counts(result.counts(), result.backend()) + "\n");
            table.row(
                    result.scenario().objective().toString(),
                    Text.format("%.3f", totals.delivered()),
                    Text.format("%.3f", totals.shortfall()),
                    Text.format("%d (%.1f%%)", totals.served(), Math.floor(1000 * totals.servedShare()) / 10),
                    Text.number(result.times().mean()),
                    Text.number(result.peakPower()));
        }
        text.append('\n').append(table);
        results.forEach(result -> text.append(shortChanged(result)));
        return text.toString();
    }

    private static String shortChanged(ReplayResult result) {
        List<Outcome> unserved = result.shortChanged();
        if (unserved.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable(
                4, "in the log", "station", result.sites().noun(), "arrival", "stay h", "asked kWh", "got kWh");
        unserved.forEach(outcome -> table.row(
                outcome.vehicle().place(),
                outcome.vehicle().station(),
                result.sites().label(outcome.vehicle().bus()),
                MINUTE.format(outcome.vehicle().arrival()),
                Text.format("%.2f", outcome.vehicle().stayHours()),
                Text.format("%.3f", outcome.vehicle().energy()),
                Text.format("%.3f", outcome.delivered())));
        return "\nShort-changed under " + result.scenario().objective() + ":\n"
                + table.leading(VEHICLES_SHOWN, "vehicles", "worst first", "--json or --report FILE");
    }

    /** A row for each protocol and station. */
    CsvTable csv() {
        CsvTable table = new CsvTable(
                "protocol", "station", "site", "bus", "name", "arrivals", "fully_served", "asked_kwh", "delivered_kwh");
        for (ReplayResult result : results) {
            Feeder feeder = result.scenario().feeder();
            result.byStation()
                    .forEach((station, totals) -> table.row(
                            result.scenario().objective(),
                            station.name(),
                            station.site(),
                            station.bus(),
                            feeder.busName(feeder.indexOf(station.bus())),
                            totals.vehicles(),
                            totals.served(),
                            totals.asked(),
                            totals.delivered()));
        }
        return table;
    }

    private static JsonObject figures(JsonObject object, ReplayResult result) {
        Totals totals = result.totals();
        object.put("protocol", result.scenario().objective())
                .put("arrivals", totals.vehicles())
                .put("finished", totals.served())
                .put("servedShare", totals.servedShare())
                .put("energyAsked", totals.asked())
                .put("energyDelivered", result.energyDelivered())
                .put("energyStored", totals.delivered())
                .put("energyBeyondChargers", totals.beyondCharger())
                .put("peakPower", result.peakPower())
                .put("eta", result.eta())
                .put("chi", result.chi())
                .put("gini", result.times().gini())
                .put("meanChargingTime", result.times().mean())
                .put("chargingTimes", RunText.percentiles(result.times()));
        return RunText.withCounts(object, result.counts());
    }

    private static JsonObject details(ReplayResult result) {
        List<JsonObject> stations = new ArrayList<>();
        result.byStation()
                .forEach((station, totals) -> stations.add(new JsonObject()
                        .put("station", station.name())
                        .put("bus", station.bus())
                        .put("site", station.site())
                        .put("arrivals", totals.vehicles())
                        .put("finished", totals.served())
                        .put("energyAsked", totals.asked())
                        .put("energyDelivered", totals.delivered())));
        List<JsonObject> unserved = result.shortChanged().stream()
                .map(outcome -> new JsonObject()
                        .put("row", outcome.vehicle().place())
                        .put("station", outcome.vehicle().station())
                        .put("bus", result.station(outcome).bus())
                        .put("site", result.station(outcome).site())
                        .put(
                                "arrival",
                                DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                        outcome.vehicle().arrival()))
                        .put("stayHours", outcome.vehicle().stayHours())
                        .put("energyAsked", outcome.vehicle().energy())
                        .put("energyDelivered", outcome.delivered()))
                .toList();
        return figures(new JsonObject(), result)
                .put("stations", stations)
                .put("shortChanged", unserved)
                .put("powerByHour", result.powerByHour())
                .put("trace", RunText.trace(result.horizon(), result.trace()));
    }
}

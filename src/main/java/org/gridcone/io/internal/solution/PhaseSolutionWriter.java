package org.gridcone.io.internal.solution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.JsonObject;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.LineFlows;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.summary.Strain;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.Judgement;
import org.gridcone.phases.internal.verify.Reading;

/**
 * Writes a solution found phase by phase, with every name of a balanced one. Those that belong to the relaxation are
 * null, so a release that knows only balanced solutions refuses it for its missing blocks.
 */
public final class PhaseSolutionWriter {
    private final Summary summary;
    private final PhaseResult result;
    private final PhaseModel model;
    private final List<Bus> buses;

    private PhaseSolutionWriter(Summary summary) {
        this.summary = summary;
        result = summary.result();
        model = summary.model();
        buses = model.network().buses();
    }

    /** The settings are the options that shaped the circuit, by their names without the dashes. */
    public static JsonObject of(Summary summary, Map<String, Object> settings) {
        return new PhaseSolutionWriter(summary).document(settings);
    }

    public static JsonObject verification(Judgement judgement) {
        return new JsonObject()
                .put("verdict", judgement.verdict())
                .put("reason", judgement.reason())
                .put("maxRankRatio", null)
                .put("maxPhantomShare", null)
                .put("gap", judgement.gap())
                .put("optimality", Double.isNaN(judgement.gap()) ? "not checked" : "checked")
                .put("worstLine", null);
    }

    /** The limits that are reached: their buses and lines by kind, and each with its phase. */
    public static JsonObject binding(Summary summary) {
        return new PhaseSolutionWriter(summary).binding();
    }

    /** Adds {@code phaseCheck} to a balanced answer's document, if there is one. What could not be checked is null. */
    public static JsonObject withCheck(JsonObject document, Optional<PhaseCheck> check) {
        check.ifPresent(made -> {
            JsonObject entry = new JsonObject();
            Stream.of("holds", "voltage", "leg", "loading", "conductor").forEach(name -> entry.put(name, null));
            made.strain().ifPresent(found -> strain(entry, found));
            document.put("phaseCheck", entry.put("reason", made.finding()));
        });
        return document;
    }

    /** Adds {@code holds}, the {@code voltage} and {@code loading} that matter most, and where they are. */
    private static JsonObject strain(JsonObject into, Strain strain) {
        return into.put("holds", strain.delivery().holds())
                .put("voltage", strain.voltage().map(Reading::value).orElse(null))
                .put("leg", strain.voltage().map(at -> at.limit().place()).orElse(null))
                .put("loading", strain.loading().map(Reading::value).orElse(null))
                .put("conductor", strain.loading().map(at -> at.limit().place()).orElse(null));
    }

    /** A drop-out on the summary's circuit. */
    public static JsonObject dropOut(DropOut worst, Summary summary) {
        return strain(new JsonObject().put("site", worst.site().id()), new Strain(worst.delivery(), summary.names()));
    }

    private JsonObject document(Map<String, Object> settings) {
        return JsonObject.document()
                .put("network", model.name())
                .put("phases", SolutionReader.EACH)
                .put("backend", result.solver())
                .put("formulation", null)
                .put("model", Physics.AC)
                .put("protocol", result.problem().objective())
                .put("status", summary.status())
                .put("backendStatus", result.outcome())
                .put("unit", PowerUnit.KILOWATT.symbol())
                .put("totalPower", result.totalPower())
                .put("losses", summary.losses())
                .put("objective", summary.objective())
                .put("iterations", result.iterations())
                .put("solveMillis", result.solveNanos() / 1e6)
                .put("chargerLimit", result.problem().chargerKw())
                .put("settings", settings)
                .put(
                        SolutionWriter.MOVED_LIMITS,
                        SolutionWriter.movedLimits(summary.model().movedLimits()))
                .put("verification", verification(result.judgement()))
                .put("binding", binding())
                .put(
                        "dropOut",
                        summary.dropOut().map(worst -> dropOut(worst, summary)).orElse(null))
                .put("sites", sites())
                .put("buses", buses())
                .put("lines", summary.lines().map(this::lines).orElse(List.of()))
                .put("multipliers", multipliers());
    }

    private JsonObject binding() {
        return new JsonObject()
                .put(
                        "lowerVoltage",
                        ids(summary.binding(Limit.Kind.MIN_VOLTAGE).stream().map(Limit::bus)))
                .put(
                        "upperVoltage",
                        ids(summary.binding(Limit.Kind.MAX_VOLTAGE).stream().map(Limit::bus)))
                .put(
                        "chargers",
                        ids(summary.atChargerLimit().stream()
                                .map(site -> model.sites().get(site).bus())))
                .put(
                        "ratings",
                        summary.binding(Limit.Kind.RATING).stream()
                                .flatMap(rating -> summary.lines().orElseThrow().namesOf(rating).stream())
                                .distinct()
                                .toList())
                .put("limits", result.binding().stream().map(this::limit).toList());
    }

    private List<String> ids(Stream<Integer> chosen) {
        return chosen.distinct().map(bus -> buses.get(bus).id()).toList();
    }

    private JsonObject limit(Reading reading) {
        Limit limit = reading.limit();
        return new JsonObject()
                .put("limit", limit.name())
                .put("bus", buses.get(limit.bus()).id())
                .put("phase", summary.names().of(limit))
                .put("value", reading.value())
                .put("bound", limit.bound());
    }

    private List<JsonObject> sites() {
        List<JsonObject> sites = new ArrayList<>();
        for (Site site : model.sites()) {
            int index = sites.size();
            sites.add(SolutionWriter.site(
                    site.id(), buses.get(site.bus()).id(), result.problem().vehicles(index), result.power(index)));
        }
        return sites;
    }

    private List<JsonObject> buses() {
        double[] voltages = summary.voltages();
        List<JsonObject> entries = new ArrayList<>();
        for (int bus = 0; bus < buses.size(); bus++) {
            entries.add(new JsonObject()
                    .put("id", buses.get(bus).id())
                    .put("name", buses.get(bus).id())
                    .put("vehicles", summary.vehiclesAt(bus))
                    .put("power", summary.powerAt(bus))
                    .put("voltage", voltages[bus]));
        }
        return entries;
    }

    private List<JsonObject> lines(LineFlows flows) {
        boolean rated = result.problem().limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.RATING);
        List<JsonObject> lines = new ArrayList<>();
        for (int j = 0; j < buses.size(); j++) {
            if (buses.get(j).parent() >= 0) {
                JsonObject line = new JsonObject()
                        .put("from", buses.get(buses.get(j).parent()).id())
                        .put("to", buses.get(j).id())
                        .put("name", flows.label(j))
                        .put("w", null)
                        .put("rankRatio", null)
                        .put("phantomLoss", null)
                        .put(
                                "flow",
                                new JsonObject()
                                        .put("real", flows.delivered(j).getReal())
                                        .put("reactive", flows.delivered(j).getImaginary())
                                        .put("currentSquared", null));
                lines.add(rated ? line.put("loading", flows.loading(j)) : line);
            }
        }
        return lines;
    }

    /** The verifier counts only those of the limits that bind. */
    private List<JsonObject> multipliers() {
        List<JsonObject> multipliers = new ArrayList<>();
        for (Reading reading : result.binding()) {
            String name = reading.limit().name();
            JsonObject entry = new JsonObject()
                    .put("limit", name)
                    .put("value", result.multipliers().getOrDefault(name, 0.0));
            Stream.of("from", "to", "real", "reactive", "voltage").forEach(balanced -> entry.put(balanced, null));
            multipliers.add(entry);
        }
        return multipliers;
    }
}

package org.gridcone.io.internal.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionFile;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Block;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verification;

/** Writes a solution with all that {@link SolutionFile} needs to judge it again. */
public final class SolutionWriter {
    public static final String MOVED_LIMITS = "movedLimits";

    public static final String RECOVERED = "recovered";

    private SolutionWriter() {}

    public static JsonObject of(Allocation allocation, Map<String, Object> settings) {
        Feeder feeder = allocation.feeder();
        Provenance provenance = allocation.provenance();
        RelaxedSolution solution = allocation.relaxedSolution();
        JsonObject document = JsonObject.document()
                .put("network", feeder.name())
                .put("phases", SolutionReader.BALANCED)
                .put("backend", provenance.backend())
                .put("formulation", provenance.formulation())
                .put("solverSettings", provenance.settings())
                .put("model", allocation.scenario().physics())
                .put("protocol", allocation.scenario().objective())
                .put("status", allocation.status())
                .put("backendStatus", provenance.status())
                .put("unit", feeder.unit().symbol())
                .put("totalPower", allocation.totalPower())
                .put("losses", allocation.losses())
                .put("objective", allocation.objective())
                .put("iterations", provenance.iterations())
                .put("solveMillis", provenance.solveNanos() / 1e6)
                .put("chargerLimit", allocation.scenario().chargerLimit())
                .put("settings", settings)
                .put(MOVED_LIMITS, movedLimits(feeder.movedLimits()))
                .put("verification", verification(allocation.verification()))
                .put("binding", binding(allocation))
                .put("sites", sites(allocation))
                .put("buses", buses(allocation))
                .put("lines", lines(allocation, solution))
                .put("multipliers", solution.priced ? multipliers(feeder, solution) : null);
        return withRecovered(document, allocation);
    }

    /** Adds {@link #recovered} to the document of an answer that was itself recovered. */
    public static JsonObject withRecovered(JsonObject document, Allocation answer) {
        return answer.verdict() == Verdict.LOCAL ? document.put(RECOVERED, recovered(answer)) : document;
    }

    /** A local optimum beside the relaxation's bound. The bound and the gap are null if the relaxation was not solved. */
    public static JsonObject recovered(Allocation local) {
        return new JsonObject()
                .put("verdict", local.verdict())
                .put("totalPower", local.totalPower())
                .put("objective", local.objective())
                .put("bound", local.bound())
                .put("gap", local.gapToBound())
                .put("binding", binding(local))
                .put("buses", buses(local));
    }

    public static JsonObject verification(Verification verification) {
        return new JsonObject()
                .put("verdict", verification.verdict())
                .put("reason", verification.reason())
                .put("maxRankRatio", verification.maxRankRatio())
                .put("maxPhantomShare", verification.maxPhantomShare())
                .put("gap", verification.gap())
                .put("optimality", verification.gap().isPresent() ? "checked" : "not checked")
                .put("worstLine", verification.worstLine());
    }

    public static List<JsonObject> movedLimits(List<MovedLimit> limits) {
        return limits.stream()
                .map(limit -> new JsonObject()
                        .put("kind", limit.kind().toString().replace(" voltage", "Voltage"))
                        .put("place", limit.place())
                        .put("label", limit.label())
                        .put("base", limit.base())
                        .put("from", limit.from())
                        .put("to", limit.to()))
                .toList();
    }

    public static JsonObject binding(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        return new JsonObject()
                .put(
                        "lowerVoltage",
                        allocation.busesAtLowerLimit().stream().map(feeder::id).toList())
                .put(
                        "upperVoltage",
                        allocation.busesAtUpperLimit().stream().map(feeder::id).toList())
                .put(
                        "chargers",
                        allocation.busesAtChargerLimit().stream()
                                .map(feeder::id)
                                .toList())
                .put(
                        "ratings",
                        allocation.linesAtRating().stream()
                                .map(feeder::lineName)
                                .toList());
    }

    static JsonObject site(String id, String bus, int vehicles, double power) {
        return new JsonObject()
                .put("id", id)
                .put("bus", bus)
                .put("vehicles", vehicles)
                .put("power", power);
    }

    private static List<JsonObject> sites(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        return Arrays.stream(feeder.busesById())
                .filter(feeder::isSite)
                .mapToObj(bus -> site(feeder.id(bus), feeder.id(bus), allocation.vehicles(bus), allocation.power(bus)))
                .toList();
    }

    private static List<JsonObject> buses(Allocation allocation) {
        List<JsonObject> buses = new ArrayList<>();
        for (int bus : allocation.feeder().busesById()) {
            buses.add(new JsonObject()
                    .put("id", allocation.feeder().id(bus))
                    .put("name", allocation.feeder().busName(bus))
                    .put("vehicles", allocation.vehicles(bus))
                    .put("power", allocation.power(bus))
                    .put("voltage", allocation.voltage(bus)));
        }
        return buses;
    }

    private static List<JsonObject> lines(Allocation allocation, RelaxedSolution solution) {
        Feeder feeder = allocation.feeder();
        List<JsonObject> lines = new ArrayList<>();
        for (int j : feeder.busesById()) {
            if (feeder.isRoot(j)) {
                continue;
            }
            Block w = allocation.block(j);
            JsonObject line = ends(feeder, j)
                    .put("name", feeder.branchName(j))
                    .put(
                            "w",
                            new JsonObject()
                                    .put("ii", w.ii())
                                    .put("jj", w.jj())
                                    .put("re", w.re())
                                    .put("im", w.im()))
                    .put("rankRatio", allocation.rankRatio(j))
                    .put("phantomLoss", allocation.phantomLoss(j))
                    .put(
                            "flow",
                            new JsonObject()
                                    .put("real", solution.flows.real[j])
                                    .put("reactive", solution.flows.reactive[j])
                                    .put("currentSquared", solution.flows.currentSquared[j]));
            lines.add(feeder.currentLimits().isEmpty() ? line : line.put("loading", allocation.loading(j)));
        }
        return lines;
    }

    private static List<JsonObject> multipliers(Feeder feeder, RelaxedSolution solution) {
        Map<Integer, List<Double>> ratings = new HashMap<>();
        for (int k = 0; k < feeder.currentLimits().size(); k++) {
            ratings.computeIfAbsent(feeder.currentLimits().get(k).line(), line -> new ArrayList<>())
                    .add(solution.prices.rating[k]);
        }
        List<JsonObject> multipliers = new ArrayList<>();
        for (int j : feeder.busesById()) {
            if (!feeder.isRoot(j)) {
                JsonObject line = ends(feeder, j)
                        .put("real", solution.prices.real[j])
                        .put("reactive", solution.prices.reactive[j])
                        .put("voltage", solution.prices.voltage[j]);
                multipliers.add(ratings.containsKey(j) ? line.put("ratings", ratings.get(j)) : line);
            }
        }
        return multipliers;
    }

    private static JsonObject ends(Feeder feeder, int line) {
        return new JsonObject().put("from", feeder.id(feeder.parent(line))).put("to", feeder.id(line));
    }
}

package org.gridcone.cli.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.hosting.Fleet;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.report.internal.result.PlanSections;
import org.jspecify.annotations.Nullable;

/** How many vehicles fit in all, as JSON and as text. */
final class FleetOutput {
    private static final String INDENT = "           ";

    private FleetOutput() {}

    static JsonObject json(Fleet fleet, long seed) {
        return new JsonObject()
                .put("best", orNull(fleet.best()))
                .put("bound", orNull(fleet.bound()))
                .put("divisible", fleet.divisible())
                .put(
                        "placement",
                        fleet.placement().entrySet().stream()
                                .map(site -> new JsonObject()
                                        .put("id", site.getKey())
                                        .put("vehicles", site.getValue()))
                                .toList())
                .put("random", orNull(fleet.random()))
                .put("placements", fleet.placements())
                .put("seed", seed)
                .put("reason", fleet.reason().isEmpty() ? null : fleet.reason());
    }

    static String text(Fleet fleet, SiteIndex index) {
        StringBuilder text = new StringBuilder("At random: ");
        text.append(
                fleet.random().isPresent()
                        ? vehicles(fleet.random()) + " in all, in 95% of " + fleet.placements() + " random placements\n"
                        : "no figure\n");
        text.append("At best:   ")
                .append(
                        fleet.best().isPresent()
                                ? vehicles(fleet.best()) + " in all; " + PlanSections.distanceFromOptimum(fleet) + "\n"
                                : "no figure\n");
        List<String> sites = fleet.placement().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(site -> site.getValue() + " at " + index.label(site.getKey()))
                .toList();
        if (!sites.isEmpty()) {
            text.append(INDENT + "placed as ").append(Text.list(sites)).append('\n');
        }
        if (!fleet.reason().isEmpty()) {
            text.append(INDENT).append(fleet.reason()).append('\n');
        }
        return text.toString();
    }

    private static String vehicles(OptionalLong count) {
        return Text.count(count.orElseThrow(), "vehicle", "vehicles");
    }

    private static @Nullable Long orNull(OptionalLong count) {
        return count.isPresent() ? count.getAsLong() : null;
    }
}

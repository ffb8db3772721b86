package org.gridcone.cli.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gridcone.cli.internal.common.PhaseText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.Bottleneck;
import org.gridcone.hosting.Fleet;
import org.gridcone.hosting.Headroom;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.solution.PhaseSolutionWriter;
import org.gridcone.phases.internal.verify.DropOut;

/** Hosting capacity as JSON and as text. */
final class HostingOutput {
    private HostingOutput() {}

    static JsonObject json(HostingCapacity hosting, Optional<Fleet> fleet, long seed) {
        Feeder feeder = hosting.grid().scenario().feeder();
        SiteIndex index = hosting.grid().sites();
        List<JsonObject> sites = new ArrayList<>();
        hosting.alone()
                .forEach((site, headroom) -> sites.add(
                        put(new JsonObject().put("id", index.id(site)).put("bus", index.bus(site)), headroom, feeder)));
        return new JsonObject()
                .put("chargerPower", hosting.chargerPower())
                .put(
                        "together",
                        put(new JsonObject(), hosting.together(), feeder)
                                .put(
                                        "dropOut",
                                        hosting.dropOut()
                                                .map(worst -> PhaseSolutionWriter.dropOut(
                                                        worst,
                                                        hosting.eachPhase().orElseThrow()))
                                                .orElse(null)))
                .put("fleet", fleet.map(found -> FleetOutput.json(found, seed)).orElse(null))
                .put("alone", sites);
    }

    static String text(HostingCapacity hosting, Optional<Fleet> fleet) {
        Feeder feeder = hosting.grid().scenario().feeder();
        SiteIndex index = hosting.grid().sites();
        String unit = feeder.unit().symbol();
        boolean counted = hosting.chargerPower().isPresent();
        Headroom together = hosting.together();
        String each = Text.number(together.power()) + " " + unit + " at each site";
        if (together.vehicles().isPresent()) {
            long vehicles = together.vehicles().getAsLong();
            each = fewest(together) + Text.count(vehicles, "vehicle", "vehicles") + " at each site, "
                    + vehicles * hosting.alone().size() + " in all";
        }
        TextTable table = new TextTable(2, "site", "limited by", "power (" + unit + ")", counted ? "vehicles" : "");

        hosting.alone().forEach((site, headroom) -> {
            boolean plain = headroom.reason().isEmpty() && !headroom.isUnlimited();
            String none = headroom.isUnlimited() ? "unlimited" : "-";
            table.row(
                    index.label(site),
                    plain ? headroom.limitText(feeder) : "see below",
                    Double.isFinite(headroom.power()) ? Text.format("%.3f", headroom.power()) : none,
                    headroom.vehicles().isPresent()
                            ? fewest(headroom) + headroom.vehicles().getAsLong()
                            : counted ? none : "");
            // A site with no verified figure matters most.
            table.rank(Double.isNaN(headroom.power()) ? -1 : headroom.power());
            if (!plain) {
                table.note("Site " + index.label(site) + ": " + (Double.isNaN(headroom.power()) ? "" : "limited by ")
                        + headroom.limitText(feeder));
            }
        });
        String chargers = counted
                ? ", in vehicles at a full "
                        + Text.number(hosting.chargerPower().orElseThrow()) + " " + unit
                : " (set --charger-kw to count vehicles)";
        return Text.printable("\nHosting capacity" + chargers + "\n"
                + "Together:  " + each + "; limited by " + together.limitText(feeder) + "\n"
                + dropOutClause(hosting)
                        .filter(clause -> together.vehicles().isPresent())
                        .map(clause -> "           with those vehicles, " + clause + "\n")
                        .orElse("")
                + fleet.map(found -> FleetOutput.text(found, index)).orElse("")
                + "Alone, while no other site charges:\n\n" + table.abridged("sites", "weakest first"));
    }

    /** What a reader might take for safe, though less load breaks a limit. */
    static List<String> warnings(HostingCapacity hosting) {
        List<String> warnings = new ArrayList<>();
        if (hosting.dropOut().filter(DropOut::breaksALimit).isPresent()) {
            warnings.add("what all sites take together keeps the limits only while every site draws it: "
                    + dropOutClause(hosting).orElseThrow() + ".");
        } else {
            hosting.eachPhase().flatMap(PhaseText::dropOutWarning).ifPresent(warnings::add);
        }
        List<String> weak = hosting.weakerAlone().stream()
                .map(hosting.grid().sites()::label)
                .toList();
        if (!weak.isEmpty()) {
            warnings.add("less fits alone than together, where the other sites' load helps, at "
                    + Text.count(weak.size(), "site", "sites") + ": " + Text.list(weak) + ".");
        }
        return warnings;
    }

    private static Optional<String> dropOutClause(HostingCapacity hosting) {
        return hosting.dropOut()
                .map(worst -> PhaseText.dropOutClause(hosting.eachPhase().orElseThrow(), worst));
    }

    private static String fewest(Headroom headroom) {
        long fewest = headroom.fewestVehicles().orElse(0);
        return fewest > 0 && fewest < headroom.vehicles().orElse(0) ? fewest + " to " : "";
    }

    static JsonObject put(JsonObject object, Headroom headroom, Feeder feeder) {
        return object.put("status", headroom.status())
                .put("power", headroom.power())
                .put(
                        "vehicles",
                        headroom.vehicles().isPresent() ? headroom.vehicles().getAsLong() : null)
                .put(
                        "fewestVehicles",
                        headroom.fewestVehicles().isPresent()
                                ? headroom.fewestVehicles().getAsLong()
                                : null)
                .put(
                        "binding",
                        headroom.bottleneck()
                                .map(limit -> binding(limit, feeder))
                                .orElse(null))
                .put("reason", headroom.reason().isEmpty() ? null : headroom.reason());
    }

    private static JsonObject binding(Bottleneck limit, Feeder feeder) {
        JsonObject binding = new JsonObject().put("kind", limit.kind());
        if (!limit.phase().isEmpty()) {
            binding.put("phase", limit.phase()).put("name", limit.name());
        }
        return limit.isLine() && !feeder.isRoot(limit.element())
                ? binding.put("from", feeder.id(feeder.parent(limit.element()))).put("to", feeder.id(limit.element()))
                : binding.put("bus", feeder.id(limit.element()));
    }
}

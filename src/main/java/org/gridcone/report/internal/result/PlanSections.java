package org.gridcone.report.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.Fleet;
import org.gridcone.hosting.Headroom;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.hosting.Upgrade;
import org.gridcone.internal.PowerGrid;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Table;

/** The fleet and the upgrades on the page of hosting capacity, with the wording that the terminal shares. */
public final class PlanSections {
    /** So many upgrades are listed unless a number is given. */
    public static final int USUAL_UPGRADES = 5;

    public static final String NO_UPGRADE = "No one line or transformer gains capacity if it is doubled: another limit"
            + " binds at once, or the limit lies in the supply.";

    private PlanSections() {}

    /** How far the best fleet, which must exist, can be from the true optimum. */
    public static String distanceFromOptimum(Fleet fleet) {
        if (fleet.bound().isPresent()) {
            long more = fleet.bound().getAsLong() - fleet.best().orElseThrow();
            return more <= 0
                    ? "no placement holds more"
                    : "no placement holds more than " + fleet.bound().getAsLong();
        }
        return "no upper bound is proved"
                + (fleet.divisible().orElse(-1) >= (double) fleet.best().orElseThrow()
                        ? ", but a local optimum has power for "
                                + Numbers.fixed(fleet.divisible().getAsDouble(), 1)
                        : "");
    }

    /** A heading, then a row for each upgrade. The first two columns are text. */
    public static List<List<String>> upgradeRows(PowerGrid grid, List<Upgrade> upgrades) {
        Feeder feeder = grid.scenario().feeder();
        int columns = grid.scenario().hasChargerLimit() ? 5 : 4;
        int sites = grid.sites().inOrder().length;
        int decimals = Numbers.decimals(
                upgrades.stream()
                        .mapToDouble(Upgrade::gain)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0),
                5);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                        "doubled",
                        "then limited by",
                        "gain (" + feeder.unit().symbol() + ")",
                        "gain (%)",
                        "vehicles at each site")
                .subList(0, columns));
        for (Upgrade upgrade : upgrades) {
            Headroom then = upgrade.together();
            double before = then.power() * sites - upgrade.gain();
            rows.add(List.of(
                            feeder.describeLine(upgrade.line()),
                            then.limitText(feeder),
                            Numbers.fixed(upgrade.gain(), decimals),
                            before > 0 ? Numbers.fixed(100 * upgrade.gain() / before, 2) : Numbers.NONE,
                            then.vehicles().isPresent()
                                    ? Long.toString(then.vehicles().getAsLong())
                                    : Numbers.NONE)
                    .subList(0, columns));
        }
        return rows;
    }

    static void fleet(Page page, Fleet fleet, SiteIndex sites) {
        page.section("How many vehicles in all")
                .facts(List.of(
                        new Fact(
                                "Placed at random",
                                vehicles(fleet.random()),
                                "in 95% of " + Numbers.count(fleet.placements(), "placement", "placements")),
                        new Fact(
                                "Placed well",
                                vehicles(fleet.best()),
                                fleet.best().isPresent() ? distanceFromOptimum(fleet) : "")))
                .paragraph("All of them charge at full power at once, and power flows confirm both counts. In a random"
                        + " placement, each vehicle is as likely to be at one site as at any other.");
        if (!fleet.reason().isEmpty()) {
            page.note("Note that " + fleet.reason() + ".");
        }
        if (!fleet.placement().isEmpty()) {
            Table table = new Table(1, "Site", "Vehicles");
            for (Map.Entry<String, Long> site : fleet.placement().entrySet()) {
                table.row(sites.label(site.getKey()), Numbers.fixed((double) site.getValue(), 0));
            }
            page.folded("The best placement", table);
        }
    }

    static void upgrades(Page page, HostingCapacity hosting, List<Upgrade> upgrades) {
        page.section("What to reinforce");
        if (upgrades.isEmpty()) {
            page.paragraph(NO_UPGRADE);
            return;
        }
        List<List<String>> rows = upgradeRows(hosting.grid(), upgrades);
        Table table = new Table(
                2,
                rows.get(0).stream()
                        .map(heading -> Character.toUpperCase(heading.charAt(0)) + heading.substring(1))
                        .toList());
        rows.stream().skip(1).forEach(table::row);
        Feeder feeder = hosting.grid().scenario().feeder();
        List<Integer> lines = upgrades.stream().map(Upgrade::line).toList();
        page.paragraph("The power that all sites, loaded equally, gain in all if a second line or transformer of the"
                        + " same kind is put in parallel. Each gain is a verified solve. They do not add up.")
                .table(table)
                .figure(
                        "Where these branches are.",
                        new FeederDrawing(feeder)
                                .lines("Best upgrade", Style.VERMILION, lines.subList(0, 1))
                                .lines("Next best", Style.ORANGE, lines.subList(1, lines.size()))
                                .tooltips(bus -> "Bus " + feeder.busLabel(bus))
                                .draw("upgrades", "The branches whose doubling gains most"));
    }

    private static String vehicles(OptionalLong count) {
        return count.isPresent() ? Numbers.count(count.getAsLong(), "vehicle", "vehicles") : "no figure";
    }
}

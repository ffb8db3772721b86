package org.gridcone.cli.internal.solve;

import java.util.List;
import java.util.Optional;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.Upgrade;
import org.gridcone.internal.PowerGrid;
import org.gridcone.io.JsonObject;
import org.gridcone.report.internal.result.PlanSections;

/**
 * The best upgrades as JSON and as text.
 *
 * @param asked false if none were sought, so that an empty list says nothing of the feeder
 */
record UpgradeOutput(PowerGrid grid, List<Upgrade> upgrades, boolean asked) {
    Optional<List<Upgrade>> ifAsked() {
        return asked ? Optional.of(upgrades) : Optional.empty();
    }

    List<JsonObject> json() {
        return upgrades.stream()
                .map(upgrade -> new JsonObject()
                        .put("from", upgrade.from())
                        .put("to", upgrade.to())
                        .put("name", upgrade.name().orElse(null))
                        .put("gain", upgrade.gain())
                        .put("together", HostingOutput.put(new JsonObject(), upgrade.together(), feeder())))
                .toList();
    }

    String text() {
        if (upgrades.isEmpty()) {
            return asked ? "\n" + PlanSections.NO_UPGRADE + "\n" : "";
        }
        List<List<String>> rows = PlanSections.upgradeRows(grid, upgrades);
        TextTable table = new TextTable(2, rows.get(0).toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
        return "\nUpgrades: what all sites together gain from a second branch in parallel\n\n" + table;
    }

    List<String> warnings() {
        return upgrades.stream()
                .filter(upgrade -> Double.isNaN(upgrade.gain()))
                .map(upgrade -> Text.printable(
                        "doubling " + feeder().describeLine(upgrade.line()) + " gains capacity, but how much is "
                                + upgrade.together().limitText(feeder())))
                .toList();
    }

    private Feeder feeder() {
        return grid.scenario().feeder();
    }
}

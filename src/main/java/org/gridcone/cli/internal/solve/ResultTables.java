package org.gridcone.cli.internal.solve;

import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;

/** The main tables of {@code solve} and {@code capacity}. Each row has its verdict, since it may be read on its own. */
final class ResultTables {
    private ResultTables() {}

    /** A row for each bus, with the line that feeds it. */
    static CsvTable of(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        CsvTable table = new CsvTable(
                "bus",
                "name",
                "vehicles",
                CsvOption.power("power", feeder),
                CsvOption.power("each", feeder),
                "voltage_pu",
                "fed_from",
                "line_name",
                "line_loading_percent",
                "verdict");
        Set<Integer> rated =
                feeder.currentLimits().stream().map(CurrentLimit::line).collect(Collectors.toSet());
        for (int bus : feeder.busesById()) {
            boolean root = feeder.isRoot(bus);
            table.row(
                    feeder.id(bus),
                    feeder.busName(bus),
                    allocation.vehicles(bus),
                    allocation.power(bus),
                    allocation.power(bus) / allocation.vehicles(bus),
                    allocation.voltage(bus),
                    root ? null : feeder.id(feeder.parent(bus)),
                    root ? null : feeder.branchName(bus),
                    rated.contains(bus) ? 100 * allocation.loading(bus) : Double.NaN,
                    allocation.verdict());
        }
        return table;
    }

    /** A row for each site. */
    static CsvTable of(Summary summary) {
        PhaseResult result = summary.result();
        PhaseModel model = summary.model();
        CsvTable table =
                new CsvTable("site", "bus", "phases", "vehicles", "power_kw", "each_kw", "voltage_pu", "verdict");
        for (int site = 0; site < model.sites().size(); site++) {
            int vehicles = result.problem().vehicles(site);
            table.row(
                    model.sites().get(site).id(),
                    model.network().buses().get(model.sites().get(site).bus()).id(),
                    summary.sitePhases(site),
                    vehicles,
                    result.power(site),
                    result.power(site) / vehicles,
                    result.state().isEmpty() ? Double.NaN : summary.siteVoltage(site),
                    result.judgement().verdict());
        }
        return table;
    }

    /** A row for each site, with what it can take while no other charges. */
    static CsvTable of(HostingCapacity hosting) {
        Feeder feeder = hosting.grid().scenario().feeder();
        SiteIndex sites = hosting.grid().sites();
        CsvTable table = new CsvTable(
                "site",
                "bus",
                "name",
                CsvOption.power("power", feeder),
                "vehicles",
                "fewest_vehicles",
                "limited_by",
                "status");
        hosting.alone()
                .forEach((site, headroom) -> table.row(
                        sites.id(site),
                        sites.bus(site),
                        feeder.busName(feeder.indexOf(sites.bus(site))),
                        headroom.power(),
                        count(headroom.vehicles()),
                        count(headroom.fewestVehicles()),
                        headroom.limitText(feeder),
                        headroom.status()));
        return table;
    }

    private static @Nullable Long count(OptionalLong vehicles) {
        return vehicles.isPresent() ? vehicles.getAsLong() : null;
    }
}

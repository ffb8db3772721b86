package org.gridcone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.hosting.Upgrade;
import org.gridcone.report.internal.result.HostingPage;
import org.gridcone.report.internal.result.PlanSections;

/** The page of a feeder's hosting capacity: the fleet, the best upgrades, each site alone, and all sites together. */
public final class HostingReport {
    private HostingReport() {}

    /**
     * Writes one self-contained HTML file, atomically.
     *
     * @param remarks what the feeder's reader approximated or left out, to be shown on the page
     * @param warnings told of any chart that this Java cannot draw; the rest of the page is written all the same
     */
    public static void write(HostingCapacity hosting, List<String> remarks, Path file, Consumer<String> warnings) {
        List<Upgrade> upgrades = Upgrade.on(hosting.grid(), PlanSections.USUAL_UPGRADES);
        HostingPage.write(hosting, hosting.fleet(1), Optional.of(upgrades), remarks, file, warnings);
    }
}

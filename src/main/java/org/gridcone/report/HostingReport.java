package org.gridcone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.report.internal.result.HostingPage;

/** The page of a feeder's hosting capacity: each site alone, then all sites together. */
public final class HostingReport {
    private HostingReport() {}

    /**
     * Writes one self-contained HTML file, atomically.
     *
     * @param remarks what the feeder's reader approximated or left out, to be shown on the page
     * @param warnings told of any chart that this Java cannot draw; the rest of the page is written all the same
     */
    public static void write(HostingCapacity hosting, List<String> remarks, Path file, Consumer<String> warnings) {
        HostingPage.write(hosting, remarks, file, warnings);
    }
}

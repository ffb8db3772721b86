package org.gridcone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.gridcone.io.ChargingLog;
import org.gridcone.report.internal.result.ReplayPage;
import org.gridcone.simulation.ReplayResult;

/** The page for a replayed charging log: what was asked, what was delivered, and who went short. */
public final class ReplayReport {
    private ReplayReport() {}

    /**
     * Writes one self-contained HTML file, atomically.
     *
     * @param placement how stations came to their buses, as a phrase
     * @param results one for each protocol
     */
    public static void write(
            ChargingLog log, String placement, List<ReplayResult> results, Path file, Consumer<String> warnings) {
        ReplayPage.write(log, placement, results, file, warnings);
    }
}

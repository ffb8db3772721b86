package org.gridcone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.report.internal.result.SolvePage;
import org.gridcone.verify.Allocation;

/** The page of one allocation, accepted or not: its verdict, the feeder drawn with it, and its voltage profile. */
public final class SolveReport {
    private SolveReport() {}

    /**
     * Writes one self-contained HTML file, atomically.
     *
     * @param accepted false if the answer was rejected, which the page then says first
     * @param remarks what the feeder's reader approximated or left out, to be shown on the page
     * @param warnings told of any chart that this Java cannot draw; the rest of the page is written all the same
     */
    public static void write(
            Allocation allocation, boolean accepted, List<String> remarks, Path file, Consumer<String> warnings) {
        SolvePage.write(allocation, accepted, Optional.empty(), Optional.empty(), remarks, file, warnings);
    }
}

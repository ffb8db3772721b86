package org.gridcone.report;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.gridcone.bench.BenchRun;
import org.gridcone.report.internal.result.BenchPage;

/** The page of a benchmark. */
public final class BenchReport {
    private BenchReport() {}

    /** Writes {@code report.html}, and each chart as an SVG file. */
    public static void write(Path folder, BenchRun run, Consumer<String> warnings) {
        BenchPage.write(folder, run, warnings);
    }
}

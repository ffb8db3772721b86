package org.gridcone.report;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.gridcone.report.internal.study.StudyPage;
import org.gridcone.study.StudyResult;

/** The page of a sweep or of the paper's reproduction. */
public final class StudyReport {
    private StudyReport() {}

    /**
     * Writes {@code report.html}, which stands alone, and each figure as an SVG file beside it. Each file is written
     * atomically, and the page last.
     *
     * @param warnings told of any chart that this Java cannot draw; the rest is written all the same
     */
    public static void write(StudyResult study, Path folder, Consumer<String> warnings) {
        StudyPage.write(study, folder, warnings);
    }
}

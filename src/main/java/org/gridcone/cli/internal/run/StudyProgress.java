package org.gridcone.cli.internal.run;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.gridcone.cli.internal.common.Terminal;
import org.gridcone.study.Study;
import org.jspecify.annotations.Nullable;

/** A progress bar with the time spent and left: redrawn in place on a terminal, and a line now and then in a log. */
final class StudyProgress implements Study.Progress, AutoCloseable {
    private static final int WIDTH = 79;
    private static final int TERMINAL_MILLIS = 250;
    private static final int LOG_MILLIS = 10_000;

    /** The bar counts thousandths of the work, since runs differ a hundredfold in length. */
    private static final int WHOLE = 1000;

    private final PrintWriter err;
    private final boolean terminal = Terminal.isPresent();
    private @Nullable ProgressBar bar;

    StudyProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void update(int runsDone, int runs, long workDone, long work) {
        if (bar == null) {
            bar = ProgressBar.builder()
                    .setTaskName("Work")
                    .setInitialMax(WHOLE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.setExtraMessage(runsDone + "/" + runs + " runs").stepTo(WHOLE * workDone / work);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.print(terminal ? "\n" : "");
            err.flush();
        }
    }

    private void draw(String line) {
        // The thousandths say no more than the percentage beside them.
        String shown = line.replaceFirst(" +\\d+/" + WHOLE + " ", " ").stripTrailing();
        err.print(terminal ? "\r" + shown + "  " : shown + "\n");
        err.flush();
    }
}

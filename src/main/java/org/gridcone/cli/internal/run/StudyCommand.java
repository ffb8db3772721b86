package org.gridcone.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.gridcone.NoOptimumException;
import org.gridcone.cli.Cluster;
import org.gridcone.cli.internal.common.BackendOptions;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.io.JsonObject;
import org.gridcone.report.StudyReport;
import org.gridcone.simulation.RunFailure;
import org.gridcone.study.Plan;
import org.gridcone.study.Shard;
import org.gridcone.study.Study;
import org.gridcone.study.StudyResult;
import org.gridcone.study.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** What {@code sweep} and {@code reproduce} share: a plan is run into a folder, whole or as one shard. */
public abstract class StudyCommand extends BaseCommand {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for the runs, points.csv and report.html. The same command resumes in it.")
    private Path out = Path.of("");

    @Option(names = "--threads", paramLabel = "N", description = "Runs at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Make only part I of N of the runs. The command without it then finishes.")
    private @Nullable String shard;

    public abstract Plan plan();

    /** The options that shaped the feeder. */
    abstract Map<String, Object> networkSettings();

    /** Makes the plan one that goes on with this folder's runs, and gives the words that ask for the same. */
    List<String> adaptTo(Path folder) {
        return List.of();
    }

    @Override
    public Integer call() {
        List<String> implied = adaptTo(out);
        Workers workers = ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                .findFirst()
                .map(cluster -> cluster.workers(words(implied)))
                .orElseGet(() -> Workers.threads(threads));
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        try {
            Plan plan = plan();
            Study study = new Study(plan, out, this::warn);
            if (study.stored() > 0) {
                err().println(Text.format("Resuming: %,d of %,d runs are stored.", study.stored(), plan.size()));
                err().flush();
            }
            int made;
            try (StudyProgress progress = new StudyProgress(err())) {
                made = study.run(part, workers, progress);
            }
            if (shard == null) {
                show(study.finish());
            } else {
                showShard(part, made, plan);
            }
            return ExitCode.OK;
        } catch (RunFailure failure) {
            return FailedSolve.report(this, failure, out, networkSettings());
        } catch (NoOptimumException none) {
            printFailure(none);
            throw none;
        }
    }

    /** The command as typed, with what it takes from an environment that other machines do not share. */
    private List<String> words(List<String> implied) {
        ParseResult parsed = spec.commandLine().getParseResult();
        List<String> words = new ArrayList<>(parsed.originalArgs());
        words.addAll(1, implied);
        if (!parsed.hasMatchedOption("--backend")) {
            words.add(1, "--backend=" + BackendOptions.chosen(null));
        }
        return words;
    }

    private void show(StudyResult result) {
        StudyReport.write(result, out, this::warn);
        StudyText shown = new StudyText(result, out);
        RunText.warnIfUnchecked(result.counts(), shown.backend(), result.phases(), this::warn);
        print(shown::document, shown::text);
    }

    private void showShard(Shard part, int made, Plan plan) {
        print(
                () -> JsonObject.document()
                        .put("shard", part.index())
                        .put("shards", part.count())
                        .put("runs", plan.size())
                        .put("runsMade", made),
                () -> "Shard " + part.index() + " of " + part.count() + " is complete, with "
                        + Text.count(made, "new run", "new runs")
                        + ". Repeat the command without --shard to finish and to write the table and report.\n");
    }

    /** A fresh {@code sweep} or {@code reproduce}, for its arguments to be parsed into. */
    public static StudyCommand named(String name) {
        return name.equals("sweep") ? new SweepCommand() : new ReproduceCommand();
    }
}

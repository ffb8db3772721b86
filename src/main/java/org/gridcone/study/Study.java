package org.gridcone.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.feeder.InputException;
import org.gridcone.simulation.Counts;
import org.jspecify.annotations.Nullable;

/** A plan and its folder: makes the runs that are missing, stores each at once, and sums them up. */
public final class Study {
    /** Told of the work as it goes, one call at a time. */
    public interface Progress {
        /** Work is in arbitrary units, and counts only what this command has to do. */
        void update(int runsDone, int runs, long workDone, long work);
    }

    private final long start = System.nanoTime();
    private final Plan plan;
    private final Path folder;
    private final Consumer<String> notes;
    private final RunStore store;
    private final Map<Integer, StoredRun> finished = new TreeMap<>();
    private final int resumed;

    private final Map<Task, String> unsaved = new LinkedHashMap<>();
    private @Nullable InputException storeFailure;
    private int parallelism = 1;
    private int runsDone;
    private long workDone;

    /**
     * Opens or makes the folder, and reads the runs in it.
     *
     * @throws InputException if it holds anything made with other settings
     */
    public Study(Plan plan, Path folder, Consumer<String> notes) {
        this.plan = plan;
        this.folder = folder;
        this.notes = notes;
        store = RunStore.open(folder, plan, notes);
        List<Path> damaged = new ArrayList<>();
        for (Task task : plan.tasks()) {
            if (store.hasFile(task)) {
                store.load(task)
                        .ifPresentOrElse(
                                run -> finished.put(task.number(), run),
                                () -> damaged.add(RunStore.file(folder, task)));
            }
        }
        if (!damaged.isEmpty()) {
            notes.accept(damaged.get(0) + (damaged.size() > 1 ? " and " + (damaged.size() - 1) + " more" : "")
                    + ": damaged or half-written, and to be run again.");
        }
        resumed = finished.size();
    }

    /** Whether the folder holds a study begun by release 0.1.0, whose runs are balanced, with constant generation. */
    public static boolean wasBegunByFirstRelease(Path folder) {
        return RunStore.manifest(folder)
                .filter(stored -> !stored.knowsGenerationProfiles())
                .isPresent();
    }

    /** How many runs were in the folder at the start, or have been added by this study since. */
    public synchronized int stored() {
        return finished.size();
    }

    /** Makes the shard's missing runs, and says how many those were. */
    public int run(Shard shard, Workers workers, Progress progress) {
        List<Task> schedule = plan.schedule();
        List<Task> missing = IntStream.range(0, schedule.size())
                .filter(shard::takes)
                .mapToObj(schedule::get)
                .filter(task -> !finished.containsKey(task.number()))
                .toList();
        if (!missing.isEmpty()) {
            store.requireWritable();
            long work = missing.stream().mapToLong(Task::cost).sum();
            runsDone = 0;
            workDone = 0;
            Runnable report = () -> progress.update(runsDone, missing.size(), workDone, work);
            report.run();
            try {
                workers.run(
                        plan,
                        missing.stream().map(Task::number).toList(),
                        (number, run) -> keep(plan.tasks().get(number), run, report));
            } catch (RuntimeException failure) {
                if (storeFailure != null) {
                    notes.accept(String.valueOf(
                            Rescue.of(unsaved, folder, storeFailure).getMessage()));
                }
                throw failure;
            }
        }
        if (storeFailure != null) {
            throw Rescue.of(unsaved, folder, storeFailure);
        }
        parallelism = workers.parallelism();
        return missing.size();
    }

    /** Sums up the runs, which must all be there, and writes the tables. */
    public StudyResult finish() {
        Map<Batch, List<StoredRun>> byBatch = new LinkedHashMap<>();
        Counts counts = Counts.NONE;
        long nanos = 0;
        for (Task task : plan.tasks()) {
            StoredRun run = Objects.requireNonNull(finished.get(task.number()), "a run is missing");
            byBatch.computeIfAbsent(task.batch(), batch -> new ArrayList<>()).add(run);
            counts = counts.plus(run.counts());
            nanos += run.nanos();
        }
        Summary summary = new Summary(byBatch, notes);
        CsvTables.write(summary, folder);
        List<NetworkResult> networks = summary.networks(Summary.GRIDS);
        List<TraceSet> traces = summary.traces();
        List<NetworkResult> acComparison = summary.networks(Summary.AC);
        return new StudyResult(
                plan.kind(),
                plan.settings(),
                plan.size(),
                resumed,
                counts,
                Duration.ofNanos(System.nanoTime() - start),
                parallelism,
                Duration.ofNanos(nanos),
                networks,
                traces,
                acComparison);
    }

    private boolean keep(Task task, String text, Runnable report) {
        // Read back from its stored form, so that a fresh run and a resumed one are the same to the last bit.
        StoredRun run = RunFile.read(text)
                .filter(file -> file.fingerprint().equals(plan.fingerprint()) && file.number() == task.number())
                .orElseThrow(() -> new IllegalStateException("a worker returned another run than " + task.number()))
                .run();
        try {
            store.save(task, text);
        } catch (InputException failure) {
            synchronized (this) {
                storeFailure = failure;
                unsaved.put(task, text);
            }
            return false;
        }
        synchronized (this) {
            if (finished.put(task.number(), run) == null) {
                runsDone++;
                workDone += task.cost();
                report.run();
            }
            return storeFailure == null;
        }
    }
}

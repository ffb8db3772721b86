package org.gridcone.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.gridcone.feeder.InputException;
import org.gridcone.io.AtomicFiles;

/**
 * A study's folder: {@code study.json}, and a file in {@code runs/} for each finished run. Every file appears whole or
 * not at all, and two processes that make the same run write the same values, so they share a folder without locks.
 */
final class RunStore {
    private static final String MANIFEST = "study.json";
    private static final String RUNS = "runs";

    /** No file of a study is nearly as large. */
    private static final int MOST_BYTES = 1 << 20;

    private static final int DIFFERENCES_SHOWN = 4;

    private final Path folder;
    private final Plan plan;

    /** The other fingerprint that this folder's runs may have. */
    private Optional<String> adopted = Optional.empty();

    private RunStore(Path folder, Plan plan) {
        this.folder = folder;
        this.plan = plan;
    }

    /** Claims a new folder for the plan, or opens one that already holds it. Any other is refused untouched. */
    static RunStore open(Path folder, Plan plan, Consumer<String> notes) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + ": this is a file. Name a folder with --out.");
        }
        RunStore store = new RunStore(folder, plan);
        Path file = folder.resolve(MANIFEST);
        if (!Files.exists(file)) {
            store.refuseUnknownResults(List.of("points.csv", "report.html"));
            store.claim(file);
        }
        Optional<Manifest> stored = Manifest.read(text(file));
        if (stored.isPresent()) {
            store.requireSame(stored.get(), notes);
        } else {
            store.refuseUnknownResults(List.of(MANIFEST));
            notes.accept(file + " was damaged. The runs beside it are of this study, so it is written again.");
            AtomicFiles.write(file, Manifest.of(plan).write());
        }
        return store;
    }

    /** Empty if the folder has none, or a damaged one. */
    static Optional<Manifest> manifest(Path folder) {
        Path file = folder.resolve(MANIFEST);
        return Files.isRegularFile(file) ? Manifest.read(text(file)) : Optional.empty();
    }

    /** Fails now, not after the first run, if runs cannot be stored. */
    void requireWritable() {
        delete(writeDraft(folder.resolve(RUNS)));
    }

    boolean hasFile(Task task) {
        return Files.exists(file(folder, task));
    }

    /** The stored run; empty if it is missing or damaged. */
    Optional<StoredRun> load(Task task) {
        if (!hasFile(task)) {
            return Optional.empty();
        }
        Path file = file(folder, task);
        Optional<RunFile> stored = RunFile.read(text(file));
        stored.ifPresent(run -> requireKnown(run.schema()));
        if (stored.isPresent() && !isOurs(stored.get().fingerprint())) {
            throw new InputException(
                    file + ": this run was made with other settings. Remove it, or name another folder with --out.");
        }
        return stored.filter(run -> run.number() == task.number()).map(RunFile::run);
    }

    private boolean isOurs(String fingerprint) {
        return fingerprint.equals(plan.fingerprint()) || adopted.equals(Optional.of(fingerprint));
    }

    void save(Task task, String run) {
        AtomicFiles.write(file(folder, task), run);
    }

    /** Where a run lies in a study's folder. */
    static Path file(Path folder, Task task) {
        return folder.resolve(RUNS).resolve(String.format(Locale.ROOT, "%05d.json", task.number()));
    }

    /** Files of these names are overwritten only if a stored run shows that the folder is this study's. */
    private void refuseUnknownResults(List<String> names) {
        // In this order, since another process may be finishing the study: it stores its runs before its table.
        Optional<Path> unknown =
                names.stream().map(folder::resolve).filter(Files::exists).findFirst();
        long ours = plan.tasks().stream().flatMap(task -> load(task).stream()).count();
        if (ours == 0 && unknown.isPresent()) {
            throw new InputException(unknown.get() + ": nothing shows that this file belongs to this study, and it"
                    + " would be overwritten. Remove it, or name another folder with --out.");
        }
    }

    /** Of several processes that start at once, one wins: unlike a rename, a link never replaces a file. */
    private void claim(Path file) {
        Path draft = writeDraft(folder);
        try {
            Files.createLink(file, draft);
        } catch (IOException | UnsupportedOperationException failure) {
            if (!(failure instanceof FileAlreadyExistsException) && !Files.exists(file)) {
                // This file system has no links. The fingerprint in each run still keeps studies apart.
                AtomicFiles.write(file, Manifest.of(plan).write());
            }
        } finally {
            delete(draft);
        }
    }

    private void requireSame(Manifest stored, Consumer<String> notes) {
        requireKnown(stored.schema());
        adopted = stored.adopted();
        if (!stored.fingerprint().equals(plan.fingerprint())
                && !(stored.mayBeAdoptedBy(plan) && adopt(stored, notes))) {
            List<String> differences = stored.differences(Manifest.of(plan));
            throw new InputException(folder + ": this folder holds a study with other settings ("
                    + String.join("; ", differences.subList(0, Math.min(DIFFERENCES_SHOWN, differences.size())))
                    + "). Repeat its settings to resume it, or name another folder with --out.");
        }
    }

    /** Makes the folder this plan's, and leaves its runs as they are. False, with nothing written, if they are not. */
    private boolean adopt(Manifest stored, Consumer<String> notes) {
        adopted = Optional.of(stored.fingerprint());
        Optional<Task> witness = Adoption.witness(
                plan.tasks().stream().filter(task -> load(task).isPresent()).toList());
        if (witness.isEmpty()) {
            refuseUnknownResults(List.of("points.csv", "report.html"));
        } else if (!Adoption.agrees(witness.get(), load(witness.get()).orElseThrow())) {
            notes.accept(folder + " was begun by release 0.1.0, and its run "
                    + witness.get().number()
                    + " comes out otherwise now. If the file and the options are the same, that release misread the"
                    + " feeder or left out a limit.");
            return false;
        }
        AtomicFiles.write(folder.resolve(MANIFEST), stored.adoptedBy(plan).write());
        notes.accept(folder + " was begun by release 0.1.0, which did not read the feeder to the same last bit. "
                + witness.map(task -> "Run " + task.number() + " was made again and agrees to six digits")
                        .orElse("It holds no run yet")
                + ", so the study goes on there.");
        return true;
    }

    private void requireKnown(int schema) {
        if (schema > RunFile.SCHEMA) {
            throw new InputException(folder + ": this folder was written by a later gridcone (format " + schema
                    + "). Use that release, or name another folder with --out.");
        }
    }

    /** Writes the manifest under a name of its own. A failure names the folder, since that name means nothing. */
    private Path writeDraft(Path place) {
        Path draft = place.resolve(".gridcone-" + UUID.randomUUID() + ".tmp");
        try {
            AtomicFiles.write(draft, Manifest.of(plan).write());
        } catch (InputException unwritable) {
            throw new InputException(
                    String.valueOf(unwritable.getMessage()).replace(draft.toString(), place.toString()), unwritable);
        }
        return draft;
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new InputException(file + ": cannot be read. Check its permissions, or remove it.", failure);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw new InputException(file + ": cannot be removed. Check the folder's permissions.", failure);
        }
    }
}

package org.gridcone.io.internal.opendss;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;

/** Follows an OpenDSS script's redirects, which are written for Windows: with backslashes, and in any case. */
final class DssFiles {
    /** What opening a file counts for at least, so that empty files cannot redirect without end. */
    private static final int LEAST_BYTES = 1024;

    /** Whether the code page of some included file had to be assumed. */
    boolean anyLegacy;

    private final String source;
    private final Deque<Path> open = new ArrayDeque<>();
    private Path folder;
    private long bytes;

    DssFiles(String source, Path master) {
        this.source = source;
        folder = folderOf(master);
        open.push(master.toAbsolutePath().normalize());
    }

    /**
     * Hands a file's name and text to the reader.
     *
     * @param stay whether its folder stays the current one afterwards, as after {@code Compile}
     */
    void include(String written, boolean stay, String place, BiConsumer<String, String> reader) {
        Path file = locate(written, place);
        if (!Files.isRegularFile(file)) {
            file = locate(written + ".dss", place);
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(place + ": the file " + TextFiles.quote(written) + " is not found from the folder "
                    + folder.toAbsolutePath() + ". Put it there, or correct the path.");
        }
        for (Path reading : open) {
            if (isSameFile(reading, file)) {
                throw new InputException(
                        place + ": a redirect cycle, as " + file + " is still being read. Remove this line.");
            }
        }
        byte[] content = TextFiles.bytes(file, file.toString());
        bytes += Math.max(LEAST_BYTES, content.length);
        Limit.UNPACKED_BYTES.check(bytes, source);
        Limit.NESTING.check(open.size(), source);
        anyLegacy |= TextFiles.isLegacy(content);
        Path outer = folder;
        open.push(file);
        folder = folderOf(file);
        reader.accept(file.toString(), TextFiles.decode(file.toString(), content));
        open.pop();
        folder = stay ? folderOf(file) : outer;
    }

    /** A folder that exists only on the author's machine, as one for results often does, changes nothing. */
    void changeFolder(String written, String place) {
        Path found = locate(written, place);
        folder = Files.isDirectory(found) ? found : folder;
    }

    private Path locate(String written, String place) {
        try {
            Path relative = folder.getFileSystem().getPath(written.strip().replace('\\', '/'));
            Path path = Objects.requireNonNullElse(relative.getRoot(), folder);
            for (Path part : relative) {
                path = Files.exists(path.resolve(part)) ? path.resolve(part) : inAnyCase(path, part);
            }
            return path;
        } catch (InvalidPathException e) {
            throw new InputException(place + ": " + TextFiles.quote(written) + " is not a path. Correct it.", e);
        }
    }

    private static Path inAnyCase(Path parent, Path name) {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(entry -> String.valueOf(entry.getFileName()).equalsIgnoreCase(name.toString()))
                    .sorted()
                    .findFirst()
                    .orElse(parent.resolve(name));
        } catch (IOException e) {
            return parent.resolve(name);
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), file.getFileSystem().getPath(""));
    }
}

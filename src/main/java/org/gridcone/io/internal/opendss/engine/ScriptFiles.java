package org.gridcone.io.internal.opendss.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Finds the files that a script names, which are written for Windows: with backslashes, and in any case. */
final class ScriptFiles {
    /** What opening a file counts for at least, so that empty files cannot redirect without end. */
    private static final int LEAST_BYTES = 1024;

    /** Whether the code page of some included file had to be assumed. */
    boolean anyLegacy;

    /** Every file that the script has named. */
    final Set<String> named = new LinkedHashSet<>();

    private final String source;
    private final Place place;
    /** The user's working folder. Messages name files from there. */
    private final Path home;

    /** The one share that the script may name: that on which it lies itself. */
    private final Optional<NetworkShare> ownShare;

    private final Deque<Path> open = new ArrayDeque<>();
    private Path folder;
    private long bytes;

    ScriptFiles(Request request, Place place) {
        this.place = place;
        source = request.name();
        home = Path.of(request.folder());
        open.push(home.resolve(source));
        folder = folderOf(home.resolve(source));
        ownShare = NetworkShare.of(source)
                .or(() -> NetworkShare.of(home.resolve(source).toString()))
                .filter(share -> !share.isDevice());
    }

    /**
     * Hands a file's name and text to the reader.
     *
     * @param stay whether its folder stays the current one afterwards, as after {@code Compile}
     */
    void include(String written, boolean stay, BiConsumer<String, String> reader) {
        Path file = find(written);
        file = file != null ? file : find(written + ".dss");
        if (file == null) {
            throw notFound(written);
        }
        String name =
                (file.startsWith(home) ? file.subpath(home.getNameCount(), file.getNameCount()) : file).toString();
        for (Path reading : open) {
            if (isSameFile(reading, file)) {
                throw place.refusal("a redirect cycle, as " + name + " is still being read. Remove this line.");
            }
        }
        byte[] content = TextFiles.bytes(file, name);
        bytes += Math.max(LEAST_BYTES, content.length);
        Limit.UNPACKED_BYTES.check(bytes, source);
        Limit.NESTING.check(open.size(), source);
        anyLegacy |= TextFiles.isLegacy(content);
        String text = TextFiles.decode(name, content);
        Path outer = folder;
        open.push(file);
        folder = folderOf(file);
        reader.accept(name, text);
        open.pop();
        folder = stay ? folderOf(file) : outer;
    }

    /** A folder that exists only on the author's machine, as one for results often does, changes nothing. */
    void changeFolder(String written) {
        Path found = locate(written);
        folder = Files.isDirectory(found) ? found : folder;
    }

    /** The absolute path of an ordinary file; null if there is none. */
    @Nullable
    Path find(String written) {
        Path found = locate(written);
        if (!Files.isRegularFile(found)) {
            return null;
        }
        named.add(found.toString());
        return found;
    }

    InputException notFound(String written) {
        return place.refusal("the file " + TextFiles.quote(written) + " is not found from the folder " + folder
                + ". Put it there, or correct the path.");
    }

    private Path locate(String written) {
        Optional<NetworkShare> share = NetworkShare.of(written);
        if (share.isPresent() && !share.equals(ownShare)) {
            throw place.refusal(TextFiles.quote(written) + " is a network path, and reading a script opens no"
                    + " connection to a share other than the master file's own. Copy what it names to the script's"
                    + " folder and give a relative path, or remove the line if the circuit does not need it.");
        }
        try {
            Path relative = Path.of(written.strip().replace('\\', '/'));
            // On Windows a root without a drive is that of the script's drive.
            Path path = folder.resolve(Objects.requireNonNullElse(relative.getRoot(), folder));
            for (Path part : relative) {
                path = Files.exists(path.resolve(part)) ? path.resolve(part) : inAnyCase(path, part);
            }
            return path;
        } catch (InvalidPathException e) {
            throw new InputException(place.now() + ": " + TextFiles.quote(written) + " is not a path. Correct it.", e);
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
        return Objects.requireNonNullElse(file.getParent(), file);
    }
}

package org.gridcone.io;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.gridcone.feeder.InputException;

/** Writes a file whole or not at all: a reader, a crash or a full disk finds the old content or the new. */
public final class AtomicFiles {
    /** Two seconds in all: longer than a scan of a small file, and short enough to wait for an error. */
    private static final int MOST_TRIES = 40;

    private static final Duration PAUSE = Duration.ofMillis(50);

    private AtomicFiles() {}

    /** Writes UTF-8 text. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the file, and makes its folder if need be. A failure is an {@link InputException} that names the file. */
    public static void write(Path file, byte[] content) {
        try {
            if (Files.isDirectory(file)) {
                throw new FileSystemException(file.toString(), null, "it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe must be written to, not replaced.
                Files.write(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException failure) {
            throw new InputException(
                    file + ": cannot be written (" + cause(failure) + "). Free some space, or name another place.",
                    failure);
        }
    }

    private static void replace(Path target, byte[] content) throws IOException {
        Path folder = target.resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve(
                ".gridcone-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                ByteBuffer bytes = ByteBuffer.wrap(content);
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                channel.force(false);
            }
            rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Windows refuses to replace a file that is open, as one is for a moment to a reader or a virus scanner. */
    private static void rename(Path draft, Path target) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException refused) {
                if (File.separatorChar != '\\' || (tries == MOST_TRIES && !Files.exists(target))) {
                    throw refused;
                }
                if (tries == MOST_TRIES) {
                    throw new InputException(
                            target + ": cannot be replaced, as it is read-only or open in another program. Close it"
                                    + " there, or name another place.",
                            refused);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private static String cause(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a folder";
        }
        return failure instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(failure.getMessage());
    }
}

package org.gridcone.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.gridcone.feeder.InputException;

/** Reads files within the size limit, and decodes text in whatever encoding an editor or spreadsheet left it. */
public final class TextFiles {
    /** A message quotes no more of a user's text than this. */
    private static final int QUOTED = 60;

    /** How much of a file is searched for the zero bytes that give UTF-16 away. */
    private static final int SNIFFED = 512;

    private TextFiles() {}

    /** Whether something exists at this path, which may be any text. */
    public static boolean exists(String path) {
        try {
            return !path.isBlank() && Files.exists(Path.of(path));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    public static byte[] bytes(String path) {
        try {
            return bytes(Path.of(path), path);
        } catch (InvalidPathException e) {
            throw missing(path, e);
        }
    }

    /** Unpacked, if gzip packed them. The path is the file as the user wrote it. */
    public static byte[] bytes(Path file, String path) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(path + ": this is a folder. Name a file in it.");
            }
            Limit.FILE_BYTES.check(Files.size(file), path);
            try (InputStream in = Files.newInputStream(file)) {
                // A pipe has no size to ask for.
                byte[] bytes = in.readNBytes(Limit.FILE_BYTES.most + 1);
                Limit.FILE_BYTES.check(bytes.length, path);
                return unpacked(path, bytes);
            }
        } catch (NoSuchFileException e) {
            throw missing(path, e);
        } catch (AccessDeniedException e) {
            throw new InputException(path + ": permission to read it is denied. Check the file's permissions.", e);
        } catch (IOException e) {
            throw new InputException(path + ": the file cannot be read (" + e.getMessage() + ").", e);
        }
    }

    /** The same bytes, unless gzip packed them. */
    public static byte[] unpacked(String path, byte[] packed) {
        if (!startsWith(packed, 0x1F, 0x8B)) {
            return packed;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            byte[] plain = in.readNBytes(Limit.UNPACKED_BYTES.most + 1);
            Limit.UNPACKED_BYTES.check(plain.length, path);
            return plain;
        } catch (IOException damaged) {
            throw new InputException(path + ": the gzip data is damaged or cut short. Fetch the file again.", damaged);
        }
    }

    /** The text with no byte order mark, and with every line ended by a line feed alone. */
    public static String decode(String source, byte[] bytes) {
        int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        String text = new String(
                bytes, mark, bytes.length - mark, isLegacy(bytes) ? Charset.forName("windows-1252") : charset(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(source + ": this is a binary file, not text. Save a table as CSV or .xlsx,"
                    + " a MATPOWER case as .m, or a pandapower network with to_json.");
        }
        // Doubled carriage returns come from Python's csv module on Windows, and Ctrl-Z from DOS.
        return text.replace("\uFEFF", "")
                .replace("\032", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Whether the bytes are in no form of Unicode, so that {@link #decode} has to assume their code page. */
    public static boolean isLegacy(byte[] bytes) {
        if (!charset(bytes).equals(UTF_8) || new String(bytes, UTF_8).indexOf('\uFFFD') < 0) {
            return false;
        }
        try {
            // The replacement character may be the file's own.
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return false;
        } catch (CharacterCodingException notUtf8) {
            return true;
        }
    }

    /** Of the ids from a {@linkplain #isLegacy legacy} file, names those that another code page would spell otherwise. */
    public static void warnOfCodePage(String source, Stream<String> ids, Consumer<String> warnings) {
        List<String> doubtful = ids.filter(id -> id.chars().anyMatch(c -> c > 127 && !isSpace((char) c)))
                .distinct()
                .map(TextFiles::quote)
                .toList();
        if (!doubtful.isEmpty()) {
            warnings.accept(source + ": the text is not UTF-8, and is read as Windows-1252. Save it as UTF-8 if these"
                    + " names are wrong: " + Remarks.listed(doubtful) + ".");
        }
    }

    /** A user's text for a message: in quotes, on one line, and short. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    /** Removes white space from both ends, with the no-break and zero-width spaces that come from web pages. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }

    public static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    private static InputException missing(String path, Exception cause) {
        return new InputException(path + ": no such file. Check the path.", cause);
    }

    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        int sniffed = Math.min(SNIFFED, bytes.length);
        int[] zeros = new int[2];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > sniffed / 4 && zeros[0] == 0)) {
            return UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || (zeros[0] > sniffed / 4 && zeros[1] == 0) ? UTF_16BE : UTF_8;
    }
}

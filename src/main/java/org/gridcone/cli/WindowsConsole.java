package org.gridcone.cli;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Text to and from Windows in Unicode. Java passes both the arguments and a console's bytes through a code page, which
 * lacks most letters. If JNA cannot be loaded, gridcone goes on with what Java gives it.
 */
final class WindowsConsole extends Writer {
    /** The numbers of GetStdHandle. */
    static final int OUTPUT = -11;

    static final int ERROR = -12;

    /** An old console refuses a write of more than 64 kB. */
    private static final int MOST_CHARACTERS = 8192;

    private final Pointer handle;

    private WindowsConsole(Pointer handle) {
        this.handle = handle;
    }

    /** Empty if the stream goes to a file or a pipe. */
    static Optional<Writer> of(int stream) {
        try {
            Pointer handle = kernel("GetStdHandle").invokePointer(new Object[] {stream});
            return kernel("GetConsoleMode").invokeInt(new Object[] {handle, new int[1]}) == 0
                    ? Optional.empty()
                    : Optional.of(new WindowsConsole(handle));
        } catch (LinkageError withoutJna) {
            return Optional.empty();
        }
    }

    /** The arguments as they were typed. */
    static String[] arguments(String[] given) {
        try {
            WString line = new WString(
                    kernel("GetCommandLineW").invokePointer(new Object[0]).getWideString(0));
            int[] count = new int[1];
            Pointer words = NativeLibrary.getInstance("shell32")
                    .getFunction("CommandLineToArgvW")
                    .invokePointer(new Object[] {line, count});
            return words == null ? given : restored(given, words.getWideStringArray(0, count[0]));
        } catch (LinkageError withoutJna) {
            return given;
        }
    }

    /**
     * Each given argument, or the typed word in its place from the end if the two differ only in letters outside ASCII.
     * Others differ more, since Java expands wildcards and files of arguments.
     */
    static String[] restored(String[] given, String[] typed) {
        String[] restored = given.clone();
        for (int i = given.length - 1, k = typed.length - 1; i >= 0 && k >= 0; i--, k--) {
            if (!mayBecome(typed[k], given[i])) {
                break;
            }
            restored[i] = typed[k];
        }
        return restored;
    }

    private static boolean mayBecome(String typed, String given) {
        boolean alike = typed.length() == given.length();
        for (int i = 0; alike && i < typed.length(); i++) {
            alike = typed.charAt(i) > '~' || typed.charAt(i) == given.charAt(i);
        }
        return alike;
    }

    private static Function kernel(String name) {
        return NativeLibrary.getInstance("kernel32").getFunction(name);
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
        int[] written = new int[1];
        for (int at = start, end = start + length; at < end; at += written[0]) {
            char[] part = Arrays.copyOfRange(text, at, Math.min(end, at + MOST_CHARACTERS));
            Object[] arguments = {handle, part, part.length, written, null};
            if (kernel("WriteConsoleW").invokeInt(arguments) == 0 || written[0] == 0) {
                throw new IOException("the console is closed");
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}

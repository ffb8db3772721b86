package org.gridcone.backend.internal.process;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** The end of a program's error output, in fixed memory. Safe on many threads. */
final class ErrorTail {
    /** Enough for a Python traceback. */
    private static final int BYTES = 2000;

    private static final int LINES = 12;

    private final byte[] end = new byte[BYTES];
    private int length;
    private long sinceMark;

    /** Gives the number of bytes since {@link #mark}. */
    synchronized long add(byte[] bytes, int count) {
        int taken = Math.min(count, BYTES);
        int kept = Math.min(length, BYTES - taken);
        System.arraycopy(end, length - kept, end, 0, kept);
        System.arraycopy(bytes, count - taken, end, kept, taken);
        length = kept + taken;
        sinceMark += count;
        return sinceMark;
    }

    synchronized void mark() {
        sinceMark = 0;
    }

    /** A sentence to add to a message, or nothing if nothing was written. */
    synchronized String quoted() {
        List<String> lines = new String(end, 0, length, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .map(ErrorTail::printable)
                .toList();
        return lines.isEmpty()
                ? ""
                : " Its error output ends:\n  "
                        + String.join("\n  ", lines.subList(Math.max(0, lines.size() - LINES), lines.size()));
    }

    static String printable(String text) {
        return text.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }
}

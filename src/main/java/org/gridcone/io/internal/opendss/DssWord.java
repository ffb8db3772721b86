package org.gridcone.io.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;

/**
 * One parameter on a line of OpenDSS.
 *
 * @param name in lower case; empty if the value is given by its position
 * @param value without its quotes or brackets
 */
record DssWord(String name, String value) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";

    /** The parameters of a line, up to any comment. */
    static List<DssWord> split(String line, String place) {
        List<DssWord> words = new ArrayList<>();
        String name = "";
        int at = skipSpaces(line, 0);
        while (at < line.length() && !startsComment(line, at)) {
            int quote = OPENING.indexOf(line.charAt(at));
            int start = quote < 0 ? at : at + 1;
            int end = quote < 0 ? endOfWord(line, at) : line.indexOf(CLOSING.charAt(quote), start);
            end = end < 0 ? line.length() : end;
            String token = line.substring(start, end);
            at = skipSpaces(line, quote < 0 ? end : end + 1);
            boolean names = line.startsWith("=", at);
            at = names || line.startsWith(",", at) ? skipSpaces(line, at + 1) : at;
            if (names && name.isEmpty()) {
                name = token.toLowerCase(Locale.ROOT);
            } else {
                words.add(new DssWord(name, token));
                name = "";
            }
            Limit.PROPERTIES.check(words.size(), place);
        }
        return words;
    }

    private static int endOfWord(String line, int start) {
        // "~" continues a command, with or without a space after it.
        if (line.charAt(start) == '~' && line.substring(0, start).isBlank()) {
            return start + 1;
        }
        int end = start;
        while (end < line.length()
                && !TextFiles.isSpace(line.charAt(end))
                && ",=".indexOf(line.charAt(end)) < 0
                && !startsComment(line, end)) {
            end++;
        }
        return end;
    }

    private static int skipSpaces(String line, int start) {
        int at = start;
        while (at < line.length() && TextFiles.isSpace(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean startsComment(String line, int at) {
        return line.charAt(at) == '!' || line.startsWith("//", at);
    }

    String lowerValue() {
        return value.strip().toLowerCase(Locale.ROOT);
    }
}

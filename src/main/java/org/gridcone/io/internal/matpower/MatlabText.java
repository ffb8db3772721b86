package org.gridcone.io.internal.matpower;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;

/**
 * MATLAB source with its comments, continuations and the insides of its strings blanked out. Every character keeps its
 * position, so a position still gives a line of the file.
 */
final class MatlabText {
    /** A cell array or a matrix of strings, of each of which the code keeps one quote. */
    private static final Pattern STRINGS = Pattern.compile(" *+[{\\[][\\s,;\"]*+[}\\]]'? *+");

    final String source;
    final String code;
    private final String text;

    /** How many square or curly brackets are open where the copying has got to. */
    private int listDepth;
    /** Whether the statement being copied has had its equals sign. */
    private boolean assigning;

    MatlabText(String source, String text) {
        this.source = source;
        this.text = text;
        byte[] plain = new byte[text.length()];
        Arrays.fill(plain, (byte) ' ');
        int blocks = 0;
        int opened = 0;
        for (int start = 0, end; start < plain.length; start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? plain.length : end;
            String line = text.substring(start, end).strip();
            opened = blocks == 0 ? start : opened;
            blocks += line.equals("%{") || line.equals("#{") ? 1 : 0;
            boolean continued = blocks == 0 && copyLine(start, end, plain);
            blocks -= blocks > 0 && (line.equals("%}") || line.equals("#}")) ? 1 : 0;
            if (end < plain.length && !continued) {
                plain[end] = '\n';
                assigning &= listDepth > 0;
            }
        }
        if (blocks > 0) {
            throw refusal(opened, "a block comment is never closed. Close it with %} on a line of its own.");
        }
        code = new String(plain, ISO_8859_1);
    }

    /** Copies the code of one line, and tells whether it is continued. */
    private boolean copyLine(int start, int end, byte[] plain) {
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (c == '%' || c == '#' || (c == '.' && text.startsWith("...", i))) {
                return c == '.';
            }
            if (c == '"' || (c == '\'' && !transposes(start, i, plain))) {
                plain[i] = '"';
                i = endOfString(i, end);
            } else if (!TextFiles.isSpace(c)) {
                plain[i] = (byte) (c == '\u2212' ? '-' : c < 128 ? c : '?');
                listDepth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
                assigning = c == '=' || (assigning && !(c == ';' && listDepth <= 0));
            }
        }
        return false;
    }

    /** A quote after a value is a transpose. With a space between, it is so only on the right of an assignment. */
    private boolean transposes(int start, int quote, byte[] plain) {
        int before = quote - 1;
        while (assigning && listDepth <= 0 && before > start && plain[before] == ' ') {
            before--;
        }
        return before >= start && (endsValue((char) plain[before]) || endsValue(text.charAt(quote - 1)));
    }

    /** The position of the closing quote. A doubled quote is part of the string. */
    private int endOfString(int quote, int end) {
        char mark = text.charAt(quote);
        for (int i = quote + 1; i < end; i++) {
            if (text.charAt(i) == mark && (++i == end || text.charAt(i) != mark)) {
                return i - 1;
            }
        }
        throw refusal(quote, "a quote is never closed, so the rest of the line cannot be read. Close it.");
    }

    private static boolean endsValue(char c) {
        return Character.isLetterOrDigit(c) || ")]}_.'\"".indexOf(c) >= 0;
    }

    /** Where the condition that starts here ends. MATLAB lets a statement follow it with only a space between. */
    int endOfCondition(int start, int end) {
        boolean afterValue = false;
        for (int i = start, depth = 0; i < end; i++) {
            char c = code.charAt(i);
            if (afterValue
                    && depth == 0
                    && (Character.isLetter(c) || c == '[')
                    && " )]}".indexOf(code.charAt(i - 1)) >= 0) {
                return i;
            }
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            afterValue = c == ' ' ? afterValue : endsValue(c);
        }
        return end;
    }

    /** Where the statement that starts here ends: at a semicolon, comma or line end outside brackets. */
    int endOfStatement(int start) {
        int depth = 0;
        for (int i = start; i < code.length(); i++) {
            char c = code.charAt(i);
            if (c == '(' || c == '[' || c == '{') {
                Limit.NESTING.check(++depth, source);
            } else if (c == ')' || c == ']' || c == '}') {
                depth--;
            } else if (depth <= 0 && (c == ';' || c == ',' || c == '\n')) {
                return i;
            }
        }
        if (depth > 0) {
            throw refusal(
                    start,
                    "a bracket is never closed. The file may have been cut short; close it or copy the file again.");
        }
        return code.length();
    }

    /** How many rows of a matrix are written here, counted without evaluating them. */
    int rows(int start, int end) {
        int rows = 0;
        boolean counted = false;
        for (int i = start; i < end; i++) {
            char c = code.charAt(i);
            boolean digit = Character.isDigit(c);
            rows += digit && !counted ? 1 : 0;
            counted = digit || (counted && c != ';' && c != '\n');
        }
        return rows;
    }

    /** The texts of the list of strings that is written here; empty if anything else is. */
    List<String> strings(int start, int end) {
        List<String> strings = new ArrayList<>();
        if (STRINGS.matcher(code).region(start, end).matches()) {
            for (int at = code.indexOf('"', start); at >= 0 && at < end; at = code.indexOf('"', at + 1)) {
                String mark = text.substring(at, at + 1);
                strings.add(
                        text.substring(at + 1, endOfString(at, text.length())).replace(mark + mark, mark));
            }
        }
        return strings;
    }

    /** The file's own words from here to the end of the line, for a message. */
    String excerpt(int position) {
        int end = text.indexOf('\n', position);
        return TextFiles.quote(
                text.substring(position, end < 0 ? text.length() : end).strip());
    }

    long line(int position) {
        return 1 + text.chars().limit(position).filter(c -> c == '\n').count();
    }

    InputException refusal(int position, String why) {
        return new InputException(source + ", line " + line(position) + ": " + why);
    }
}

package org.gridcone.io.internal.cbf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;

/** Steps through the lines of a CBF file that hold anything, and reads their fields. */
public final class CbfLines {
    /** One more than any line of the format has, so that an endless line costs nothing. */
    private static final int MOST_FIELDS = 6;

    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    private final String source;
    private final List<String> fields = new ArrayList<>();
    private String text;
    private int start;
    private int next;
    private int number;

    CbfLines(String source, String text) {
        this.source = source;
        this.text = text;
    }

    /** Moves past blank lines and comments to the next line, and says whether there is one. */
    boolean advance() {
        fields.clear();
        while (fields.isEmpty() && next < text.length()) {
            start = next;
            int end = text.indexOf('\n', start);
            next = (end < 0 ? text.length() : end) + 1;
            number++;
            split(next - 1);
        }
        return !fields.isEmpty();
    }

    private void split(int end) {
        int at = start;
        while (at < end && text.charAt(at) != '#' && fields.size() < MOST_FIELDS) {
            int from = at;
            while (at < end && text.charAt(at) != '#' && !TextFiles.isSpace(text.charAt(at))) {
                at++;
            }
            if (at > from) {
                fields.add(text.substring(from, at));
            } else {
                at++;
            }
        }
    }

    /** Moves to the next line, which must have this many fields. */
    CbfLines expect(int count, String what) {
        if (!advance()) {
            throw fault("the file ends where " + what + " should follow. It may have been cut short.");
        }
        if (fields.size() != count) {
            throw fault("expected " + what + ", but found " + quoted()
                    + ". Correct this line, or the count at the top of its section.");
        }
        return this;
    }

    /** The line as a keyword; empty if it has several fields. */
    String keyword() {
        return fields.size() == 1 ? word(0) : "";
    }

    String word(int field) {
        return fields.get(field).toUpperCase(Locale.ROOT);
    }

    /** A size or count, checked before anything is allocated for it. */
    int count(int field, int most, String counted) {
        long value = whole(field);
        if (value < 0) {
            throw fault("the number of " + counted + " is " + value + ". It must be zero or more.");
        }
        requireAtMost(value, most, counted);
        return (int) value;
    }

    void requireAtMost(long count, int most, String counted) {
        if (count > most) {
            throw fault(String.format(
                    Locale.ROOT,
                    "%,d %s are declared, and the limit is %,d. Check that this is the right file.",
                    count,
                    counted,
                    most));
        }
    }

    int index(int field, int size, String what) {
        long value = whole(field);
        if (value < 0 || value >= size) {
            throw fault(what + " " + value + " is out of range: the file declares " + size + ". Indices start at 0.");
        }
        return (int) value;
    }

    long whole(int field) {
        String value = fields.get(field);
        if (!WHOLE.matcher(value).matches()) {
            throw fault(TextFiles.quote(value) + " is not a whole number of at most 18 digits. Correct it.");
        }
        return Long.parseLong(value);
    }

    /** The line's last field, as a finite number. */
    double value() {
        String field = fields.get(fields.size() - 1);
        double value = DECIMAL.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw fault(TextFiles.quote(field) + " is not a finite number. Write it like -1.5 or 2e-3.");
        }
        return value;
    }

    /** Lets go of the text, which can take as much memory as the problem. Only {@link #place} works afterwards. */
    void release() {
        text = "";
    }

    int number() {
        return number;
    }

    String quoted() {
        return TextFiles.quote(text.substring(start, next - 1));
    }

    String place() {
        return place(number);
    }

    String place(int line) {
        return line > 0 ? source + ", line " + line : source;
    }

    InputException fault(String cause) {
        return new InputException(place() + ": " + cause);
    }
}

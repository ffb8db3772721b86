package org.gridcone.io.internal.opendss.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;

/**
 * One {@code name=value} of a script's line.
 *
 * @param name in lower case; empty for a value that stands alone
 */
record Word(String name, String value) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";
    private static final char HIDDEN = '\1';

    /** Splits a line with the engine's own parser. As in the engine, an empty value ends it. */
    static List<Word> split(Engine engine, String line) {
        // The parser that the engine lends out has no variables, and crashes when it meets one.
        engine.call("Parser_Set_CmdString", line.replace(HIDDEN, ' ').replace('@', HIDDEN));
        List<Word> words = new ArrayList<>();
        while (true) {
            String name = engine.text("Parser_Get_NextParam");
            String value = engine.text("Parser_Get_StrValue");
            if (value.isEmpty()) {
                return words;
            }
            words.add(new Word(name.toLowerCase(Locale.ROOT).replace(HIDDEN, '@'), value.replace(HIDDEN, '@')));
        }
    }

    /** With the value of the variable that it starts with. The variable's name ends at a caret, or else at a dot. */
    Word substituted(Map<String, String> variables) {
        int end = value.indexOf(value.contains("^") ? '^' : '.');
        String known = variables.get((end < 0 ? value : value.substring(0, end)).toLowerCase(Locale.ROOT));
        return known == null ? this : new Word(name, known + (end < 0 ? "" : value.substring(end)));
    }

    String lowerValue() {
        return value.toLowerCase(Locale.ROOT);
    }

    /** OpenDSS ignores letter case, but this engine does so only within ASCII. */
    Word lowered() {
        return new Word(name, lowerValue());
    }

    /** Text that the engine reads as this one word, whatever the value holds. */
    String written(String place) {
        if (name.chars().anyMatch(c -> " \t,=!/".indexOf(c) >= 0 || OPENING.indexOf(c) >= 0)) {
            throw new InputException(place + ": " + TextFiles.quote(name) + " is not a name. Correct it.");
        }
        for (int i = 0; i < CLOSING.length(); i++) {
            if (value.indexOf(CLOSING.charAt(i)) < 0) {
                return (name.isEmpty() ? "" : name + "=") + OPENING.charAt(i) + value + CLOSING.charAt(i);
            }
        }
        throw new InputException(
                place + ": " + TextFiles.quote(value) + " holds every kind of quotation mark. Remove some.");
    }
}

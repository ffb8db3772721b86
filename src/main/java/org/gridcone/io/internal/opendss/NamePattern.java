package org.gridcone.io.internal.opendss;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;

/** A regular expression from a user's file, whose matching is cut off before it can take long. */
final class NamePattern {
    /** No pattern or name in real use is as long; more could overflow the matcher's stack. */
    private static final int LONGEST = 200;

    /** Characters that may be looked at for one name: enough for a pattern that is quadratic in its length. */
    private static final int MOST_STEPS = LONGEST * LONGEST;

    private final Pattern pattern;
    private final String place;
    private int steps;

    NamePattern(String expression, String place) {
        this.place = place;
        // Counted repeats can loop without looking at a character.
        if (expression.length() > LONGEST || expression.contains("){")) {
            throw tooHard();
        }
        try {
            pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    place + ": " + TextFiles.quote(expression) + " is not a regular expression. Correct it.", e);
        }
    }

    boolean isFoundIn(String name) {
        if (name.length() > LONGEST) {
            throw tooHard();
        }
        steps = 0;
        return pattern.matcher(new Metered(name)).find();
    }

    private InputException tooHard() {
        return new InputException(place + ": the pattern takes too long to match. Write a simpler one.");
    }

    /** A name that counts how often it is read. */
    private final class Metered implements CharSequence {
        private final String name;

        Metered(String name) {
            this.name = name;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MOST_STEPS) {
                throw tooHard();
            }
            return name.charAt(index);
        }

        @Override
        public int length() {
            return name.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return name.subSequence(start, end);
        }

        @Override
        public String toString() {
            return name;
        }
    }
}

package org.gridcone.backend.internal;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;

/** A native solver's own settings, with the values that each takes. Every value reaches the shim as a number. */
public final class OptionTable {
    /** Lists of names up to this long are spelt out in an error. */
    private static final int LISTED = 12;

    /** The values that a setting takes. A switch is 0 or 1, and may be written as false or true. */
    public enum Range {
        SWITCH("true or false", value -> value == 0 || value == 1),
        COUNT("a whole number from 0 to 2147483647", value -> value >= 0 && value == (int) value),
        POSITIVE_COUNT("a whole number from 1 to 2147483647", value -> value >= 1 && value == (int) value),
        NONNEGATIVE("a number, 0 or more", value -> value >= 0),
        POSITIVE("a number above 0", value -> value > 0),
        BELOW_ONE("a number above 0 and below 1", value -> value > 0 && value < 1),
        UP_TO_ONE("a number above 0 and at most 1", value -> value > 0 && value <= 1),
        BELOW_TWO("a number above 0 and below 2", value -> value > 0 && value < 2);

        private final String wording;

        @SuppressWarnings("ImmutableEnumChecker") // each is a pure function
        private final DoublePredicate holds;

        Range(String wording, DoublePredicate holds) {
            this.wording = wording;
            this.holds = holds;
        }
    }

    /** Arguments of {@code gridcone_solve}: the names, each followed by a space, and their values. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Encoded(String names, double[] values) {}

    /** A setting that the solver has and gridcone cannot change, with the values that ask for no change. */
    private record Fixed(String reason, List<String> harmless) {}

    private final String solver;
    private final Map<String, Range> ranges = new TreeMap<>();
    private final Map<String, Fixed> fixed = new TreeMap<>();

    public OptionTable(String solver) {
        this.solver = solver;
    }

    /** Adds settings that the shim knows, with spaces between their names. */
    public OptionTable takes(Range range, String names) {
        List.of(names.split(" ")).forEach(name -> ranges.put(name, range));
        return this;
    }

    /** Adds settings that are refused for this reason, unless their value is among the harmless ones. */
    public OptionTable refuses(String names, String reason, String... harmless) {
        List.of(names.split(" ")).forEach(name -> fixed.put(name, new Fixed(reason, List.of(harmless))));
        return this;
    }

    String solver() {
        return solver;
    }

    /** Throws {@link IllegalArgumentException} at the first unknown key or bad value. */
    Encoded encode(Map<String, String> options) {
        StringBuilder names = new StringBuilder();
        double[] values = new double[options.size()];
        int count = 0;
        for (Map.Entry<String, String> option : options.entrySet()) {
            String key = option.getKey();
            String text = option.getValue().toLowerCase(Locale.ROOT);
            Range range = ranges.get(key);
            Fixed refusal = fixed.get(key);
            if (range != null) {
                double value = number(text, range);
                if (!Double.isFinite(value) || !range.holds.test(value)) {
                    throw new IllegalArgumentException(solver + "'s option '" + key + "' must be " + range.wording
                            + ", not '" + option.getValue() + "'");
                }
                names.append(key).append(' ');
                values[count++] = value;
            } else if (refusal == null) {
                TreeSet<String> known = new TreeSet<>(ranges.keySet());
                known.addAll(fixed.keySet());
                throw new IllegalArgumentException(solver + " has no option '" + key + "'; the nearest is '"
                        + nearest(key, known) + "'"
                        + (ranges.size() <= LISTED ? ". It takes " + String.join(", ", ranges.keySet()) : ""));
            } else if (!refusal.harmless().contains(text)) {
                throw new IllegalArgumentException(solver + "'s option '" + key + "' cannot be '" + option.getValue()
                        + "', because " + refusal.reason());
            }
        }
        return new Encoded(names.toString(), values);
    }

    /** NaN if the text is no decimal number. Java's own reading would take "1f" and "0x1p3". */
    private static double number(String text, Range range) {
        if (range == Range.SWITCH && (text.equals("true") || text.equals("false"))) {
            return text.equals("true") ? 1 : 0;
        }
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** The name that the fewest edits turn the typed one into, whatever their case. There must be a name. */
    public static String nearest(String typed, Collection<String> names) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return names.stream()
                .min(Comparator.comparingInt(name -> edits(lower, name.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** Levenshtein's distance with insertions and deletions only, so that an abbreviation is near its full name. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            int[] above = row.clone();
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                } else {
                    row[j] = from.charAt(i - 1) == to.charAt(j - 1) ? above[j - 1] : 1 + Math.min(above[j], row[j - 1]);
                }
            }
        }
        return row[to.length()];
    }
}

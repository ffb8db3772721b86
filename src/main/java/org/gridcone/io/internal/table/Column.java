package org.gridcone.io.internal.table;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that a reader looks for, under any of the headings that people give it. */
public final class Column {
    public static final Column STATUS =
            text("status", "status state? inservice closed brstatus enabled active? inbetrieb enservice inbedrijf");

    /** The heading that the manual uses. */
    public final String name;

    final boolean numeric;
    private final Set<String> synonyms;
    private final Set<String> weak = new HashSet<>();
    private final List<Unit.Kind> kinds;
    private final boolean takesTwo;

    private Column(String name, boolean numeric, String synonyms, List<Unit.Kind> kinds, boolean takesTwo) {
        this.name = name;
        this.numeric = numeric;
        this.synonyms = new HashSet<>(List.of(synonyms.replace("?", "").split(" ", -1)));
        for (String synonym : synonyms.split(" ", -1)) {
            if (synonym.endsWith("?")) {
                weak.add(synonym.replace("?", ""));
            }
        }
        this.kinds = kinds;
        this.takesTwo = takesTwo;
    }

    /** A column of text. Its synonyms are squashed, with spaces between them; one that ends in {@code ?} is {@linkplain #isWeak weak}. */
    public static Column text(String name, String synonyms) {
        return new Column(name, false, synonyms, List.of(), false);
    }

    /** A column of dates and times, which a table may split in two. */
    public static Column time(String name, String synonyms) {
        return new Column(name, false, synonyms, List.of(), true);
    }

    /** A column of numbers. A synonym that ends in {@code +} counts only when a unit of the first kind follows. */
    public static Column number(String name, String synonyms, Unit.Kind... kinds) {
        return new Column(name, true, synonyms, List.of(kinds), false);
    }

    /** Every way to take one word from each list in turn, where a dash stands for nothing. */
    public static String combined(String... lists) {
        Stream<String> headings = Stream.of("");
        for (String list : lists) {
            headings = headings.flatMap(
                    start -> Stream.of(list.split(" ", -1)).map(word -> word.equals("-") ? start : start + word));
        }
        return headings.collect(Collectors.joining(" "));
    }

    /** Whether a heading may mean something else, and so gives way to a plainer one: "source" beside "from". */
    boolean isWeak(String heading) {
        return weak.contains(squash(heading));
    }

    /** A heading without case, accents, spaces or punctuation: {@code R [Ω/km]} becomes {@code rohmperkm}. */
    public static String squash(String heading) {
        StringBuilder letters = new StringBuilder();
        String plain = Normalizer.normalize(heading, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            switch (c) {
                case 'ω' -> letters.append("ohm");
                case 'μ' -> letters.append('u');
                case 'œ' -> letters.append("oe");
                case 'ß' -> letters.append("ss");
                case '/' -> letters.append("per");
                case '%' -> letters.append("percent");
                default -> letters.append(Character.isLetterOrDigit(c) ? String.valueOf(c) : "");
            }
        }
        return letters.toString().replace("ohms", "ohm");
    }

    /** The unit that a squashed heading gives this column, or null if it heads something else. */
    @Nullable
    Unit match(String heading) {
        for (int length = heading.length(); length >= 0; length--) {
            String stem = heading.substring(0, length);
            boolean needsUnit = !synonyms.contains(stem);
            if (needsUnit && !synonyms.contains(stem + "+")) {
                continue;
            }
            String rest = heading.substring(length);
            // "R in ohm" and "R / ohm" both mean ohms.
            for (String link : List.of("", "in", "en", "per")) {
                Unit unit = rest.startsWith(link) ? unit(rest.substring(link.length())) : null;
                if (unit != null && (!needsUnit || unit.kind == kinds.get(0))) {
                    return unit;
                }
            }
        }
        return null;
    }

    /** The unit of this column that has this squashed spelling, or null. */
    @Nullable
    Unit unit(String spelling) {
        for (Unit unit : Unit.values()) {
            if (unit.spellings.contains(spelling) && (unit == Unit.UNSTATED || kinds.contains(unit.kind))) {
                return unit;
            }
        }
        return null;
    }

    /** The unit in a heading that need not be one of this column's: in brackets, or as its last words. */
    Unit unitIn(String heading) {
        Unit own = match(squash(heading));
        if (own != null) {
            return own;
        }
        String text = Header.bracketed(heading).isEmpty() ? heading : " " + Header.bracketed(heading);
        for (int i = 0; i < text.length(); i++) {
            Unit unit = Character.isLetterOrDigit(text.charAt(i)) ? null : unit(squash(text.substring(i + 1)));
            if (unit != null) {
                return unit;
            }
        }
        return Unit.UNSTATED;
    }

    /** A name for it in this unit, or with none so that the heading's own holds. */
    String nameWith(Unit unit) {
        String stem = hasUnits() || name.endsWith("_kwh") ? name.substring(0, name.lastIndexOf('_')) : name;
        return unit == Unit.UNSTATED ? stem : stem + "_" + unit.spellings.get(0).replaceFirst("(?<=ohm)per", "_per_");
    }

    Magnitude magnitude() {
        return hasUnits() && !kinds.contains(Unit.Kind.IMPEDANCE) ? Magnitude.ANY : Magnitude.SMALL;
    }

    boolean takesTwo() {
        return takesTwo;
    }

    boolean hasUnits() {
        return !kinds.isEmpty();
    }
}

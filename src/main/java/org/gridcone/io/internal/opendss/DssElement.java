package org.gridcone.io.internal.opendss;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Numerals;
import org.jspecify.annotations.Nullable;

/** An OpenDSS element with its properties in the order in which they were set, since that order changes their effect. */
final class DssElement {
    /** Follows the properties of each command, where OpenDSS works out what depends on them. */
    static final Property END_OF_COMMAND = new Property("", "", null);

    private static final Pattern SEPARATORS = Pattern.compile("[\\s,|]+");

    /**
     * One setting.
     *
     * @param code the line code or transformer code that the value names, as it stood then
     */
    record Property(String name, String value, @Nullable DssElement code) {}

    final DssClass type;
    /** Such as {@code line.l12}. */
    final String label;

    final List<Property> properties = new ArrayList<>(0);
    /** A bit for each terminal that is open. */
    int openTerminals;

    private final String file;
    private final int line;
    private @Nullable DssElement frozen;

    DssElement(DssClass type, String label, String file, int line) {
        this.type = type;
        this.label = label;
        this.file = file;
        this.line = line;
    }

    String kind() {
        return label.substring(0, label.indexOf('.'));
    }

    void add(Property property) {
        properties.add(property);
        frozen = null;
        if (properties.size() > Limit.PROPERTIES.most) {
            throw Limit.PROPERTIES.exceeded(place());
        }
    }

    /** A copy that later edits leave alone. It is the same copy until there is one. */
    DssElement frozen() {
        if (frozen == null) {
            frozen = new DssElement(type, label, file, line);
            frozen.properties.addAll(properties);
        }
        return frozen;
    }

    boolean isEnabled() {
        Property enabled = last("enabled");
        return enabled == null || isYes(enabled);
    }

    static boolean isYes(Property property) {
        return property.value.regionMatches(true, 0, "y", 0, 1) || property.value.regionMatches(true, 0, "t", 0, 1);
    }

    /** Whichever of these was set last. */
    @Nullable
    Property last(String... names) {
        for (int i = properties.size() - 1; i >= 0; i--) {
            for (String name : names) {
                if (properties.get(i).name.equals(name)) {
                    return properties.get(i);
                }
            }
        }
        return null;
    }

    /** In lower case; empty if it was never set. */
    String text(String name) {
        Property property = last(name);
        return property == null ? "" : property.value.strip().toLowerCase(Locale.ROOT);
    }

    double number(String name, double fallback) {
        Property property = last(name);
        return property == null ? fallback : number(property);
    }

    double number(Property property) {
        double value = evaluate(property.value);
        if (!Double.isFinite(value)) {
            throw notNumeric(property);
        }
        return value;
    }

    double[] numbers(Property property) {
        List<String> items = items(property.value);
        if (items.isEmpty() || !items.stream().allMatch(item -> Double.isFinite(Numerals.plain(item)))) {
            throw notNumeric(property);
        }
        return items.stream().mapToDouble(Numerals::plain).toArray();
    }

    static List<String> items(String array) {
        return SEPARATORS
                .splitAsStream(array)
                .filter(item -> !item.isEmpty())
                .limit(Limit.PROPERTIES.most)
                .map(item -> item.replace("\"", "").replace("'", "").toLowerCase(Locale.ROOT))
                .toList();
    }

    /** A number, or arithmetic in reverse Polish notation such as {@code 8 1000 /}; NaN if it is neither. */
    static double evaluate(String text) {
        double plain = Numerals.plain(text);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Deque<Double> stack = new ArrayDeque<>();
        for (String item : items(text)) {
            boolean binary = List.of("+", "-", "*", "/", "^").contains(item);
            boolean unary = List.of("sqrt", "sqr", "inv").contains(item);
            if (stack.size() < (binary ? 2 : unary ? 1 : 0)) {
                return Double.NaN;
            }
            double top = binary || unary ? stack.pop() : 0;
            stack.push(
                    switch (item) {
                        case "+" -> stack.pop() + top;
                        case "-" -> stack.pop() - top;
                        case "*" -> stack.pop() * top;
                        case "/" -> stack.pop() / top;
                        case "^" -> Math.pow(stack.pop(), top);
                        case "sqrt" -> Math.sqrt(top);
                        case "sqr" -> top * top;
                        case "inv" -> 1 / top;
                        case "pi" -> Math.PI;
                        default -> Numerals.plain(item);
                    });
        }
        return stack.size() == 1 ? stack.pop() : Double.NaN;
    }

    /** The bus of a terminal, without its nodes. */
    String bus(String terminal) {
        return busOf(text(terminal), terminal);
    }

    String busOf(String connection, String terminal) {
        String bus = connection.contains(".") ? connection.substring(0, connection.indexOf('.')) : connection;
        if (bus.isEmpty()) {
            throw refusal("it has no " + terminal + ". Name the bus that it is connected to.");
        }
        return bus;
    }

    /** Whether a one-phase winding or load lies between a phase and neutral, not between two phases. */
    static boolean isPhaseToNeutral(String connection) {
        String[] parts = connection.split("\\.", -1);
        return parts.length < 3
                || parts[1].equals("0")
                || !List.of("1", "2", "3").contains(parts[2]);
    }

    /** The line-to-line voltage at which it is rated. With one phase, OpenDSS gives the voltage across the element. */
    double ratedKv() {
        boolean toNeutral = number("phases", 3) == 1 && isPhaseToNeutral(text("bus1"));
        return number("kv", 12.47) * (toNeutral ? Math.sqrt(3) : 1);
    }

    /** Refuses the element if it has any of these properties. */
    void refuseAny(String cure, String... names) {
        Property property = last(names);
        if (property != null) {
            throw refusal("the property " + property.name + " is not read. " + cure);
        }
    }

    InputException refusal(String why) {
        return new InputException(place() + ": " + why);
    }

    private String place() {
        return file + ", line " + line + ", " + label;
    }

    private InputException notNumeric(Property property) {
        return refusal(property.name + " is " + quote(property.value) + ", which is not a number. Correct it.");
    }
}

package org.gridcone.cli.internal.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridcone.feeder.InputException;
import picocli.CommandLine.Option;

/** The solver's own settings, as they were typed. */
public final class OwnOptionList {
    public static final String FLAG = "--solver-option";

    @Option(
            names = FLAG,
            paramLabel = "KEY=VALUE",
            description = "A setting of the solver's own, under its own name, such as alpha=1.8. May be repeated.")
    private List<String> typed = new ArrayList<>();

    public Map<String, String> options() {
        return parse(typed, FLAG);
    }

    /** Reads KEY=VALUE pairs. An error names the place where they stood. */
    public static Map<String, String> parse(List<String> pairs, String place) {
        Map<String, String> options = new TreeMap<>();
        for (String pair : pairs) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw new InputException(place + " takes KEY=VALUE, such as alpha=1.8, not '" + pair + "'.");
            }
            String value = sides[1].strip();
            String earlier = options.put(sides[0].strip(), value);
            if (earlier != null && !earlier.equals(value)) {
                throw new InputException(place + " sets '" + sides[0].strip() + "' to both " + earlier + " and " + value
                        + ". Keep one.");
            }
        }
        return options;
    }
}

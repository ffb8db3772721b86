package org.gridcone.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.gridcone.allocation.Logarithm;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;

/** Checks what a user chose for a solver, and describes it for a result to keep. */
public final class SolverChoices {
    /** The member of a JSON document that holds the {@link #describe description}. */
    public static final String JSON_NAME = "solverSettings";

    /** The member of the description that holds the solver's own options. */
    public static final String OPTIONS = "options";

    private SolverChoices() {}

    /** Throws {@link InputException} at an option that the backend would not use. */
    public static void check(Backend backend, Map<String, String> options) {
        try {
            if (!options.isEmpty()) {
                backend.checkOptions(options);
            }
        } catch (IllegalArgumentException refused) {
            throw new InputException(String.valueOf(refused.getMessage()).replaceFirst("\\.?$", "."), refused);
        }
    }

    /** Why the tree backend refuses these options, of which there must be one. */
    public static String treeHasNone(Map<String, String> options) {
        return "tree has no option '" + options.keySet().iterator().next()
                + "': it takes none. Name the solver that it is meant for, such as --backend scs.";
    }

    /** The cure for a limit that was reached. One of the solver's own options would win over the flag. */
    public static String raise(String flag, SolverSettings settings) {
        return "Raise " + flag + (settings.options().isEmpty() ? "" : " or the --solver-option that sets this limit")
                + ", or try another --backend.";
    }

    /** A description as it follows a backend's name, such as {@code [blocks=psd,alpha=1.8]}; empty if it is. */
    public static String inBrackets(Map<String, Object> description) {
        StringJoiner text = new StringJoiner(",", "[", "]").setEmptyValue("");
        description.forEach((name, value) -> (value instanceof Map<?, ?> own ? own : Map.of(name, value))
                .forEach((key, setting) ->
                        text.add(key + "=" + (setting instanceof Double number ? shortest(number) : setting))));
        return text.toString();
    }

    /** As a user would type it: 1e-6, not 1.0E-6. */
    public static String shortest(double number) {
        return Double.toString(number).replace(".0E", "E").replace('E', 'e');
    }

    /** Whatever is not left to the backend, by its name on the command line without the dashes. */
    public static Map<String, Object> describe(SolverSettings settings, BlockForm blocks, Logarithm logarithm) {
        Map<String, Object> chosen = new LinkedHashMap<>();
        settings.tolerance().ifPresent(tolerance -> chosen.put("tolerance", tolerance));
        settings.maxIterations().ifPresent(most -> chosen.put("max-iterations", most));
        settings.timeLimit().ifPresent(seconds -> chosen.put("time-limit", seconds));
        if (blocks != BlockForm.AUTO) {
            chosen.put("blocks", blocks.toString());
        }
        if (logarithm != Logarithm.AUTO) {
            chosen.put("logarithm", logarithm.toString());
        }
        if (!settings.options().isEmpty()) {
            chosen.put(OPTIONS, settings.options());
        }
        return Collections.unmodifiableMap(chosen);
    }
}

package org.gridcone.io.internal.opendss.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The engine's own names of commands, options, classes and properties, in its order and in lower case. */
final class Names {
    final List<String> commands;
    final List<String> options;
    final List<String> classes;

    /** Holds one blank element of a class, since only an element can be asked for its properties. */
    private final Engine scratch;

    private final Map<String, List<String>> properties = new HashMap<>();

    Names(Engine scratch) {
        this.scratch = scratch;
        commands = listed("Command");
        options = listed("Option");
        classes = scratch.names("DSS_Get_Classes");
        scratch.run("new circuit.blank");
    }

    /** Empty if no blank element of the class can be made. */
    List<String> properties(String kind) {
        return properties.computeIfAbsent(kind, key -> {
            // A control complains that it controls nothing, and is made all the same.
            scratch.run("new " + kind + ".blank");
            return scratch.text("DSSElement_Get_Name").equalsIgnoreCase(kind + ".blank")
                    ? scratch.names("DSSElement_Get_AllPropertyNames")
                    : List.of();
        });
    }

    /** As {@link Engine.Handle} counts them. */
    int property(String kind, String name) {
        int index = properties(kind).indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(kind + " has no " + name);
        }
        return index + 1;
    }

    int kind(String name) {
        return classes.indexOf(name) + 1;
    }

    /** By the engine's rule: the name itself, or else the first that it abbreviates. */
    static @Nullable String resolve(List<String> names, String written) {
        if (names.contains(written)) {
            return written;
        }
        return names.stream()
                .filter(name -> name.startsWith(written))
                .findFirst()
                .orElse(null);
    }

    /** Likewise, and a value without a name belongs to the one after the previous, which is at first empty. */
    static @Nullable String resolve(List<String> names, String written, String previous) {
        if (!written.isEmpty()) {
            return resolve(names, written);
        }
        int next = names.indexOf(previous) + 1;
        return next < names.size() ? names.get(next) : null;
    }

    private List<String> listed(String what) {
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= scratch.integer("DSS_Executive_Get_Num" + what + "s"); i++) {
            names.add(scratch.text("DSS_Executive_Get_" + what, i).toLowerCase(Locale.ROOT));
        }
        return names;
    }
}

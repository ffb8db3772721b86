package org.gridcone.cli.internal.common;

import java.util.List;
import java.util.stream.Collectors;
import org.gridcone.io.internal.text.ShellWords;

/** Writes commands for a user to paste into a POSIX shell. */
public final class Shell {
    private Shell() {}

    public static String command(List<String> words) {
        return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" ", "gridcone ", ""));
    }

    /** A path that cannot be taken for an option. */
    public static String operand(Object path) {
        return path.toString().startsWith("-") ? "./" + path : path.toString();
    }

    /** A setting's values, of which an option that may be repeated has several. */
    public static List<?> values(Object setting) {
        return setting instanceof List<?> several ? several : List.of(setting);
    }
}

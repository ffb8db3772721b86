package org.gridcone.cli.internal.common;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands for a user to paste into a POSIX shell. */
public final class Shell {
    private Shell() {}

    public static String command(List<String> words) {
        return words.stream().map(Shell::quoted).collect(Collectors.joining(" ", "gridcone ", ""));
    }

    /** A path that cannot be taken for an option. */
    public static String operand(Object path) {
        return path.toString().startsWith("-") ? "./" + path : path.toString();
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

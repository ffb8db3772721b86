package org.gridcone.io.internal.text;

/** Writes words for a user to paste into a POSIX shell. */
public final class ShellWords {
    private ShellWords() {}

    public static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

package org.gridcone.io.internal.text;

import java.io.File;

/** Writes words for a user to paste into a POSIX shell, or on Windows into the Command Prompt. */
public final class ShellWords {
    private ShellWords() {}

    public static String quoted(String word) {
        return File.separatorChar == '\\' ? forWindows(word) : forPosix(word);
    }

    private static String forPosix(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /**
     * A quotation mark is doubled, and so are the backslashes before one. The Command Prompt expands % within quotes,
     * and PowerShell $, so those two are put outside.
     */
    static String forWindows(String word) {
        if (word.matches("[\\w+=:./\\\\-]+")) {
            return word;
        }
        String inside = word.replaceAll("(\\\\+)(?=[\"%$]|\\z)", "$1$1")
                .replace("\"", "\"\"")
                .replaceAll("[%$]+", "\"$0\"")
                .replace("%", "^%");
        return '"' + inside + '"';
    }
}

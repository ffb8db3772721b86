package org.gridcone.cli.internal.common;

import java.io.Console;

/** Whether someone is watching. */
public final class Terminal {
    private Terminal() {}

    /** From JDK 22 there may be a console with no terminal, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isPresent() {
        try {
            Console console = System.console();
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException unknown) {
            return false;
        }
    }
}

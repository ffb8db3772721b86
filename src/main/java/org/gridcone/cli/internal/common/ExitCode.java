package org.gridcone.cli.internal.common;

/** The exit codes of every command. */
public final class ExitCode {
    public static final int OK = 0;
    /** A fault in gridcone or its surroundings, such as too little memory. */
    public static final int INTERNAL = 1;

    public static final int BAD_INPUT = 2;
    /** An answer or a check failed verification. */
    public static final int REJECTED = 3;

    public static final int NO_OPTIMUM = 4;
    public static final int BACKEND_UNAVAILABLE = 5;

    private ExitCode() {}
}

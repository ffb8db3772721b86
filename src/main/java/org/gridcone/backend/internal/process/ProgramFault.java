package org.gridcone.backend.internal.process;

/** A program broke the protocol, ended or took too long. The message goes on from "The program". */
final class ProgramFault extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean late;

    ProgramFault(String what) {
        this(what, false);
    }

    private ProgramFault(String what, boolean late) {
        super(what);
        this.late = late;
    }

    static ProgramFault late(String what) {
        return new ProgramFault(what, true);
    }

    boolean isLate() {
        return late;
    }
}

package org.gridcone.io.internal.cbf;

import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.io.internal.text.TextFiles;

/** The format's cones that some backend takes, each with its map to a {@link ConeType}. */
enum CbfCone {
    FREE("F", 0),
    NONNEGATIVE("L+", 0),
    NONPOSITIVE("L-", 0),
    ZERO("L=", 0),
    QUADRATIC("Q", 1),
    ROTATED("QR", 2),
    /** (t, s, r) with t ≥ s exp(r / s): the reverse of {@link ConeType#EXPONENTIAL}. */
    EXPONENTIAL("EXP", 3),
    /** (t, s, r) with e t ≥ −r exp(s / r), which holds when (t, −r, r − s) is in {@code EXP}. */
    DUAL_EXPONENTIAL("EXP*", 3),
    /** A semidefinite matrix of order 1, or of order 2 as (M00, √2 M10, M11). */
    MATRIX("SVECPSD", 1);

    /** Adds a multiple of one of a cone's entries, counted from the cone's first, to the row being written. */
    interface Entries {
        double constant(int entry);

        void addTerms(int entry, double weight);
    }

    final String label;
    private final int fewest;

    CbfCone(String label, int fewest) {
        this.label = label;
        this.fewest = fewest;
    }

    /** The cone that the current line names. */
    static CbfCone of(CbfLines line, int size) {
        String name = line.word(0);
        for (CbfCone cone : values()) {
            if (cone.label.equals(name)) {
                cone.checkSize(line, size);
                return cone;
            }
        }
        throw line.fault((name.contains("POW") ? "the power cone " : "the cone ") + TextFiles.quote(name)
                + " is not supported. Use F, L+, L-, L=, Q, QR, EXP, EXP* or SVECPSD.");
    }

    private void checkSize(CbfLines line, int size) {
        boolean fixed = this == EXPONENTIAL || this == DUAL_EXPONENTIAL;
        if (size < fewest || (fixed && size > fewest)) {
            throw line.fault("a cone " + label + " has " + (fixed ? "" : "at least ") + fewest + " entries, not " + size
                    + ". Correct its size.");
        }
        if (this == MATRIX && size != 1 && size != 3) {
            throw line.fault("SVECPSD of size " + size + " is not supported: no backend takes a PSD matrix above 2x2"
                    + " (size 3). Use a semidefinite solver.");
        }
    }

    void write(ConicProblem.Builder problem, int size, Entries entries) {
        if (this == FREE) {
            return;
        }
        problem.cone(type(size), size);
        if (this == DUAL_EXPONENTIAL) {
            problem.row(entries.constant(2) - entries.constant(1));
            entries.addTerms(2, 1);
            entries.addTerms(1, -1);
            row(problem, entries, 2, -1);
            row(problem, entries, 0, 1);
            return;
        }
        for (int k = 0; k < size; k++) {
            row(problem, entries, this == EXPONENTIAL ? 2 - k : k, this == NONPOSITIVE ? -1 : 1);
        }
    }

    private ConeType type(int size) {
        return switch (this) {
            case FREE, NONNEGATIVE, NONPOSITIVE -> ConeType.NONNEGATIVE;
            case ZERO -> ConeType.ZERO;
            case QUADRATIC -> size == 1 ? ConeType.NONNEGATIVE : ConeType.SECOND_ORDER;
            case ROTATED -> size == 2 ? ConeType.NONNEGATIVE : ConeType.ROTATED_SECOND_ORDER;
            case EXPONENTIAL, DUAL_EXPONENTIAL -> ConeType.EXPONENTIAL;
            case MATRIX -> size == 1 ? ConeType.NONNEGATIVE : ConeType.PSD_REAL;
        };
    }

    private static void row(ConicProblem.Builder problem, Entries entries, int entry, double sign) {
        problem.row(sign * entries.constant(entry));
        entries.addTerms(entry, sign);
    }
}

package org.gridcone.conic;

import java.util.Locale;

/**
 * The kinds of cone. Backends receive rows grouped in this order. All but {@link #ZERO} and {@link #EXPONENTIAL} are
 * self-dual under the plain dot product.
 */
public enum ConeType {
    /** s = 0. The dual is free. */
    ZERO(1, Integer.MAX_VALUE),
    /** s ≥ 0. */
    NONNEGATIVE(1, Integer.MAX_VALUE),
    /** s0 ≥ |rest|. */
    SECOND_ORDER(1, Integer.MAX_VALUE),
    /** 2 s0 s1 ≥ |rest|², with s0, s1 ≥ 0. */
    ROTATED_SECOND_ORDER(2, Integer.MAX_VALUE),
    /** (x, y, z) with y exp(x / y) ≤ z and y &gt; 0, closed. The dual is (u, v, w) with −u exp(v / u) ≤ e w, u &lt; 0. */
    EXPONENTIAL(3, 3),
    /** A positive semidefinite real 2×2 matrix as (M00, √2 M10, M11). */
    PSD_REAL(3, 3),
    /** A positive semidefinite Hermitian 2×2 matrix as (M00, √2 Re M01, √2 Im M01, M11). */
    PSD_HERMITIAN(4, 4),
    /**
     * A positive semidefinite real matrix of any order n, in n (n + 1) / 2 rows: its lower triangle column by column,
     * with the entries off the diagonal times √2. That is (M00, √2 M10, …, √2 Mn0, M11, √2 M21, …). A real 2×2 block
     * arrives as a matrix of order 2, and a Hermitian one as a matrix of order 4; see {@link BlockForm}.
     */
    PSD(1, Integer.MAX_VALUE);

    private final int fewestRows;
    private final int mostRows;

    ConeType(int fewestRows, int mostRows) {
        this.fewestRows = fewestRows;
        this.mostRows = mostRows;
    }

    /** Whether each row is constrained alone, so that neighbouring cones of this type are one cone. */
    boolean isLinear() {
        return this == ZERO || this == NONNEGATIVE;
    }

    /** Whether this is a 2×2 block, whose way to a backend a {@link BlockForm} chooses. */
    boolean isBlock() {
        return this == PSD_REAL || this == PSD_HERMITIAN;
    }

    void checkSize(int size) {
        if (size < fewestRows || size > mostRows) {
            throw new IllegalArgumentException("a cone of type " + this + " has "
                    + (fewestRows == mostRows ? "" : "at least ") + fewestRows + " rows, not " + size);
        }
        if (this == PSD && order(size) * (order(size) + 1L) / 2 != size) {
            throw new IllegalArgumentException("a cone of type psd has n (n + 1) / 2 rows, not " + size);
        }
    }

    /** The order of the matrix whose triangle has this many entries. */
    static int order(int size) {
        return (int) Math.sqrt(2.0 * size);
    }

    /** The name in lower case with hyphens. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

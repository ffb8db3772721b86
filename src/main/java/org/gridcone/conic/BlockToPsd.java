package org.gridcone.conic;

import java.util.Arrays;

/** A 2×2 block as a {@link ConeType#PSD} cone. */
final class BlockToPsd implements ConeRewrite {
    /** The rows are the same. */
    static final BlockToPsd REAL = new BlockToPsd(ConeType.PSD_REAL, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});

    /**
     * A + iB as [[A, −B], [B, A]] / √2, whose eigenvalues are those of A + iB, twice each and divided by √2. A multiplier
     * need not have that pattern: Q' averages it into one that does, and so stays in the cone.
     */
    static final BlockToPsd HERMITIAN = new BlockToPsd(ConeType.PSD_HERMITIAN, new double[][] {
        {1, 0, 0, 0, 0, 0, 0, 1, 0, 0},
        {0, 1, 0, 0, 0, 0, 0, 0, 1, 0},
        {0, 0, 0, -1, 0, 1, 0, 0, 0, 0},
        {0, 0, 0, 0, 1, 0, 0, 0, 0, 1}
    });

    private final ConeType from;
    /** The columns of Q, before they are divided by their length. */
    private final double[][] columns;

    private final double length;

    private BlockToPsd(ConeType from, double[][] columns) {
        this.from = from;
        this.columns = columns;
        length = Math.sqrt(Vectors.dot(columns[0], columns[0]));
    }

    @Override
    public ConeType from() {
        return from;
    }

    @Override
    public ConeType to() {
        return ConeType.PSD;
    }

    @Override
    public int span() {
        return columns.length;
    }

    @Override
    public int growth() {
        return columns[0].length - span();
    }

    @Override
    public void forward(double[] v, int at) {
        double[] mapped = new double[span() + growth()];
        for (int column = 0; column < span(); column++) {
            for (int row = 0; row < mapped.length; row++) {
                mapped[row] += columns[column][row] * v[at + column] / length;
            }
        }
        System.arraycopy(mapped, 0, v, at, mapped.length);
    }

    @Override
    public void backward(double[] v, int at) {
        double[] mapped = Arrays.copyOfRange(v, at, at + span() + growth());
        for (int column = 0; column < span(); column++) {
            v[at + column] = Vectors.dot(columns[column], mapped) / length;
        }
    }
}

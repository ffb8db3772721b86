package org.gridcone.conic;

/**
 * A map Q with Q'Q = I that takes one self-dual cone into another, while Q' takes the other back onto it. The same two
 * methods therefore serve slacks, multipliers and certificates, and the dot product s'y is kept.
 */
interface ConeRewrite {
    ConeType from();

    ConeType to();

    /** The number of leading rows that Q touches. The rest pass unchanged. */
    int span();

    /** The number of rows that the cone gains. If there are any, the span is the whole cone. */
    default int growth() {
        return 0;
    }

    /** Replaces the cone's entries, which start at {@code at} and have room to grow, by Q v. */
    void forward(double[] v, int at);

    /** Replaces the cone's entries, which start at {@code at}, by Q' v. */
    void backward(double[] v, int at);
}

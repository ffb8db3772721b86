package org.gridcone.report.internal.chart;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;

/** One layer of a chart. An empty label keeps it out of the legend, and a NaN breaks a line. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
record Series(Kind kind, String label, Style style, double[] x, double[] y) {
    /** In the order of painting. */
    enum Kind {
        /** A translucent polygon. */
        AREA,
        /** A straight dashed line across the plot. */
        MARK,
        /** A thick solid line. */
        BAR,
        /** A thin solid line. */
        TRACE,
        LINE,
        POINTS
    }

    /** Cells along each axis within which points are taken as one; finer than the pixels of the widest chart. */
    private static final int CELLS = 1200;

    /** Markers are several pixels wide, so they can be merged more coarsely. */
    private static final int MARKER_CELLS = 300;

    Series {
        if (x.length != y.length) {
            throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
        }
    }

    /** Without the points that the axes cannot show or the eye could not tell apart, so that files stay small. */
    Series visible(Axis horizontal, Axis vertical) {
        DoubleStream.Builder keptX = DoubleStream.builder();
        DoubleStream.Builder keptY = DoubleStream.builder();
        Set<Long> taken = new HashSet<>();
        int cells = kind == Kind.POINTS ? MARKER_CELLS : CELLS;
        long previous = -1;
        for (int k = 0; k < x.length; k++) {
            boolean shown = horizontal.canShow(x[k]) && vertical.canShow(y[k]);
            long cell = shown
                    ? Math.round(horizontal.share(x[k]) * cells) * (cells + 1)
                            + Math.round(vertical.share(y[k]) * cells)
                    : -1;
            if (kind == Kind.POINTS ? shown && taken.add(cell) : cell != previous) {
                keptX.add(shown ? x[k] : horizontal.min());
                keptY.add(shown ? y[k] : Double.NaN);
            }
            previous = cell;
        }
        return new Series(
                kind, label, style, keptX.build().toArray(), keptY.build().toArray());
    }
}

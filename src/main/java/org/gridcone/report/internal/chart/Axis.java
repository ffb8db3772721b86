package org.gridcone.report.internal.chart;

/** One axis of a chart: its title, its scale, and the values that it must show. */
final class Axis {
    final String title;
    boolean log;

    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    Axis(String title) {
        this.title = title;
    }

    boolean canShow(double value) {
        return Double.isFinite(value) && (!log || value > 0);
    }

    void include(double... values) {
        for (double value : values) {
            if (canShow(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
    }

    boolean isEmpty() {
        return least > most;
    }

    /** The lower end. A log axis runs between powers of ten, which are the ticks that have labels. */
    double min() {
        return log ? Math.pow(10, Math.floor(Math.log10(least))) : least - room();
    }

    double max() {
        return log ? Math.max(10 * min(), Math.pow(10, Math.ceil(Math.log10(most)))) : most + room();
    }

    /** How far along the axis a value lies, from 0 to 1. */
    double share(double value) {
        return log ? Math.log(value / min()) / Math.log(max() / min()) : (value - min()) / (max() - min());
    }

    /** The value that lies this far along the axis. */
    double at(double share) {
        return log ? min() * Math.pow(max() / min(), share) : min() + share * (max() - min());
    }

    /** Values that differ by rounding alone still need an axis of some length. */
    private double room() {
        if (most - least > 1e-9 * Math.abs(most)) {
            return 0;
        }
        return most == 0 ? 1 : Math.abs(most) / 10;
    }
}

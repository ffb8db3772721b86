package org.gridcone.relaxation;

import org.gridcone.feeder.Feeder;

/** The kinds of inequality. A rating is numbered by its place in the feeder's list, and the others by their bus. */
enum Limit {
    FLOOR,
    CEILING,
    CHARGER,
    RATING;

    /** A number for each limit of a feeder, at first zero. */
    static final class Table {
        private final double[][] values;

        Table(Feeder feeder) {
            int size = feeder.size();
            values = new double[][] {
                new double[size],
                new double[size],
                new double[size],
                new double[feeder.currentLimits().size()]
            };
        }

        @SuppressWarnings("EnumOrdinal") // the order is private to this file
        double[] of(Limit kind) {
            return values[kind.ordinal()];
        }
    }
}

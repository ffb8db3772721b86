package org.gridcone.io.internal.table;

/** What is known of the size of a column's numbers, which may tell whether {@code 1.200} is above a thousand. */
public enum Magnitude {
    /** They do not run into thousands: impedances, factors, a session's kWh. */
    SMALL,
    ANY,
    /** They mostly do: a session's Wh. */
    LARGE,
    /** They have no fractions: counts. */
    WHOLE
}

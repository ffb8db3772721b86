package org.gridcone.allocation;

import java.util.Locale;

/** How the logarithms of proportional fairness are written for a conic backend. Both ways have the same optimum. */
public enum Logarithm {
    /** With exponential cones if the backend takes them, and otherwise as the geometric mean. */
    AUTO,
    /** With one exponential cone for each occupied bus. */
    EXPONENTIAL,
    /** As the geometric mean of the powers, weighted by the vehicle counts, with second-order cones. */
    GEOMETRIC_MEAN;

    /** The name in lower case with hyphens. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

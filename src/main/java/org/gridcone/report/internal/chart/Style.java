package org.gridcone.report.internal.chart;

import java.util.List;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;

/** How a series looks: a colour from Okabe and Ito's colour-blind-safe palette, with a dash and a shape of its own. */
public enum Style {
    BLUE("#0072b2", "", 0, 0),
    VERMILION("#d55e00", "7 4", 4, 45),
    GREEN("#009e73", "2 3", 3, 0),
    PURPLE("#cc79a7", "10 3 2 3", 4, 0),
    ORANGE("#e69f00", "13 4", 3, 180),
    SKY("#56b4e9", "4 2", 5, 0),
    /** For limits and references. */
    GREY("#4b5563", "3 3", 6, 0);

    public final String colour;

    /** Lengths of dash and gap in turn; empty for a solid line. */
    final String dash;

    /** The corners of the marker, a regular polygon; 0 for a circle. */
    final int corners;

    private final double turnDegrees;

    Style(String colour, String dash, int corners, double turnDegrees) {
        this.colour = colour;
        this.dash = dash;
        this.corners = corners;
        this.turnDegrees = turnDegrees;
    }

    /** The style of the series with this number, from 0. */
    public static Style nth(int series) {
        return values()[series % values().length];
    }

    /** A protocol looks the same on every page. */
    public static Style of(Protocol protocol) {
        return of(protocol.objective());
    }

    public static Style of(Objective objective) {
        return nth(List.of(Objective.values()).indexOf(objective));
    }

    /** The marker's corners as x and y in turn, enclosing the area of a circle of this radius. */
    double[] outline(double x, double y, double radius) {
        double step = 2 * Math.PI / corners;
        double reach = radius * Math.sqrt(step / Math.sin(step));
        double[] points = new double[2 * corners];
        for (int k = 0; k < corners; k++) {
            double angle = Math.toRadians(turnDegrees) + k * step;
            points[2 * k] = x + reach * Math.sin(angle);
            points[2 * k + 1] = y - reach * Math.cos(angle);
        }
        return points;
    }
}

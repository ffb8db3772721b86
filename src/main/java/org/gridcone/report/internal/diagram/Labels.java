package org.gridcone.report.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;

/** Short texts on a drawing, first come first served: one that would cover another is left out. */
final class Labels {
    private static final double FONT_SIZE = 10.5;
    private static final double GAP = 2;

    /** Where a text lies from the point given for it. */
    enum Side {
        LEFT,
        CENTRE,
        RIGHT
    }

    private record Label(String text, double x, double y, double halfWidth, boolean bold) {
        boolean covers(Label other) {
            return Math.abs(x - other.x) < halfWidth + other.halfWidth && Math.abs(y - other.y) < FONT_SIZE;
        }
    }

    private final List<Label> placed = new ArrayList<>();

    void add(String text, double x, double baseline, Side side, boolean bold) {
        double half = Figure.textWidth(text) * FONT_SIZE / 12 / 2 + GAP;
        double centre = x
                + switch (side) {
                    case LEFT -> -half - 1;
                    case CENTRE -> 0;
                    case RIGHT -> half;
                };
        Label label = new Label(text, Math.max(half, Math.min(Figure.FULL_WIDTH - half, centre)), baseline, half, bold);
        if (!text.isEmpty() && placed.stream().noneMatch(label::covers)) {
            placed.add(label);
        }
    }

    /** Each text has a white halo, so that it reads over a wire. */
    void appendTo(Markup svg) {
        svg.open(
                "g",
                "class",
                "labels",
                "font-size",
                FONT_SIZE,
                "text-anchor",
                "middle",
                "fill",
                Figure.MUTED,
                "style",
                "stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke;pointer-events:none");
        for (Label label : placed) {
            if (label.bold()) {
                svg.element(
                        "text", label.text(), "x", label.x(), "y", label.y(), "font-weight", 700, "fill", Figure.INK);
            } else {
                svg.element("text", label.text(), "x", label.x(), "y", label.y());
            }
        }
        svg.close();
    }
}

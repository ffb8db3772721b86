package org.gridcone.report.internal.chart;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;
import org.gridcone.report.internal.page.Numbers;

/** The key of a figure: samples and their labels, in rows. */
public final class Legend {
    private static final int ROW = 19;
    private static final int SAMPLE = 26;

    private final Map<String, Markup> samples = new LinkedHashMap<>();

    /** Where to draw a label's sample, within 13 pixels of the origin. Samples with one label are drawn together. */
    public Markup sample(String label) {
        return samples.computeIfAbsent(label, unused -> new Markup());
    }

    void line(String label, Style style, boolean dashed) {
        sample(label)
                .empty(
                        "path",
                        "d",
                        "M-13 0H13",
                        "stroke",
                        style.colour,
                        "stroke-width",
                        2,
                        "stroke-dasharray",
                        dashed && !style.dash.isEmpty() ? style.dash : "none");
    }

    void marker(String label, Style style) {
        if (style.corners == 0) {
            sample(label).empty("circle", "r", 3.6, "fill", style.colour);
        } else {
            String points = Arrays.stream(style.outline(0, 0, 3.6))
                    .mapToObj(Numbers::coordinate)
                    .collect(Collectors.joining(" "));
            sample(label).empty("polygon", "points", points, "fill", style.colour);
        }
    }

    /** Draws the key from this height down, and returns the height below it. */
    public double draw(Markup svg, double top, double width) {
        double x = Figure.MARGIN;
        double y = top + 8;
        for (Map.Entry<String, Markup> entry : samples.entrySet()) {
            String label = Figure.shorten(entry.getKey(), (int) (width / 7.5));
            double needed = SAMPLE + 6 + Figure.textWidth(label);
            if (x > Figure.MARGIN && x + needed > width) {
                x = Figure.MARGIN;
                y += ROW;
            }
            String centre = Numbers.coordinate(x + SAMPLE / 2.0) + " " + Numbers.coordinate(y);
            svg.open("g", "class", "key", "transform", "translate(" + centre + ")")
                    .trusted(entry.getValue())
                    .element("text", label, "x", SAMPLE / 2 + 6, "y", 4, "fill", Figure.MUTED)
                    .close();
            x += needed + 14;
        }
        return samples.isEmpty() ? top : y + ROW / 2.0;
    }
}

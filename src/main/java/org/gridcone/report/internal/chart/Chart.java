package org.gridcone.report.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridcone.report.internal.chart.Series.Kind;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;

/**
 * An x-y chart. A series with an empty label stays out of the legend, series with one label share an entry, and values
 * that an axis cannot show (NaN, or zero on a log axis) leave a gap.
 *
 * <pre>{@code
 * Figure figure = new Chart("speed", "Solve time", "Size (buses)", "Time (µs)")
 *         .logX().logY()
 *         .linePoints("tree", Style.BLUE, sizes, times)
 *         .draw();
 * }</pre>
 */
public final class Chart {
    private static final int LEFT = 26;
    private static final int BOTTOM = 26;

    /** The share of the plot's height from one bar to the next. */
    private static final double BAR_PITCH = 0.025;

    /** A line across the whole plot, or a bar along its top. */
    private record Mark(String label, Style style, boolean upright, double from, double to) {}

    private final String name;
    private final String title;
    private final Axis horizontal;
    private final Axis vertical;
    private final List<Series> series = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private final Legend legend = new Legend();
    private int width = Figure.HALF_WIDTH;
    private int height = 380;

    /**
     * Starts a chart of half a page's width. Give each axis its unit.
     *
     * @param name unique on its page; the stem of its file
     */
    public Chart(String name, String title, String xTitle, String yTitle) {
        this.name = name;
        this.title = title;
        horizontal = new Axis(xTitle);
        vertical = new Axis(yTitle);
    }

    /** Takes the page's whole width. */
    public Chart wide() {
        width = Figure.FULL_WIDTH;
        height = 420;
        return this;
    }

    public Chart logX() {
        horizontal.log = true;
        return this;
    }

    public Chart logY() {
        vertical.log = true;
        return this;
    }

    /** Stretches the x axis to these values too. Choose a log scale first. */
    public Chart includeX(double... values) {
        horizontal.include(values);
        return this;
    }

    /** Stretches the y axis to these values too. Choose a log scale first. */
    public Chart includeY(double... values) {
        vertical.include(values);
        return this;
    }

    public Chart line(String label, Style style, double[] x, double[] y) {
        return add(Kind.LINE, label, style, x, y);
    }

    /** A thin solid line, for data too dense for dashes. */
    public Chart trace(String label, Style style, double[] x, double[] y) {
        return add(Kind.TRACE, label, style, x, y);
    }

    public Chart points(String label, Style style, double[] x, double[] y) {
        return add(Kind.POINTS, label, style, x, y);
    }

    public Chart linePoints(String label, Style style, double[] x, double[] y) {
        return line(label, style, x, y).points(label, style, x, y);
    }

    /** Holds each y until the next x. */
    public Chart steps(String label, Style style, double[] x, double[] y) {
        int corners = Math.max(0, 2 * x.length - 1);
        return line(
                label,
                style,
                IntStream.range(0, corners).mapToDouble(k -> x[(k + 1) / 2]).toArray(),
                IntStream.range(0, corners).mapToDouble(k -> y[k / 2]).toArray());
    }

    /** Shades between two curves, such as the ends of an interval, wherever both are known. */
    public Chart band(Style style, double[] x, double[] low, double[] high) {
        int start = 0;
        for (int k = 0; k <= x.length; k++) {
            if (k < x.length && horizontal.canShow(x[k]) && vertical.canShow(low[k]) && vertical.canShow(high[k])) {
                continue;
            }
            if (k - start == 1) {
                trace("", style, new double[] {x[start], x[start]}, new double[] {low[start], high[start]});
            } else if (k > start) {
                add(Kind.AREA, "", style, outAndBack(x, x, start, k), outAndBack(low, high, start, k));
            }
            start = k + 1;
        }
        return this;
    }

    /** An upright line at this x. */
    public Chart markX(String label, Style style, double x) {
        return mark(new Mark(label, style, true, x, x));
    }

    /** A level line at this y. */
    public Chart markY(String label, Style style, double y) {
        return mark(new Mark(label, style, false, y, y));
    }

    /** A bar along the top of the plot, such as the uncertainty of a mark. */
    public Chart spanX(Style style, double from, double to) {
        return from < to ? mark(new Mark("", style, true, from, to)) : this;
    }

    /** Draws the chart. On a Java that cannot, the figure carries the cause and the cure in place of a picture. */
    public Figure draw() {
        for (Series layer : series) {
            for (int k = 0; k < layer.x().length; k++) {
                if (horizontal.canShow(layer.x()[k]) && vertical.canShow(layer.y()[k])) {
                    horizontal.include(layer.x()[k]);
                    vertical.include(layer.y()[k]);
                }
            }
        }
        boolean empty = horizontal.isEmpty() || vertical.isEmpty();
        marks.forEach(mark -> (mark.upright() ? horizontal : vertical).include(mark.from(), mark.to()));
        List<Series> layers = empty ? List.of() : layers();
        Markup svg = new Markup();
        if (layers.isEmpty()) {
            svg.element("text", "No data to draw.", "x", width / 2, "y", height / 2, "text-anchor", "middle");
            return Figure.of(name, title, width, height, svg);
        }
        int top = (int) legend.draw(svg, Figure.TOP, width);
        int plotHeight = Math.max(height * 2 / 3, height - top - BOTTOM);
        try {
            String plot = Plotter.svg(Figure.safeName(name), width - LEFT, plotHeight, horizontal, vertical, layers);
            svg.open("g", "class", "plot", "transform", "translate(" + LEFT + " " + top + ")")
                    .trusted(plot)
                    .close();
        } catch (LinkageError | Plotter.NoFontsException cannot) {
            return Figure.missing(
                    name,
                    title,
                    "charts could not be drawn, because this Java has no fonts or no chart library. Install fontconfig"
                            + " and a font (on Debian: apt-get install fontconfig fonts-dejavu-core), then run the same"
                            + " command again. A program that uses gridcone as a library also needs xchart and"
                            + " batik-svggen.");
        }
        int bottom = top + plotHeight;
        String upright = "translate(22 " + (top + plotHeight / 2 - 10) + ") rotate(-90)";
        svg.open("g", "text-anchor", "middle", "fill", Figure.MUTED)
                .element("text", horizontal.title, "x", width / 2 + LEFT, "y", bottom + 12)
                .element("text", vertical.title, "transform", upright)
                .close();
        return Figure.of(name, title, width, bottom + BOTTOM, svg);
    }

    private List<Series> layers() {
        List<Series> all = new ArrayList<>(series);
        marks.forEach(mark -> all.add(across(mark)));
        return all.stream()
                .map(layer -> layer.visible(horizontal, vertical))
                .filter(layer -> layer.x().length > 0)
                .sorted(Comparator.comparing(Series::kind))
                .toList();
    }

    private Series across(Mark mark) {
        double[] at = {mark.from(), mark.to()};
        if (mark.from() < mark.to()) {
            long above = marks.subList(0, marks.indexOf(mark)).stream()
                    .filter(other -> other.from() < other.to())
                    .count();
            double level = vertical.at(1 - BAR_PITCH * (double) above);
            return new Series(Kind.BAR, "", mark.style(), at, new double[] {level, level});
        }
        Axis other = mark.upright() ? vertical : horizontal;
        double[] along = {other.min(), other.max()};
        return new Series(Kind.MARK, "", mark.style(), mark.upright() ? at : along, mark.upright() ? along : at);
    }

    private Chart mark(Mark mark) {
        if (Double.isFinite(mark.from() + mark.to())) {
            marks.add(mark);
            if (!mark.label().isEmpty()) {
                long sharing = marks.stream()
                        .filter(other -> other.label().equals(mark.label()))
                        .count();
                legend.sample(mark.label())
                        .empty(
                                "path",
                                "d",
                                mark.upright() ? "M" + (15 - 7 * sharing) + " -8V8" : "M-13 0H13",
                                "stroke",
                                mark.style().colour,
                                "stroke-width",
                                1.5,
                                "stroke-dasharray",
                                mark.style().dash.isEmpty() ? "none" : mark.style().dash);
            }
        }
        return this;
    }

    private Chart add(Kind kind, String label, Style style, double[] x, double[] y) {
        series.add(new Series(kind, label, style, x, y));
        if (!label.isEmpty() && x.length > 0) {
            if (kind == Kind.POINTS) {
                legend.marker(label, style);
            } else {
                legend.line(label, style, kind == Kind.LINE);
            }
        }
        return this;
    }

    private static double[] outAndBack(double[] out, double[] back, int from, int to) {
        return DoubleStream.concat(
                        Arrays.stream(out, from, to),
                        IntStream.range(from, to).mapToDouble(k -> back[from + to - 1 - k]))
                .toArray();
    }
}

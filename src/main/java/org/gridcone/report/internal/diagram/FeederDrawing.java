package org.gridcone.report.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.report.internal.chart.Legend;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;
import org.gridcone.report.internal.page.Numbers;

/** A feeder as a one-line diagram, with values as the colour and area of its buses, and chosen elements picked out. */
public final class FeederDrawing {
    /** Beyond this many buses, markers that would hide each other are left out, and so are tooltips. */
    static final int DETAILED = 5000;

    private static final String WIRE = "#9aa3af";
    private static final int SIDE = 44;
    private static final double WIDEST_COLUMN = 180;
    private static final double TALLEST_ROW = 52;
    private static final double NARROW_ROW = 14;
    private static final double ROW_WITH_FIGURES = 48;
    private static final double NARROWEST_LABELLED_COLUMN = 14;
    private static final double LOWEST_LABELLED_ROW = 27;
    private static final double TALLEST = 1500;
    private static final int LONGEST_LABEL = 16;

    /** Lines or buses that are picked out. */
    private record Group(Style style, List<Integer> members) {}

    private final BusTree feeder;
    private final TreeLayout layout;
    private final double columnWidth;
    private final Legend legend = new Legend();
    private final List<Group> lineGroups = new ArrayList<>();
    private final List<Group> ringGroups = new ArrayList<>();
    private double[] colours;
    private ColourScale scale;
    private double[] sizes = {};
    private IntFunction<String> tooltip;
    private IntFunction<String> figureBelow = bus -> "";

    // Set by draw.
    private double left;
    private double top;
    private double rowHeight;
    private double largestRadius;

    public FeederDrawing(Feeder feeder) {
        this(BusTree.of(feeder));
    }

    public FeederDrawing(BusTree feeder) {
        this.feeder = feeder;
        layout = new TreeLayout(feeder);
        columnWidth = Math.min(WIDEST_COLUMN, (Figure.FULL_WIDTH - 2.0 * SIDE) / Math.max(1, layout.columns - 1));
        colours = values(bus -> Double.NaN);
        scale = new ColourScale("", colours);
        tooltip = bus -> "Bus " + feeder.id(bus);
        legend.sample("Root")
                .empty(
                        "rect",
                        "x",
                        0,
                        "y",
                        -5,
                        "width",
                        10,
                        "height",
                        10,
                        "fill",
                        "none",
                        "stroke",
                        Figure.INK,
                        "stroke-width",
                        1.5);
    }

    /** Colours each bus by a value; one that is not finite leaves it white. */
    public FeederDrawing colour(String title, IntToDoubleFunction value) {
        colours = values(value);
        scale = new ColourScale(title, colours);
        return this;
    }

    /** Gives each bus an area in proportion to a value, beyond a least size. */
    public FeederDrawing area(String label, IntToDoubleFunction value) {
        double[] raw = values(value);
        double largest = Arrays.stream(raw).filter(Double::isFinite).max().orElse(0);
        if (largest > 0) {
            sizes = values(bus -> raw[bus] > 0 && raw[bus] <= largest ? raw[bus] / largest : 0);
            legend.sample(label)
                    .empty("circle", "cx", -7, "r", 3, "fill", WIRE)
                    .empty("circle", "cx", 6, "r", 7, "fill", WIRE);
        }
        return this;
    }

    /** Says in the legend what a line that is not picked out stands for. */
    public FeederDrawing plainLines(String label) {
        legend.sample(label).empty("path", "d", "M-13 0H13", "stroke", WIRE, "stroke-width", 1.6);
        return this;
    }

    /** Says in the legend what a white bus stands for. */
    public FeederDrawing whiteBuses(String label) {
        if (IntStream.range(0, colours.length).anyMatch(bus -> !feeder.isRoot(bus) && !Double.isFinite(colours[bus]))) {
            legend.sample(label)
                    .empty("circle", "cx", 6, "r", 4, "fill", "#fff", "stroke", Figure.INK, "stroke-width", 0.7);
        }
        return this;
    }

    public FeederDrawing lines(String label, Style style, List<Integer> lines) {
        if (!lines.isEmpty()) {
            lineGroups.add(new Group(style, lines));
            stroke(legend.sample(label), "M-13 0H13", style);
        }
        return this;
    }

    public FeederDrawing rings(String label, Style style, List<Integer> buses) {
        if (!buses.isEmpty()) {
            ringGroups.add(new Group(style, buses));
            ring(legend.sample(label), 6, 0, 6, style);
        }
        return this;
    }

    public FeederDrawing tooltips(IntFunction<String> text) {
        tooltip = text;
        return this;
    }

    /** Writes a short figure under each bus if all have room, and otherwise in brackets after any name shown. */
    public FeederDrawing figures(String label, IntFunction<String> text) {
        figureBelow = text;
        if (hasRoomForFigures()) {
            legend.sample(label).element("text", "12", "x", -2, "y", 4, "font-size", 10.5, "font-weight", 700);
        } else {
            legend.sample(label).element("text", "(12)", "x", -9, "y", 4, "font-size", 10.5);
        }
        return this;
    }

    public Figure draw(String name, String title) {
        int width = Figure.FULL_WIDTH;
        Markup svg = new Markup();
        top = legend.draw(svg, scale.draw(svg, Figure.TOP), width) + 36;
        left = (width - columnWidth * (layout.columns - 1)) / 2;
        double roomy = columnWidth < NARROWEST_LABELLED_COLUMN
                ? Math.max(NARROW_ROW, Math.min(LOWEST_LABELLED_ROW, TALLEST / 3 / layout.rows))
                : Math.max(LOWEST_LABELLED_ROW, Math.min(TALLEST_ROW, TALLEST / 3 / layout.rows));
        rowHeight = hasRoomForFigures() ? ROW_WITH_FIGURES : Math.min(roomy, TALLEST / layout.rows);
        double pitch = Math.min(columnWidth, rowHeight);
        largestRadius = Math.max(sizes.length == 0 ? 3 : 5.5, Math.min(sizes.length == 0 ? 6 : 11, pitch * 0.3));

        drawWires(svg, pitch);
        drawBuses(svg);
        drawLabels(svg);
        return Figure.of(name, title, width, top + rowHeight * (layout.rows - 1) + 36, svg);
    }

    private void drawWires(Markup svg, double pitch) {
        Set<String> runs = new LinkedHashSet<>();
        for (int[] run : layout.runs) {
            runs.add(elbow(feeder.isRoot(run[0]) ? run[0] : feeder.parent(run[0]), run[run.length - 1]));
        }
        svg.empty(
                "path",
                "d",
                String.join("", runs),
                "fill",
                "none",
                "stroke",
                WIRE,
                "stroke-width",
                pitch < 8 ? 0.8 : 1.6,
                "stroke-linejoin",
                "round");
        for (Group group : lineGroups) {
            Set<String> lines = new LinkedHashSet<>();
            group.members().forEach(line -> lines.add(elbow(feeder.parent(line), line)));
            stroke(svg, String.join("", lines), group.style());
        }
    }

    private void drawBuses(Markup svg) {
        boolean detailed = feeder.size() <= DETAILED;
        Set<Long> taken = new HashSet<>();
        List<Integer> largestFirst = IntStream.range(0, feeder.size())
                .boxed()
                .sorted(Comparator.comparingDouble(bus -> -radius(bus)))
                .filter(bus -> detailed || taken.add(cell(bus)))
                .toList();
        svg.open(
                "g",
                "class",
                "buses",
                "stroke",
                Figure.INK,
                "stroke-width",
                columnWidth < 4 || rowHeight < 3 ? 0 : largestRadius > 5.5 ? 0.7 : 0.3);
        for (int bus : largestFirst) {
            String fill = Double.isFinite(colours[bus]) ? scale.colour(colours[bus]) : "#fff";
            double r = radius(bus);
            if (feeder.isRoot(bus)) {
                svg.open(
                        "rect",
                        "x",
                        x(bus) - r,
                        "y",
                        y(bus) - r,
                        "width",
                        2 * r,
                        "height",
                        2 * r,
                        "fill",
                        fill,
                        "stroke-width",
                        1.5);
            } else {
                svg.open("circle", "cx", x(bus), "cy", y(bus), "r", r, "fill", fill);
            }
            if (detailed) {
                svg.element("title", tooltip.apply(bus));
            }
            svg.close();
        }
        svg.close();
        for (Group group : ringGroups) {
            taken.clear();
            for (int bus : group.members()) {
                if (taken.add(cell(bus))) {
                    ring(svg, x(bus), y(bus), ringRadius(bus), group.style());
                }
            }
        }
    }

    /** Names every bus that has room for it; on a crowded drawing, only roots and what is picked out. */
    private void drawLabels(Markup svg) {
        Set<Integer> ringed = new LinkedHashSet<>();
        ringGroups.forEach(group -> ringed.addAll(group.members()));
        Set<Integer> wanted = new LinkedHashSet<>();
        buses().filter(feeder::isRoot).forEach(wanted::add);
        wanted.addAll(ringed);
        lineGroups.forEach(group -> wanted.addAll(group.members()));
        Set<Integer> ends = layout.runs.stream().map(run -> run[run.length - 1]).collect(Collectors.toSet());
        boolean roomy = rowHeight >= LOWEST_LABELLED_ROW;
        if (rowHeight >= NARROW_ROW) {
            buses().filter(ends::contains)
                    .filter(bus -> roomy || Double.isFinite(colours[bus]))
                    .forEach(wanted::add);
        }
        if (roomy) {
            buses().filter(bus -> columnWidth >= NARROWEST_LABELLED_COLUMN).forEach(wanted::add);
        }
        Set<Integer> wireAbove = parentsOfBranches(-1);
        Set<Integer> wireBelow = parentsOfBranches(1);
        boolean withFigures = hasRoomForFigures();
        Labels labels = new Labels();
        for (int bus : wanted) {
            String figure = figureBelow.apply(bus);
            String name = Figure.shorten(feeder.id(bus), LONGEST_LABEL)
                    + (withFigures || figure.isEmpty() ? "" : " (" + figure + ")");
            double reach = ringed.contains(bus) ? ringRadius(bus) + 1 : radius(bus);
            if (!roomy && ends.contains(bus) && x(bus) + reach + Figure.textWidth(name) < Figure.FULL_WIDTH) {
                labels.add(name, x(bus) + reach + 2, y(bus) + 3.5, Labels.Side.RIGHT, false);
            } else {
                labels.add(name, x(bus), y(bus) - reach - 4, side(name, wireAbove.contains(bus)), false);
            }
            if (withFigures) {
                labels.add(figure, x(bus), y(bus) + reach + 11, side(figure, wireBelow.contains(bus)), true);
            }
        }
        labels.appendTo(svg);
    }

    /** A text steps aside from a wire only if it then stays clear of the next bus's text. */
    private Labels.Side side(String text, boolean onWire) {
        return onWire && 1.5 * Figure.textWidth(text) + 16 < columnWidth ? Labels.Side.LEFT : Labels.Side.CENTRE;
    }

    private boolean hasRoomForFigures() {
        return layout.rows * ROW_WITH_FIGURES <= TALLEST
                && buses().anyMatch(bus -> !figureBelow.apply(bus).isEmpty())
                && buses().allMatch(bus -> Figure.textWidth(figureBelow.apply(bus)) < columnWidth);
    }

    /** The buses from which a wire goes up (−1) or down (1). */
    private Set<Integer> parentsOfBranches(int direction) {
        return buses().filter(bus -> !feeder.isRoot(bus))
                .filter(bus -> Integer.signum(layout.row[bus] - layout.row[feeder.parent(bus)]) == direction)
                .mapToObj(feeder::parent)
                .collect(Collectors.toSet());
    }

    private double ringRadius(int bus) {
        return radius(bus) * (feeder.isRoot(bus) ? 1.4 : 1) + 3;
    }

    private IntStream buses() {
        return IntStream.range(0, feeder.size());
    }

    private static void stroke(Markup svg, String path, Style style) {
        svg.empty(
                "path",
                "d",
                path,
                "fill",
                "none",
                "stroke",
                style.colour,
                "stroke-width",
                4,
                "stroke-dasharray",
                style == Style.VERMILION ? "5 2" : "none");
    }

    private static void ring(Markup svg, double x, double y, double radius, Style style) {
        svg.empty(
                "circle",
                "cx",
                x,
                "cy",
                y,
                "r",
                radius,
                "fill",
                "none",
                "stroke",
                style.colour,
                "stroke-width",
                2,
                "stroke-dasharray",
                style == Style.VERMILION ? "none" : "3 1.5");
    }

    private String elbow(int from, int to) {
        return "M" + Numbers.coordinate(x(from)) + " " + Numbers.coordinate(y(from)) + "V" + Numbers.coordinate(y(to))
                + "H" + Numbers.coordinate(x(to));
    }

    private double radius(int bus) {
        if (feeder.isRoot(bus)) {
            return Math.max(4, Math.min(7, largestRadius));
        }
        if (sizes.length == 0) {
            return Double.isFinite(colours[bus])
                    ? largestRadius
                    : Math.min(largestRadius, Math.max(1.5, columnWidth / 8));
        }
        double least = Math.max(2.3, largestRadius / 3);
        return Math.sqrt(least * least + sizes[bus] * (largestRadius * largestRadius - least * least));
    }

    /** The three-pixel square that holds a bus. */
    private long cell(int bus) {
        return Math.round(y(bus) / 3) * Figure.FULL_WIDTH + Math.round(x(bus) / 3);
    }

    private double x(int bus) {
        return left + columnWidth * layout.column[bus];
    }

    private double y(int bus) {
        return top + rowHeight * layout.row[bus];
    }

    private double[] values(IntToDoubleFunction value) {
        return IntStream.range(0, feeder.size()).mapToDouble(value).toArray();
    }
}

package org.gridcone.report.internal.diagram;

import static org.gridcone.report.internal.diagram.Placement.fine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.feeder.Feeder;
import org.gridcone.report.internal.chart.Legend;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.Labels.Kind;
import org.gridcone.report.internal.diagram.Placement.Point;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;
import org.gridcone.report.internal.page.Page;

/** A feeder as a map or a diagram, with values as the colour and area of its buses, and chosen elements picked out. */
public final class FeederDrawing {
    /** Beyond this many buses, markers that would hide each other are left out. */
    private static final int DETAILED = 20_000;

    /** Up to this many buses, all are labelled if all have room. */
    private static final int FEW = 150;

    /** Up to this many buses, a drawing in which all are labelled needs no zoom. */
    private static final int HANDFUL = 20;

    /** More labels of lines, or of buses, would hide the feeder. Zooming in shows the others. */
    private static final int MOST_MARKS = 16;

    /** So few lines or buses that are picked out get labels even in a crowd. */
    private static final int ALWAYS_LABELLED = 3;

    /** In pixels. The markers at its ends would hide a shorter line. */
    private static final double SHORT_LINE = 16;

    private static final int LONGEST_LABEL = 36;
    private static final String WIRE = "#9aa3af";

    /** Lines or buses that are picked out. */
    private record Group(Style style, List<Integer> members) {}

    private final BusTree feeder;
    private final Placement placement;
    private final Legend legend = new Legend();
    private final List<Group> lineGroups = new ArrayList<>();
    private final List<Group> ringGroups = new ArrayList<>();
    private final Set<Integer> ringed = new LinkedHashSet<>();
    private double[] colours;
    private ColourScale scale;
    private double[] sizes = {};
    private IntFunction<String> tooltip;
    private IntFunction<String> figureBelow = bus -> "";
    private String figureMeaning = "";

    public FeederDrawing(Feeder feeder) {
        this(BusTree.of(feeder));
    }

    public FeederDrawing(BusTree feeder) {
        this.feeder = feeder;
        placement = Placement.of(feeder);
        colours = values(bus -> Double.NaN);
        scale = new ColourScale("", colours);
        tooltip = bus -> "Bus " + feeder.node(bus).label();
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
            stroke(legend.sample(label), style, "d", "M-13 0H13");
            if (lines.stream().anyMatch(this::isShort)) {
                diamond(legend.sample(label), style, new Point(0, 0), 7, label);
            }
        }
        return this;
    }

    public FeederDrawing rings(String label, Style style, List<Integer> buses) {
        if (!buses.isEmpty()) {
            ringGroups.add(new Group(style, buses));
            ringed.addAll(buses);
            ring(legend.sample(label), style, "cx", 6, "r", 6);
        }
        return this;
    }

    public FeederDrawing tooltips(IntFunction<String> text) {
        tooltip = text;
        return this;
    }

    /** Writes a short figure beside each bus, if all have room. */
    public FeederDrawing figures(String label, IntFunction<String> text) {
        figureMeaning = label;
        figureBelow = text;
        return this;
    }

    public Figure draw(String name, String title) {
        Optional<Labels> everyBus = labelsOfEveryBus();
        if (everyBus.isPresent() && !figureMeaning.isEmpty()) {
            legend.sample(figureMeaning).element("text", "12", "x", -2, "y", 4, "font-size", 10.5, "font-weight", 700);
        }
        int width = Figure.FULL_WIDTH;
        double height = placement.height();
        Markup svg = new Markup();
        double top = legend.draw(svg, scale.draw(svg, Figure.TOP), width);
        svg.open(
                "svg",
                "class",
                everyBus.isPresent() && feeder.size() <= HANDFUL ? "fixed" : Page.ZOOMABLE,
                "y",
                top,
                "width",
                width,
                "height",
                height);
        drawWires(svg);
        drawBuses(svg);
        drawRings(svg);
        everyBus.orElseGet(() -> marks(MOST_MARKS)).appendTo(svg);
        svg.close().element("text", placement.note(), "x", Figure.MARGIN, "y", top + height + 14, "fill", Figure.MUTED);
        return Figure.of(name, title, width, top + height + 22, svg);
    }

    private void drawWires(Markup svg) {
        svg.open("g", "class", "wires", "fill", "none", "stroke-linejoin", "round")
                .empty(
                        "path",
                        "d",
                        placement.paths(),
                        "stroke",
                        WIRE,
                        "stroke-width",
                        placement.pitch() < 8 ? 0.8 : 1.6);
        for (Group group : lineGroups) {
            for (int line : shown(group.members().stream())) {
                stroke(
                        svg,
                        group.style(),
                        "d",
                        placement.path(line),
                        "data-label",
                        lineLabel(line),
                        "data-at",
                        placement.middle(line));
            }
        }
        svg.close();
    }

    /** Small buses lie on large ones, and roots on all. */
    private void drawBuses(Markup svg) {
        double pitch = placement.pitch();
        svg.open("g", "class", "buses", "stroke", Figure.INK, "stroke-width", pitch < 8 ? 0.1 : pitch < 18 ? 0.3 : 0.7);
        Comparator<Integer> largestFirst = Comparator.comparingDouble(bus -> -radius(bus));
        for (int bus : shown(placement.lines().boxed().sorted(largestFirst))) {
            Point at = placement.at(bus);
            marker(svg, bus, "circle", "cx", fine(at.x()), "cy", fine(at.y()), "r", radius(bus));
        }
        feeder.buses().filter(feeder::isRoot).forEach(root -> {
            double r = radius(root);
            String x = fine(placement.at(root).x() - r);
            String y = fine(placement.at(root).y() - r);
            marker(svg, root, "rect", "x", x, "y", y, "width", fine(2 * r), "height", fine(2 * r), "stroke-width", 1.5);
        });
        svg.close();
    }

    private void marker(Markup svg, int bus, String shape, Object... outline) {
        String fill = Double.isFinite(colours[bus]) ? scale.colour(colours[bus]) : "#fff";
        svg.open(shape, joined(outline, "fill", fill, "data-label", label(bus)))
                .element("title", tooltip.apply(bus))
                .close();
    }

    private void drawRings(Markup svg) {
        svg.open("g", "class", "rings", "pointer-events", "none");
        for (Group group : lineGroups) {
            for (int line : shown(group.members().stream().filter(this::isShort))) {
                diamond(svg, group.style(), placement.middle(line), lineReach(line), lineLabel(line));
            }
        }
        for (Group group : ringGroups) {
            for (int bus : shown(group.members().stream())) {
                Point at = placement.at(bus);
                ring(
                        svg,
                        group.style(),
                        "cx",
                        fine(at.x()),
                        "cy",
                        fine(at.y()),
                        "r",
                        reach(bus) - 1,
                        "data-label",
                        label(bus));
            }
        }
        svg.close();
    }

    /** All of these buses, or on a very large feeder the first in each three-pixel square. */
    private List<Integer> shown(Stream<Integer> buses) {
        Set<List<Long>> taken = new HashSet<>();
        return buses.filter(bus -> feeder.size() <= DETAILED
                        || taken.add(List.of(
                                Math.round(placement.at(bus).x() / 3),
                                Math.round(placement.at(bus).y() / 3))))
                .toList();
    }

    /** Names if they all have room, or else ids, or else figures alone; empty if not even that fits. */
    private Optional<Labels> labelsOfEveryBus() {
        List<IntFunction<String>> forms = new ArrayList<>(
                List.of(this::label, bus -> shortened(feeder.node(bus).id())));
        if (!figureMeaning.isEmpty()) {
            forms.add(bus -> "");
        }
        for (IntFunction<String> form : feeder.size() <= FEW ? forms : List.<IntFunction<String>>of()) {
            Labels labels = marks(FEW);
            if (feeder.buses()
                    .allMatch(bus -> (feeder.isRoot(bus)
                                    || ringed.contains(bus)
                                    || labels.add(form.apply(bus), placement.at(bus), reach(bus), Kind.NAME))
                            && labels.add(figureBelow.apply(bus), placement.at(bus), reach(bus), Kind.FIGURE))) {
                return Optional.of(labels);
            }
        }
        return Optional.empty();
    }

    /** The labels of the roots and of what is picked out. Of many, only those are kept that hide no bus. */
    private Labels marks(int most) {
        Labels labels = new Labels(placement, this::reach);
        List<Integer> roots = feeder.buses().filter(feeder::isRoot).boxed().toList();
        List<Integer> buses = ringed.stream().filter(bus -> !feeder.isRoot(bus)).toList();
        List<Integer> lines = lineGroups.stream()
                .flatMap(group -> group.members().stream())
                .distinct()
                .toList();
        for (int line : spread(lines, most)) {
            labels.add(lineLabel(line), placement.middle(line), lineReach(line), kind(lines));
        }
        for (List<Integer> some : List.of(roots, buses)) {
            spread(some, most).forEach(bus -> labels.add(label(bus), placement.at(bus), reach(bus), kind(some)));
        }
        return labels;
    }

    private static Kind kind(List<Integer> marks) {
        return marks.size() <= ALWAYS_LABELLED ? Kind.ESSENTIAL : Kind.MARK;
    }

    /** At most this many, from the first on and evenly over the rest, since neighbours in a list often lie together. */
    private static List<Integer> spread(List<Integer> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(k -> all.get(k * all.size() / count))
                .toList();
    }

    private String label(int bus) {
        return shortened(feeder.node(bus).label());
    }

    private String lineLabel(int line) {
        return shortened(feeder.node(line).line());
    }

    private static String shortened(String label) {
        return Figure.shorten(label, LONGEST_LABEL);
    }

    private static void stroke(Markup svg, Style style, Object... outline) {
        String dashes = style == Style.VERMILION ? "5 2" : "none";
        svg.empty("path", joined(outline, "stroke", style.colour, "stroke-width", 4, "stroke-dasharray", dashes));
    }

    /** Stands for a line that is too short to see, such as a transformer whose two buses lie at one place. */
    private static void diamond(Markup svg, Style style, Point at, double reach, String label) {
        String r = fine(reach);
        String outline = "M" + at + "m0-R lR R -R R -R-Rz".replace("R", r);
        svg.empty("path", "d", outline, "fill", "none", "stroke", style.colour, "stroke-width", 2, "data-label", label);
    }

    private boolean isShort(int line) {
        return placement.at(line).distance(placement.at(feeder.parent(line))) < SHORT_LINE;
    }

    /** How far a line's mark goes from its middle. */
    private double lineReach(int line) {
        return isShort(line) ? 1.8 * Math.max(radius(line), radius(feeder.parent(line))) + 2 : 3;
    }

    private static void ring(Markup svg, Style style, Object... outline) {
        String dashes = style == Style.VERMILION ? "none" : "3 1.5";
        svg.empty(
                "circle",
                joined(outline, "fill", "none", "stroke", style.colour, "stroke-width", 2, "stroke-dasharray", dashes));
    }

    private static Object[] joined(Object[] attributes, Object... more) {
        return Stream.concat(Stream.of(attributes), Stream.of(more)).toArray();
    }

    private double radius(int bus) {
        double largest =
                Math.max(sizes.length == 0 ? 2 : 3, Math.min(sizes.length == 0 ? 6 : 11, 0.3 * placement.pitch()));
        if (feeder.isRoot(bus)) {
            return Math.max(4, Math.min(7, largest));
        }
        if (sizes.length == 0) {
            return Double.isFinite(colours[bus]) ? largest : 0.6 * largest;
        }
        double least = Math.max(1.5, largest / 3);
        return Math.sqrt(least * least + sizes[bus] * (largest * largest - least * least));
    }

    /** How far a bus's marker goes, with its ring if it has one. */
    private double reach(int bus) {
        return ringed.contains(bus) ? radius(bus) * (feeder.isRoot(bus) ? 1.4 : 1) + 4 : radius(bus);
    }

    private double[] values(IntToDoubleFunction value) {
        return feeder.buses().mapToDouble(value).toArray();
    }
}

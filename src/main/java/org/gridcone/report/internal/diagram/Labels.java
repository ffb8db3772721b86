package org.gridcone.report.internal.diagram;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridcone.report.internal.diagram.Placement.Point;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;

/** Short texts on a drawing, first come first served. Each takes the clearest side of its point, and covers no other. */
final class Labels {
    private static final double FONT_SIZE = 10.5;
    private static final double HEIGHT = 13;
    private static final double GAP = 2;

    /** To the right and down, best first. A figure takes them upside down, so that it stands opposite a name. */
    private static final int[][] SIDES = {{0, -1}, {-1, -1}, {1, -1}, {1, 0}, {0, 1}, {-1, 1}, {1, 1}, {-1, 0}};

    /** Covering a bus is as bad as crossing this many wires. */
    private static final int BUS_COST = 3;

    enum Kind {
        /** A mark that may cover buses if it must. */
        ESSENTIAL,
        /** Of a root, or of what is picked out. */
        MARK,
        NAME,
        FIGURE
    }

    private record Label(String text, Rectangle2D box, Kind kind) {}

    private final Placement placement;
    private final IntToDoubleFunction radius;
    private final List<Label> placed = new ArrayList<>();

    /** The radius is that of a bus's marker, with its ring. */
    Labels(Placement placement, IntToDoubleFunction radius) {
        this.placement = placement;
        this.radius = radius;
    }

    /** Puts a text just beyond this reach from a point, and tells whether there was room. */
    boolean add(String text, Point at, double reach, Kind kind) {
        if (text.isEmpty()) {
            return true;
        }
        record Choice(Rectangle2D box, long buses, long wires) {}
        double width = Figure.textWidth(text) * FONT_SIZE / 12 + 2 * GAP;
        Rectangle2D canvas = new Rectangle2D.Double(0, 0, Figure.FULL_WIDTH, placement.height());
        Optional<Choice> best = List.of(SIDES).stream()
                .map(side -> box(at, reach + 1, width, side[0], kind == Kind.FIGURE ? -side[1] : side[1]))
                .filter(box -> canvas.contains(box) && placed.stream().noneMatch(other -> other.box.intersects(box)))
                .map(box -> new Choice(box, busesUnder(box), wiresUnder(box)))
                .filter(choice -> kind == Kind.ESSENTIAL || choice.buses == 0)
                .min(Comparator.comparingLong(choice -> BUS_COST * choice.buses + choice.wires));
        best.ifPresent(choice -> placed.add(new Label(text, choice.box, kind)));
        return best.isPresent();
    }

    private static Rectangle2D box(Point at, double reach, double width, int right, int down) {
        double x = at.x() + right * (width / 2 + (down == 0 ? reach : 1));
        return new Rectangle2D.Double(x - width / 2, at.y() + down * (HEIGHT / 2 + reach) - HEIGHT / 2, width, HEIGHT);
    }

    private long busesUnder(Rectangle2D box) {
        return placement
                .tree()
                .buses()
                .filter(bus -> {
                    double r = radius.applyAsDouble(bus);
                    return box.intersects(
                            placement.at(bus).x() - r, placement.at(bus).y() - r, 2 * r, 2 * r);
                })
                .count();
    }

    private long wiresUnder(Rectangle2D box) {
        return placement
                .lines()
                .mapToObj(placement::wire)
                .filter(wire -> IntStream.range(1, wire.size())
                        .anyMatch(k -> box.intersectsLine(
                                wire.get(k - 1).x(),
                                wire.get(k - 1).y(),
                                wire.get(k).x(),
                                wire.get(k).y())))
                .count();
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
                Figure.INK,
                "style",
                "stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke;pointer-events:none");
        for (Label label : placed) {
            svg.element(
                    "text",
                    label.text,
                    "x",
                    label.box.getCenterX(),
                    "y",
                    label.box.getCenterY() + FONT_SIZE / 3,
                    label.kind == Kind.FIGURE ? "font-weight" : "fill",
                    label.kind == Kind.FIGURE ? "700" : label.kind == Kind.NAME ? Figure.MUTED : Figure.INK);
        }
        svg.close();
    }
}

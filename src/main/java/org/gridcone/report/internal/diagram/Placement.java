package org.gridcone.report.internal.diagram;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.report.internal.page.Figure;

/**
 * Where a drawing puts its buses, in pixels from the top left of a canvas as wide as the figure.
 *
 * @param pitch the usual room for one bus
 * @param elbows whether a wire goes down and then across, and not straight
 * @param note tells the reader what the places mean
 */
record Placement(BusTree tree, List<Point> points, double height, double pitch, boolean elbows, String note) {
    /** Kept free on every side, for labels. */
    static final int BORDER = 40;

    static final double WIDEST = Figure.FULL_WIDTH - 2.0 * BORDER;

    /** With its key, a drawing this tall still fits a screen. */
    static final double TALLEST = 720;

    private static final double WIDEST_COLUMN = 180;
    private static final double TALLEST_ROW = 52;

    record Point(double x, double y) {
        Point towards(Point other, double share) {
            return new Point(x + share * (other.x - x), y + share * (other.y - y));
        }

        double distance(Point other) {
            return Math.hypot(x - other.x, y - other.y);
        }

        @Override
        public String toString() {
            return fine(x) + " " + fine(y);
        }
    }

    /** On the file's own coordinates if it has enough of them, and otherwise as a one-line diagram. */
    static Placement of(BusTree tree) {
        return Geography.of(tree).orElseGet(() -> diagram(tree));
    }

    private static Placement diagram(BusTree tree) {
        TreeLayout layout = new TreeLayout(tree);
        double column = Math.min(WIDEST_COLUMN, WIDEST / Math.max(1, layout.columns - 1));
        double row = Math.min(TALLEST_ROW, TALLEST / layout.rows);
        double left = (Figure.FULL_WIDTH - column * (layout.columns - 1)) / 2;
        return new Placement(
                tree,
                tree.buses()
                        .mapToObj(bus -> new Point(left + column * layout.column[bus], BORDER + row * layout.row[bus]))
                        .toList(),
                row * (layout.rows - 1) + 2 * BORDER,
                Math.min(column, row),
                true,
                "Power flows from the left. The drawing shows what feeds what, not distances.");
    }

    Point at(int bus) {
        return points.get(bus);
    }

    /** The corners of the wire into a bus, from its parent. */
    List<Point> wire(int line) {
        Point from = at(tree.parent(line));
        Point to = at(line);
        return elbows && from.y != to.y ? List.of(from, new Point(from.x, to.y), to) : List.of(from, to);
    }

    /** The middle of a wire's last stretch, which it shares with no other. */
    Point middle(int line) {
        List<Point> wire = wire(line);
        return wire.get(wire.size() - 2).towards(at(line), 0.5);
    }

    /** As SVG's path data. */
    String path(int line) {
        List<Point> wire = wire(line);
        return "M" + String.join(" ", wire.stream().map(Point::toString).toList());
    }

    /** Every wire. A straight run of a diagram is one stroke. */
    String paths() {
        StringBuilder path = new StringBuilder();
        if (elbows) {
            for (int[] run : new TreeLayout(tree).runs) {
                path.append(tree.isRoot(run[0]) ? "M" + at(run[0]) : path(run[0]))
                        .append('H')
                        .append(fine(at(run[run.length - 1]).x));
            }
        } else {
            lines().forEach(line -> path.append(path(line)));
        }
        return path.toString();
    }

    IntStream lines() {
        return tree.buses().filter(bus -> !tree.isRoot(bus));
    }

    /** To a hundredth of a pixel, which is two pixels at the closest zoom. */
    static String fine(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}

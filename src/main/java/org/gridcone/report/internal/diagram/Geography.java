package org.gridcone.report.internal.diagram;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gridcone.report.internal.diagram.Placement.Point;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;

/** Puts a feeder on its file's coordinates, with north up and one scale in both directions. */
final class Geography {
    /** With a smaller share of buses at places of their own, a map would be mostly guesswork. */
    private static final double LEAST_SHARE = 0.25;

    /** No unit of length gives a feeder larger numbers. */
    private static final double LARGEST = 1e12;

    /** A bus this many times further from the middle than three quarters of them would shrink the rest to a dot. */
    private static final double STRAY = 30;

    /** In degrees this is 11 km, more than a usual line; in any unit of length or of paper it is less than one. */
    private static final double LONGEST_IN_DEGREES = 0.1;

    /** How far a bus with no place stands from its parent, as a share of a usual line. */
    private static final double BESIDE = 0.4;

    /** The golden angle, by which any number of siblings spread evenly. */
    private static final double TURN = Math.PI * (3 - Math.sqrt(5));

    /** In pixels, the side of the square that is enough for one bus. */
    private static final double ROOM = 110;

    private static final Point ORIGIN = new Point(0, 0);

    private final BusTree tree;
    private final Map<Integer, Point> known = new HashMap<>();

    private Geography(BusTree tree) {
        this.tree = tree;
        tree.buses()
                .forEach(bus -> tree.node(bus)
                        .position()
                        .filter(at -> Math.abs(at.x()) < LARGEST && Math.abs(at.y()) < LARGEST)
                        .ifPresent(at -> known.put(bus, new Point(at.x() + 0.0, at.y() + 0.0))));
    }

    /** Empty unless enough buses have usable coordinates. */
    static Optional<Placement> of(BusTree tree) {
        Geography geography = new Geography(tree);
        geography.dropPlaceholders();
        geography.dropStrays();
        return geography.places().size() < Math.max(2, LEAST_SHARE * tree.size())
                ? Optional.empty()
                : Optional.of(geography.place());
    }

    private List<Point> places() {
        return known.values().stream().distinct().toList();
    }

    /** Files put (0, 0) for "not known". It is a place only if it lies near the others. */
    private void dropPlaceholders() {
        List<Point> others = places().stream().filter(at -> !at.equals(ORIGIN)).toList();
        double extent = Math.hypot(span(xs(others)), span(ys(others)));
        if (others.size() > 1 && others.stream().allMatch(at -> at.distance(ORIGIN) > 2 * extent)) {
            known.values().removeIf(ORIGIN::equals);
        }
    }

    private void dropStrays() {
        List<Point> places = places();
        Point middle = new Point(
                quantile(places.stream().mapToDouble(Point::x), 0.5),
                quantile(places.stream().mapToDouble(Point::y), 0.5));
        double usual = quantile(places.stream().mapToDouble(middle::distance), 0.75);
        known.values().removeIf(at -> usual > 0 && at.distance(middle) > STRAY * usual);
    }

    private Placement place() {
        boolean degrees = usualLine() < LONGEST_IN_DEGREES
                && known.values().stream().allMatch(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) < 90);
        if (degrees) {
            // A degree of longitude is shorter than one of latitude by the cosine of the latitude.
            double shrink = Math.cos(Math.toRadians(ys(known.values()).getAverage()));
            known.replaceAll((bus, at) -> new Point(shrink * at.x(), at.y()));
        }
        int missing = tree.size() - known.size();
        List<Point> all = filled();
        DoubleSummaryStatistics xs = xs(all);
        DoubleSummaryStatistics ys = ys(all);
        double tallest = Math.min(Placement.TALLEST, ROOM * Math.sqrt(tree.size()));
        double scale = Math.min(Placement.WIDEST / span(xs), tallest / span(ys));
        double left = (Figure.FULL_WIDTH - scale * span(xs)) / 2;
        return new Placement(
                tree,
                all.stream()
                        .map(at -> new Point(
                                left + scale * (at.x() - xs.getMin()),
                                Placement.BORDER + scale * (ys.getMax() - at.y())))
                        .toList(),
                scale * span(ys) + 2 * Placement.BORDER,
                Math.min(scale * usualLine(), ROOM),
                false,
                "On the file's own coordinates" + (degrees ? ", read as longitude and latitude." : ".")
                        + (missing == 0
                                ? ""
                                : " Placed by neighbours, for want of usable ones: "
                                        + Numbers.count(missing, "bus", "buses") + "."));
    }

    /** A bus with no place lies on the way to the nearest one below that has a place, or else beside its parent. */
    private List<Point> filled() {
        Point[] at = new Point[tree.size()];
        Point[] goal = new Point[at.length];
        int[] steps = new int[at.length];
        known.forEach((bus, point) -> goal[bus] = point);
        for (int bus = at.length - 1; bus >= 0; bus--) {
            int parent = tree.parent(bus);
            if (parent >= 0 && goal[bus] != null && (goal[parent] == null || steps[bus] + 1 < steps[parent])) {
                goal[parent] = goal[bus];
                steps[parent] = steps[bus] + 1;
            }
        }
        double step = BESIDE * usualLine();
        Point corner = new Point(xs(known.values()).getMin(), ys(known.values()).getMax());
        for (int bus = 0; bus < at.length; bus++) {
            Point from = tree.isRoot(bus) ? Objects.requireNonNullElse(goal[bus], corner) : at[tree.parent(bus)];
            if (known.containsKey(bus)) {
                at[bus] = goal[bus];
            } else if (goal[bus] != null && !tree.isRoot(bus)) {
                at[bus] = from.towards(goal[bus], 1.0 / (steps[bus] + 1));
            } else {
                at[bus] = new Point(from.x() + step * Math.cos(TURN * bus), from.y() + step * Math.sin(TURN * bus));
            }
        }
        return Arrays.asList(at);
    }

    /** The median distance from a bus with a place to the nearest one above it at another. */
    private double usualLine() {
        Point[] last = new Point[tree.size()];
        DoubleStream.Builder lengths = DoubleStream.builder();
        for (int bus = 0; bus < last.length; bus++) {
            Point above = tree.isRoot(bus) ? null : last[tree.parent(bus)];
            Point own = known.get(bus);
            last[bus] = own == null ? above : own;
            if (own != null && above != null && !own.equals(above)) {
                lengths.add(own.distance(above));
            }
        }
        double median = quantile(lengths.build(), 0.5);
        return median > 0
                ? median
                : Math.hypot(span(xs(known.values())), span(ys(known.values()))) / Math.sqrt(known.size());
    }

    /** Zero if there are no values. */
    private static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
    }

    private static DoubleSummaryStatistics xs(Collection<Point> points) {
        return points.stream().mapToDouble(Point::x).summaryStatistics();
    }

    private static DoubleSummaryStatistics ys(Collection<Point> points) {
        return points.stream().mapToDouble(Point::y).summaryStatistics();
    }

    private static double span(DoubleSummaryStatistics range) {
        return range.getMax() - range.getMin();
    }
}

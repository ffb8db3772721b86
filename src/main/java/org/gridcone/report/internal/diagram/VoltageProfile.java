package org.gridcone.report.internal.diagram;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.verify.Allocation;

/** Voltage against distance from the root, along every branch, between its limits. */
public final class VoltageProfile {
    public static final String DISTANCE = "Distance from the root (lines)";

    /** A shorter axis would get ticks at fractions of a line. */
    public static final int SHORTEST_AXIS = 5;

    /** Beyond this many buses, the lines between them would only fill the chart. */
    static final int MOST_TRACED = 5000;

    private VoltageProfile() {}

    public static Figure of(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        TreeLayout layout = new TreeLayout(feeder);
        Chart chart =
                new Chart("voltage-profile", "Voltage profile", DISTANCE, "Voltage (pu)").includeX(0, SHORTEST_AXIS);
        IntToDoubleFunction depth = bus -> layout.column[bus];
        if (feeder.size() <= MOST_TRACED) {
            // -1 lifts the pen between runs.
            int[] walk = layout.runs.stream()
                    .flatMapToInt(run -> IntStream.concat(IntStream.of(-1, feeder.parent(run[0])), IntStream.of(run)))
                    .toArray();
            chart.trace("", Style.SKY, at(walk, depth), at(walk, allocation::voltage));
        }
        int[] charging = IntStream.range(0, feeder.size())
                .filter(bus -> allocation.vehicles(bus) > 0)
                .toArray();
        int[] others = IntStream.range(0, feeder.size())
                .filter(bus -> allocation.vehicles(bus) == 0)
                .toArray();
        chart.points("Other bus", Style.GREEN, at(others, depth), at(others, allocation::voltage))
                .points("Bus with vehicles", Style.BLUE, at(charging, depth), at(charging, allocation::voltage));
        int[] free = IntStream.range(0, feeder.size())
                .filter(bus -> !feeder.isHeld(bus))
                .toArray();
        limit(
                chart,
                "Lower limit",
                Style.VERMILION,
                at(free, depth),
                at(free, bus -> feeder.minVoltage(bus) / feeder.turns(bus)));
        limit(
                chart,
                "Upper limit",
                Style.GREY,
                at(free, depth),
                at(free, bus -> feeder.maxVoltage(bus) / feeder.turns(bus)));
        return chart.draw();
    }

    public static double[] at(int[] buses, IntToDoubleFunction value) {
        return Arrays.stream(buses)
                .mapToDouble(bus -> bus < 0 ? Double.NaN : value.applyAsDouble(bus))
                .toArray();
    }

    private static void limit(Chart chart, String label, Style style, double[] depths, double[] limits) {
        if (Arrays.stream(limits)
                        .mapToObj(limit -> Numbers.fixed(limit, 6))
                        .distinct()
                        .count()
                == 1) {
            chart.markY(label, style, limits[0]);
        } else {
            chart.points(label, style, depths, limits);
        }
    }
}

package org.gridcone.report.internal.diagram;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Markup;
import org.gridcone.report.internal.page.Numbers;

/** Maps values to viridis, whose lightness rises steadily, so that it reads in grey and with any colour blindness. */
final class ColourScale {
    /** Five evenly spaced samples of van der Walt and Smith's map. */
    private static final int[] STOPS = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

    private static final int BAR_WIDTH = 200;
    private static final int BAR_STEPS = 40;

    /** Positive values that span more than this factor are spread by their logarithms. */
    private static final double LOG_SPAN = 50;

    private final String title;
    private final boolean log;
    private final double least;
    private final double most;

    ColourScale(String title, double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        this.title = title;
        least = range.getMin();
        most = range.getMax();
        log = least > 0 && most > LOG_SPAN * least;
    }

    String colour(double value) {
        double share = log ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);
        return at(isFlat() ? 0.5 : share);
    }

    /** Draws the title and the bar from this height down, and returns the height below them. */
    double draw(Markup svg, double top) {
        if (least > most) {
            return top;
        }
        String label = title + (log ? ", log scale" : "");
        String low = Numbers.significant(least, 4);
        double left = Figure.MARGIN + Figure.textWidth(label) + Figure.textWidth(low) + 20;
        double width = isFlat() ? 14 : BAR_WIDTH;
        svg.open("g", "class", "key", "fill", Figure.MUTED)
                .element("text", label, "x", Figure.MARGIN, "y", top + 12)
                .element("text", low, "x", left - 6, "y", top + 12, "text-anchor", "end");
        for (int step = 0; step < BAR_STEPS; step++) {
            double x = width * step / BAR_STEPS;
            String fill = at(isFlat() ? 0.5 : step / (BAR_STEPS - 1.0));
            svg.empty("rect", "x", left + x, "y", top + 2, "width", width - x, "height", 11, "fill", fill);
        }
        if (!isFlat()) {
            svg.element("text", Numbers.significant(most, 4), "x", left + width + 6, "y", top + 12);
        }
        svg.close();
        return top + 22;
    }

    /** Whether the values differ by less than the digits shown, so that colours would picture only rounding. */
    private boolean isFlat() {
        return !(most - least > 1e-6 * Math.abs(most));
    }

    private static String at(double share) {
        double position = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
        int stop = Math.min((int) position, STOPS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (STOPS[stop] >> shift) & 0xff;
            int to = (STOPS[stop + 1] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return String.format(Locale.ROOT, "#%06x", rgb);
    }
}

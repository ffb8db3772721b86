package org.gridcone.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import org.gridcone.report.internal.chart.Series.Kind;
import org.gridcone.report.internal.page.Figure;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Has XChart paint axes, ticks and series. XChart turns text into outlines in this machine's fonts, so titles and
 * legends are left to {@link Chart}, where they stay text.
 */
final class Plotter {
    private static final Color GRID = new Color(0xe5e7eb);
    private static final Color CLEAR = new Color(0, true);
    private static final int AREA_ALPHA = 0x30;

    /** Java could not load any font, without which XChart cannot place ticks. */
    static final class NoFontsException extends Exception {
        private static final long serialVersionUID = 1L;

        NoFontsException(Throwable cause) {
            super(cause);
        }
    }

    private Plotter() {}

    /** The plot as SVG elements, whose ids start with the prefix. */
    static String svg(String prefix, int width, int height, Axis x, Axis y, List<Series> layers)
            throws NoFontsException {
        // Or Java would try to reach whatever display the environment names.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        Font font = tickFont();
        XYChart chart = new XYChart(width, height);
        decorate(chart.getStyler(), font);
        scale(chart.getStyler(), x, y);
        preventTicksAtData(chart, x, y);
        drawDecades(chart, x, y, true);
        drawDecades(chart, y, x, false);
        for (int k = 0; k < layers.size(); k++) {
            Series layer = layers.get(k);
            dress(chart.addSeries("series " + k, layer.x(), layer.y()), layer);
        }
        SvgCanvas canvas = SvgCanvas.create(prefix);
        chart.paint(canvas, width, height);
        return canvas.markup();
    }

    /** XChart puts a tick at every value that it takes for evenly spaced. Unseen uneven ones get round ticks instead. */
    private static void preventTicksAtData(XYChart chart, Axis x, Axis y) {
        double[] beyondX = {x.max() + 7, x.max() + 1, x.max() + 3};
        double[] beyondY = {y.max() + 7, y.max() + 1, y.max() + 3};
        XYSeries unseen = chart.addSeries("unseen", beyondX, beyondY);
        unseen.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
        unseen.setMarker(SeriesMarkers.NONE);
    }

    /** The grid of a log axis. XChart's own has nine lines a decade, which turn a wide range grey. */
    private static void drawDecades(XYChart chart, Axis axis, Axis other, boolean upright) {
        for (double tick = axis.min(); axis.log && tick < 2 * axis.max(); tick *= 10) {
            double[] at = {tick, tick};
            double[] along = {other.min(), other.max()};
            XYSeries line = chart.addSeries("grid " + upright + tick, upright ? at : along, upright ? along : at);
            line.setMarker(SeriesMarkers.NONE);
            line.setLineColor(GRID);
            line.setLineStyle(stroke(0.8f, ""));
        }
    }

    private static Font tickFont() throws NoFontsException {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
            // Measuring is what loads the machine's fonts.
            font.getStringBounds("0", new FontRenderContext(null, true, false));
            return font;
        } catch (RuntimeException | InternalError failure) {
            throw new NoFontsException(failure);
        }
    }

    private static void decorate(XYStyler styler, Font font) {
        styler.setLocale(Locale.ROOT);
        styler.setLegendVisible(false);
        styler.setChartTitleVisible(false);
        styler.setAxisTitlesVisible(false);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setPlotBackgroundColor(Color.WHITE);
        styler.setChartPadding(10);
        styler.setPlotMargin(0);
        styler.setPlotContentSize(0.94);
        styler.setPlotBorderColor(new Color(0xc4c9d1));
        styler.setPlotGridLinesColor(GRID);
        styler.setPlotGridLinesStroke(new BasicStroke(0.8f));
        styler.setPlotTicksMarksVisible(false);
        styler.setAxisTicksLineVisible(false);
        styler.setAxisTicksMarksVisible(false);
        styler.setYAxisLabelAlignment(TextAlignment.Right);
        styler.setAxisTickPadding(6);
        styler.setAxisTickLabelsFont(font);
        styler.setAxisTickLabelsColor(Color.decode(Figure.MUTED));
        styler.setXAxisTickMarkSpacingHint(70);
        styler.setYAxisTickMarkSpacingHint(44);
    }

    private static void scale(XYStyler styler, Axis x, Axis y) {
        styler.setXAxisLogarithmic(x.log);
        styler.setYAxisLogarithmic(y.log);
        styler.setPlotGridVerticalLinesVisible(!x.log);
        styler.setPlotGridHorizontalLinesVisible(!y.log);
        styler.setXAxisMin(x.min());
        styler.setXAxisMax(x.max());
        styler.setYAxisMin(y.min());
        styler.setYAxisMax(y.max());
        styler.setXAxisDecimalPattern(pattern(x));
        styler.setYAxisDecimalPattern(pattern(y));
    }

    private static String pattern(Axis axis) {
        double largest = Math.max(Math.abs(axis.min()), Math.abs(axis.max()));
        boolean plain = largest < 1e8 && (axis.log ? axis.min() : largest) >= 1e-4;
        return plain ? "#,##0.##########" : "0.######E0";
    }

    private static void dress(XYSeries painted, Series layer) {
        Style style = layer.style();
        Color colour = Color.decode(style.colour);
        painted.setMarker(SeriesMarkers.NONE);
        painted.setLineColor(colour);
        if (layer.kind() == Kind.AREA) {
            painted.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
            painted.setLineStyle(SeriesLines.NONE);
            painted.setLineColor(CLEAR);
            painted.setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), AREA_ALPHA));
        } else if (layer.kind() == Kind.POINTS) {
            painted.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
            painted.setMarker(marker(style, layer.x().length > 150 ? 1.8 : 3.2));
            painted.setMarkerColor(colour);
        } else if (layer.kind() == Kind.BAR) {
            painted.setLineStyle(stroke(3.5f, ""));
        } else {
            float width = layer.kind() == Kind.LINE ? 1.8f : 1.2f;
            painted.setLineStyle(stroke(width, layer.kind() == Kind.TRACE ? "" : style.dash));
        }
    }

    private static BasicStroke stroke(float width, String dash) {
        List<String> lengths = dash.isEmpty() ? List.of() : List.of(dash.split(" ", -1));
        float[] pattern = new float[lengths.size()];
        for (int k = 0; k < pattern.length; k++) {
            pattern[k] = Float.parseFloat(lengths.get(k));
        }
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern.length == 0 ? null : pattern, 0);
    }

    private static Marker marker(Style style, double radius) {
        return new Marker() {
            @Override
            public void paint(Graphics2D canvas, double x, double y, int size) {
                if (style.corners == 0) {
                    canvas.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
                    return;
                }
                double[] corners = style.outline(x, y, radius);
                Path2D polygon = new Path2D.Double();
                polygon.moveTo(corners[0], corners[1]);
                for (int k = 2; k < corners.length; k += 2) {
                    polygon.lineTo(corners[k], corners[k + 1]);
                }
                polygon.closePath();
                canvas.fill(polygon);
            }
        };
    }
}

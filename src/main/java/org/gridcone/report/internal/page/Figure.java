package org.gridcone.report.internal.page;

import java.util.Locale;
import org.gridcone.feeder.Feeder;

/**
 * A vector picture that can stand alone as a file or inside a page.
 *
 * @param name unique on its page; the stem of its file and the prefix of its ids
 * @param svg the {@code svg} element; empty if it could not be drawn
 * @param problem why it could not be drawn, and the cure; otherwise empty
 */
public record Figure(String name, String title, String svg, String problem) {
    public static final String INK = "#1f2937";
    public static final String MUTED = "#4b5563";

    /** Fits the page's column. */
    public static final int FULL_WIDTH = 1080;

    /** Fits two abreast. */
    public static final int HALF_WIDTH = 540;

    /** Where a drawing may begin, below its title. */
    public static final int TOP = 36;

    public static final int MARGIN = 14;

    private static final int LONGEST_NAME = 60;

    /** Puts a title and a white ground behind a drawing. */
    public static Figure of(String name, String title, double width, double height, Markup drawing) {
        Markup svg = new Markup()
                .open(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "width",
                        width,
                        "height",
                        height,
                        "viewBox",
                        "0 0 " + Numbers.coordinate(width) + " " + Numbers.coordinate(height),
                        "role",
                        "img",
                        "aria-label",
                        title,
                        "font-family",
                        "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
                        "font-size",
                        12,
                        "fill",
                        INK)
                .empty("rect", "width", width, "height", height, "fill", "#fff")
                .element(
                        "text",
                        shorten(title, (int) (width / 8.5)),
                        "x",
                        MARGIN,
                        "y",
                        22,
                        "font-size",
                        14,
                        "font-weight",
                        600)
                .open("g", "class", "drawing")
                .trusted(drawing)
                .close()
                .close();
        return new Figure(safeName(name), title, svg.toString(), "");
    }

    public static Figure missing(String name, String title, String problem) {
        return new Figure(safeName(name), title, "", problem);
    }

    /** Any text as lower-case letters, digits and dashes, which are safe in a file name and an id. */
    public static String safeName(String text) {
        String safe = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        safe = safe.substring(0, Math.min(safe.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
        return safe.isEmpty() ? "figure" : safe;
    }

    /** A feeder's name without the folders of its file, which mean nothing to whoever is sent the page. */
    public static String nameOf(Feeder feeder) {
        return nameOf(feeder.name());
    }

    public static String nameOf(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** Cuts the middle from a long text, since names often differ only at one end. */
    public static String shorten(String text, int longest) {
        int[] points = text.codePoints().toArray();
        if (points.length <= longest) {
            return text;
        }
        int tail = longest / 2;
        return new String(points, 0, longest - tail - 1) + "…" + new String(points, points.length - tail, tail);
    }

    /** A generous guess at the width of 12-pixel text, since the reader's browser chooses the font. */
    public static double textWidth(String text) {
        return text.codePoints()
                .mapToDouble(point -> point >= 0x2E80 ? 12 : Character.isLowerCase(point) || point == ' ' ? 6.5 : 7.7)
                .sum();
    }

    boolean isDrawn() {
        return problem.isEmpty();
    }
}

package org.gridcone.report.internal.page;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML or SVG. Every text and attribute of a page passes through here, and is escaped here alone. */
public final class Markup {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens an element. Attributes are names and values in turn; a {@code Double} is a coordinate. */
    public Markup open(String tag, Object... attributes) {
        start(tag, attributes).append('>');
        open.push(tag);
        return this;
    }

    public Markup close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    /** An element with no content. */
    public Markup empty(String tag, Object... attributes) {
        start(tag, attributes).append("/>");
        return this;
    }

    public Markup element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close();
    }

    Markup text(String text) {
        text.codePoints().forEach(this::escape);
        return this;
    }

    /** Markup that this package made, never a user's text. */
    public Markup trusted(Object markup) {
        out.append(markup);
        return this;
    }

    @Override
    public String toString() {
        if (!open.isEmpty()) {
            throw new IllegalStateException("unclosed elements " + open);
        }
        return out.toString();
    }

    private StringBuilder start(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            out.append(' ').append(attributes[k]).append("=\"");
            text(attributes[k + 1] instanceof Double value ? Numbers.coordinate(value) : attributes[k + 1].toString());
            out.append('"');
        }
        return out;
    }

    private void escape(int point) {
        switch (point) {
            case '&' -> out.append("&amp;");
            case '<' -> out.append("&lt;");
            case '>' -> out.append("&gt;");
            case '"' -> out.append("&quot;");
            default -> out.appendCodePoint(isShowable(point) ? point : 0xFFFD);
        }
    }

    /** XML forbids most control characters even when escaped, and direction overrides would reorder the text around. */
    private static boolean isShowable(int point) {
        boolean override = (point >= 0x202A && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
        boolean control = Character.isISOControl(point) && point != '\n' && point != '\t';
        return !override
                && !control
                && Character.getType(point) != Character.SURROGATE
                && point != 0xFFFE
                && point != 0xFFFF;
    }
}

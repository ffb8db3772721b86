package org.gridcone.report.internal.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.gridcone.io.AtomicFiles;

/** One HTML file that makes no request. Every string given to it is shown as text. */
public final class Page {
    /** The class of an {@code svg} element within a figure that the page's one script lets the reader pan and zoom. */
    public static final String ZOOMABLE = "zoomable";

    /** Forbids requests and every script but that one, should anything ever get past the escaping. */
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    /** How a verdict is shown. Each has a sign as well as a colour. */
    public enum Tone {
        GOOD("good", "✓"),
        BAD("bad", "✕"),
        UNSURE("unsure", "?");

        private final String style;
        private final String sign;

        Tone(String style, String sign) {
            this.style = style;
            this.sign = sign;
        }

        public String before(String words) {
            return sign + " " + words;
        }
    }

    /** A headline figure, with a few words on what it means. */
    public record Fact(String label, String value, String note) {}

    private final String title;
    private final Markup body = new Markup();
    private final Map<String, Figure> figures = new LinkedHashMap<>();

    public Page(String title, String subtitle) {
        this.title = title;
        body.open("header")
                .element("p", "gridcone", "class", "brand")
                .element("h1", title)
                .element("p", subtitle, "class", "subtitle")
                .close();
    }

    public Page section(String heading) {
        body.trusted("\n").element("h2", heading);
        return this;
    }

    public Page paragraph(String text) {
        body.element("p", text);
        return this;
    }

    /** Small print, such as a method. */
    public Page note(String text) {
        body.element("p", text, "class", "note");
        return this;
    }

    /** A row of headline figures. */
    public Page facts(List<Fact> facts) {
        body.open("dl", "class", "facts");
        for (Fact fact : facts) {
            body.open("div")
                    .element("dt", fact.label())
                    .element("dd", fact.value())
                    .element("dd", fact.note(), "class", "note")
                    .close();
        }
        body.close();
        return this;
    }

    /** A box with a claim and the verdict on it, around whatever {@code content} adds to this page. */
    public Page verdict(Tone tone, String verdict, String claim, Runnable content) {
        body.open("section", "class", "verdict " + tone.style)
                .open("div", "class", "claim")
                .element("h3", claim)
                .element("span", tone.before(verdict), "class", "badge")
                .close();
        content.run();
        body.close();
        return this;
    }

    public Page table(Table table) {
        table.appendTo(body);
        return this;
    }

    /** A long table, folded away until the reader opens it. */
    public Page folded(String summary, Table table) {
        body.open("details").element("summary", summary);
        table.appendTo(body);
        body.close();
        return this;
    }

    public Page figure(String caption, Figure... panels) {
        return figure(caption, List.of(panels));
    }

    /** Panels under one caption, two abreast where they fit. */
    public Page figure(String caption, List<Figure> panels) {
        body.trusted("\n").open("figure").open("div", "class", "panels");
        for (Figure panel : panels) {
            String name = panel.name();
            for (int copy = 2; figures.putIfAbsent(name, panel) != null; copy++) {
                name = panel.name() + "-" + copy;
            }
            body.open("div", "class", "panel", "data-figure", name);
            if (panel.isDrawn()) {
                body.trusted(panel.svg());
            } else {
                body.element("p", panel.title() + ": " + panel.problem(), "class", "missing");
            }
            body.close();
        }
        body.close().element("figcaption", caption).close();
        return this;
    }

    public String html() {
        boolean zooms =
                figures.values().stream().anyMatch(figure -> figure.svg().contains("<svg class=\"" + ZOOMABLE));
        // Between these marks, the script is well formed as XML too.
        String script = zooms ? "//<![CDATA[\n" + resource("zoom.js") + "//]]>" : "";
        String policy = POLICY + (zooms ? "; script-src 'sha256-" + hash(script) + "'" : "");
        return new Markup()
                .trusted("<!DOCTYPE html>\n")
                .open("html", "lang", "en")
                .open("head")
                .empty("meta", "charset", "utf-8")
                .empty("meta", "http-equiv", "Content-Security-Policy", "content", policy)
                .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .empty("link", "rel", "icon", "href", "data:,")
                .element("title", title + " · gridcone")
                .open("style")
                .trusted(resource("page.css"))
                .close()
                .close()
                .open("body")
                .open("main")
                .trusted(body)
                .close()
                .trusted(zooms ? "<script>" + script + "</script>" : "")
                .close()
                .close()
                .trusted("\n")
                .toString();
    }

    /** Writes the page atomically, and warns of any figure that could not be drawn. */
    public void write(Path file, Consumer<String> warnings) {
        AtomicFiles.write(file, html());
        figures.values().stream()
                .filter(figure -> !figure.isDrawn())
                .map(Figure::problem)
                .distinct()
                .forEach(problem -> warnings.accept(file + ": " + problem));
    }

    /** Writes each figure as {@code NAME.svg} and then the page as {@code report.html}. */
    public void writeWithFigures(Path folder, Consumer<String> warnings) {
        figures.forEach((name, figure) -> {
            if (figure.isDrawn()) {
                AtomicFiles.write(folder.resolve(name + ".svg"), figure.svg() + "\n");
            }
        });
        write(folder.resolve("report.html"), warnings);
    }

    /** With line ends as a browser reads them, since it checks the script against its hash. */
    private static String resource(String name) {
        try (InputStream text = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JDK has SHA-256", impossible);
        }
    }
}

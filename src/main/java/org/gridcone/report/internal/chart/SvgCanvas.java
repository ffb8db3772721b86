package org.gridcone.report.internal.chart;

import java.awt.Paint;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;

/**
 * Batik's SVG canvas, with ids of its own and with line segments joined into paths. XChart draws a curve one segment at
 * a time, which would restart its dashes at every point and make the file ten times the size.
 */
final class SvgCanvas extends SVGGraphics2D {
    /** The state in which a segment was drawn. */
    private record Pen(Paint paint, Stroke stroke, AffineTransform transform) {}

    private final Path2D path = new Path2D.Double();
    private @Nullable Pen pen;

    private SvgCanvas(SVGGeneratorContext context) {
        super(context, true);
    }

    static SvgCanvas create(String idPrefix) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(2);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String kind) {
                    return "f-" + idPrefix + "-" + super.generateID(kind);
                }
            });
            return new SvgCanvas(context);
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public void draw(Shape shape) {
        if (!(shape instanceof Line2D line)) {
            flush();
            super.draw(shape);
            return;
        }
        Pen now = new Pen(getPaint(), getStroke(), getTransform());
        if (!now.equals(pen)) {
            flush();
            pen = now;
        }
        if (!line.getP1().equals(path.getCurrentPoint())) {
            path.moveTo(line.getX1(), line.getY1());
        }
        path.lineTo(line.getX2(), line.getY2());
    }

    @Override
    public void fill(Shape shape) {
        flush();
        super.fill(shape);
    }

    /** Nothing is clipped: the axes span all the data, and a marker at the edge is better whole. */
    @Override
    public void setClip(@Nullable Shape clip) {}

    /** What has been drawn, as an {@code svg} element to put inside another. */
    String markup() {
        flush();
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(getRoot()), new StreamResult(text));
            // Batik gives this one id to every drawing, and nothing refers to it.
            return text.toString().replace(" id=\"genericDefs\"", "");
        } catch (TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void flush() {
        Pen drawn = pen;
        if (drawn != null) {
            pen = null;
            Pen now = new Pen(getPaint(), getStroke(), getTransform());
            take(drawn);
            super.draw(path);
            take(now);
            path.reset();
        }
    }

    private void take(Pen state) {
        setPaint(state.paint());
        setStroke(state.stroke());
        setTransform(state.transform());
    }
}

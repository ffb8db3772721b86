package org.gridcone.report;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads a figure or a page with the JDK's XML parser, which refuses anything that is not well formed. */
public final class Svg {
    private Svg() {}

    /** The text of every node that an XPath selects. */
    public static List<String> select(String markup, String path) {
        try {
            var document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(markup)));
            var nodes = (NodeList)
                    XPathFactory.newDefaultInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(k -> nodes.item(k).getTextContent())
                    .toList();
        } catch (Exception malformed) {
            throw new AssertionError(malformed);
        }
    }
}

package org.gridcone.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.gridcone.cli.Ran;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** The names in what a command printed and wrote, each with the types that it held: {@code buses[].voltage number}. */
final class Names {
    /** The parts of a file's name that count or hash. */
    private static final Pattern SERIAL = Pattern.compile("(?<=failure-)\\p{XDigit}{8}|(?<=case)\\d+|\\d{5}");

    private final Map<String, Set<String>> types = new TreeMap<>();

    static Names of(JsonNode document) {
        Names names = new Names();
        names.addMembers("", document);
        return names;
    }

    static Names of(Ran ran, Path written) throws IOException {
        Names names = of(ran.json());
        names.add("(exit)", Integer.toString(ran.exit()));
        for (Path file : Release.filesBelow(written)) {
            names.addFile(SERIAL.matcher(written.relativize(file).toString()).replaceAll("*"), file);
        }
        return names;
    }

    List<String> lines() {
        return types.entrySet().stream()
                .map(name -> name.getKey() + " " + String.join("|", name.getValue()))
                .toList();
    }

    /** Each of the release's lines whose name is gone, or holds a type that a reader of the release never met. */
    List<String> lost(List<String> released) {
        List<String> lost = new ArrayList<>();
        for (String line : released) {
            int space = line.lastIndexOf(' ');
            Set<String> before = Set.of(line.substring(space + 1).split("\\|"));
            Set<String> today = types.get(line.substring(0, space));
            if (today == null) {
                lost.add(line + " is gone");
            } else if (!today.stream().allMatch(type -> fits(type, before))) {
                lost.add(line + " is now " + String.join("|", today));
            }
        }
        return lost;
    }

    /** A name that was only ever null showed no type, so it may have any. */
    private static boolean fits(String type, Set<String> before) {
        return before.contains(type)
                || before.equals(Set.of("null"))
                || (type.equals("integer") && before.contains("number"));
    }

    private void add(String name, String type) {
        types.computeIfAbsent(name, first -> new TreeSet<>()).add(type);
    }

    private void addFile(String name, Path file) throws IOException {
        add(name, "file");
        if (name.endsWith(".json")) {
            addMembers(name + ":", new ObjectMapper().readTree(file.toFile()));
        } else if (name.endsWith(".csv") || name.endsWith(".txt")) {
            for (String column : Files.readAllLines(file).get(0).split(",")) {
                add(name + ":" + column, "column");
            }
        } else if (name.endsWith(".xml")) {
            try {
                addElement(
                        name + ":",
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile())
                                .getDocumentElement());
            } catch (ParserConfigurationException | SAXException broken) {
                throw new IOException(file + " is not XML", broken);
            }
        }
    }

    private void addMembers(String prefix, JsonNode object) {
        object.properties().forEach(member -> addValue(prefix + member.getKey(), member.getValue()));
    }

    private void addValue(String path, JsonNode value) {
        add(
                path,
                value.isIntegralNumber()
                        ? "integer"
                        : value.getNodeType().name().toLowerCase(Locale.ROOT));
        if (value.isArray()) {
            value.forEach(entry -> addValue(path + "[]", entry));
        } else {
            addMembers(path + ".", value);
        }
    }

    private void addElement(String prefix, Element element) {
        String path = prefix + element.getTagName();
        add(path, "element");
        for (int k = 0; k < element.getAttributes().getLength(); k++) {
            add(path + "@" + element.getAttributes().item(k).getNodeName(), "attribute");
        }
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner) {
                addElement(path + "/", inner);
            }
        }
    }
}

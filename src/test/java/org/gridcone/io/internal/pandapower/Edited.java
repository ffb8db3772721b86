package org.gridcone.io.internal.pandapower;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.io.Reading;

/** A pandapower fixture with changes, each written as {@code table.column[row]=value} or {@code option=value}. */
final class Edited {
    static final String CASES = Reading.FIXTURES + "cases/";

    private static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

    private Edited() {}

    static Reading read(String fixture, String changes) {
        return Reading.of(fixture, text(fixture, changes));
    }

    /** A change with no row is to every row. A table that the file lacks is given one. */
    static String text(String fixture, String changes) {
        try {
            JsonNode file = JSON.readTree(Files.readString(Path.of(CASES + fixture)));
            ObjectNode network = (ObjectNode) file.get("_object");
            for (String change :
                    changes.isBlank() ? new String[0] : changes.strip().split("\\s+")) {
                String[] sides = change.split("=");
                String[] names = sides[0].split("[.\\[\\]]");
                JsonNode value = JSON.readTree(sides[1]);
                if (names.length == 1) {
                    network.withObjectProperty("user_pf_options").set(names[0], value);
                } else {
                    ObjectNode table = network.withObjectProperty(names[0]).put("_class", "DataFrame");
                    JsonNode frame =
                            JSON.readTree(table.path("_object").asText("{'columns':[],'index':[0],'data':[[]]}"));
                    set(frame, names[1], names.length > 2 ? Integer.parseInt(names[2]) : -1, value);
                    table.put("_object", frame.toString());
                }
            }
            return file.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void set(JsonNode frame, String name, int row, JsonNode value) {
        ArrayNode columns = (ArrayNode) frame.get("columns");
        int column = 0;
        while (column < columns.size() && !columns.get(column).asText().equals(name)) {
            column++;
        }
        if (column == columns.size()) {
            columns.add(name);
            frame.get("data").forEach(values -> ((ArrayNode) values).addNull());
        }
        for (int i = 0; i < frame.get("data").size(); i++) {
            if (row < 0 || row == i) {
                ((ArrayNode) frame.get("data").get(i)).set(column, value);
            }
        }
    }
}

package org.gridcone.io.internal.pandapower;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Optional;
import org.gridcone.feeder.internal.Names.Position;

/** Reads where a bus is. Coordinates serve only drawings, so what cannot be read is none, and never a refusal. */
final class Geodata {
    private static final JsonFactory JSON = new JsonFactory();

    private Geodata() {}

    /** The value at the parser as text, whether the file has JSON within a string or the JSON itself. */
    static String text(JsonParser json) throws IOException {
        if (!json.currentToken().isStructStart()) {
            return json.getText();
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            copy.copyCurrentStructure(json);
        }
        return text.toString();
    }

    /** A GeoJSON point, as pandapower 3 keeps one for each bus. */
    static Optional<Position> point(String geo) {
        try (JsonParser json = JSON.createParser(geo)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_ARRAY && "coordinates".equals(json.currentName())) {
                    json.nextToken();
                    double x = json.getDoubleValue();
                    json.nextToken();
                    return Optional.of(new Position(x, json.getDoubleValue()));
                }
            }
            return Optional.empty();
        } catch (IOException junk) {
            return Optional.empty();
        }
    }
}

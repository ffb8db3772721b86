package org.gridcone.backend.internal.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.OptionalDouble;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.SparseMatrix;

/** The lines that a program is sent. They are ASCII, so the program's locale cannot matter. */
final class Requests {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Requests() {}

    static byte[] text(String text) {
        return line(json -> json.writeString(text));
    }

    static byte[] check(Map<String, String> options) {
        return request("check", options, json -> {});
    }

    static byte[] solve(ConicProblem problem, SolverSettings settings, boolean warm) {
        return request("solve", settings.options(), json -> {
            write(json, "tolerance", settings.tolerance());
            write(json, "timeLimit", settings.timeLimit());
            if (settings.maxIterations().isPresent()) {
                json.writeNumberField("maxIterations", settings.maxIterations().getAsInt());
            }
            write(json, problem);
            if (warm && settings.warmStart(problem).isPresent()) {
                write(json, settings.warmStart(problem).get());
            }
        });
    }

    private static byte[] request(String kind, Map<String, String> options, Content rest) {
        return line(json -> {
            json.writeStartObject();
            json.writeStringField("request", kind);
            json.writeObjectFieldStart("options");
            for (Map.Entry<String, String> option : options.entrySet()) {
                json.writeStringField(option.getKey(), option.getValue());
            }
            json.writeEndObject();
            rest.writeTo(json);
            json.writeEndObject();
        });
    }

    private static byte[] line(Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            content.writeTo(json);
            json.writeRaw('\n');
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonGenerator json, ConicProblem problem) throws IOException {
        json.writeArrayFieldStart("cones");
        for (Cone cone : problem.cones()) {
            json.writeStartObject();
            json.writeStringField("type", cone.type().toString());
            json.writeNumberField("size", cone.size());
            json.writeEndObject();
        }
        json.writeEndArray();
        write(json, "c", problem.c());
        write(json, "b", problem.b());
        SparseMatrix columns = problem.a().transpose();
        json.writeObjectFieldStart("a");
        write(json, "starts", columns.starts());
        write(json, "rows", columns.indices());
        write(json, "values", columns.values());
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, ConicSolution start) throws IOException {
        json.writeObjectFieldStart("start");
        write(json, "x", start.x());
        write(json, "y", start.y());
        write(json, "s", start.s());
        write(json, "stepScale", start.stepScale());
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String name, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsDouble());
        }
    }

    private static void write(JsonGenerator json, String name, double[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }

    private static void write(JsonGenerator json, String name, int[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }
}

package org.gridcone.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A finished command. */
public record Ran(int exit, String out, String err) {
    /** Runs the words of the first argument, followed by the others as they are. */
    public static Ran command(String words, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Stream.of(words.split(" ")), Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
        int exit = Main.run(args, new PrintWriter(out), new PrintWriter(err));
        return new Ran(exit, out.toString(), err.toString());
    }

    /** Runs these arguments, and gives the exit code. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        return Main.run(args, out, err);
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (JsonProcessingException notJson) {
            throw new AssertionError(out + err, notJson);
        }
    }
}

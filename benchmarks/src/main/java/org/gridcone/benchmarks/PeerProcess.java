package org.gridcone.benchmarks;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.Feeder;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verification;
import org.gridcone.verify.Verifier;

/** The Python process that runs the peers; see peers/serve.py. Their answers are judged here, by gridcone's verifier. */
final class PeerProcess implements AutoCloseable {
    /** A solver, the form of the model, whether that is compiled once or pruned for each demand, and a tolerance. */
    record Route(String solver, String form, String build, double tolerance) {
        private boolean usesCvxpy() {
            return solver.equals("clarabel") || solver.equals("scs");
        }

        Route withTolerance(double other) {
            return new Route(solver, form, build, other);
        }

        @Override
        public String toString() {
            return (usesCvxpy() ? "CVXPY + " : "") + solver + ", " + form + " form, " + build;
        }
    }

    /** Its status is the verdict or, if there was no point to judge, the solver's own. */
    record Answer(boolean verified, String status, String reason, double wholeMicros, double solverMicros) {}

    private final ObjectMapper json = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private final Process process;
    private final Writer requests;
    private final BufferedReader replies;
    private final JsonNode greeting;
    private final double timeLimit;

    PeerProcess(Path checkout, double timeLimit) throws IOException {
        this.timeLimit = timeLimit;
        Path peers = checkout.resolve("benchmarks/peers");
        process = new ProcessBuilder(
                        peers.resolve("python.sh").toString(),
                        peers.resolve("serve.py").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = process.outputWriter(StandardCharsets.UTF_8);
        replies = process.inputReader(StandardCharsets.UTF_8);
        greeting = reply();
    }

    List<Route> routes() {
        return List.of(json.convertValue(greeting.get("routes"), Route[].class));
    }

    String versions() {
        return greeting.get("versions")
                .toString()
                .replaceAll("[{}\"]", "")
                .replace(":", " ")
                .replace(",", ", ");
    }

    JsonNode ask(Map<String, Object> request) {
        try {
            requests.write(json.writeValueAsString(request) + "\n");
            requests.flush();
            return reply();
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    Answer solve(Route route, Scenario scenario, int[] demand) {
        JsonNode reply = ask(Map.of(
                "route",
                route,
                "timeLimit",
                timeLimit,
                "feeder",
                describe(scenario.feeder()),
                "vehicles",
                Arrays.copyOfRange(demand, 1, demand.length)));
        double whole = 1e6 * reply.get("wholeSeconds").asDouble();
        double solver = 1e6 * reply.get("solverSeconds").asDouble();
        if (reply.get("byLine").isNull()) {
            return new Answer(false, reply.get("status").asText(), "", whole, solver);
        }
        Verification verification = new Verifier(scenario)
                .examine(demand, solution(scenario.feeder(), reply), new Provenance("", "", Outcome.OPTIMAL, 0, 0))
                .verification();
        Verdict verdict = verification.verdict();
        boolean late = !verdict.isVerified() && route.solver().equals("scs") && solver >= 1e6 * timeLimit;
        return new Answer(
                verdict.isVerified(), late ? "time-limit" : verdict.toString(), verification.reason(), whole, solver);
    }

    private static Map<String, Object> describe(Feeder feeder) {
        return Map.of(
                "name", feeder.name(),
                "parent", byLine(feeder, feeder::parent),
                "r", byLine(feeder, feeder::resistance),
                "x", byLine(feeder, feeder::reactance),
                "limits", List.of(feeder.minVoltage(0), feeder.maxVoltage(0)));
    }

    private static List<Number> byLine(Feeder feeder, IntFunction<Number> value) {
        return IntStream.range(1, feeder.size()).mapToObj(value).toList();
    }

    private static RelaxedSolution solution(Feeder feeder, JsonNode reply) {
        RelaxedSolution solution = new RelaxedSolution(feeder);
        Arrays.setAll(
                solution.flows.voltageSquared,
                bus -> reply.get("voltageSquared").get(bus).asDouble());
        List<double[]> rows = List.of(
                solution.power,
                solution.flows.real,
                solution.flows.reactive,
                solution.flows.currentSquared,
                solution.prices.real,
                solution.prices.reactive,
                solution.prices.voltage);
        for (int row = 0; row < rows.size(); row++) {
            JsonNode values = reply.get("byLine").get(row);
            Arrays.setAll(
                    rows.get(row), bus -> bus == 0 ? 0 : values.get(bus - 1).asDouble());
        }
        return solution;
    }

    private JsonNode reply() throws IOException {
        String line = replies.readLine();
        if (line == null) {
            throw new IOException("the peers' Python process ended; its message is above");
        }
        return json.readTree(line);
    }

    @Override
    public void close() {
        process.destroy();
    }
}

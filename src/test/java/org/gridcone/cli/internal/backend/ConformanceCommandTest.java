package org.gridcone.cli.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.gridcone.conic.Backends;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return Ran.run(arguments, new PrintWriter(out), new PrintWriter(err));
    }

    @Test
    void reportsAsJsonAndJunitXml(@TempDir Path folder) throws IOException {
        Path xml = folder.resolve("reports/scs.xml");

        assertThat(run("conformance", "--backend", "scs", "--json", "--junit", xml.toString()))
                .isZero();

        JsonNode document = new ObjectMapper().readTree(out.toString());
        assertThat(document.get("passed").asInt())
                .isPositive()
                .isEqualTo(
                        document.get("checks").size() - document.get("skipped").asInt());
        assertThat(xml)
                .content()
                .contains(
                        "tests=\"" + document.get("checks").size() + "\"", "optimum/psd-packing", "takes no psd cone");
    }

    @Test
    void onlyConicBackendsCanBeChecked() {
        assertThat(run("conformance", "--backend", "tree")).isEqualTo(2);
        assertThat(run("conformance", "--backend", "gurobi")).isEqualTo(2);
        assertThat(err.toString()).contains("not conic problems", "scs, clarabel, mosek");
    }

    @Test
    void anUnavailableBackendIsNeverReplaced() {
        assumeFalse(Backends.automatic().name().equals("mosek"), "this machine has Mosek");

        assertThat(run("conformance", "--backend", "mosek")).isEqualTo(5);
        assertThat(out.toString()).isEmpty();
    }
}

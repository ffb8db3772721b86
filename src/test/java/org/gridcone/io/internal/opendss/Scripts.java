package org.gridcone.io.internal.opendss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.io.internal.table.TableFile;

/** A small circuit for tests to add to, and what reading it said. */
record Scripts(DssCircuit circuit, List<String> warnings) {
    /** Four lines: 0.1 + 0.05j ohms from a 10 kV source to 30 kW on phase 1 of bus b. */
    static final String CIRCUIT = """
            New Circuit.c basekv=10
            New LineCode.k r1=0.2 x1=0.1 c1=0 c0=0 units=km normamps=100
            New Line.a bus1=sourcebus bus2=B linecode=k length=500 units=m
            New Load.l bus1=b.1 phases=1 kv=5.8 kw=30 pf=1
            """;

    static Scripts with(String lines) {
        return of("c.dss", CIRCUIT + lines, Map.of());
    }

    static Scripts of(String name, String text, Map<String, String> environment) {
        List<String> warnings = new ArrayList<>();
        Map<String, String> all = new HashMap<>(System.getenv());
        all.putAll(environment);
        return new Scripts(
                DssCircuit.read(TableFile.of(name, text.getBytes(UTF_8)), List.of(), all, warnings::add), warnings);
    }

    String allWarnings() {
        return String.join("\n", warnings);
    }

    /** The sum over a device's legs. */
    double kw(String device) {
        return circuit.wiring().devices().stream()
                .filter(each -> each.name().equals(device))
                .findFirst()
                .orElseThrow()
                .legs()
                .stream()
                .mapToDouble(leg -> leg.kw())
                .sum();
    }
}

package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.cli.Ran;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gives the powers that {@code solve} prints to the OpenDSS engine as new loads, and judges the engine's own voltages and
 * currents. The optima of the IEEE feeders are from an independent program.
 */
class PutBackTest {
    private static final String FIXTURES = "src/test/resources/org/gridcone/phases/internal/";
    private static final String IEEE_13 = "../shared/circuits/13Bus/IEEE13Nodeckt.dss";
    private static final String IEEE_37 = "../shared/circuits/37Bus/ieee37.dss";
    private static final String IEEE_123 = "../shared/circuits/123Bus/IEEE123Master.dss";
    private static final String EUROPEAN = "../shared/inputs/opendss/Master.dss";
    private static final String NODES_8500 = "../shared/circuits/8500-Node/Master.dss";

    /** {@code -Dgridcone.allDemands=true} also runs the cases that take several seconds each. */
    private static final boolean ALL = Boolean.getBoolean("gridcone.allDemands");

    private static final String SLOW = "slow; run with -Dgridcone.allDemands=true";
    private static final double TOLERANCE = 1e-5;
    private static final Map<String, Engine> ENGINES = new HashMap<>();

    /** A circuit in the engine. Of gridcone's own model it takes only each leg's nominal voltage. */
    private record Engine(DssCircuit circuit, Wiring wiring, PhaseModel model) {
        static Engine of(String path) {
            DssCircuit circuit = DssCircuit.read(path, warning -> {});
            return new Engine(circuit, circuit.wiring(), PhaseModel.of(circuit.wiring(), warning -> {}));
        }

        /** The greatest excess over any limit, with each site's kW on the legs of its load, and the loads scaled. */
        double excess(Map<String, Double> siteKw, double loadScale, boolean ratings) {
            List<Wiring.Device> added = new ArrayList<>();
            for (Wiring.Device load : wiring.devices()) {
                if (!load.generates()) {
                    double kw = siteKw.get(load.name()) / load.legs().size();
                    List<Wiring.Leg> legs = load.legs().stream()
                            .map(leg -> new Wiring.Leg(
                                    leg.from(),
                                    leg.to(),
                                    kw + (loadScale - 1) * leg.kw(),
                                    (loadScale - 1) * leg.kvar()))
                            .toList();
                    added.add(new Wiring.Device(load.name(), load.bus(), false, legs));
                }
            }
            DssCircuit loaded = circuit.withLoads(added);
            return Math.max(voltageExcess(loaded.wiring()), ratings ? overload(loaded.currents()) : -1);
        }

        private double voltageExcess(Wiring loaded) {
            Map<String, Wiring.Bus> buses =
                    loaded.buses().stream().collect(Collectors.toMap(Wiring.Bus::id, Function.identity()));
            double excess = -1;
            for (Wiring.Device device : wiring.devices()) {
                Wiring.Bus bus = buses.get(device.bus());
                int index = model.network().indexOf(bus.id()).orElseThrow();
                for (Wiring.Leg leg : device.legs()) {
                    double nominal = model.network()
                            .leg(index, leg.from(), leg.to())
                            .orElseThrow()
                            .nominal();
                    double volts = volts(bus, leg.from())
                            .subtract(volts(bus, leg.to()))
                            .abs();
                    excess = Math.max(excess, Math.abs(volts / bus.baseVolts() / nominal - 1) - 0.1);
                }
            }
            return excess;
        }

        private double overload(Map<String, List<List<Complex>>> currents) {
            double excess = -1;
            for (Wiring.Element element : wiring.elements()) {
                for (int end = 0; end < element.terminals().size(); end++) {
                    List<Double> ratings = element.terminals().get(end).amperes();
                    List<Complex> amperes = currents.get(element.name()).get(end);
                    for (int k = 0; k < ratings.size(); k++) {
                        excess = Math.max(excess, amperes.get(k).abs() / ratings.get(k) - 1);
                    }
                }
            }
            return excess;
        }

        private static Complex volts(Wiring.Bus bus, int node) {
            return node == 0 ? Complex.ZERO : bus.volts().get(bus.nodes().indexOf(node));
        }
    }

    @ParameterizedTest
    @CsvSource({
        IEEE_13 + ", proportional, 5973.586, 88.43381",
        IEEE_13 + ", max-flow, 7899.622, 7899.622",
        IEEE_37 + ", proportional, 1701.468, 115.50899",
        IEEE_37 + ", max-flow, 2515.206, 2515.206",
        IEEE_123 + ", proportional, 12258.195, 419.88365",
        IEEE_123 + ", max-flow, 33765.469, 33765.469",
        EUROPEAN + ", proportional, 479.266, 111.16852",
        EUROPEAN + ", max-flow, 796.355, 796.355",
        NODES_8500 + ", proportional, 3726.215, 1044.62707",
        NODES_8500 + ", max-flow, 7132.246, 7132.246"
    })
    void aReferenceOptimumIsMetAndHolds(String path, String protocol, double kw, double objective) {
        assumeTrue(ALL || !isLarge(path) || protocol.equals("proportional"), SLOW);
        JsonNode answer = solve(path, protocol, 1, false);
        if (ALL || !path.equals(NODES_8500)) {
            assertHolds(answer, 1, false);
        }
        assertThat(answer.get("totalPower").asDouble()).isCloseTo(kw, withinPercentage(1e-2));
        assertThat(answer.get("objective").asDouble()).isCloseTo(objective, withinPercentage(1e-2));
    }

    /** The full base load of the first two overloads a transformer. */
    @ParameterizedTest
    @CsvSource({IEEE_13 + ", 0.6", IEEE_37 + ", 0.6", IEEE_123 + ", 1", EUROPEAN + ", 1", NODES_8500 + ", 1"})
    void aReferenceFeederHoldsWithItsRatings(String path, double loadScale) {
        assumeTrue(ALL || !isLarge(path), SLOW);
        assertHolds(solve(path, "proportional", loadScale, true), loadScale, true);
        assertHolds(solve(path, "max-flow", loadScale, true), loadScale, true);
    }

    @ParameterizedTest
    @CsvSource({
        "examples/street.dss, proportional, true",
        FIXTURES + "centre-taps.dss, max-flow, true",
        FIXTURES + "four-wire.dss, proportional, false",
        FIXTURES + "ungrounded.dss, max-flow, true"
    })
    void aSmallCircuitHolds(String path, String protocol, boolean ratings) {
        assertHolds(solve(path, protocol, 1, ratings), 1, ratings);
    }

    @Test
    void theEngineNoticesATenthOfAPerCentAndConfirmsTheDropOut() {
        String street = "examples/street.dss";
        JsonNode answer = Ran.command("solve --sites each-load --no-ratings --json", street)
                .json();
        Engine engine = ENGINES.computeIfAbsent(street, Engine::of);

        Map<String, Double> more = powers(answer);
        more.replaceAll((site, kw) -> 1.001 * kw);
        assertThat(engine.excess(more, 1, false)).isGreaterThan(TOLERANCE);

        Map<String, Double> stopped = powers(answer);
        stopped.put(answer.at("/dropOut/site").asText(), 0.0);
        assertThat(0.9 - engine.excess(stopped, 1, false))
                .isLessThan(0.89)
                .isCloseTo(answer.at("/dropOut/voltage").asDouble(), within(1e-6));
    }

    /** The second branch is written into the script, so the engine builds it. */
    @ParameterizedTest
    @CsvSource({
        "examples/street.dss, line.main2, linecode=main length=0.2 units=km",
        EUROPEAN + ", line.line6, linecode=4c_70 length=10.0863 units=m"
    })
    void theBestFleetHoldsAndTheBestUpgradeGivesItsGain(String path, String branch, String wire, @TempDir Path folder)
            throws IOException {
        assumeTrue(ALL || !isLarge(path), SLOW);
        assumeTrue(Files.exists(Path.of(path)), path + " is absent");
        JsonNode answer = Ran.command("capacity --sites each-load --charger-kw 3.7 --upgrades 1 --json", path)
                .json();
        Engine engine = ENGINES.computeIfAbsent(path, Engine::of);
        Map<String, Double> kw = new HashMap<>();
        answer.at("/hosting/alone").forEach(site -> kw.put(site.get("id").asText(), 0.0));
        answer.at("/hosting/fleet/placement")
                .forEach(site -> kw.put(
                        site.get("id").asText(), 3.7 * site.get("vehicles").asInt()));
        assertThat(kw.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(3.7 * answer.at("/hosting/fleet/best").asInt(), within(1e-9));
        assertThat(engine.excess(kw, 1, true)).isBetween(-0.02, TOLERANCE);

        JsonNode upgrade = answer.at("/upgrades/0");
        assertThat(upgrade.get("name").asText()).isEqualTo(branch);
        Path twice = Files.writeString(
                folder.resolve("twice.dss"),
                "Redirect \"%s\"%nNew Line.second bus1=%s bus2=%s %s%n"
                        .formatted(
                                Path.of(path).toAbsolutePath().normalize(),
                                upgrade.get("from").asText(),
                                upgrade.get("to").asText(),
                                wire));
        double each = (answer.get("totalPower").asDouble() + upgrade.get("gain").asDouble()) / kw.size();
        kw.replaceAll((site, old) -> each);
        assertThat(Engine.of(twice.toString()).excess(kw, 1, true)).isCloseTo(0, within(TOLERANCE));
    }

    private static boolean isLarge(String path) {
        return path.equals(EUROPEAN) || path.equals(NODES_8500);
    }

    private static JsonNode solve(String path, String protocol, double loadScale, boolean ratings) {
        assumeTrue(Files.exists(Path.of(path)), path + " is absent");
        Ran ran = Ran.command(
                "solve --sites each-load --json" + (ratings ? "" : " --no-ratings") + " --protocol " + protocol
                        + " --load-scale " + loadScale,
                path);
        assertThat(ran.exit()).as(ran.err()).isZero();
        JsonNode answer = ran.json();
        assertThat(answer.at("/verification/verdict").asText()).isEqualTo("local");
        return answer;
    }

    /** It touches a limit, and breaks none. */
    private static void assertHolds(JsonNode answer, double loadScale, boolean ratings) {
        Engine engine = ENGINES.computeIfAbsent(answer.get("network").asText(), Engine::of);
        assertThat(engine.excess(powers(answer), loadScale, ratings))
                .as(answer.get("protocol").asText())
                .isCloseTo(0, within(TOLERANCE));
    }

    private static Map<String, Double> powers(JsonNode answer) {
        Map<String, Double> powers = new HashMap<>();
        answer.get("sites")
                .forEach(site ->
                        powers.put(site.get("id").asText(), site.get("power").asDouble()));
        return powers;
    }
}

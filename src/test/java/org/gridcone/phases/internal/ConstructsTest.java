package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.flow.ReadCheck;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What utilities' circuits are made of, in small scripts. The OpenDSS engine gives the expected values. */
class ConstructsTest {
    private static final double ROOT_3 = Math.sqrt(3);

    @ParameterizedTest
    @CsvSource({
        "single-phase-house, 9.99, 0.005",
        "neutral-two-wire, 13.00, 0.005",
        "neutral-own-line, 93.7, 0.05",
        "useactual, 23.7, 0.05"
    })
    void aSiteDrawsThroughTheLegsOfItsLoads(String name, double kw, double rounding) {
        PhaseModel model = Scripts.model(name).withSites(List.of("a"));
        assertThat(Scripts.optimum(model, Objective.EQUAL_SHARE).totalPower()).isCloseTo(kw, within(rounding));
    }

    @ParameterizedTest
    @CsvSource({"like-load-after-bus, b, 0.98035", "line-default-c-ft, a, 1.00832", "xfmrcode-tap-after, b, 0.93802"})
    void aBusHasTheEnginesVoltage(String name, String bus, double voltage) {
        PhaseModel model = Scripts.model(name);
        FlowState flow = PhaseFlow.baseLoad(model).orElseThrow();
        assertThat(flow.lowestVoltage(model.network().indexOf(bus).orElseThrow()))
                .isCloseTo(voltage, within(5e-6));
    }

    @Test
    void aBusbarThatRoundingSpoilsIsNamedAndItsCureWorks(@TempDir Path folder) throws IOException {
        String script = """
                New Circuit.c basekv=12.47 r1=0.3 x1=1.1 r0=0.7 x0=2.3
                New Line.bar bus1=sourcebus bus2=a r1=OHMS x1=OHMS r0=OHMS x0=OHMS c1=0 c0=0 length=1
                New Line.l bus1=a bus2=b r1=0.3 x1=0.6 r0=0.7 x0=1.9 length=1
                New Load.x bus1=b.1 phases=1 kv=7.2 kw=300
                """;
        Path stiff = Files.writeString(folder.resolve("stiff.dss"), script.replace("OHMS", "1e-12"));
        assertThatThrownBy(() -> ReadCheck.model(
                        DssCircuit.read(stiff.toString(), warning -> {}).wiring(), warning -> {}))
                .hasMessageContainingAll("line.bar has so little impedance", "1e-6 ohms");
        Path cured = Files.writeString(folder.resolve("cured.dss"), script.replace("OHMS", "1e-6"));
        PhaseModel model =
                PhaseModel.of(DssCircuit.read(cured.toString(), warning -> {}).wiring(), warning -> {});
        assertThat(ReadCheck.mismatch(model).difference()).isLessThan(1e-8);
    }

    @Test
    void phasesThatPartAboveTheLowerLimitAreCalledCollapseWithACure(@TempDir Path folder) throws IOException {
        // With equal phases the flow is lost where P = V²/√(X0 X1), at V = 1/√(1 + X1/X0) = 0.93.
        Path script = Files.writeString(folder.resolve("reactor.dss"), """
                New Circuit.c basekv=12.47 r1=0.001 x1=0.001 r0=0.001 x0=0.001
                New Line.l bus1=sourcebus bus2=a r1=0.02 x1=0.6 r0=0.02 x0=4 c1=0 c0=0 length=1
                New Load.three bus1=a kv=12.47 kw=1000 pf=1
                New Load.one bus1=a.1 phases=1 kv=7.2 kw=100 pf=0.9
                """);
        PhaseModel model = ReadCheck.model(
                        DssCircuit.read(script.toString(), warning -> {}).wiring(), warning -> {})
                .withSites(List.of("load.three"));
        PhaseResult result = new PhaseSession(model, Objective.MAX_FLOW, Sketch.NONE).solve(new int[] {1});
        assertThat(result.isVerified()).isFalse();
        assertThat(result.reason())
                .contains("the voltage collapses before it falls to the lower limit of 0.9", "--vmin 0.92");
    }

    @Test
    void onlyTheStarsThatFloatAreConnectedInDelta() {
        List<String> warnings = new ArrayList<>();
        Wiring wiring = DssCircuit.read(Scripts.path("floating-stars").toString(), warnings::add)
                .wiring();
        assertThat(warnings)
                .anySatisfy(warning -> assertThat(warning)
                        .endsWith("in delta: load.motor, generator.hydro, pvsystem.roof, load.pump, storage.works."));
        Map<String, Double> kw = wiring.devices().stream()
                .collect(Collectors.toMap(
                        Wiring.Device::name,
                        device -> device.legs().stream()
                                .mapToDouble(Wiring.Leg::kw)
                                .sum()));
        Map.of("load.motor", 600, "generator.hydro", -300, "pvsystem.roof", -90, "load.pump", 50, "storage.works", 40)
                .forEach((name, written) -> assertThat(kw.get(name)).as(name).isCloseTo(written, within(1e-5)));
        assertThat(legs("floating-stars", "load.motor"))
                .extracting(Leg::name)
                .containsExactly("a.1-2", "a.2-3", "a.3-1");
    }

    /** On a balanced supply the star point stays at zero, so each phase has V (1 − V) = R P, with R P = 0.0475. */
    @Test
    void aFloatingStarOnABalancedSupplyMeetsItsClosedForm(@TempDir Path folder) throws IOException {
        PhaseModel model = read(folder, """
                New Circuit.c basekv=10 r1=1 x1=0 r0=3 x0=0
                New Load.star bus1=sourcebus.1.2.3.4 kv=10 kw=4750 pf=1
                """);
        assertThat(PhaseFlow.baseLoad(model).orElseThrow().lowestVoltage(0)).isCloseTo(0.95, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "New Load.x phases=1 bus1=a.1.5 kw=100\nNew Load.y phases=1 bus1=a.2.5 kw=110\n"
                        + "New Load.z phases=1 bus1=a.3.5 kw=90",
                "Reactor.earth.r=55\nNew Load.x bus1=a kv=0.48 kw=300"
            })
    void aStarThatIsNoDeltaIsNamedAndItsCureGiven(String loads, @TempDir Path folder) {
        assertThatThrownBy(() -> read(folder, """
                        New Circuit.c basekv=12.47
                        New Load.single phases=1 bus1=sourcebus.1 kv=7.2 kw=900
                        New Transformer.t buses=[sourcebus a.1.2.3.4] conns=[delta wye] kvs=[12.47 0.48] xhl=6
                        New Reactor.earth phases=1 bus1=a.4 r=0.001 x=0
                        """ + loads))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("load.x", "star point", "Conn=Delta");
    }

    private static PhaseModel read(Path folder, String script) throws IOException {
        Path file = Files.writeString(folder.resolve("c.dss"), script);
        return DssCircuit.read(file.toString(), warning -> {}).model(warning -> {});
    }

    @Test
    void coupledPhasesGiveTheirTrueOptimumAndNotTheRelaxations() {
        // Balanced, the line is 0.186 + 0.596i ohms; the relaxation claims 6,348 kW.
        PhaseModel model = Scripts.model("coupled").withSiteAtEachLoad().withoutRatings();
        assertThat(Scripts.optimum(model, Objective.PROPORTIONAL).totalPower()).isCloseTo(5611, within(0.5));
    }

    static List<String> constructs() {
        return List.of(
                "split-regulators",
                "centre-taps",
                "ungrounded",
                "four-wire",
                "open-banks",
                "open-delta-regulator",
                "series-and-parallel",
                "inverters",
                "islands",
                "earthing",
                "corner-earthed",
                "floating-stars");
    }

    @ParameterizedTest
    @MethodSource("constructs")
    @ValueSource(strings = "geometry")
    void anAllocationHoldsInTheEngineAndTouchesALimit(String name) {
        assertThat(ReadCheck.mismatch(Scripts.model(name)).difference()).isLessThan(1e-6);
        PhaseModel model = Scripts.model(name).withSiteAtEachLoad();
        PhaseResult result = Scripts.optimum(model, Objective.PROPORTIONAL);
        DssCircuit loaded = Scripts.circuit(name).withLoads(Scripts.asLoads(result));
        Wiring wiring = loaded.wiring();
        double excess = Double.NEGATIVE_INFINITY;
        for (Leg leg : model.limitedLegs(result.problem().vehicles())) {
            String id = model.network().buses().get(leg.bus()).id();
            Wiring.Bus bus = wiring.buses().stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .orElseThrow();
            double voltage =
                    volts(bus, leg.from()).subtract(volts(bus, leg.to())).abs() / bus.baseVolts() / leg.nominal();
            excess = Math.max(excess, Math.abs(voltage - 1) - 0.1);
        }
        Map<String, List<List<Complex>>> currents = loaded.currents();
        for (Wiring.Element element : wiring.elements()) {
            for (int t = 0; t < element.terminals().size(); t++) {
                List<Double> ratings = element.terminals().get(t).amperes();
                for (int c = 0; c < ratings.size(); c++) {
                    excess = Math.max(
                            excess, currents.get(element.name()).get(t).get(c).abs() / ratings.get(c) - 1);
                }
            }
        }
        assertThat(excess).isCloseTo(0, within(1e-6));
    }

    private static Complex volts(Wiring.Bus bus, int node) {
        return node == 0 ? Complex.ZERO : bus.volts().get(bus.nodes().indexOf(node));
    }

    @ParameterizedTest
    @MethodSource("constructs")
    void everyBusCanBeASite(String name) {
        for (int seed = 0; seed < 24; seed++) {
            PhaseModel model =
                    seed % 2 == 0 ? Scripts.model(name) : Scripts.model(name).withoutRatings();
            PhaseResult result = new PhaseSession(model, Objective.values()[seed % 3], seed < 12 ? Sketch.NONE : 22)
                    .solve(Scripts.demand(model, new SplittableRandom(seed)));
            assertThat(result.isVerified())
                    .as("seed %d: %s", seed, result.reason())
                    .isTrue();
        }
    }

    @Test
    void eachLegHasItsOwnNominalVoltage(@TempDir Path folder) throws IOException {
        Map<String, Double> volts = Map.of(
                "home.1-3",
                120.0,
                "home.1-2",
                240.0,
                "shop.2",
                120.0,
                "shop.3",
                208.0,
                "shop.3-1",
                240.0,
                "p.1",
                7200.0,
                "p.1-2",
                12470.0);
        Path other = folder.resolve("line-base.dss");
        Files.writeString(other, Files.readString(Scripts.path("centre-taps")).replace("0.208]", "0.24]"));
        PhaseModel onLineBase =
                ReadCheck.model(DssCircuit.read(other.toString(), warning -> {}).wiring(), warning -> {});
        for (PhaseModel model : List.of(Scripts.model("centre-taps"), onLineBase)) {
            Map<String, Double> found = model.network().legs().stream()
                    .collect(Collectors.toMap(
                            Leg::name,
                            leg -> leg.nominal()
                                    * model.network().buses().get(leg.bus()).baseVolts()));
            volts.forEach((leg, nominal) -> assertThat(found.get(leg)).as(leg).isCloseTo(nominal, within(0.5)));
        }
        assertThat(legs("ungrounded", "d4"))
                .singleElement()
                .extracting(Leg::nominal)
                .isEqualTo(ROOT_3);
    }

    private static List<Leg> legs(String name, String site) {
        return Scripts.model(name).withSites(List.of(site)).sites().get(0).shares().stream()
                .map(share -> share.leg())
                .toList();
    }

    @Test
    void aBusWithNoLoadOffersOnlyLegsThatCanCarryPower() {
        assertThat(legs("ungrounded", "d2"))
                .extracting(Leg::name)
                .containsExactlyInAnyOrder("d2.1-2", "d2.2-3", "d2.3-1");
        assertThat(legs("four-wire", "f")).extracting(Leg::name).containsExactly("f.1-4", "f.3-4");
        assertThat(legs("four-wire", "lv")).extracting(Leg::name).containsExactly("lv.1-4", "lv.2-4", "lv.3-4");
        assertThat(legs("four-wire", "lv.2")).extracting(Leg::name).containsExactly("lv.2");
        assertThat(legs("centre-taps", "x")).extracting(Leg::name).containsExactly("x.1", "x.2");
        assertThatThrownBy(() -> legs("ungrounded", "d2.1"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site d2.1", "not grounded", "d2.1.2");
        assertThatThrownBy(() -> legs("four-wire", "g.2.4"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("g.1.4");
    }

    @Test
    void symmetryIsOfTheCircuitAndItsSites() {
        PhaseModel coupled = Scripts.model("coupled");
        assertThat(coupled.isSymmetrical()).isTrue();
        assertThat(coupled.withSiteAtEachLoad().isSymmetrical()).isFalse();
        assertThat(Scripts.model("useactual").withSiteAtEachLoad().isSymmetrical())
                .isTrue();
        assertThat(Scripts.model("xfmrcode-tap-after").isSymmetrical()).isTrue();
        for (String name : List.of("single-phase-house", "geometry", "four-wire", "split-regulators")) {
            assertThat(Scripts.model(name).isSymmetrical()).as(name).isFalse();
        }
    }
}

package org.gridcone.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.wiring.Wiring;
import org.gridcone.phases.internal.wiring.Wiring.Bus;
import org.gridcone.phases.internal.wiring.Wiring.Device;
import org.gridcone.phases.internal.wiring.Wiring.Element;
import org.gridcone.phases.internal.wiring.Wiring.Leg;
import org.gridcone.phases.internal.wiring.Wiring.Source;
import org.gridcone.phases.internal.wiring.Wiring.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wiring is right if its own elements, sources and devices meet Kirchhoff's law at the engine's voltages. */
class WiringsTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** What is left at a node must be what a voltage error of 1e-8 explains. */
    private static Wiring balancing(Wiring wiring) {
        Map<String, Complex> volts = new HashMap<>();
        for (Bus bus : wiring.buses()) {
            volts.put(bus.id() + ".0", Complex.ZERO);
            bus.nodes()
                    .forEach(node -> volts.put(
                            bus.id() + "." + node, bus.volts().get(bus.nodes().indexOf(node))));
        }
        Map<String, List<Complex>> terms = new HashMap<>();
        for (Element element : wiring.elements()) {
            List<String> nodes = nodes(element.terminals());
            add(
                    terms,
                    nodes,
                    element.admittance(),
                    nodes.stream().map(volts::get).toList());
        }
        for (Source source : wiring.sources()) {
            List<String> nodes = nodes(List.of(source.terminal()));
            add(
                    terms,
                    nodes,
                    source.admittance(),
                    nodes.stream().map(volts::get).toList());
            add(
                    terms,
                    nodes,
                    source.admittance(),
                    source.volts().stream().map(Complex::negate).toList());
        }
        for (Device device : wiring.devices()) {
            for (Leg leg : device.legs()) {
                List<String> ends = List.of(device.bus() + "." + leg.from(), device.bus() + "." + leg.to());
                Complex across = volts.get(ends.get(0)).subtract(volts.get(ends.get(1)));
                Complex current = new Complex(1000 * leg.kw(), 1000 * leg.kvar())
                        .divide(across)
                        .conjugate();
                terms.computeIfAbsent(ends.get(0), key -> new ArrayList<>()).add(current);
                terms.computeIfAbsent(ends.get(1), key -> new ArrayList<>()).add(current.negate());
            }
        }
        terms.keySet().removeIf(node -> node.endsWith(".0"));
        assertThat(terms).hasSize(volts.size() - wiring.buses().size());
        terms.forEach((node, currents) -> assertThat(
                        currents.stream().reduce(Complex.ZERO, Complex::add).abs())
                .as(node)
                .isLessThan(
                        1e-8 * (1 + currents.stream().mapToDouble(Complex::abs).sum())));
        return wiring;
    }

    private static List<String> nodes(List<Terminal> terminals) {
        return terminals.stream()
                .flatMap(end -> end.nodes().stream().map(node -> end.bus() + "." + node))
                .toList();
    }

    private static void add(
            Map<String, List<Complex>> terms, List<String> nodes, List<Complex> y, List<Complex> volts) {
        for (int k = 0; k < y.size(); k++) {
            terms.computeIfAbsent(nodes.get(k / nodes.size()), key -> new ArrayList<>())
                    .add(y.get(k).multiply(volts.get(k % nodes.size())));
        }
    }

    private static List<Terminal> terminals(Wiring wiring, String name) {
        return wiring.elements().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow()
                .terminals();
    }

    private static Bus bus(Wiring wiring, String id) {
        return wiring.buses().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void devicesHaveThePowersThatTheEngineDraws() {
        Scripts read = Scripts.with("""
                New Load.kva bus1=b kv=10 kva=100 pf=0.8 conn=delta model=2
                New Load.share bus1=b.1.2.3 phases=2 conn=delta kv=10 pf=1 xfkva=200 allocationfactor=0.3
                New Load.fixed bus1=b.1.2 phases=1 kv=0.1 kw=7 status=fixed
                New Load.earthed bus1=b.2.4 phases=1 kv=5.8 kw=20 rneut=10
                New Generator.g bus1=b kv=10 kw=40 model=7
                New PVSystem.p bus1=b.3 phases=1 kv=5.8 pmpp=100 kva=110 irradiance=0.6
                New Storage.s bus1=b kv=10 kwrated=50 kwhrated=400 state=discharging
                New Isource.i bus1=b amps=1
                Set LoadMult=0.5 GenMult=2""");
        balancing(read.circuit().wiring());
        Map.of(
                        "load.l",
                        15,
                        "load.kva",
                        40,
                        "load.share",
                        30,
                        "load.fixed",
                        7,
                        "load.earthed",
                        10,
                        "generator.g",
                        -80,
                        "pvsystem.p",
                        -60,
                        "storage.s",
                        -50)
                .forEach((name, kw) -> assertThat(read.kw(name)).as(name).isCloseTo(kw, within(1e-6)));
        assertThat(read.kw("isource.i")).isCloseTo(-10 * Math.sqrt(3), within(0.05));
        assertThat(read.allWarnings()).contains("constant power: load.kva", "current sources", "Rneut");
    }

    @Test
    void aGeneratorThatHoldsItsVoltageIsFrozenThere() {
        Scripts read = Scripts.with("""
                New Line.g bus1=b bus2=g r1=1 x1=2
                New Generator.g bus1=g kv=10 kw=300 model=3 vpu=1.01 maxkvar=2000 minkvar=-2000""");
        Bus bus = bus(balancing(read.circuit().wiring()), "g");
        assertThat(bus.volts().stream().mapToDouble(Complex::abs).sum() / 3 / bus.baseVolts())
                .isCloseTo(1.01, within(1e-6));
        assertThat(read.allWarnings()).contains("keep their reactive power at base load: generator.g");
    }

    @Test
    void whatIsOpenDisabledOrCutOffIsLeftOutByName() {
        Scripts read = Scripts.with("""
                New Line.c bus1=b bus2=c
                New Line.tie bus1=c bus2=sourcebus
                Open Line.tie 2
                New Line.d bus1=b bus2=d
                Open Line.d 1 2
                New Load.dead bus1=d.2 phases=1 kv=5.8
                New Load.part bus1=d kv=10 kw=90
                New Line.off bus1=b bus2=x enabled=no
                New Line.island bus1=x bus2=y
                New Load.island bus1=y kv=10
                New Line.fused bus1=b bus2=f
                New Load.fused bus1=f kv=10 kw=2000
                New Fuse.f monitoredobj=Line.fused ratedcurrent=1""");
        Wiring wiring = balancing(read.circuit().wiring());
        assertThat(wiring.buses()).extracting(Bus::id).containsExactly("sourcebus", "b", "c", "d");
        assertThat(terminals(wiring, "line.tie")).extracting(Terminal::bus).containsExactly("c");
        assertThat(terminals(wiring, "line.d").get(0).nodes()).containsExactly(1, 0, 3);
        assertThat(read.kw("load.part")).isCloseTo(60, within(1e-6));
        assertThat(read.allWarnings())
                .contains(
                        "left out: load.dead, load.island, load.fused",
                        "x, y, f",
                        "share: load.part",
                        "base load: line.fused");
    }

    @Test
    void sourcesTransformersAndMissingBasesAreRead() {
        Wiring wiring = balancing(Scripts.with("""
                        Edit Vsource.source bus2=sourcebus.4.4.4
                        New Reactor.earth phases=1 bus1=sourcebus.4 r=5 x=0
                        New Vsource.two bus1=p basekv=4.16 pu=1.02 angle=20 sequence=negative
                        New Load.p bus1=p kv=4.16
                        New AutoTrans.t buses=[b t] conns=[series wye] kvs=[10 6] kvas=[2000 2000]
                        New Load.t bus1=t kv=6 kw=500
                        New Transformer.pole phases=1 windings=3 buses=[b.1.0 h.1.0 h.0.2] kvs=[5.7735 0.12 0.12]
                        ~ kvas=[24 24 24] xhl=2 xht=2 xlt=1.4
                        New Load.h bus1=h.1.2 phases=1 kv=0.24 kw=5""").circuit().wiring());
        assertThat(wiring.sources()).extracting(Source::perUnit).containsExactly(1.0, 1.02);
        assertThat(bus(wiring, "t").baseVolts()).isCloseTo(6000 / Math.sqrt(3), within(1e-6));
        assertThat(bus(wiring, "h").baseVolts()).isCloseTo(120, within(1e-3));
        assertThat(terminals(wiring, "transformer.pole").get(2).amperes()).containsExactly(NONE, 200.0);
    }

    @Test
    void onlyRatingsThatTheScriptGivesCount() {
        Wiring wiring = Scripts.with("""
                        New Line.plain bus1=b bus2=c
                        New Transformer.plain buses=[b d] kvs=[10 0.4] kvas=[100 100]
                        New XfmrCode.x kvs=[10 0.4] kvas=[100 100] normhkva=110
                        New Transformer.rated xfmrcode=x buses=[b e]""").circuit().wiring();
        assertThat(terminals(wiring, "line.a").get(1).amperes()).containsOnly(100.0);
        assertThat(terminals(wiring, "line.plain").get(0).amperes()).containsOnly(NONE);
        assertThat(terminals(wiring, "transformer.plain").get(1).amperes().get(0))
                .isCloseTo(144.3376, within(1e-4));
        assertThat(terminals(wiring, "transformer.rated").get(0).amperes().get(2))
                .isCloseTo(6.35085, within(1e-5));
    }

    /** At unity power factor through R ohms, V (E − V) / R = P. */
    @Test
    void addedLoadsAreSolvedWithTheControlsFrozen() {
        DssCircuit circuit = Scripts.of("c.dss", """
                        New Circuit.c basekv=0.4 bus1=s r1=1e-9 x1=0 r0=1e-9 x0=0
                        New Transformer.r phases=1 buses=[s.1 r.1] kvs=[0.23 0.23] kvas=[1e6 1e6] xhl=1e-4 %loadloss=0 ppm=0
                        New RegControl.r transformer=r winding=2 vreg=231 band=4 ptratio=1 ctprim=10 r=5
                        New Line.l phases=1 bus1=r.1 bus2=a.1 r1=0.5 x1=0 c1=0
                        Set LoadMult=3""", Map.of()).circuit();
        DssCircuit loaded = circuit.withLoads(List.of(new Device("car", "a", false, List.of(new Leg(1, 0, 7, 0)))));
        double source = 400 / Math.sqrt(3);
        double volts = (source + Math.sqrt(source * source - 4 * 0.5 * 7000)) / 2;
        assertThat(bus(loaded.wiring(), "a").volts().get(0).abs()).isCloseTo(volts, within(1e-5));
        assertThat(loaded.currents().get("line.l").get(0).get(0).abs()).isCloseTo(7000 / volts, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "13Bus/IEEE13Nodeckt.dss, 16, 3466",
        "37Bus/ieee37.dss, 39, 2457",
        "123Bus/IEEE123Master.dss, 132, 3490",
        "4Bus/YYD-Master.DSS, 6, 0",
        "8500-Node/Master.dss, 4876, 10773.17"
    })
    void publicCircuitsAreReadWhole(String master, int buses, double kw) {
        Path file = Path.of("../shared/circuits", master);
        assumeTrue(Files.exists(file), "the public circuits are not beside this checkout");
        Wiring wiring =
                balancing(DssCircuit.read(file.toString(), warning -> {}).wiring());
        assertThat(wiring.buses()).hasSize(buses);
        assertThat(wiring.devices().stream()
                        .flatMap(device -> device.legs().stream())
                        .mapToDouble(Leg::kw)
                        .sum())
                .isCloseTo(kw, within(1e-4));
    }
}

package org.gridcone.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;
import static org.gridcone.io.internal.opendss.Scripts.CIRCUIT;

import org.gridcone.feeder.Feeder;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.gridcone.io.VehicleCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected voltages are OpenDSS's own, from dss-python 0.15.7. */
class BalancedFeederTest {
    private static final String SOURCE = "New Circuit.c basekv=12.47 pu=1.02\n";

    @Test
    void aBalancedCircuitHasOpenDssVoltages() {
        Reading reading = Reading.ofFile(Reading.FIXTURES + "balanced.dss", ReadOptions.DEFAULT);
        reading.assertVoltages(
                "grid=1.0274167 station=1.0803617 busbar=1.0787984 a=1.0751002 b=1.0737084 c=1.0728323 street=1.1207151"
                        + " end=1.1121666",
                1e-6);
        assertThat(reading.feeder().nominalKv(reading.bus("end"))).hasValue(0.4);
        assertThat(reading.allWarnings()).contains("positive-sequence", "line.tie", "parallel circuits");
    }

    @Test
    void regulatorsAndSinglePhasePartsHaveThemWithinTheUnbalance() {
        Reading reading = Reading.ofFile(Reading.FIXTURES + "regulated.dss", ReadOptions.DEFAULT);
        reading.assertVoltages("in=0.91975 out=1.01132 town=0.97138 farm=0.93465 ranch=0.93489 house=0.89648", 5e-4);
        assertThat(reading.allWarnings()).contains("regulators are fixed", "one or two phases");
    }

    @Test
    void lengthsRatingsAndNamesAreConverted() {
        Reading reading = Reading.of("c.dss", CIRCUIT);
        assertThat(reading.feeder().resistance(reading.bus("b")) * 1e5).isCloseTo(0.1, within(1e-12));
        assertThat(reading.feeder().currentLimits().get(0).rating()).isCloseTo(1732.0508, within(1e-4));
        assertThat(VehicleCounts.parse("B=2", reading.feeder(), warning -> {})).containsExactly(0, 0, 2);
    }

    @Test
    void aLoadWithAnOpenEndIsNamed() {
        Reading reading = Reading.of("c.dss", CIRCUIT + "New Load.loose phases=1 bus1=b.2.4 kv=5.8 kw=20");
        assertThat(reading.allWarnings()).contains("no voltage across it: load.loose.");
    }

    @Test
    void likeKeepsTheBusThatCameBeforeIt() {
        Reading.of("c.dss", SOURCE + """
                        New Line.l1 bus1=sourcebus bus2=a r1=1 x1=2 c1=0 c0=0 length=1
                        New Line.l2 bus1=a bus2=b r1=1 x1=2 c1=0 c0=0 length=1
                        New Load.a bus1=a kv=12.47 kw=1000 pf=0.9
                        New Load.b bus1=b like=a""").assertVoltages("b=0.98035", 1e-5);
    }

    @Test
    void theDefaultCapacitanceIsPerThousandFeet() {
        Reading.of("c.dss", SOURCE + """
                        New Line.l1 bus1=sourcebus bus2=a r1=0.00006 x1=0.00012 length=15000 units=ft
                        New Load.a bus1=a kv=12.47 kw=1000 pf=0.9""").assertVoltages("a=1.00832", 1e-5);
    }

    @Test
    void aTapAfterACodeIsTheFirstWindings() {
        Reading.of("c.dss", SOURCE + """
                        New XfmrCode.x phases=3 windings=2 kvs=[12.47 0.4] kvas=[1000 1000] xhl=6 %loadloss=1
                        New Line.l1 bus1=sourcebus bus2=a r1=1 x1=2 c1=0 c0=0 length=1
                        New Transformer.t xfmrcode=x tap=1.05 buses=[a b]
                        New Load.b bus1=b kv=0.4 kw=600 pf=0.9""").assertVoltages("b=0.93802", 1e-5);
    }

    @Test
    void aGeometryIsRead() {
        Reading.of("c.dss", """
                        New Circuit.c basekv=11 pu=1 bus1=s mvasc3=1e6 mvasc1=1e6
                        New WireData.w rac=.3 runits=km gmrac=.5 gmrunits=cm radius=.7 radunits=cm
                        New LineGeometry.g nconds=3 nphases=3 cond=1 wire=w x=-1 h=10 units=m cond=2 wire=w x=0 h=10
                        ~ cond=3 wire=w x=1 h=10
                        New Line.l1 bus1=s bus2=a geometry=g length=5 units=km
                        New Load.d bus1=a kv=11 kw=1500 kvar=500""").assertVoltages("a=0.97218", 2e-5);
    }

    @Test
    void threeWindingsMeetAtAStarPoint() {
        Reading reading = Reading.of("c.dss", SOURCE + """
                New Transformer.t windings=3 buses=[sourcebus b c] conns=[wye wye delta] kvs=[12.47 4.16 0.48]
                ~ kvas=[2000 2000 500] xhl=7.5 xht=36 xlt=30 %noloadloss=0.2 %imag=1
                New Load.b bus1=b kv=4.16 kw=500
                New Load.c bus1=c kv=0.48 kw=100 conn=delta""");
        reading.assertVoltages("b=1.0057433 c=0.9992217", 1e-6);
        assertThat(reading.feeder().sites()).doesNotContain(reading.bus("transformer.t"));
    }

    /** A single phase is a third of a three-phase line, so its ohms count three times. The base is 160 ohms. */
    @Test
    void aNeutralReturnsASinglePhaseAndIsIdleUnderThree() {
        Feeder feeder = Reading.of("c.dss", """
                        New Circuit.c basekv=0.4 bus1=s
                        New LineCode.pair nphases=2 rmatrix=(0.12|0.01 0.2) xmatrix=(0.01|0 0.01) cmatrix=(0|0 0)
                        New Line.pair bus1=s.1.0 bus2=a.1.4 linecode=pair
                        New Load.a phases=1 bus1=a.1.4 kv=0.23 kw=7
                        New Line.three bus1=s bus2=b r1=0.1 x1=0.02 c1=0 c0=0
                        New Line.idle phases=1 bus1=s.0 bus2=b.4 r1=0.1 x1=0.02 c1=0
                        New Load.b bus1=b.1.2.3.4 kv=0.4 kw=50
                        New Line.one phases=1 bus1=s.2 bus2=c.2 r1=0.1 x1=0.02 c1=0
                        New Line.back phases=1 bus1=s.0 bus2=c.4 r1=0.15 x1=0.02 c1=0
                        New Load.c phases=1 bus1=c.2.4 kv=0.23 kw=2""").feeder();
        assertThat(feeder.resistance(feeder.indexOf("a")) * 160).isCloseTo(3 * (0.12 + 0.2 - 0.02), within(1e-9));
        assertThat(feeder.resistance(feeder.indexOf("b")) * 160).isCloseTo(0.1, within(1e-9));
        assertThat(feeder.resistance(feeder.indexOf("c")) * 160).isCloseTo(3 * 0.25, within(1e-9));
    }

    /** Stored solutions rely on these: 3.4 nF where a code has no CMatrix, and a bank as the script leaves it. */
    @Test
    void defaultChargingAndSwitchedCapacitorsAreAsTheScriptWritesThem() {
        Feeder feeder = Reading.of("c.dss", CIRCUIT + """
                        New LineCode.one nphases=1 rmatrix=[1] xmatrix=[1]
                        New Line.one bus1=b.1 bus2=c.1 linecode=one length=2
                        New Line.d bus1=b bus2=d linecode=k length=1
                        New Capacitor.d bus1=d kv=10 kvar=300
                        New CapControl.d capacitor=d element=Line.d type=voltage ptratio=50 on=90 off=100
                        Solve""").feeder();
        assertThat(feeder.susceptance(feeder.indexOf("c")))
                .isCloseTo(Math.PI * 60 * 3.4e-9 * 2 / 3 * 1e5, within(1e-9));
        assertThat(feeder.susceptance(feeder.indexOf("d"))).isCloseTo(300, within(1e-6));
    }

    @Test
    void whatAnOpenSwitchCutsOffIsLeftOutWithAWarning() {
        Reading reading = Reading.of("c.dss", CIRCUIT + "New SwtControl.s switchedobj=Line.a state=open");
        assertThat(reading.feeder().contains("b")).isFalse();
        assertThat(reading.allWarnings()).contains("no source supplies are left out, with all that is on them: b");
    }

    @Test
    void aLoopThatOnlyMergedPhasesMakeHasItsCure() {
        assertThat(refusal(() -> Reading.of("c.dss", CIRCUIT + """
                        New Line.one phases=1 bus1=b.1 bus2=c.1
                        New Line.two phases=1 bus1=sourcebus.2 bus2=c.2"""))).contains("loop", "--phases each");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Open Line.a 1 2 | line.a has one conductor switched alone",
                "New Fault.f bus1=b.2 r=100 | fault.f is a fault",
                "New Capacitor.s bus1=b bus2=c | capacitor.s has a negative reactance",
                "New Vsource.v bus1=v.1 phases=1 | vsource.v is not a three-phase source"
            })
    void whatHasNoEquivalentIsRefusedByNameAndReadPhaseByPhase(String line, String message) {
        DssCircuit circuit = Scripts.with(line).circuit();
        assertThat(refusal(circuit::balanced)).contains(message, "--phases each");
        assertThat(circuit.wiring().devices()).hasSize(1);
    }
}

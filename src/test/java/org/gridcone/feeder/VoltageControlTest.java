package org.gridcone.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;

import java.util.SplittableRandom;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generators that hold their voltage, written as MATPOWER cases on a base of 1 MVA. */
class VoltageControlTest {
    private static Reading read(CharSequence buses, CharSequence generators, CharSequence branches) {
        return Reading.of("held.m", """
                mpc.version = '2'; mpc.baseMVA = 1;
                mpc.bus = [1 3 0 0 0 0 1 1 0 10 1 1.1 0.9; %s];
                mpc.gen = [1 0 0 Inf -Inf 1 1 1 9 0; %s];
                mpc.branch = [%s];
                """.formatted(buses, generators, branches));
    }

    /** Both ends of a reactance of 1 are at 1 per unit, so P = sin δ and Q = 1 − cos δ. */
    private static Reading exporting(double power) {
        return read(
                "2 2 0 0 0 0 1 1 0 10 1 1.1 0.9",
                "2 " + power + " 0 Inf -Inf 1 1 1 9 0",
                "1 2 0 1 0 0 0 0 0 0 1 -360 360");
    }

    /** With P and Q fixed, the nose of the curve is at δ = 60°, where P = 0.866. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.8, 0.86, -0.86})
    void theOutputIsFoundUpToTheNose(double power) {
        Reading reading = exporting(power);
        assertThat(-reading.feeder().netReactiveLoad(reading.bus("2")) / 1000)
                .isCloseTo(1 - Math.sqrt(1 - power * power), within(1e-9));
    }

    @Test
    void beyondTheNoseTheRefusalTellsWhetherAFlowExists() {
        assertThat(refusal(() -> exporting(0.9))).contains("bus 2", "stable only while", "Shorten the paths");
        assertThat(refusal(() -> exporting(1.1))).contains("bus 2", "no power flow");
    }

    /** The set voltages are those of a flow with fixed outputs, so some outputs do hold them. */
    @Test
    void voltagesThatCanBeHeldAreHeld() {
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = random.nextInt(3, 30);
            StringBuilder fixed = new StringBuilder();
            StringBuilder held = new StringBuilder();
            StringBuilder branches = new StringBuilder();
            for (int bus = 2; bus <= size; bus++) {
                double real = random.nextDouble(-1, 1) / size;
                double reactive = random.nextDouble(-0.5, 0.5) / size;
                String row = "%d %d %s %s 0 0 1 1 0 10 1 1.1 0.9;";
                fixed.append(row.formatted(bus, 1, real, reactive));
                held.append(row.formatted(bus, bus % 3 == 0 ? 2 : 1, real, bus % 3 == 0 ? 0 : reactive));
                double x = 0.2 * Math.pow(10, -3 * random.nextDouble());
                int parent = random.nextInt(Math.max(1, bus - 4), bus);
                branches.append(
                        "%d %d %s %s 0 0 0 0 0 0 1 -360 360;".formatted(parent, bus, x * random.nextDouble(3), x));
            }
            Reading flow = read(fixed, "", branches);
            StringBuilder generators = new StringBuilder();
            StringBuilder voltages = new StringBuilder();
            for (int bus = 3; bus <= size; bus += 3) {
                double voltage = flow.voltage(Integer.toString(bus));
                generators.append("%d 0 0 Inf -Inf %s 1 1 9 0;".formatted(bus, voltage));
                voltages.append(' ').append(bus).append('=').append(voltage);
            }
            read(held, generators, branches).assertVoltages(voltages.toString(), 1e-9);
        }
    }
}

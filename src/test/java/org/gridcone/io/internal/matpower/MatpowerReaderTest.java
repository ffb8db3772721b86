package org.gridcone.io.internal.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;

import org.gridcone.cli.Ran;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.Reading;
import org.gridcone.io.internal.linetable.TableReaderTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Its samples also seed the fuzzer. */
public class MatpowerReaderTest {
    public static final String CASE = """
            function mpc = tiny
            mpc.version = '2'; % it's 100% made up
            mpc.baseMVA = 30/3;
            mpc.bus = [
                1 3 0   0  0 0 1 1 0 10 1 1    1;
                2 1 0   0  0 0 1 1 0 10 1 1.05 0.95
            %   9 1 0   0  0 0 1 1 0 10 1 1.05 0.95
                3,1,1200,40,0,0,1,1,0,10,1, ... the limits follow
                    1.1,0.9;
            ];
            mpc.gen = [1 0 0 Inf -Inf 1.02 100 1 10 0];
            mpc.branch = [
                1 2 0.5   1 / 4 0 3 0 0 0 0 1 -360 360;
                3 2 1.125 2     0 0 0 0 0 0 1 -360 360;
                1 3 9     9     0 0 0 0 0 0 0 -360 360;
            ];
            mpc.bus_name = {'it''s; [one'; "two"; ''};
            %{
            mpc.baseMVA = 1;
            %}
            define_constants;
            [~, ~, R, X] = idx_brch;
            mpc.branch(:, [R X]) = mpc.branch(:, R:X) / ((mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6));
            mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) ./ 1e3;
            """;

    private static final String CASES = Reading.FIXTURES + "cases/";

    private static Reading after(String statements) {
        return Reading.of("tiny.m", CASE + statements);
    }

    @Test
    void statementsConvertTheMatrices() {
        Reading reading = after("");
        Feeder feeder = reading.feeder();
        TableReaderTest.assertIsTheSample(feeder);
        assertThat(feeder.isHeld(0)).isTrue();
        assertThat(reading.voltage("1")).isEqualTo(1.02);
        assertThat(feeder.minVoltage(reading.bus("2"))).isEqualTo(0.95);
        assertThat(feeder.currentLimits())
                .singleElement()
                .satisfies(limit -> assertThat(limit.rating()).isEqualTo(3000));
        assertThat(reading.warnings()).isEmpty();
        TableReaderTest.assertIsTheSample(
                Reading.of("tiny.m.txt", CASE.replace("mpc", "net")).feeder());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x = -2^2 + 5 | 1",
                "x = 2^-1^2 | 0.25",
                "x = 8/2/2 - 1 - -1 | 2",
                "v = [1 -2 + 5 - 1, 4]; x = v(2) | 2",
                "v = [1 (2) 3]'; x = v(end) / size(v, 1) | 1",
                "m = [1 2; 3 4]; m = [m [5; 6]; 7:9]; x = m(end - 1, 3) | 6",
                "m = [1 2; 3 4] .* [10 100]; x = m(2, 2) | 400",
                "a = [1 2]; b = a; b(1) = 7; x = a(1) | 1",
                "x = sin(acos(0.6)) * 1d1 | 8",
                "v = 2.*ones(2, 1); x = v(2) | 2",
                "k = [1 2 3]; x = size(k(:), 1) | 3",
                "k = [1 2]; m = k(:) .* [10 100]; x = m(2, 1) | 20",
                "m = [1 2; 3 4]; x = m(2) | 3",
                "m = [1 2; 3 4]; m(:) = 5:8; x = m(1, 2) | 7",
                "v = [5 6 7 8]; m = v([1 2; 3 4]); x = m(2, 1) | 7",
                "v = [5; 6; 7; 8]; m = v([1 2; 3 4], 1); x = m(2) | 7",
                "a = 4; x = size(a([1 1 1]), 2) | 3",
                "x = 1; y = x '; x = 2; y = x ' | 2",
                "x = 1; if 0, else if 0, end, end, x = 2 | 2",
                "x = 1; if 0 disp(x), end x = 2 | 2",
                "source = 'a = b'; x = 2 | 2"
            })
    void arithmeticFollowsMatlab(String statements, double expected) {
        Reading reading = after(statements + "; mpc.bus(2, PD) = x;");
        assertThat(reading.feeder().netLoad(reading.bus("2"))).isCloseTo(1000 * expected, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "note = sprintf('%d', 3); mpc.gencost = other(1); disp(note)",
                "for k = 1:3\n total = k;\nend",
                "#{\nmpc.baseMVA = 1;\n%{\n%}\nmpc.baseMVA = 2;\n#}",
                "switch mpc.version\ncase '2' disp('two')\notherwise k = 1;\nend",
                "try, k = 1; catch problem\nend",
                "function y = helper(mpc)\nif 1, mpc.baseMVA = 1; end",
                "return\nmpc.baseMVA = 1;",
                "end\nfunction y = helper(mpc)\nmpc.baseMVA = 1;"
            })
    void statementsThatCannotChangeTheNetworkArePassedOver(String statements) {
        TableReaderTest.assertIsTheSample(after(statements).feeder());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc = scale_load(2, mpc);",
                "[mpc, ok] = change(mpc);",
                "k = rand(); mpc.bus(:, PD) = k;",
                "k = 1; if 1, k = 2; end, mpc.bus(:, PD) = k;",
                "if 1 mpc.baseMVA = 1; end",
                "for k = 1:3, mpc.bus(k, PD) = 0; end",
                "mpc.branch(3, :) = [];",
                "mpc.bus(4, 1) = 4;",
                "mpc.bus(:, PD) = 1 + 2i;",
                "mpc.baseMVA += 1;",
                "mpc.bus = mpc.bus * mpc.bus;",
                "if 0, else mpc.baseMVA = 1; end",
                "if 0, elseif (1)mpc.baseMVA = 1; end",
                "try mpc.baseMVA = 1; end",
                "try, catch mpc.baseMVA = 1; end",
                "switch 1, otherwise mpc.baseMVA = 1; end",
                "switch 1, case 1 mpc.baseMVA = 1; end",
                "if 1 another_script, end",
                "if 1 return, end",
                "k = 1; for (k = 1:3), end, mpc.baseMVA = k;",
                "mpc.baseMVA++",
                "x = mpc.baseMVA = 1;",
                "x = evalc('mpc.baseMVA = 1');",
                "disp(mpc.bus(2, 3) = 1)",
                "[x, mpc.('baseMVA')] = deal(1, 2);",
                "end, mpc.baseMVA = 1;",
                "function nested, end, mpc.baseMVA = 1; end",
                "break",
                "another_script",
                "eval('mpc.baseMVA = 1')"
            })
    void statementsThatMightAreRefused(String statements) {
        assertThat(refusal(() -> after(statements))).contains("tiny.m, line 25", "not understood");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mpc.branch(3, BR_STATUS) = 1; | closes a loop",
                "mpc.branch(2, BR_STATUS) = 0; | an island",
                "mpc.branch(2, F_BUS) = 7; | branch row 2: unknown bus 7",
                "mpc.branch(2, BR_X) = Inf; | not finite",
                "mpc.bus(3, BUS_I) = 2; | bus row 3: bus 2 is a duplicate",
                "mpc.bus(1, BUS_TYPE) = PQ; | no slack bus",
                "mpc.gen = [1 2 3; 4 5]; | 2 values where those above it have 3",
                "mpc.gen = [1 2 3]; | has 3 columns",
                "mpc.gen = [1 2 | never closed",
                "%{ | block comment is never closed",
                "x = \"open; mpc.baseMVA = 1; | quote is never closed",
                "mpc.branch(1, BR_STATUS) = 2; | Write 1 or 0",
                "mpc.dcline = [2 3 1]; | DC lines",
                "mpc.branch = [mpc.branch; 1 2 1 1 0 0 0 0 1.05 0 1 0 0]; | current circulates"
            })
    void aFaultyCaseIsRefusedByName(String statements, String message) {
        assertThat(refusal(() -> after(statements))).contains(message);
    }

    @Test
    void anAssignmentOnTheLineOfAnElseIsRefused() {
        Ran ran = Ran.command("inspect", CASES + "else-line.m");
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains("line 9", "mpc.bus(2,3) = 3");
    }

    @Test
    void aScriptGoesOnAfterAFunctionOfItsOwn() {
        String script = CASE.replace("function mpc = tiny", "") + "function y = f(x)\ny = 1;\nend\nmpc.bus(2, PD) = 3;";
        assertThat(Reading.of("tiny.m", script).feeder().netLoad(1)).isEqualTo(3000);
    }

    @Test
    void theBusThatFeedsIsTheOneThatMatpowerPicks() {
        Ran backFed = Ran.command("capacity --sites 2 --json", CASES + "back-feed.m");
        assertThat(backFed.json().get("totalPower").asDouble()).isCloseTo(2222.5, within(0.05));
        assertThat(backFed.err()).contains("does not feed, as in MATPOWER: bus 1");
        Ran noSlack = Ran.command("flow --json", CASES + "no-slack.m");
        assertThat(noSlack.json().at("/buses/1/voltage").asDouble()).isCloseTo(0.984755, within(5e-7));

        // The first in the table of buses, not of generators.
        Reading reading = after("mpc.bus(2:3, BUS_TYPE) = PV; mpc.gen(1, GEN_STATUS) = 0;"
                + " mpc.gen = [mpc.gen; 3 0 0 9 -9 1 1 1 0 0; 2 0 0 9 -9 1.01 1 1 0 0];");
        assertThat(reading.feeder().id(0)).isEqualTo("2");
        reading.assertVoltages("1=1.01 2=1.01 3=1", 1e-10);
        assertThat(after("mpc.gen(1, GEN_STATUS) = 0;").allWarnings()).contains("held at its Vm");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mpc.load3p = [1 2 3]; | left out: 'mpc.load3p'",
                "mpc.gen(1, PMAX) = 2; | Pmax is not applied",
                "mpc.branch(2, ANGMAX) = 5; | angle differences are not applied"
            })
    void whatIsLeftOutIsReported(String statements, String warning) {
        assertThat(after(statements).allWarnings()).contains(warning);
    }

    @Test
    void parallelCircuitsShareCurrentByAdmittance() {
        // Twice the first circuit's impedance: it takes a third of the current, so its 1 MVA allows 3 in all.
        Reading reading = after("mpc.branch = [mpc.branch; 2 1 0.1 0.05 0 1 0 0 0 0 1 0 0];");
        assertThat(reading.feeder().resistance(1) * 1e5).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(reading.feeder().currentLimits().get(0).rating()).isCloseTo(3000, within(1e-9));
        assertThat(reading.allWarnings()).contains("parallel circuits", "branch row 4 with branch row 1");
    }

    @Test
    void aTapAndAShuntActAsInMatpower() {
        // With no load, the capacitor b behind the reactance x raises the voltage by 1 / (1 - x b).
        Reading reading = after("mpc.bus(3, [PD QD BS]) = [0 0 1]; mpc.branch(:, R) = 0; mpc.branch(1, TAP) = 1.04;");
        assertThat(reading.voltage("3")).isCloseTo(1.02 / 1.04 / (1 - 0.225 * 0.1), within(1e-12));
    }

    @Test
    void aVoltageControlledBusIsFixedAtTheOutputThatHoldsIt() {
        Reading reading = after(
                "mpc.bus(2:3, BUS_TYPE) = PV; mpc.gen = [mpc.gen; 2 0 5 9 -9 1.019 1 1 1 0; 3 0.2 5 0 0 1.01 1 1 1 0];");
        reading.assertVoltages("2=1.019 3=1.01", 1e-10);
        assertThat(reading.feeder().generation(reading.bus("3"))).isEqualTo(200);
        assertThat(reading.allWarnings()).contains("voltage-controlled", "beyond its generator's limits");
    }

    @Test
    void anIsolatedBusIsLeftOutWithAWarning() {
        Reading reading = after("mpc.bus(3, BUS_TYPE) = NONE;");
        assertThat(reading.feeder().contains("3")).isFalse();
        assertThat(reading.allWarnings()).contains("isolated");
    }
}

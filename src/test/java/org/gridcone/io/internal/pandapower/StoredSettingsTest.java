package org.gridcone.io.internal.pandapower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gridcone.io.Reading.refusal;
import static org.gridcone.io.internal.pandapower.Edited.CASES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridcone.cli.Ran;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are from pandapower 3.5.6: voltages from runpp, and powers by bisection on a load. The fixtures
 * stored-options, substation and unlike-circuits are networks of ci/peers/check_pandapower.py.
 */
class StoredSettingsTest {
    @TempDir
    Path folder;

    private Ran run(String command, String fixture, String changes) throws IOException {
        Ran ran = Ran.command(
                command + " --json", Files.writeString(folder.resolve(fixture), Edited.text(fixture, changes)));
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "switch-rx.json | --sites 2 --charger-kw 11 | 41.40 | 0.005 | no voltage limits",
                "q-limits.json | --sites 1 --charger-kw 11 | 68.0 | 0.05 | bus 1 at 5.0 kvar",
                "line-temperature.json | --sites 1 --charger-kw 11 | 37.4 | 0.05 | no voltage limits",
                "pv-bus.json | --sites 2 --root-voltage 1.04 | 2902.1 | 0.05 | voltage-controlled",
                "import-limit.json | --sites 2 | 63.9 | 0.05 | 100.0 kW at bus 0",
                "tap-no-neutral.json | --sites 2 | 128.3 | 0.05 | no tap_neutral is idle"
            })
    void capacityIsPandapowers(String file, String options, double kw, double rounding, String warning) {
        Ran ran = Ran.command("capacity " + CASES + file + " --json " + options);
        assertThat(ran.json().get("totalPower").asDouble()).isCloseTo(kw, within(rounding));
        assertThat(ran.err()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            numba=false tdpf=true distributed_slack=true | 10=1.027287431 16=1.023439911 21=1.020000000
            trafo_model='pi' switch_rx_ratio=0.5 | 10=1.027287660 16=1.023506768 21=1.020000000
            neglect_open_switch_branches=true | 10=1.027006822 16=1.022865617 21=1.020000000
            consider_line_temperature=1 | 10=1.027366672 16=1.023022126 21=1.020000000
            enforce_q_lims=true enforce_p_lims=true | 10=1.039057827 16=1.035923184 21=1.037946941
            enforce_q_lims={'_object':'True'} delta_q=0.02 | 10=1.039037106 16=1.036154145 21=1.038453044
            trafo3w_losses='mv' | 10=1.027196803 16=1.023360289 21=1.020000000
            trafo3w_losses='LV' | 10=1.027317520 16=1.023466346 21=1.020000000
            trafo3w_losses='star' | 10=1.027214830 16=1.023376126 21=1.020000000
            """)
    void storedOptionsGivePandapowersVoltages(String options, String voltages) {
        Reading reading = Edited.read("stored-options.json", options);
        reading.assertVoltages(voltages, 1e-8);
        assertThat(reading.allWarnings()).doesNotContain("stored options", "columns that", "tables that");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            load.const_z_p_percent[1]=60 load.const_z_q_percent[1]=60 | 0.968248131 | 1e-8
            load.const_z_p_percent[1]=60 voltage_depend_loads=false | 0.966065803 | 1e-8
            load.const_z_p_percent[1]=20 load.const_z_q_percent[1]=20 \
            load.const_i_p_percent[1]=80 load.const_i_q_percent[1]=80 | 0.968270017 | 3e-5
            """)
    void loadsVaryWithVoltage(String changes, double voltage, double tolerance) {
        // The last is off by the approximation of a constant current: 0.8 (1 - V)² / 2 of a drop of 0.05.
        Reading reading = Edited.read("substation.json", "load.p_mw[1]=0.15 " + changes);
        assertThat(reading.voltage("2")).isCloseTo(voltage, within(tolerance));
        assertThat(reading.feeder().baseLoad(reading.bus("2"))).isCloseTo(150, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            substation.json | ext_grid.max_p_mw=0.1 | 56.694166
            substation.json | ext_grid.max_q_mvar=0.018 | 76.861243
            substation.json | switch.bus=1 switch.element=0 switch.et='l' switch.closed=true switch.in_ka=0.16 | 78.28138
            unlike-circuits.json | "" | 12970.9775
            """)
    void limitsBindWherePandapowerReachesThem(String fixture, String changes, double kw) throws IOException {
        for (String backend : new String[] {"tree", "auto"}) {
            JsonNode answer = run("solve --vehicles 2=1 --backend " + backend, fixture, changes)
                    .json();
            assertThat(answer.get("totalPower").asDouble()).isCloseTo(kw, withinPercentage(1e-3));
        }
    }

    @Test
    void generationAtTheSourceAddsToWhatMayBeImported() throws IOException {
        String limited = "ext_grid.max_p_mw=0.07 sgen.bus=0 sgen.p_mw=0.03 sgen.q_mvar=0";
        JsonNode answer =
                run("solve --vehicles 2=1", "substation.json", limited).json();
        assertThat(answer.get("totalPower").asDouble()).isCloseTo(56.694166, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ac=false | ac asks for a DC power flow
            mode='sc' | mode is 'sc'
            trafo_loading='power' | rates transformers by power
            trafo_model='gamma' | trafo_model is 'gamma'
            switch_rx_ratio='high' | switch_rx_ratio is 'high'
            enforce_q_lims=2 | enforce_q_lims is '2'
            tdpf=true line.tdpf[2]=true | resistance of line 2
            distributed_slack=true gen.slack_weight[1]=1 | gen 1 share the load
            enforce_q_lims=true sgen.reactive_capability_curve=true | capability curve
            consider_line_temperature=true line.temperature_degree_celsius[0]=null | line 0: temperature_degree_celsius
            line.df[0]=0 | df must be positive
            load.const_z_p_percent=70 load.const_i_p_percent=70 | exceed 100%
            trafo.tap2_dependency_table=true | characteristic table
            """)
    void whatCannotBeAppliedIsRefused(String changes, String message) {
        assertThat(refusal(() -> Edited.read("stored-options.json", changes))).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            future_option=1 | does not have are left out: 'future_option'
            heat_pump.bus=2 | not understood are left out: 'heat_pump'
            line.max_loading=50 | own are left out: 'line.max_loading'
            controller.in_service=true | controllers are not run
            line.temperature_degree_celsius=80 | temperatures have no effect
            trafo.tap_pos=1 trafo.tap_side=null | no tap_side
            trafo.tap_pos=1 trafo.tap_step_percent=null | no tap_step_percent
            trafo.tap_pos=1 trafo.tap_changer_type=null | no tap_changer_type
            trafo.tap2_pos=1 | no tap2_neutral
            ext_grid.min_p_mw=0 | min_p_mw of ext_grid 0
            ext_grid.max_p_mw=0 | zero or less is not applied
            ext_grid.max_p_mw=0.1 ext_grid.bus=1 | not applied where several lines leave
            ext_grid.controllable=true | held at its vm_pu
            """)
    void whatIsLeftOutIsReported(String changes, String warning) {
        assertThat(Edited.read("substation.json", "").warnings())
                .singleElement()
                .asString()
                .contains("no voltage limits");
        assertThat(Edited.read("substation.json", changes).allWarnings()).contains(warning);
    }

    @Test
    void aGeneratorsVoltageLimitsTightenItsBuss() {
        Reading reading = Edited.read(
                "pv-bus.json", "bus.min_vm_pu=0.95 bus.max_vm_pu=1.05 gen.min_vm_pu=0.98 gen.max_vm_pu=1.2");
        assertThat(reading.feeder().minVoltage(reading.bus("1"))).isEqualTo(0.98);
        assertThat(reading.feeder().maxVoltage(reading.bus("1"))).isEqualTo(1.05);
    }

    @Test
    void aLimitedGeneratorSaturatesWhereNoOutputWouldHoldItsVoltage() {
        Feeder feeder = Edited.read("q-limits.json", "gen.vm_pu=3").feeder();
        assertThat(feeder.netReactiveLoad(1)).isEqualTo(-5);
        assertThat(refusal(() -> Edited.read("q-limits.json", "gen.vm_pu=3 enforce_q_lims=false")))
                .contains("voltage-controlled bus 1");
    }

    @Test
    void aScaleWithNothingToScaleSaysWhy() throws IOException {
        String off = "sgen.bus=2 sgen.p_mw=0.022 sgen.q_mvar=0 sgen.scaling=0";
        assertThat(run("exactness --samples 1 --generation-scale 5 --load-scale 2", "substation.json", off)
                        .err())
                .contains("0.0220 MW of generators have scaling 0", "--generation-scale has nothing to scale")
                .doesNotContain("--load-scale");
        assertThat(run("flow --load-scale 2", "substation.json", "load.scaling=0")
                        .err())
                .contains("of loads have scaling 0", "--load-scale has nothing to scale");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pv-bus.json | "" | --root-voltage 1.04 | ext_grid.vm_pu=1.04
            pv-bus.json | "" | --load-scale 1.5 | load.scaling=1.5
            pv-bus.json | "" | --generation-scale 3 | gen.scaling=3
            pv-bus.json | enforce_q_lims=true gen.max_q_mvar=1 | --load-scale 0.2 | load.scaling=0.2
            pv-bus.json | "" | --root-voltage 0.99 --load-scale 0 --generation-scale 0 \
            | ext_grid.vm_pu=0.99 load.scaling=0 gen.scaling=0
            pv-bus.json | line.max_i_ka=0.08 | --no-ratings | line.max_i_ka=null
            substation.json | ext_grid.max_p_mw=0.1 | --load-scale 2 --root-voltage 1.05 \
            | load.scaling=2 ext_grid.vm_pu=1.05
            substation.json | load.const_z_p_percent=100 | --load-scale 2 | load.scaling=2
            stored-options.json | "" | --vmin 0.8 --vmax 1.2 --no-ratings --sites 20 \
            | bus.min_vm_pu=0.8 bus.max_vm_pu=1.2
            stored-options.json | "" | --vmin 0.97 --vmax 1.04 | bus.min_vm_pu=0.97 bus.max_vm_pu=1.04
            """)
    void anOptionGivesWhatTheSameChangeInTheFileGives(String fixture, String base, String options, String edit)
            throws IOException {
        // What has no column in the file is given to both.
        String common = options.contains("--sites") ? " --no-ratings --sites 20" : "";
        double asked = totalPower(" " + options, fixture, base);
        assertThat(asked).isCloseTo(totalPower(common, fixture, base + " " + edit), withinPercentage(1e-6));
        assertThat(asked).isNotCloseTo(totalPower(common, fixture, base), withinPercentage(1e-3));
    }

    private double totalPower(String options, String fixture, String changes) throws IOException {
        String sites = fixture.startsWith("stored") ? "" : " --sites 2";
        return run("solve --backend tree" + sites + options, fixture, changes)
                .json()
                .get("totalPower")
                .asDouble();
    }

    @Test
    void theLibraryFindsReactivePowerAnewAfterEachChange() {
        Feeder feeder = Edited.read("pv-bus.json", "").feeder();
        Feeder changed = feeder.withScaledLoads(2, 3).withRootVoltage(1.03).withScaledLoads(0.25, 1);
        assertThat(new Reading(changed, List.of()).voltage("1")).isCloseTo(1, within(1e-10));
        assertThat(new Reading(feeder, List.of()).voltage("1")).isCloseTo(1, within(1e-10));
    }
}

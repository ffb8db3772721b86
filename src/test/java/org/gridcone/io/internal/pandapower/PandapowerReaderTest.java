package org.gridcone.io.internal.pandapower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.io.Reading.refusal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Its samples also seed the fuzzer. */
public class PandapowerReaderTest {
    /** In the manner of version 2: a tapped transformer, a coupler, two cables and an open tie. */
    public static final String NETWORK = network(
            table("bus", "vn_kv,in_service", "1:20,true", "4:0.4,true", "5:0.4,true", "9:0.4,true"),
            table("ext_grid", "bus,vm_pu", "0:1,1.0"),
            table("load", "bus,p_mw,q_mvar,scaling", "0:9,0.1,0.0,0.5"),
            table("switch", "bus,element,et,closed", "0:4,5,'b',true", "1:9,8,'l',false"),
            table(
                    "line",
                    "from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km,max_i_ka,df,parallel",
                    "7:5,9,0.2,0.4,0.08,0.1,0.5,2",
                    "8:4,9,1,1,1,1,1,1"),
            table(
                    "trafo",
                    "hv_bus,lv_bus,sn_mva,vn_hv_kv,vn_lv_kv,vk_percent,vkr_percent,tap_side,tap_neutral,tap_pos,tap_step_percent,tap_phase_shifter",
                    "0:1,4,0.4,20,0.4,5,3,'hv',0,-2,2.5,false"));

    private static String network(String... tables) {
        return "{\"_class\":\"pandapowerNet\",\"_object\":{" + String.join(",", tables) + "}}";
    }

    /** Each row is its index, a colon and its values. */
    private static String table(String name, String columns, String... rows) {
        String index = Arrays.stream(rows).map(row -> row.split(":")[0]).collect(Collectors.joining(","));
        String data =
                Arrays.stream(rows).map(row -> "[" + row.split(":")[1] + "]").collect(Collectors.joining(","));
        String frame =
                "{'columns':['" + columns.replace(",", "','") + "'],'index':[" + index + "],'data':[" + data + "]}";
        return "\"" + name + "\":{\"_class\":\"DataFrame\",\"_object\":\"" + frame.replace("'", "\\\"") + "\"}";
    }

    private static String with(String table) {
        return NETWORK.substring(0, NETWORK.length() - 2) + "," + table + "}}";
    }

    @Test
    void everyKindOfElementHasPandapowersVoltages() {
        // The file is every_element() of ci/peers/check_pandapower.py, and the voltages are from pandapower 3.5.6.
        Reading reading = Reading.ofFile(Reading.FIXTURES + "every-element.json", ReadOptions.DEFAULT);
        reading.assertVoltages(
                "3=1.020000000 4=1.020000000 10=1.027286855 11=1.027286855 12=1.027286855 13=1.025634026"
                        + " 14=1.024767904 15=1.024485754 16=1.023439405 20=1.030000000 30=1.015126636 21=1.020000000",
                1e-8);
        assertThat(reading.allWarnings())
                .contains("18, 19, 31", "out of service", "voltage-controlled", "parallel", "unbalanced");
        Feeder feeder = reading.feeder();
        assertThat(feeder.isSite(reading.bus("4"))).isFalse();
        assertThat(feeder.isSite(reading.bus("trafo3w 0 star"))).isFalse();
    }

    @Test
    void tapsScalingAndRatingsAreRead() {
        Reading reading = Reading.of("n.json", NETWORK);
        Feeder feeder = reading.feeder();
        assertThat(feeder.lineName(reading.bus("9"))).isEqualTo("5-9");
        assertThat(feeder.netLoad(reading.bus("9"))).isEqualTo(50);
        assertThat(feeder.turns(reading.bus("9"))).isCloseTo(0.95, within(1e-12));
        // Ratings are referred to the source's side: 400 kVA at the tighter terminal, and 2 x 50 A at 0.4 kV.
        assertThat(feeder.currentLimits().stream()
                        .mapToDouble(limit -> limit.rating())
                        .toArray())
                .containsExactly(new double[] {400, 69.28203 / 0.95}, within(1e-4));
    }

    @Test
    void olderWrappingsGiveTheSame() {
        String inner = NETWORK.substring(NETWORK.indexOf(":{") + 1, NETWORK.length() - 1);
        String quoted = "{\"_object\":\"" + inner.replace("\\", "\\\\").replace("\"", "\\\"") + "\"}";
        double voltage = Reading.of("n.json", NETWORK).voltage("9");
        String reordered = NETWORK.replaceAll("(\"_class\":\"DataFrame\"),(.*?]]}\")", "$2,$1");
        assertThat(Reading.of("n.json", reordered).voltage("9")).isEqualTo(voltage);
        assertThat(Reading.of("n.txt", inner).voltage("9")).isEqualTo(voltage);
        assertThat(Reading.of("n.json", quoted).voltage("9")).isEqualTo(voltage);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "impedance | from_bus,to_bus,rft_pu,xft_pu,sn_mva | 0:1,9,1,1,1 | closes a loop",
                "dcline | from_bus,in_service | 3:4,true | dcline 3: this kind of element is not modelled",
                "sgen | bus,p_mw,q_mvar | 2:77,1,0 | sgen 2: unknown bus 77",
                "sgen | bus,p_mw,q_mvar | 2:9,null,0 | sgen 2: p_mw has no finite value",
                "sgen | bus,p_mw,q_mvar | 2:9,'much',0 | p_mw is not a number",
                "sgen | bus,p_mw,q_mvar | 2:9,1 | the table 'sgen' is not as pandapower",
                "ext_grid | bus,vm_pu,in_service | 0:1,1,false | no ext_grid",
                "load | bus,p_kw | 0:9,1 | pandapower 1"
            })
    void faultsAreRefusedByName(String name, String columns, String row, String message) {
        String faulty = with(table(name, columns, row));
        assertThat(refusal(() -> Reading.of("n.json", faulty))).contains(message);
    }

    @Test
    void aTableInAnotherLayoutMattersOnlyIfItHoldsElements() {
        String byColumn = ":{\"_class\":\"DataFrame\",\"_object\":\"{\\\"p_mw\\\":{\\\"(0, 1)\\\":1}}\"}";
        assertThat(Reading.of("n.json", with("\"cases\"" + byColumn)).voltage("9"))
                .isEqualTo(Reading.of("n.json", NETWORK).voltage("9"));
        for (String table : new String[] {"\"sgen\"" + byColumn, "\"sgen\":[{\"bus\":9}]", "\"xward\":{\"bus\":[9]}"}) {
            assertThat(refusal(() -> Reading.of("n.json", with(table)))).contains("is not as pandapower");
        }
    }

    @Test
    void otherJsonIsRefused() {
        assertThat(refusal(() -> Reading.of("n.json", "{\"schema\": 1}"))).contains("not a pandapower network");
        assertThat(refusal(() -> Reading.of("n.json", NETWORK.substring(0, 200))))
                .contains("line 1", "not valid JSON");
    }
}

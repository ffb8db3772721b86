package org.gridcone.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Names.Position;
import org.gridcone.io.internal.matpower.MatpowerReaderTest;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamesAndCoordinatesTest {
    @TempDir
    Path folder;

    private static List<String> buses(Feeder feeder) {
        return IntStream.of(feeder.busesById()).mapToObj(feeder::busLabel).toList();
    }

    /** Three buses in a row, of which a closed switch joins the last two. Single quotes stand for double ones. */
    private static Feeder pandapower(String geo, String otherGeo, String geodata) {
        String text = """
                {'_class':'pandapowerNet','_object':{
                'bus':{'_class':'DataFrame','_object':{'columns':['name','vn_kv','geo'],'index':[0,1,2],
                  'data':[['Works',0.4,%s],['Süd',0.4,%s],[7,0.4,null]]}},
                'ext_grid':{'_class':'DataFrame','_object':{'columns':['bus','vm_pu'],'index':[0],'data':[[0,1]]}},
                'line':{'_class':'DataFrame','_object':{'columns':['name','from_bus','to_bus','length_km','r_ohm_per_km',
                  'x_ohm_per_km','c_nf_per_km','max_i_ka'],'index':[0],'data':[['Mill cable',0,1,1,0.2,0.1,0,0.2]]}},
                'switch':{'_class':'DataFrame','_object':{'columns':['name','bus','element','et','closed'],'index':[0],
                  'data':[['Coupler',1,2,'b',true]]}},
                'bus_geodata':{'_class':'DataFrame','_object':%s}}}
                """.formatted(geo, otherGeo, geodata);
        return Reading.of("net.json", text.replace('\'', '"')).feeder();
    }

    @Test
    void pandapowerGivesNamesAndBothFormsOfGeodata() {
        Feeder recent = pandapower(
                "'{\\'coordinates\\': [7.5, 48.25], \\'type\\': \\'Point\\'}'", "{'coordinates':[8,49]}", "null");
        assertThat(buses(recent)).containsExactly("0 (Works)", "1 (Süd)", "2 (7)");
        assertThat(recent.describeLine(recent.indexOf("Süd"))).isEqualTo("line 0-1 (Mill cable)");
        assertThat(recent.lineLabel(recent.indexOf("7"))).isEqualTo("1-2 (Coupler)");
        assertThat(IntStream.range(0, 3).mapToObj(recent::position))
                .containsExactly(new Position(7.5, 48.25), new Position(8, 49), null);

        Feeder old =
                pandapower("null", "null", "{'columns':['x','y'],'index':[2,1,0],'data':[[3,4],['?',1],[null,2]]}");
        assertThat(IntStream.range(0, 3).mapToObj(old::position)).containsExactly(null, null, new Position(3, 4));
    }

    @Test
    void junkGeodataIsNone() {
        Feeder feeder = pandapower("'{coordinates'", "{'coordinates':[[1,2],[3]]}", "{'columns':7}");
        assertThat(IntStream.range(0, 3).mapToObj(feeder::position)).containsOnlyNulls();
    }

    @Test
    void matpowerNamesFollowTheRows() {
        String names =
                "mpc.bus_name = {\n 'it''s; [%one '  % remark\n \"Süd\"; ''\n};\nmpc.branch_name = {'a', 'b', 'c'}';\n";
        Feeder feeder = Reading.of("tiny.m", MatpowerReaderTest.CASE + names).feeder();
        assertThat(buses(feeder)).containsExactly("1 (it's; [%one)", "2 (Süd)", "3");
        assertThat(feeder.branchName(feeder.indexOf("3"))).isEqualTo("b");

        for (String change : List.of("mpc.bus_name{2} = 'x';", "mpc.bus_name = {'x'};")) {
            Reading changed = Reading.of("tiny.m", MatpowerReaderTest.CASE + names + change);
            assertThat(buses(changed.feeder())).containsExactly("1", "2", "3");
            assertThat(changed.allWarnings()).contains("bus_name is left out");
        }
    }

    @Test
    void aTableNamesItsLinesAndBuses() throws IOException {
        String lines = "name,from,to,from_name,to_name,r_pu,x_pu\n\"A, 1\",1,2,Works,Mill,0.1,0.1\n,2,3,,,0.1,0.1\n";
        Reading reading = Reading.of("lines.csv", lines);
        assertThat(buses(reading.feeder())).containsExactly("1 (Works)", "2 (Mill)", "3");
        assertThat(IntStream.of(1, 2).mapToObj(reading.feeder()::branchName)).containsExactly("A, 1", null);
        assertThat(reading.warnings()).isEmpty();

        Path loads = Files.writeString(folder.resolve("loads.csv"), "bus,name,p_pu\n3,School,0.1\n");
        ReadOptions options = ReadOptions.DEFAULT.withLoads(loads.toString());
        assertThat(buses(Reading.of("lines.csv", lines, options).feeder())).endsWith("3 (School)");
        Files.writeString(loads, "bus,name,p_pu\n3,Oven,0.1\n3,Pump,0.1\n");
        assertThat(buses(Reading.of("lines.csv", lines, options).feeder())).endsWith("3");
    }

    @Test
    void openDssGivesCoordinatesToBothModels() throws IOException {
        Files.writeString(folder.resolve("xy.csv"), "// bus, x, y\nSourceBus, 10, 20 ! head\nb,junk,1\n");
        Files.writeString(folder.resolve("degrees.txt"), "\"B\"\t48.5 7.25\n");
        Path master = Files.writeString(folder.resolve("c.dss"), """
                New Circuit.c basekv=10
                New Line.a bus1=sourcebus bus2=b
                New Line.z bus1=b bus2=c
                New Load.l bus1=c kv=10 kw=30
                BusCoords xy.csv
                LatLongCoords degrees.txt
                SetBusXY bus=C y=2 x=1
                """);
        DssCircuit circuit = DssCircuit.read(master.toString(), warning -> {});
        List<Position> expected = List.of(new Position(10, 20), new Position(7.25, 48.5), new Position(1, 2));
        List<String> ids = List.of("sourcebus", "b", "c");
        Feeder balanced = circuit.balanced();
        assertThat(ids.stream().map(circuit.wiring().positions()::get)).isEqualTo(expected);
        assertThat(ids.stream().map(balanced::indexOf).map(balanced::position)).isEqualTo(expected);
        assertThat(balanced.lineLabel(balanced.indexOf("c"))).isEqualTo("b-c (line.z)");
    }
}

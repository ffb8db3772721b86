package org.gridcone.io.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.ChargingLog;
import org.gridcone.io.Sites;
import org.gridcone.io.StationMap;
import org.gridcone.io.VehicleCounts;
import org.gridcone.study.internal.Fingerprint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BusNamesTest {
    /** Of buses 1, 2 and so on, whose numbers are their ids too. */
    private static final List<String> NAMES = List.of(
            "Church Lane",
            "Mill, north; 2",
            "a=b, c: d",
            "=1+1",
            "<b>\"Süd\"</b>",
            "two\nlines\u001b[0m",
            "Twin",
            "Twin",
            "1",
            "North",
            "North,Church Lane",
            "x=1,y",
            "all");

    private static final Feeder STREET = street(NAMES);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static Feeder street(List<String> called) {
        FeederBuilder builder = Feeder.builder("street", PowerUnit.KILOWATT).root("0");
        Names names = new Names();
        IntStream.rangeClosed(1, NAMES.size()).forEach(bus -> builder.line("" + (bus - 1), "" + bus, 1, 1));
        IntStream.range(0, called.size()).forEach(k -> names.nameBus("" + (k + 1), called.get(k)));
        return builder.build(new Equipment(names));
    }

    private int[] sites(String spec) {
        return Sites.apply(spec, STREET, warnings::add).sites();
    }

    private int[] counts(String spec) {
        return VehicleCounts.parse(spec, STREET, warnings::add);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void aListTakesNamesWhateverTheyHold() {
        List<String> odd = NAMES.subList(0, 6);
        assertThat(sites(String.join(",", odd) + ",7 8")).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(counts(String.join("=2,", odd) + "=3,8=1")).startsWith(0, 2, 2, 2, 2, 2, 3, 0, 1, 0);
        assertThat(sites("church\u00a0 lane; two lines [0m")).containsExactly(1, 6);
        assertThat(warnings).isEmpty();
    }

    @Test
    void quotesJoinWhatWouldOtherwiseBeSeveralSites() {
        assertThat(sites("North,Church Lane")).containsExactly(1, 10);
        assertThat(sites("\"North,Church Lane\",2")).containsExactly(2, 11);
        assertThat(counts("\"x=1,y\"=4,2=1")).endsWith(4, 0).startsWith(0, 0, 1);
        assertThat(counts("all=1,\"all\"=5")).endsWith(1, 5);
    }

    @Test
    void filesTakeNamesToo() throws IOException {
        assertThat(sites(file("a", "Church Lane\nMill, north; 2\n"))).containsExactly(1, 2);
        assertThat(sites(file("b", "bus\nChurch Lane\n\"Mill, north; 2\"\n"))).containsExactly(1, 2);
        assertThat(sites(file("c", "name\nChurch Lane\n=1+1\n"))).containsExactly(1, 4);
        assertThat(counts(file("d", "name,vehicles\nChurch Lane,3\n\"Mill, north; 2\",4\n")))
                .startsWith(0, 3, 4, 0);
        assertThat(counts(file("e", "bus,name,vehicles\n2,Church Lane,3\n"))).startsWith(0, 0, 3);
        ChargingLog log = ChargingLog.read(
                file("log", "bus,arrival,departure,kwh\nNorth,2024-05-01 08:00,2024-05-01 09:00,20\n"),
                ChargingLog.Options.DEFAULT,
                warnings::add);
        assertThat(StationMap.fromLog(log, STREET)).containsExactly(10);
    }

    @Test
    void anIdWinsAndTheUserIsTold() {
        assertThat(sites("1")).containsExactly(1);
        assertThat(counts("1=2")[1]).isEqualTo(2);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.endsWith("by their names: 9 (1)."));
    }

    @Test
    void aRefusalSaysWhy() {
        assertThat(refusal(() -> sites("2,Twin"))).startsWith("--sites").contains("'Twin' is shared by buses 7, 8");
        assertThat(refusal(() -> counts("Twin=1"))).startsWith("--vehicles").contains("shared by buses 7, 8");
        assertThat(refusal(() -> sites("Chapel Lane"))).contains("unknown bus 'Chapel Lane'");
        assertThat(refusal(() -> counts("North=1,10=1"))).contains("bus 10 (North) is named twice");
        assertThat(refusal(() -> counts("North=x,2=1"))).contains("the count for 'North' is 'x'");
        assertThat(refusal(() -> VehicleCounts.parse("6=1", STREET.withSites(List.of("North")), warnings::add)))
                .contains("bus 6 (two lines [0m) is not a charging site");
    }

    @Test
    void theLibraryTakesNames() {
        assertThat(Demand.of(STREET, Map.of("Church Lane", 2, "2", 3)).counts()).startsWith(0, 2, 3);
        assertThat(refusal(() -> Demand.of(STREET, Map.of("Church Lane", 2, "1", 3))))
                .contains("named twice");
    }

    @Test
    void namesLeaveTheFingerprintAlone() {
        assertThat(Fingerprint.of(STREET)).isEqualTo(Fingerprint.of(street(List.of())));
    }
}

package org.gridcone.io.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.Reading;
import org.gridcone.io.Sites;
import org.gridcone.io.VehicleCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VehiclesAndSitesTest {
    private static final Feeder CHAIN = Feeder.builder("chain", PowerUnit.KILOWATT)
            .root("1")
            .line("1", "2", 1, 1)
            .line("2", "3", 1, 1)
            .line("3", "4", 1, 1)
            .load("2", 5, 0)
            .load("2", -9, 0)
            .load("3", -1, 0)
            .load("4", 5, 0)
            .build();

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private int[] counts(String spec, Feeder feeder) {
        return VehicleCounts.parse(spec, feeder, warnings::add);
    }

    private Feeder sites(String spec, Feeder feeder) {
        return Sites.apply(spec, feeder, warnings::add);
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("list.csv"), text).toString();
    }

    @Test
    void aListGivesCountsByBus() {
        assertThat(counts("2=2, 4 = 1", CHAIN)).containsExactly(0, 2, 0, 1);
        assertThat(counts("3=0,all=5", CHAIN)).containsExactly(0, 5, 0, 5);
        assertThat(counts("all=0", CHAIN)).containsOnly(0);
        assertThat(counts("all=1", sites("3", CHAIN))).containsExactly(0, 0, 1, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bus,vehicles\n2,2\n4,1\n",
                "Depot\n\nEVs;Node\n2,0;2\n1;4\n3;Total",
                "site,bus,vehicles\nschool,2,2\nmill,4,1",
                "2 2\n4 1",
                "2.0,2.0\n1,0\n4,1"
            })
    void aTableGivesTheSame(String text) throws IOException {
        assertThat(counts(file(text), CHAIN)).containsExactly(0, 2, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9=1 | unknown bus '9'",
                "2=1,2=1 | named twice",
                "all=1,all=2 | named twice",
                "1=1 | the root",
                "3=1 | not a charging site",
                "2=-1 | whole number",
                "2=1.5 | whole number",
                "2=2.000 | digits alone",
                "2=many | whole number",
                "2=3000000000 | whole number",
                "all=2000000000 | in all",
                "2=1,4 | bus=count",
                "absent.csv | neither a file nor a list"
            })
    void badCountsAreRefused(String spec, String message) {
        assertThat(refusal(() -> counts(spec, sites("2,4", CHAIN)))).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2\n4\n", "# chargers\n2, 4", "name;Bus\nschool;2\nmill;4"})
    void sitesComeFromAFile(String text) throws IOException {
        assertThat(sites(file(text), CHAIN).sites()).containsExactly(1, 3);
    }

    @Test
    void aColumnThatMightRuleASiteOutIsMentioned() throws IOException {
        assertThat(sites(file("bus,has charger\n2,yes\n4,no"), CHAIN).sites()).containsExactly(1, 3);
        assertThat(warnings).singleElement().asString().contains("every bus in it is a site", "'has charger'");
    }

    @Test
    void anAccentMayBeStoredApartFromItsLetter() {
        Feeder feeder =
                Reading.of("f.csv", "from,to,r_ohm,x_ohm\n1,S\u00FCd,1,1").feeder();
        assertThat(counts("Su\u0308d=3", feeder)).containsExactly(0, 3);
    }

    @Test
    void loadsAreSitesEvenWhereGenerationExceedsThem() {
        assertThat(sites("loads", CHAIN).sites()).containsExactly(1, 3);
        assertThat(refusal(() -> sites("loads", CHAIN.withScaledLoads(0, 1)))).contains("no bus");
        assertThat(refusal(() -> sites("2,9", CHAIN))).contains("--sites: unknown bus '9'");
    }
}

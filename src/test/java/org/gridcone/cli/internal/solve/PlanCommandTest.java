package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.Houses;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fleet and the upgrades in text, JSON and the page. */
class PlanCommandTest {
    private static final String CAPACITY = "capacity --kv 1 --root-voltage 1 --backend tree ";

    @TempDir
    Path folder;

    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("feeder.csv"), "from,to,r_ohm,x_ohm\n" + rows);
    }

    /** The spurs take 900 and 450 kW. Doubling the weaker lets both have 900. */
    @Test
    void twoSpursHaveTheirFiguresEverywhere() throws IOException {
        Path network = table("a,b,0.1,0\na,<c>,0.2,0\n");
        Path page = folder.resolve("page.html");

        Ran ran = Ran.command(CAPACITY + "--charger-kw 11 --report", page, network);
        JsonNode json = Ran.command(CAPACITY + "--charger-kw 11 --seed 5 --json", network)
                .json();

        assertThat(ran.out())
                .contains("At best:   121 vehicles in all; no placement holds more than 122", "81 at b, 40 at <c>")
                .containsPattern("line a-<c> +low voltage at bus \\S+ +900.00 +100.00 +81\n");
        assertThat(page)
                .content()
                .contains("121 vehicles", "in 95% of 1,000 placements", "What to reinforce", "line a-&lt;c&gt;")
                .doesNotContain("<c>");
        assertThat(json.at("/hosting/fleet/best").asInt()).isEqualTo(121);
        assertThat(json.at("/hosting/fleet/bound").asInt()).isEqualTo(122);
        assertThat(json.at("/hosting/fleet/seed").asInt()).isEqualTo(5);
        assertThat(json.at("/hosting/fleet/random").asInt()).isBetween(66, 69);
        assertThat(json.get("upgrades")).hasSize(1);
        assertThat(json.at("/upgrades/0/from").asText()).isEqualTo("a");
        assertThat(json.at("/upgrades/0/name").isNull()).isTrue();
        assertThat(json.at("/upgrades/0/gain").asDouble()).isCloseTo(900, within(1e-2));
    }

    /** Each phase delivers 24 kW, of which the houses take 4 and 14. A second line makes that 48. */
    @Test
    void phaseByPhaseNoBoundIsClaimed() throws IOException {
        Path network = Houses.apart(folder);
        Path page = folder.resolve("page.html");

        JsonNode json = Ran.command("capacity --sites each-load --charger-kw 3 --json --report", page, network)
                .json();

        assertThat(json.at("/hosting/fleet/best").asInt()).isEqualTo(6 + 3);
        assertThat(json.at("/hosting/fleet/bound").isNull()).isTrue();
        assertThat(json.at("/hosting/fleet/divisible").asDouble()).isCloseTo(10, within(1e-3));
        // Four vehicles fail only if all are at the second house, once in 16 times, which is too near 5% to call.
        assertThat(json.at("/hosting/fleet/random").asInt()).isBetween(3, 4);
        assertThat(json.at("/upgrades/0/name").asText()).isEqualTo("line.l");
        assertThat(json.at("/upgrades/0/gain").asDouble()).isCloseTo(48, within(1e-3));
        assertThat(page).content().contains("no upper bound is proved", "line.l");
    }

    @Test
    void whereNoUpgradeHelpsItIsSaidUnlessNoneWasSought() throws IOException {
        Path twins = table("a,b,0.1,0\na,c,0.1,0\n");

        assertThat(Ran.command(CAPACITY + "--no-hosting", twins).out()).contains("No one line or transformer gains");
        assertThat(Ran.command(CAPACITY + "--upgrades 0", twins).out()).doesNotContain("transformer");
        assertThat(Ran.command(CAPACITY + "--json", twins)
                        .json()
                        .at("/hosting/fleet")
                        .isNull())
                .isTrue();
        Ran negative = Ran.command(CAPACITY + "--upgrades -1", twins);
        assertThat(negative.exit()).isEqualTo(2);
        assertThat(negative.err()).contains("--upgrades must be zero or more");
    }
}

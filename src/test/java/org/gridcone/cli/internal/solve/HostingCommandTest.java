package org.gridcone.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostingCommandTest {
    private static final String GENERATION = "from,to,r_ohm,x_ohm,p_kw\n1,2,0.1,0.1,-800\n1,3,0.1,0.1,0\n";
    private static final String NARROW = "--kv 1 --root-voltage 1 --vmin 0.95 --vmax 1.05";

    @TempDir
    Path folder;

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("feeder.csv"), text);
    }

    @Test
    void theSiteNextToTheRootTakesTheReferencesMaxFlow() {
        JsonNode hosting = Ran.command("capacity baran-wu-33 --charger-kw 11 --json")
                .json()
                .get("hosting");
        JsonNode first = hosting.at("/alone/0");
        assertThat(first.get("id").asText()).isEqualTo("2");
        assertThat(first.get("power").asDouble()).isCloseTo(20287.06, within(0.05));
        assertThat(first.get("vehicles").asLong()).isEqualTo(1844);
        assertThat(first.get("binding")).hasToString("{\"kind\":\"lowerVoltage\",\"bus\":\"18\"}");
        assertThat(hosting.at("/together/vehicles").asLong()).isEqualTo(1);
    }

    @Test
    void powersComeAloneWithoutAChargerAndNotAtAllUnlessWanted() {
        JsonNode together = Ran.command("capacity baran-wu-33 --json").json().at("/hosting/together");
        assertThat(together.get("power").isNumber()).isTrue();
        assertThat(together.get("vehicles").isNull()).isTrue();
        assertThat(Ran.command("capacity baran-wu-33 --no-hosting --json")
                        .json()
                        .has("hosting"))
                .isFalse();
        assertThat(Ran.command("capacity sce47 --json").json().has("hosting")).isFalse();
    }

    @Test
    void ratingsAndUnlimitedSitesAreInTheTextAndOnThePage() throws IOException {
        Path page = folder.resolve("page.html");
        Path network = table("from,to,r_ohm,x_ohm,max_a\na,bar,0,0,\nbar,<b>,0.1,0,100\n");
        Ran ran = Ran.command("capacity --kv 1 --root-voltage 1 --charger-kw 11 --report", page, network);

        // √3 · 1 kV · 100 A, less 3 · (100 A)² · 0.1 ohm.
        assertThat(ran.out())
                .containsPattern("<b> +the rating of line bar-<b> +170.205 +15\n")
                .contains("Site bar: limited by nothing");
        assertThat(page)
                .content()
                .contains("Rating that binds", "∞", "line bar-&lt;b&gt;")
                .doesNotContain("<b>");
    }

    @Test
    void anInexactSiteIsNamedEverywhereAndFailsAStrictRun() throws IOException {
        Path page = folder.resolve("page.html");
        Ran ran = Ran.command("capacity " + NARROW + " --report", page, table(GENERATION));
        assertThat(ran.exit()).isZero();
        assertThat(ran.err()).contains("no verified hosting capacity at 1 site: 3");
        assertThat(ran.out()).contains("Site 3: not verified (inexact)");
        assertThat(page).content().contains("No verified answer at 1 site: 3");

        Ran strict = Ran.command("capacity --strict " + NARROW, table(GENERATION));
        assertThat(strict.exit()).isEqualTo(3);
    }

    @Test
    void aReportNeverOverwritesTheNetwork() throws IOException {
        Path network = table(GENERATION);
        for (String command : new String[] {"solve --report", "solve --out", "capacity --report"}) {
            Ran ran = Ran.command(command, folder.resolve("./feeder.csv"), network, "--kv", 1);
            assertThat(ran.exit()).isEqualTo(2);
            assertThat(ran.err()).contains("would overwrite");
        }
        assertThat(network).hasContent(GENERATION);
    }

    @Test
    void aRejectedSolveStillGetsItsPage() throws IOException {
        Path page = folder.resolve("page.html");
        Ran ran = Ran.command("solve --vehicles 3=1 " + NARROW + " --report", page, table(GENERATION));
        assertThat(ran.exit()).isEqualTo(3);
        assertThat(page).content().contains("Rejected: inexact");
    }
}

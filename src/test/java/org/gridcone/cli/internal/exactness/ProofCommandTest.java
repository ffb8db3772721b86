package org.gridcone.cli.internal.exactness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProofCommandTest {
    private static final String SURVEY = "exactness --backend scs --samples 2 --keep 0 --no-generation-search ";

    @TempDir
    Path folder;

    @Test
    void aProvedFeederSaysSoInTextAndJson() {
        JsonNode proof = Ran.command(SURVEY + "--json sce47").json().get("proof");

        assertThat(proof.get("holds").asBoolean()).isTrue();
        assertThat(proof.get("bus").isNull() && proof.get("line").isNull()).isTrue();
        assertThat(proof.get("balancedEquivalent").asBoolean()).isFalse();
        assertThat(Ran.command(SURVEY + "sce47").out())
                .contains("\nProved for every demand: " + proof.get("reason").asText() + ".\n");
    }

    @Test
    void aCircuitIsProvedAsItsBalancedEquivalentOnly() {
        JsonNode proof =
                Ran.command(SURVEY + "--json examples/street.dss").json().get("proof");

        assertThat(proof.get("balancedEquivalent").asBoolean()).isTrue();
        assertThat(proof.get("reason").asText()).contains("balanced equivalent only");
    }

    @Test
    void feedersThatAreKnownToBeInexactAreNotProved() throws IOException {
        Path weak = table("1,2,0.01,0.01,0,0,30\n2,3,0.2,0.3,-100,0,\n");
        Path exporting = table("0,1,0.002491,0.001959,45.7,13.71,257.4\n1,2,0.003081,0.009066,-249.9,0,\n");
        Path solar = table("0,A,0.2,0.05,-150,0,\n");

        assertThat(proof("--root-voltage 1.04 --vmax 1.05", weak).get("bus").asText())
                .isEqualTo("3");
        assertThat(proof("--root-voltage 1 --vmax 1.2", weak).get("line").asText())
                .isEqualTo("1-2");
        assertThat(proof("--vmax 1.05", exporting).get("bus").asText()).isEqualTo("2");
        assertThat(proof("--root-voltage 1", solar).get("bus").asText()).isEqualTo("A");
    }

    /** With no loss the generator's bus is at √(1 + 2 · 0.1 · 2) = 1.183. */
    @Test
    void theBusThatSpoilsItGoesByItsNameEverywhere() throws IOException {
        Path network = Files.writeString(folder.resolve("farm.m"), """
                function mpc = farm
                mpc.version = '2';
                mpc.baseMVA = 1;
                mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 2 1 -2 0 0 0 1 1 0 11 1 1.1 0.9];
                mpc.gen = [1 0 0 99 -99 1 1 1 99 -99];
                mpc.branch = [1 2 0.1 0.1 0 0 0 0 0 0 1 -360 360];
                mpc.bus_name = {'Grid'; '<b>Farm'};
                """);
        Path page = folder.resolve("page.html");

        Ran ran = Ran.command(SURVEY + "--json --charger-kw 0.1", network, "--report", page);

        assertThat(ran.exit()).isEqualTo(3);
        assertThat(ran.json().at("/proof/holds").asBoolean()).isFalse();
        assertThat(ran.json().at("/proof/bus").asText()).isEqualTo("2");
        assertThat(ran.json().at("/proof/name").asText()).isEqualTo("<b>Farm");
        assertThat(ran.json().at("/proof/reason").asText()).contains("bus 2 (<b>Farm) could be 0.083 pu above");
        assertThat(page)
                .content()
                .contains("Not proved", "bus 2 (&lt;b&gt;Farm)", "Sample fails", "Lines at fault")
                .doesNotContain("<b>Farm");
    }

    @Test
    void thePageNeverReplacesTheNetwork() throws IOException {
        Path network = table("0,1,0.1,0.1,0,0,\n");

        assertThat(Ran.command(SURVEY + "--kv 0.4", network, "--report", network)
                        .exit())
                .isEqualTo(2);
        assertThat(network).content().startsWith("from,to");
    }

    private Path table(String rows) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "feeder", ".csv"), "from,to,r_ohm,x_ohm,p_kw,q_kvar,max_a\n" + rows);
    }

    private static JsonNode proof(String options, Path network) {
        return Ran.command(SURVEY + "--json --kv 0.4 " + options, network)
                .json()
                .get("proof");
    }
}

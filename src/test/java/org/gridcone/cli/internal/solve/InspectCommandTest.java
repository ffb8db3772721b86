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

class InspectCommandTest {
    /** Baran and Wu's published totals. */
    @Test
    void showsSizeLevelsLoadLossesAndLowestVoltage() {
        JsonNode json = Ran.command("inspect baran-wu-33 --json").json();
        assertThat(json.get("busCount").asInt()).isEqualTo(33);
        assertThat(json.at("/voltageLevels/0/kv").asDouble()).isEqualTo(12.66);
        assertThat(json.get("totalLoad").asDouble()).isEqualTo(3715);
        assertThat(json.at("/baseFlow/losses").asDouble()).isCloseTo(202.7, within(0.05));
        assertThat(Ran.command("inspect baran-wu-33").out()).contains("0.913090 pu at bus 18", "12.66 kV");
    }

    @Test
    void listsWhatWasLeftOutAndSurvivesALoadThatCollapses(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("net.csv"), "from,to,r_ohm,x_ohm,p_kw,owner\n1,2,1,0,300,Ada\n");
        Ran ran = Ran.command("inspect --kv 1", table);
        assertThat(ran.exit()).isZero();
        assertThat(ran.out()).contains("300 kW", "owner", "collapse");
    }
}

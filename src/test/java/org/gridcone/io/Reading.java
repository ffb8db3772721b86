package org.gridcone.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.io.internal.table.TableFile;

/** A network as it was read, with its warnings and its base power flow. */
public record Reading(Feeder feeder, List<String> warnings) {
    public static final String FIXTURES = "src/test/resources/org/gridcone/io/";

    public static Reading ofFile(String path, ReadOptions options) {
        List<String> warnings = new ArrayList<>();
        return new Reading(Networks.read(path, options, warnings::add), warnings);
    }

    public static Reading of(String name, byte[] content, ReadOptions options) {
        List<String> warnings = new ArrayList<>();
        return new Reading(Networks.read(TableFile.of(name, content), options, warnings::add), warnings);
    }

    public static Reading of(String name, String text, ReadOptions options) {
        return of(name, text.getBytes(UTF_8), options);
    }

    public static Reading of(String name, String text) {
        return of(name, text, ReadOptions.DEFAULT);
    }

    /** The message with which the action is refused. */
    public static String refusal(Runnable action) {
        InputException refusal = catchThrowableOfType(InputException.class, action::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.getMessage();
    }

    BranchFlows flows() {
        return PowerFlow.ofBaseLoad(feeder, Physics.AC).orElseThrow();
    }

    public int bus(String id) {
        return feeder.indexOf(id);
    }

    public double voltage(String id) {
        return flows().voltage(feeder, bus(id));
    }

    /** Takes pairs such as {@code "a=0.98 b=0.97"}. */
    public void assertVoltages(String expected, double tolerance) {
        for (String pair : expected.strip().split("\\s+")) {
            String[] parts = pair.split("=");
            assertThat(voltage(parts[0])).as(parts[0]).isCloseTo(Double.parseDouble(parts[1]), within(tolerance));
        }
    }

    public String allWarnings() {
        return String.join("\n", warnings);
    }
}

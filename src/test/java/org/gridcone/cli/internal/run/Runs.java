package org.gridcone.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridcone.cli.Ran;

/** Replays on a spur of 0.2 ohm at 400 V, which delivers 0.9 · 0.1 · 400² / 0.2 = 72 kW, base load included. */
record Runs(Path folder) {
    /** With 60 kW of base load. */
    static final String STREET = "from,to,r_ohm,x_ohm,p_kw,q_kvar\n1,2,0.2,0,60,0\n";

    /** With 50 kW of panels beside it. */
    static final String SOLAR_STREET = STREET + "2,3,0.001,0,-50,0\n";

    Path file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A word that starts with {@code DIR} is a file in the folder. */
    Ran command(String words) {
        String[] all = words.strip().split(" ");
        Object[] rest = new Object[all.length - 1];
        for (int k = 1; k < all.length; k++) {
            rest[k - 1] = all[k].replace("DIR", folder.toString());
        }
        return Ran.command(all[0], rest);
    }

    Ran attempt(String network, String log, String options) {
        file("network.csv", network);
        file("log.csv", log);
        return command("simulate DIR/network.csv --kv 0.4 --root-voltage 1 --protocol proportional --json"
                + " --failure-dir DIR --sessions DIR/log.csv " + options);
    }

    Ran replay(String network, String log, String options) {
        Ran ran = attempt(network, log, options);
        assertThat(ran.exit()).as(ran.err()).isZero();
        return ran;
    }

    static double delivered(Ran ran) {
        return ran.json().get("energyDelivered").asDouble();
    }
}

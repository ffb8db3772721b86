package org.gridcone.io.internal.matpower;

import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.NetworkFormat;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;

/** A MATPOWER case. */
public final class MatpowerFormat implements NetworkFormat {
    private static final Pattern START =
            Pattern.compile("^[ \t]*+(function\\b[^\n=]*+=|mpc\\.\\w++ *+=)", Pattern.MULTILINE);

    @Override
    public Set<String> extensions() {
        return Set.of("m");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }

    @Override
    public Feeder read(TableFile file, TableOptions options, Consumer<String> warnings) {
        options.allowOnly(file.path(), "a MATPOWER case, which has its own");
        return MatpowerReader.read(file.path(), file.text(), options.opened(), warnings);
    }
}

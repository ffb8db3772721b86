package org.gridcone.io.internal.pandapower;

import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.NetworkFormat;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;

/** A pandapower network, saved as JSON. */
public final class PandapowerFormat implements NetworkFormat {
    private static final Pattern START = Pattern.compile("\\s*+\\{\\s*+\"");

    @Override
    public Set<String> extensions() {
        return Set.of("json");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public Feeder read(TableFile file, TableOptions options, Consumer<String> warnings) {
        options.allowOnly(file.path(), "a pandapower network, which has its own");
        return PandapowerReader.read(file.path(), file.text(), options.opened(), warnings);
    }
}

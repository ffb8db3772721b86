package org.gridcone.io.internal.opendss;

import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.NetworkFormat;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;

/** An OpenDSS script. */
public final class OpenDssFormat implements NetworkFormat {
    private static final Pattern START = Pattern.compile(
            "^[ \t]*+(new[ \t]++(object *+= *+)?\"?\\w++\\.|(redirect|compile)[ \t])",
            Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

    @Override
    public Set<String> extensions() {
        return Set.of("dss");
    }

    @Override
    public boolean recognises(String start) {
        return START.matcher(start).find();
    }

    @Override
    public Feeder read(TableFile file, TableOptions options, Consumer<String> warnings) {
        return circuit(file, options, warnings).balanced();
    }

    /** The engine's read, which gives either model. */
    public static DssCircuit circuit(TableFile file, TableOptions options, Consumer<String> warnings) {
        options.allowOnly(file.path(), "an OpenDSS circuit, which has its own");
        return DssCircuit.read(file, options.opened(), warnings);
    }
}

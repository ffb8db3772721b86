package org.gridcone.io;

import java.util.List;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.NetworkFile;
import org.gridcone.io.internal.NetworkFormats;
import org.gridcone.io.internal.linetable.BuiltIns;
import org.gridcone.io.internal.table.TableFile;

/** Reads a feeder by its built-in name, or from a table, a MATPOWER case, a pandapower file or an OpenDSS script. */
public final class Networks {
    private Networks() {}

    public static List<String> builtInNames() {
        return BuiltIns.NAMES;
    }

    /**
     * Reads a network. A built-in name wins over a file of that name.
     *
     * @param warnings told of everything that is assumed, approximated or left out
     * @throws InputException if the file cannot be read, is ambiguous, or is not a radial feeder
     */
    public static Feeder read(String nameOrPath, ReadOptions options, Consumer<String> warnings) {
        return NetworkFile.open(nameOrPath).feeder(options.values, warnings);
    }

    static Feeder read(TableFile file, ReadOptions options, Consumer<String> warnings) {
        return NetworkFormats.of(file).read(file, options.values, warnings);
    }
}

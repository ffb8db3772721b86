package org.gridcone.io.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.linetable.BuiltIns;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.io.internal.opendss.OpenDssFormat;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.text.TextFiles;

/** A built-in network or a file, opened once. */
public final class NetworkFile {
    private final String name;

    /** Empty for a built-in network. */
    private final Optional<TableFile> file;

    private NetworkFile(String name, Optional<TableFile> file) {
        this.name = name;
        this.file = file;
    }

    /** A built-in name wins over a file of that name. */
    public static NetworkFile open(String nameOrPath) {
        if (BuiltIns.NAMES.contains(nameOrPath)) {
            return new NetworkFile(nameOrPath, Optional.empty());
        }
        if (!TextFiles.exists(nameOrPath)) {
            throw new InputException(nameOrPath + ": no such file or built-in network. Check the path, or name one of "
                    + String.join(", ", BuiltIns.NAMES) + ".");
        }
        return new NetworkFile(nameOrPath, Optional.of(TableFile.open(nameOrPath)));
    }

    /** Whether it tells of each phase. */
    public boolean isCircuit() {
        return file.map(NetworkFormats::of).orElse(null) instanceof OpenDssFormat;
    }

    /** The balanced feeder. */
    public Feeder feeder(TableOptions options, Consumer<String> warnings) {
        return file.map(opened -> NetworkFormats.of(opened).read(opened, options, warnings))
                .orElseGet(() -> BuiltIns.read(name, options, warnings));
    }

    /** The engine's read, which gives either model. Any other format is refused. */
    public DssCircuit circuit(TableOptions options, Consumer<String> warnings) {
        if (!isCircuit()) {
            throw new InputException(name + ": only an OpenDSS circuit says what is on each phase, so this network"
                    + " can only be solved balanced. Leave out --phases each.");
        }
        return OpenDssFormat.circuit(file.orElseThrow(), options, warnings);
    }
}

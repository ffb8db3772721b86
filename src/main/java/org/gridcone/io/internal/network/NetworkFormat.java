package org.gridcone.io.internal.network;

import java.util.Set;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;

/** A kind of network file: how it is recognised, and how it is read. */
public interface NetworkFormat {
    /** The endings of its files' names, in lower case and without the dot. */
    Set<String> extensions();

    /** Whether a file that starts with this text is of this format, whatever its name. */
    boolean recognises(String start);

    /** Reads the feeder, and refuses any option that does not apply. */
    Feeder read(TableFile file, TableOptions options, Consumer<String> warnings);
}

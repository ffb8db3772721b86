package org.gridcone.io.internal.linetable;

import java.util.Set;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.NetworkFormat;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;

/** A table of lines, in text or a workbook. Any text may be one, so it is tried last. */
public final class LineTableFormat implements NetworkFormat {

    @Override
    public Set<String> extensions() {
        return Set.of("csv", "tsv", "xlsx");
    }

    @Override
    public boolean recognises(String start) {
        return true;
    }

    @Override
    public Feeder read(TableFile file, TableOptions options, Consumer<String> warnings) {
        return TableReader.read(file, options, warnings);
    }
}

package org.gridcone.io.internal;

import java.util.List;
import java.util.Locale;
import org.gridcone.io.internal.linetable.LineTableFormat;
import org.gridcone.io.internal.matpower.MatpowerFormat;
import org.gridcone.io.internal.network.NetworkFormat;
import org.gridcone.io.internal.opendss.OpenDssFormat;
import org.gridcone.io.internal.pandapower.PandapowerFormat;
import org.gridcone.io.internal.table.TableFile;

/** Where a network format is registered. */
public final class NetworkFormats {
    /** In the order in which they look at a file's contents. */
    private static final List<NetworkFormat> ALL =
            List.of(new PandapowerFormat(), new MatpowerFormat(), new OpenDssFormat(), new LineTableFormat());

    /** A file shows its format within this many characters. */
    private static final int SNIFFED = 1 << 14;

    private NetworkFormats() {}

    /** By the extension where it tells, and otherwise by the contents, since downloads often gain a ".txt". */
    public static NetworkFormat of(TableFile file) {
        String name = file.path().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        String extension = file.isWorkbook() ? "xlsx" : name.substring(name.lastIndexOf('.') + 1);
        String start = file.text().substring(0, Math.min(SNIFFED, file.text().length()));
        return ALL.stream()
                .filter(format -> format.extensions().contains(extension))
                .findFirst()
                .or(() ->
                        ALL.stream().filter(format -> format.recognises(start)).findFirst())
                .orElseThrow();
    }
}

package org.gridcone.io.internal.linetable;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.text.Remarks;

/** The tables of {@code networks/}, which the build puts into the jar. */
public final class BuiltIns {
    private static final String BARAN_WU = "baran-wu-33";
    private static final double BARAN_WU_KV = 12.66;

    public static final List<String> NAMES = List.of("sce47", "sce47-full", "sce56", BARAN_WU);

    /** The paper's feeders by their number of lines, so that few other tables need be compared with one. */
    private static final Map<Integer, String> PAPER_FEEDERS = Map.of(41, "sce47", 46, "sce47-full", 55, "sce56");

    private BuiltIns() {}

    public static Feeder read(String name, TableOptions options, Consumer<String> warnings) {
        options.allowOnly(
                name,
                "a built-in network",
                Option.KV,
                Option.ROOT,
                Option.LOADS,
                Option.LOADS_SHEET,
                Option.LOAD_UNIT,
                Option.LOADS_COLUMNS,
                Option.DECIMAL_MARK);
        if (!name.equals(BARAN_WU)) {
            return new TableReader(name, table(name), options, warnings).read(null);
        }
        TableOptions withKv =
                options.withPositive(Option.KV, options.number(Option.KV).orElse(BARAN_WU_KV));
        return new TableReader(name, table(name), withKv, warnings).read(null).withRootVoltage(1);
    }

    /** Whether these are the lines of one of the paper's feeders, in any order and direction. */
    static boolean isPaperFeeder(String name, LineTable table) {
        String candidate = PAPER_FEEDERS.get(table.lines.size());
        if (candidate == null || candidate.equals(name)) {
            return candidate != null;
        }
        return keys(table).equals(keys(new LineTable(table(candidate), TableOptions.NONE, new Remarks(candidate))));
    }

    /** Single precision forgives the rounding in a change of unit. */
    private static Set<List<Object>> keys(LineTable table) {
        Set<List<Object>> keys = new HashSet<>();
        for (LineTable.Line line : table.lines) {
            Complex ohms = table.impedances.written(line.row());
            keys.add(List.of(Set.copyOf(List.of(line.from(), line.to())), (float) ohms.re(), (float) ohms.im()));
        }
        return keys;
    }

    private static Table table(String name) {
        try (InputStream in = BuiltIns.class.getResourceAsStream("/org/gridcone/networks/" + name + ".csv")) {
            byte[] bytes = Objects.requireNonNull(in, name + " is missing from the jar")
                    .readAllBytes();
            return TableFile.of(name, bytes).table(LineTable.LAYOUT, warning -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.gridcone.cli.internal.common;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.internal.text.CsvTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that writes a command's main table. */
public final class CsvOption {
    private static final String NAME = "--csv";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = NAME, paramLabel = "FILE", description = "Also write the main table, whole, for a spreadsheet.")
    private @Nullable Path file;

    /** A heading with the feeder's unit of power, such as {@code power_kw}. */
    public static String power(String heading, Feeder feeder) {
        return heading + "_" + feeder.unit().symbol().toLowerCase(Locale.ROOT);
    }

    public boolean isGiven() {
        return file != null;
    }

    /** To be called before any work is done. */
    public void refuseToOverwrite() {
        Arguments.refuseToOverwrite(command, NAME);
    }

    /** Does nothing unless the option was given. */
    public void write(Supplier<CsvTable> table) {
        if (file != null) {
            AtomicFiles.write(file, table.get().toString());
        }
    }
}

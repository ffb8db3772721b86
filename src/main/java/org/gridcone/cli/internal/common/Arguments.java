package org.gridcone.cli.internal.common;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.gridcone.feeder.InputException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Checks on arguments that several commands make. */
public final class Arguments {
    /** In one random demand. */
    public static final int MOST_VEHICLES = 10_000_000;

    /** The labels of the arguments that may name a file. */
    private static final Set<String> FILE_LABELS = Set.of("NETWORK", "FILE", "COUNTS", "SITES");

    private Arguments() {}

    public static void requireWithin(String option, long value, long least, long most) {
        if (value < least || value > most) {
            throw new InputException(option + " must be from " + least + " to " + most + ", not " + value + ".");
        }
    }

    /** Refuses an output file that another of the command's arguments names too. */
    public static void refuseToOverwrite(CommandSpec command, String option) {
        ArgSpec output = command.findOption(option);
        if (!(output.getValue() instanceof Path file)) {
            return;
        }
        for (ArgSpec other : command.args()) {
            if (!other.equals(output)
                    && FILE_LABELS.contains(other.paramLabel())
                    && other.originalStringValues().stream()
                            .anyMatch(typed -> place(new File(typed)).equals(place(file.toFile())))) {
                throw new InputException(
                        file + ": " + option + " would overwrite a file that this command also uses. Name another.");
            }
        }
    }

    private static File place(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException notAPath) {
            return file;
        }
    }
}

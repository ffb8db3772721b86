package org.gridcone.cli.internal.common;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.gridcone.feeder.InputException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Checks on arguments that several commands make. */
public final class Arguments {
    /** In one random demand. */
    public static final int MOST_VEHICLES = 10_000_000;

    /** The labels of the arguments that may name a file. */
    private static final Set<String> FILE_LABELS = Set.of("NETWORK", "FILE", "COUNTS", "SITES");

    private static final Set<String> OUTPUTS = Set.of("--out", "--report", "--csv");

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
                throw overwriting(file, option);
            }
        }
    }

    /** Refuses any output file of the command that is among these, which a network's own file names. */
    static void refuseToOverwrite(CommandSpec command, List<String> inputs) {
        for (OptionSpec option : command.options()) {
            if (OUTPUTS.contains(option.longestName())
                    && option.getValue() instanceof Path file
                    && inputs.stream().anyMatch(input -> place(new File(input)).equals(place(file.toFile())))) {
                throw overwriting(file, option.longestName());
            }
        }
    }

    private static InputException overwriting(Path file, String option) {
        return new InputException(
                file + ": " + option + " would overwrite a file that this command also uses. Name another.");
    }

    private static File place(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException notAPath) {
            return file;
        }
    }
}

package org.gridcone.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridcone.cli.internal.Commands;
import org.gridcone.conic.Backends;
import org.gridcone.conic.internal.Registry;
import org.gridcone.tree.TreeAllocator;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the completion script for bash and zsh. The build runs it, and it is no command of gridcone's. */
public final class Completion {
    private Completion() {}

    /** Writes to the file that the last argument names. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        CommandLine line = new CommandLine(Main.class);
        Commands.all().forEach(line::addSubcommand);
        line.getSubcommands().values().forEach(command -> offerValues(command.getCommandSpec()));
        line.addSubcommand(new CommandLine.HelpCommand());
        Files.writeString(Path.of(args[args.length - 1]), AutoComplete.bash("gridcone", line));
    }

    /** Adds the backends' names. The script keeps an option's values under its label, so each gets its own. */
    private static void offerValues(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            boolean backend = option.longestName().equals("--backend");
            if (backend || option.completionCandidates() != null) {
                OptionSpec.Builder changed = option.toBuilder().paramLabel(option.longestName());
                command.remove(option);
                command.addOption((backend ? changed.completionCandidates(backends()) : changed).build());
            }
        }
    }

    private static List<String> backends() {
        List<String> names = new ArrayList<>(List.of("auto", TreeAllocator.NAME));
        Backends.all().forEach(backend -> names.add(backend.name()));
        names.addAll(Registry.usualPlugIns());
        return names;
    }
}

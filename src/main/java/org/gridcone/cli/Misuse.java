package org.gridcone.cli;

import java.util.List;
import org.gridcone.cli.internal.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says in a user's words what is wrong with a command line, and how to put it right. */
final class Misuse {
    private Misuse() {}

    static String explain(ParameterException misuse) {
        if (misuse instanceof UnmatchedArgumentException stray
                && !stray.getUnmatched().isEmpty()) {
            return unmatched(stray);
        }
        return String.valueOf(misuse.getMessage())
                .replaceFirst(" is not a double$", " is not a number. Write it with a decimal point and no unit")
                .replaceFirst(" is not (an int|a long)$", " is not a whole number, or is too large");
    }

    private static String unmatched(UnmatchedArgumentException stray) {
        String word = stray.getUnmatched().get(0);
        CommandSpec command = stray.getCommandLine().getCommandSpec();
        if (stray.isUnknownOption()) {
            String option = word.split("=", 2)[0];
            List<String> takers = commandsThatTake(option);
            if (takers.isEmpty() || takers.contains(command.name())) {
                return stray.getMessage() + suggestion(stray);
            }
            return command.parent() == null
                    ? "name the command first, as in 'gridcone " + takers.get(0) + "', and then give " + option + "."
                    : command.name() + " does not take " + option + ". It is an option of " + String.join(", ", takers)
                            + ".";
        }
        return command.parent() == null
                ? "'" + word + "' is not a command." + suggestion(stray)
                : "'" + word + "' was not expected. Put an option's name before its value, write a list with no spaces,"
                        + " and quote a name that has spaces.";
    }

    private static String suggestion(UnmatchedArgumentException stray) {
        List<String> near = stray.getSuggestions();
        return near.isEmpty()
                ? ""
                : System.lineSeparator() + "Did you mean "
                        + String.join(" or ", near.stream().limit(3).toList()) + "?";
    }

    private static List<String> commandsThatTake(String option) {
        return Commands.all().stream()
                .map(type -> new CommandLine(type).getCommandSpec())
                .filter(command -> command.optionsMap().containsKey(option))
                .map(CommandSpec::name)
                .toList();
    }
}

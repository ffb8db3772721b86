package org.gridcone.release;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.cli.Ran;

/** What a command takes, as its help shows it: a line such as {@code --sizes list} for each name of each option. */
final class Options {
    static final String PROGRAM = "gridcone";

    /** The names, and then whatever stands for the value. A description is indented further. */
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}((?:--?[\\w-]+, )*--?[\\w-]+)(\\S*)");

    private static final Pattern OPERAND = Pattern.compile("(?m)^ {6}(\\[?)[A-Z]+(\\.\\.\\.)?]?(?: |$)");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z][\\w-]*) {2}");

    private Options() {}

    /** The help of {@code gridcone}, or of one such as {@code gridcone solve}. */
    static String help(String command) {
        return Ran.command((command.substring(PROGRAM.length()) + " --help").strip())
                .out();
    }

    static List<String> commands(String help) {
        return COMMAND.matcher(help).results().map(found -> found.group(1)).toList();
    }

    static List<String> in(String help) {
        List<String> lines = new ArrayList<>();
        commands(help).forEach(command -> lines.add("command " + command));
        Matcher operand = OPERAND.matcher(help);
        for (int place = 1; operand.find(); place++) {
            lines.add("operand " + place + (operand.group(1).isEmpty() ? " required" : " optional")
                    + (operand.group(2) == null ? "" : " repeated"));
        }
        Matcher option = OPTION.matcher(help);
        while (option.find()) {
            for (String name : option.group(1).split(", ")) {
                lines.add(name + " " + arity(option.group(2)));
            }
        }
        return lines;
    }

    /** The lines of the release that today's help does not bear out. */
    static List<String> lost(List<String> released, String help) {
        List<String> today = in(help);
        return released.stream().filter(line -> !today.contains(line)).toList();
    }

    private static String arity(String value) {
        if (value.isEmpty()) {
            return "flag";
        }
        if (value.startsWith("[")) {
            return "optional value";
        }
        if (value.contains("[,")) {
            return "list";
        }
        return value.endsWith("...") ? "values" : "value";
    }
}

package org.gridcone.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command's help: its options under headings, and then an example. picocli's own groups would change how options are
 * parsed, and be built at every start. These are made only when help is shown.
 */
final class GroupedHelp extends Help {
    /** In the order shown. An option stands in the first group that names it, and a test sees that one does. */
    private static final List<Group> GROUPS = List.of(
            new Group("bench", "The problems", "sizes shapes problems repeats seed max-vehicles vehicles"),
            new Group("bench", "Timing and regressions", "warm-up warm baseline threshold"),
            new Group("exactness", "The survey", "samples seed max-vehicles no-generation-search threads"),
            new Group("conformance", "The checks", "known-failure"),
            new Group("The study", "rates runs quick threads shard"),
            new Group("Vehicles and chargers", "vehicles sites charger-kw battery-kwh protocol"),
            new Group("capacity", "Hosting capacity", "no-hosting upgrades seed"),
            new Group("Runs over time", "rate horizon seed step warm-up window times-from"),
            new Group(
                    "Replaying a charging log",
                    "sessions station-map station-map-columns log-columns log-sheet log-decimal-mark swap-day-month"
                            + " date-order time-zone"),
            new Group(
                    "Daily profiles",
                    "load-profile generation-profile load-profile-columns generation-profile-columns"),
            new Group("The feeder", "root-voltage load-scale generation-scale open phases model"),
            new Group("Limits", "vmin vmax no-ratings base-margin base-margin-at"),
            new Group(
                    "Reading a table or workbook",
                    "kv base-mva root loads sheet loads-sheet columns loads-columns decimal-mark impedance-unit"
                            + " length-unit load-unit"),
            new Group("The solver", "backend tolerance max-iterations time-limit solver-option"),
            new Group("The form of the conic problem", "formulation blocks logarithm"),
            new Group("Which verdicts are accepted", "strict recover"),
            new Group("Output", "out report csv junit keep failure-dir print-solution json"),
            new Group("Help", "help version"));

    static final String UNGROUPED = "Other options";

    GroupedHelp(CommandSpec command, ColorScheme colours) {
        super(command, colours);
    }

    /** Commands to be run in order. They need no file but those that they write, so they suit the jar alone. */
    static List<String> example(String command) {
        return switch (command) {
            case "verify" ->
                List.of("solve baran-wu-33 --charger-kw 11 --out answer.json", "verify baran-wu-33 answer.json");
            case "flow" -> List.of("flow baran-wu-33 --load-scale 1.1 --csv voltages.csv");
            case "capacity" -> List.of("capacity baran-wu-33 --charger-kw 11 --battery-kwh 30 --report hosting.html");
            case "inspect" -> List.of("inspect baran-wu-33");
            case "exactness" -> List.of("exactness baran-wu-33 --samples 10 --charger-kw 11");
            case "simulate" -> List.of("simulate baran-wu-33 --rate 10 --horizon 48 --battery-kwh 30 --charger-kw 11");
            case "sweep" -> List.of("sweep sce47 --rates 0.2:0.6:0.05 --runs 3 --horizon 2000 --out study");
            case "reproduce" -> List.of("reproduce --quick --out paper");
            case "bench" -> List.of("bench sce47 --backends scs,tree --problems 20 --out results");
            case "backends" -> List.of("backends");
            case "conformance" -> List.of("conformance --backend scs --junit scs.xml");
            case "export" -> List.of("export sce47 --out problem.cbf");
            case "conic" -> List.of("export sce47 --out problem.cbf", "conic problem.cbf --backend scs");
            case "help" -> List.of("help capacity");
            case "solve", "gridcone" -> List.of("solve baran-wu-33 --vehicles 18=40,22=10,25=20,33=30 --charger-kw 11");
            default -> List.of();
        };
    }

    @Override
    public String optionList() {
        if (commandSpec().parent() == null) {
            return super.optionList();
        }
        List<OptionSpec> left = new ArrayList<>(commandSpec().options());
        StringBuilder text = new StringBuilder();
        for (Group group : GROUPS) {
            if (group.command.isEmpty() || group.command.equals(commandSpec().name())) {
                List<OptionSpec> members = left.stream()
                        .filter(option -> group.place(option) >= 0)
                        .sorted(Comparator.comparingInt(group::place))
                        .toList();
                left.removeAll(members);
                text.append(section(group.heading, members));
            }
        }
        return text + section(UNGROUPED, left);
    }

    private String section(String heading, List<OptionSpec> options) {
        return options.isEmpty()
                ? ""
                : heading(heading)
                        + optionListExcludingGroups(options, createDefaultLayout(), null, parameterLabelRenderer());
    }

    @Override
    public String commandListHeading(Object... parameters) {
        return subcommands().isEmpty() ? "" : heading("Commands");
    }

    /** Never wrapped, so that a line can be copied. */
    @Override
    public String footer(Object... parameters) {
        return example(commandSpec().name()).stream()
                .map(line -> "  gridcone " + line + System.lineSeparator())
                .collect(Collectors.joining("", heading("Example"), ""));
    }

    private static String heading(String words) {
        return System.lineSeparator() + words + ":" + System.lineSeparator();
    }

    /** Options by name, without their dashes. A group with no command serves them all. */
    private record Group(String command, String heading, String names) {
        Group(String heading, String names) {
            this("", heading, names);
        }

        /** Negative for an option of another group. */
        int place(OptionSpec option) {
            int place = -1;
            for (String name : option.names()) {
                place = Math.max(place, (" " + names + " ").indexOf(" " + name.replaceFirst("^--", "") + " "));
            }
            return place;
        }
    }
}

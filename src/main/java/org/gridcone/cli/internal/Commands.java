package org.gridcone.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Where a command is registered. */
public final class Commands {
    /** Each is a room and a name: {@code solve.Flow} is the command {@code flow}, in {@code solve.FlowCommand}. */
    private static final List<String> ALL = List.of(
            "solve.Solve",
            "solve.Verify",
            "solve.Flow",
            "solve.Capacity",
            "solve.Inspect",
            "exactness.Exactness",
            "run.Simulate",
            "run.Sweep",
            "run.Reproduce",
            "backend.Bench",
            "backend.Backends",
            "backend.Conformance",
            "backend.Export",
            "backend.Conic");

    private Commands() {}

    public static List<Class<?>> all() {
        List<Class<?>> commands = new ArrayList<>();
        ALL.forEach(entry -> commands.add(load(entry)));
        return commands;
    }

    /** The command that the arguments name, or else all. Loading only the one that runs saves a third of the start-up. */
    public static List<Class<?>> needed(String[] args) {
        for (String entry : ALL) {
            if (args.length > 0 && entry.toLowerCase(Locale.ROOT).endsWith("." + args[0])) {
                return List.of(load(entry));
            }
        }
        return all();
    }

    private static Class<?> load(String entry) {
        try {
            return Class.forName(Commands.class.getPackageName() + "." + entry + "Command");
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException("no class for the command " + entry, missing);
        }
    }
}

package org.gridcone.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.cli.internal.Commands;
import org.gridcone.cli.internal.common.Conventions;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.feeder.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code gridcone} command. */
@Command(
        name = "gridcone",
        description = "Shares a radial feeder's capacity among charging vehicles, and verifies every answer.",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = true,
        usageHelpWidth = 100,
        abbreviateSynopsis = true)
public final class Main {
    private static final boolean IS_WINDOWS = File.separatorChar == '\\';

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                IS_WINDOWS ? WindowsConsole.arguments(args) : args,
                writer(FileDescriptor.out, WindowsConsole.OUTPUT),
                writer(FileDescriptor.err, WindowsConsole.ERROR)));
    }

    /** Files and pipes get UTF-8 everywhere. */
    private static PrintWriter writer(FileDescriptor stream, int onWindows) {
        Optional<Writer> console = IS_WINDOWS ? WindowsConsole.of(onWindows) : Optional.empty();
        return new PrintWriter(
                console.orElse(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }

    static int run(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine line = commandLine(Commands.needed(args)).setOut(out).setErr(err);
        int exit;
        try {
            exit = line.execute(args);
        } catch (OutOfMemoryError full) {
            err.println("gridcone: out of memory. Give Java more, for example with GRIDCONE_JAVA_OPTS=-Xmx4g.");
            exit = ExitCode.INTERNAL;
        }
        if (out.checkError() && exit == ExitCode.OK) {
            err.println("gridcone: standard output could not be written in full.");
            exit = ExitCode.INTERNAL;
        }
        err.flush();
        return exit;
    }

    static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        if (commands.size() > 1) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        return Conventions.applyTo(line)
                .setHelpFactory(GroupedHelp::new)
                .setParameterExceptionHandler((misuse, args) -> explain(misuse))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, command.getErr()));
    }

    private static int explain(ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("gridcone: " + Misuse.explain(misuse));
        if (command.getParent() == null && !(misuse instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.BAD_INPUT;
    }

    private static int explain(Exception failure, PrintWriter err) {
        int exit = exitCode(failure);
        if (exit == ExitCode.INTERNAL) {
            err.println(
                    "gridcone: an unexpected fault in gridcone itself. Please report it with the command and this:");
            failure.printStackTrace(err);
        } else {
            err.println("gridcone: " + Text.printable(String.valueOf(failure.getMessage())));
        }
        return exit;
    }

    private static int exitCode(Exception failure) {
        if (failure instanceof InputException) {
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof RejectedException) {
            return ExitCode.REJECTED;
        }
        if (failure instanceof NoOptimumException) {
            return ExitCode.NO_OPTIMUM;
        }
        return failure instanceof BackendUnavailableException ? ExitCode.BACKEND_UNAVAILABLE : ExitCode.INTERNAL;
    }
}

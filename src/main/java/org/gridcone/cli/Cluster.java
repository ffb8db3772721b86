package org.gridcone.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.gridcone.cli.internal.common.Conventions;
import org.gridcone.cli.internal.run.StudyCommand;
import org.gridcone.study.Plan;
import org.gridcone.study.Workers;
import picocli.CommandLine;

/**
 * A service that makes a study's runs on other machines. If one is on the class path, {@code sweep} and
 * {@code reproduce} use it in place of threads; the folder, the tables and the report stay with the command.
 */
public interface Cluster {
    /**
     * The workers for one command.
     *
     * @param command its words, from which {@link #plan} makes the same plan on another machine
     */
    Workers workers(List<String> command);

    /** The plan of a {@code sweep} or {@code reproduce} command. It reads the command's inputs and writes nothing. */
    static Plan plan(List<String> command) {
        StudyCommand study = StudyCommand.named(command.get(0));
        Conventions.applyTo(new CommandLine(study))
                .setErr(new PrintWriter(Writer.nullWriter()))
                .parseArgs(command.subList(1, command.size()).toArray(String[]::new));
        return study.plan();
    }
}

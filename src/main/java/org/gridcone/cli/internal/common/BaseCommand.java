package org.gridcone.cli.internal.common;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.internal.SolverChoices;
import org.gridcone.io.JsonObject;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the result goes to standard output, as text or JSON, and all else to standard error. */
public abstract class BaseCommand implements Callable<Integer> {
    @Spec
    public CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON document and nothing else.")
    public boolean json;

    /** What was assumed or left out of the input, for a page to repeat. */
    public final List<String> remarks = new ArrayList<>();

    public PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected void warn(String warning) {
        err().println("gridcone: warning: " + Text.printable(warning));
        err().flush();
    }

    /** Warns, and keeps the warning among the {@link #remarks}. */
    protected void remark(String warning) {
        remarks.add(warning);
        warn(warning);
    }

    /** Prints whichever form was asked for. */
    public void print(Supplier<JsonObject> document, Supplier<String> text) {
        PrintWriter out = spec.commandLine().getOut();
        MarginOptions margin = MarginOptions.of(spec).orElseGet(MarginOptions::new);
        out.print(json ? margin.addTo(withSolverSettings(document.get())).toString() : margin.addTo(text.get()));
        out.flush();
    }

    /** Records what was chosen for the solver, in a command that has such options. */
    public JsonObject withSolverSettings(JsonObject document) {
        SolverOptions.of(spec).ifPresent(solver -> document.put(SolverChoices.JSON_NAME, solver.choices()));
        return document;
    }

    /** For a problem that left no point to show. As text nothing is printed, since the message goes to standard error. */
    protected void printFailure(Gridcone problem, NoOptimumException none) {
        printFailure(
                JsonObject.document()
                        .put("network", problem.scenario().feeder().name())
                        .put("model", problem.scenario().physics()),
                none);
    }

    /** The same for a command that has many problems. */
    protected void printFailure(NoOptimumException none) {
        printFailure(JsonObject.document(), none);
    }

    /** The same after whatever the document already says of the question. */
    protected void printFailure(JsonObject document, NoOptimumException none) {
        print(() -> document.put("status", none.status()).put("message", none.getMessage()), () -> "");
    }
}

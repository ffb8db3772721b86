package org.gridcone.cli.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridcone.allocation.Outcome;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.RecoverOption;
import org.gridcone.cli.internal.common.Shell;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.internal.Unaccepted;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.CsvText;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.io.internal.solution.PhaseSolutionWriter;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.simulation.RunFailure;
import org.gridcone.verify.Verdict;

/** Saves the solve that stopped a run, and gives the commands that replay it. */
final class FailedSolve {
    private final BaseCommand command;
    private final RunFailure failure;
    private final RunFailure.Solve solve;
    private final Map<String, Object> network;
    private final Map<String, Object> solver;

    private FailedSolve(BaseCommand command, RunFailure failure, RunFailure.Solve solve, Map<String, Object> network) {
        this.command = command;
        this.failure = failure;
        this.solve = solve;
        this.network = new LinkedHashMap<>(network);
        solver = RunOptions.solverSettings(command.spec);
        scale("load-scale", solve.loadFactor());
        scale("generation-scale", solve.generationFactor());
    }

    private void scale(String option, double factor) {
        if (factor != 1) {
            network.merge(option, factor, (given, more) -> (Double) given * (Double) more);
        }
    }

    /**
     * Tells the user, and gives the exit code.
     *
     * @param folder where to save; the temporary directory serves if that fails
     * @param network the options that shaped the feeder
     */
    static int report(BaseCommand command, RunFailure failure, Path folder, Map<String, Object> network) {
        JsonObject document = JsonObject.document()
                .put("status", failure.foundNoOptimum() ? "no-optimum" : "rejected")
                .put("message", failure.getMessage());
        String advice = failure.solve()
                .map(solve -> new FailedSolve(command, failure, solve, network).saveSomewhere(folder, document))
                .orElse("");
        command.print(() -> document, () -> "");
        command.err().println("gridcone: " + Text.printable(failure.getMessage() + advice));
        return failure.foundNoOptimum() ? ExitCode.NO_OPTIMUM : ExitCode.REJECTED;
    }

    private String saveSomewhere(Path folder, JsonObject document) {
        try {
            return save(folder, document);
        } catch (InputException unwritable) {
            try {
                return save(Files.createTempDirectory("gridcone-"), document);
            } catch (IOException | InputException thereToo) {
                return "\nThe solve could not be saved: " + unwritable.getMessage();
            }
        }
    }

    private String save(Path folder, JsonObject document) {
        Feeder feeder = solve.scenario().feeder();
        String demand = CsvText.vehicles(solve.sites(), solve.vehicles());
        String answer = failure.answer()
                .map(allocation -> SolutionJson.of(allocation, network).toString())
                .or(() -> Unaccepted.behind(failure)
                        .filter(result -> result.outcome() != Outcome.INFEASIBLE)
                        .map(result -> PhaseSolutionWriter.of(new Summary(result), network))
                        .map(written -> command.withSolverSettings(written).toString()))
                .orElse("");
        // Named by content, so that no other failure's files are overwritten. Not .csv: no spreadsheet is to open it.
        String stem = String.format(Locale.ROOT, "gridcone-failure-%08x", (demand + answer).hashCode());
        Path vehicles = folder.resolve(stem + ".txt");
        AtomicFiles.write(vehicles, demand);
        document.put("vehiclesFile", vehicles);
        boolean recoverable = failure.answer()
                        .filter(point -> point.verdict() == Verdict.INEXACT)
                        .isPresent()
                && !solver.containsKey(RecoverOption.NAME);
        String advice = (recoverable ? "\nTo go on with deliverable local optima, add --recover." : "")
                + "\nTo solve it again:\n  " + solveCommand(vehicles);
        if (answer.isEmpty()) {
            return advice;
        }
        Path solution = folder.resolve(stem + ".json");
        AtomicFiles.write(solution, answer);
        document.put("solutionFile", solution);
        List<String> verify = new ArrayList<>(List.of("verify", Shell.operand(feeder.name()), Shell.operand(solution)));
        if (solver.containsKey("strict")) {
            verify.add("--strict");
        }
        return advice + "\nTo judge the saved answer:\n  " + Shell.command(verify);
    }

    private String solveCommand(Path vehicles) {
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("vehicles", vehicles);
        options.put("protocol", solve.scenario().objective());
        options.put("model", solve.scenario().physics());
        options.put("backend", solve.backend());
        if (solve.scenario().hasChargerLimit()) {
            options.put("charger-kw", solve.scenario().chargerLimit());
        }
        options.putAll(network);
        options.putAll(solver);
        List<String> words = new ArrayList<>(
                List.of("solve", Shell.operand(solve.scenario().feeder().name())));
        options.forEach((name, setting) -> Shell.values(setting)
                .forEach(value ->
                        words.add("--" + name.replaceFirst(" ", "=") + (value.equals(true) ? "" : "=" + value))));
        return Shell.command(words);
    }
}

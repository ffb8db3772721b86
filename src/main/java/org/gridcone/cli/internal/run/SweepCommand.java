package org.gridcone.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.internal.Phases;
import org.gridcone.simulation.Setup;
import org.gridcone.study.Plan;
import org.gridcone.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = "Simulate many rates and runs, under both protocols unless one is named, and find where"
                + " congestion sets in.")
final class SweepCommand extends StudyCommand {
    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(
            names = "--rates",
            paramLabel = "A:B:STEP",
            required = true,
            description = "Arrival rates: a range, or several rates and ranges with commas between them.")
    private String rates = "";

    @Option(names = "--runs", paramLabel = "N", description = "Runs for each rate and protocol. Default: 25.")
    private int runs = 25;

    @Option(names = "--horizon", paramLabel = "T", description = "How long each run lasts. Default: 15000.")
    private double horizon = 15_000;

    @Mixin
    private RunOptions options;

    @Override
    public Plan plan() {
        Plan.Grid grid = new Plan.Grid(rates, options.model.protocols(), runs, options.timing(horizon), options.seed);
        Setup setup = options.setup(options.load(network, this::warn), this::warn);
        options.warnOfDefaultBattery(setup, this::warn);
        return Plan.sweep(setup, grid, RunOptions.solverSettings(spec));
    }

    @Override
    Map<String, Object> networkSettings() {
        return options.network.settings();
    }

    @Override
    List<String> adaptTo(Path folder) {
        if (!Study.wasBegunByFirstRelease(folder)) {
            return List.of();
        }
        List<String> words = new ArrayList<>(options.profiles.ignoreGenerationColumn());
        if (!spec.commandLine().getParseResult().hasMatchedOption("--phases")) {
            options.network.preferBalanced();
            words.add("--phases=" + Phases.BALANCED);
        }
        return words;
    }
}

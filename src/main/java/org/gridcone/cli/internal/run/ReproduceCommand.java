package org.gridcone.cli.internal.run;

import java.util.Map;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.study.Plan;
import org.gridcone.study.Reproduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reproduce",
        description = "Redo the whole experiment of Carvalho et al. (2015), and test its findings.")
final class ReproduceCommand extends StudyCommand {
    @Option(names = "--quick", description = "A small version, with fewer and shorter runs.")
    private boolean quick;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes every random choice. Default: 1.")
    private long seed = 1;

    @Mixin
    private SolverOptions solver;

    @Override
    public Plan plan() {
        return Reproduction.plan(
                quick, seed, problem -> solver.applyTo(problem, this::warn), RunOptions.solverSettings(spec));
    }

    @Override
    Map<String, Object> networkSettings() {
        return Map.of();
    }
}

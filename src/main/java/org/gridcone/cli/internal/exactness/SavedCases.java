package org.gridcone.cli.internal.exactness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Demand;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.cli.internal.common.MarginOptions;
import org.gridcone.cli.internal.common.Shell;
import org.gridcone.exactness.Survey;
import org.gridcone.exactness.Trial;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.CsvText;
import org.gridcone.io.SolutionJson;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Saves a survey's cases as files that {@code solve} and {@code verify} read, and writes the commands that do so. */
final class SavedCases {
    private static final String GENERATION = "generation-scale";

    /** An unsolved case has no solution, and so nothing to verify. */
    record Case(
            Trial trial,
            double generationScale,
            Path vehicles,
            @Nullable Path solution,
            String solve,
            @Nullable String verify) {}

    private final String network;
    private final Map<String, Object> settings;
    private final Survey survey;
    private final long seed;
    private final Path folder;
    /** The user's options that {@code solve} shares, less those that change from case to case. */
    private final Map<String, String> options = new LinkedHashMap<>();

    private @Nullable String failure;

    SavedCases(
            CommandSpec command,
            String network,
            Map<String, Object> settings,
            String backend,
            Survey survey,
            long seed,
            Path folder) {
        this.network = network;
        this.settings = settings;
        this.survey = survey;
        this.seed = seed;
        this.folder = folder;
        for (CommandSpec mixin : command.mixins().values()) {
            for (OptionSpec option :
                    mixin.userObject() instanceof CsvOption ? List.<OptionSpec>of() : mixin.options()) {
                List<String> typed = option.originalStringValues();
                if (option.isMultiValue()) {
                    typed.forEach(value -> options.put(option.longestName() + "=" + value, ""));
                } else if (command.commandLine().getParseResult().hasMatchedOption(option)) {
                    options.put(option.longestName(), option.typeInfo().isBoolean() ? "" : "=" + typed.get(0));
                }
            }
        }
        options.put("--backend", "=" + backend);
    }

    /** The user's own factor on generation. */
    double generationScale() {
        return settings.get(GENERATION) instanceof Double factor ? factor : 1;
    }

    /** Why a file could not be written. The survey's result is worth printing all the same. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Saves a case, with this further factor on generation. */
    Optional<Case> save(Gridcone gridcone, Trial trial, double factor) {
        try {
            Feeder scaled = gridcone.scenario().feeder().withScaledLoads(1, factor);
            return Optional.of(write(gridcone.feeder(scaled), trial, factor));
        } catch (InputException unwritable) {
            failure = unwritable.getMessage();
            return Optional.empty();
        }
    }

    private Case write(Gridcone gridcone, Trial trial, double factor) {
        Feeder feeder = gridcone.scenario().feeder();
        Demand demand = survey.demand(feeder, trial.sample());
        String name = gridcone.scenario().physics() + "-" + gridcone.scenario().objective() + "-seed" + seed + "-case"
                + trial.sample() + (factor == 1 ? "" : "-limit");
        Map<String, Object> stored = new LinkedHashMap<>(settings);
        Map<String, String> replay = new LinkedHashMap<>(options);
        if (factor != 1) {
            if (settings.containsKey(MarginOptions.PERCENT) && !settings.containsKey(MarginOptions.LEVELS)) {
                // The search kept the limits that were moved at the user's own scales.
                String level =
                        MarginOptions.level((Double) settings.getOrDefault("load-scale", 1.0), generationScale());
                stored.put(MarginOptions.LEVELS, level);
                replay.put("--" + MarginOptions.LEVELS, "=" + level);
            }
            stored.put(GENERATION, factor * generationScale());
            replay.put("--" + GENERATION, "=" + factor * generationScale());
        }
        Path vehicles = folder.resolve(name + ".csv");
        AtomicFiles.write(vehicles, CsvText.vehicles(feeder, demand.counts()));
        replay.put("--protocol", "=" + gridcone.scenario().objective());
        replay.put("--vehicles", "=" + vehicles);
        List<String> solve = new ArrayList<>(List.of("solve", Shell.operand(network)));
        replay.forEach((option, value) -> solve.add(option + value));

        Allocation allocation = trial.verdict() == null ? null : solveAgain(gridcone, demand);
        if (allocation == null) {
            return new Case(trial, factor * generationScale(), vehicles, null, Shell.command(solve), null);
        }
        Path solution = folder.resolve(name + ".json");
        AtomicFiles.write(solution, SolutionJson.of(allocation, stored).toString());
        List<String> verify = new ArrayList<>(List.of("verify", Shell.operand(network), Shell.operand(solution)));
        if (options.containsKey("--strict")) {
            verify.add("--strict");
        }
        return new Case(
                trial, factor * generationScale(), vehicles, solution, Shell.command(solve), Shell.command(verify));
    }

    private static @Nullable Allocation solveAgain(Gridcone gridcone, Demand demand) {
        try {
            return gridcone.solve(demand);
        } catch (RejectedException rejected) {
            return rejected.evidence();
        } catch (NoOptimumException outOfTime) {
            return null;
        }
    }
}

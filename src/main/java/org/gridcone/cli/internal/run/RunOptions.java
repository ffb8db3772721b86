package org.gridcone.cli.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.OwnOptionList;
import org.gridcone.cli.internal.common.RecoverOption;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Timing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that one run and a sweep share. */
final class RunOptions {
    @Option(names = "--seed", paramLabel = "S", description = "Fixes every random choice. Default: 1.")
    long seed = 1;

    @Option(
            names = "--step",
            paramLabel = "DT",
            description = "Advance in fixed steps of this length. Default: from event to event.")
    private @Nullable Double step;

    @Option(
            names = "--warm-up",
            paramLabel = "T",
            description = "Measure eta and chi from this time. Default: a fifth of the horizon.")
    private @Nullable Double warmUp;

    @Option(
            names = "--window",
            paramLabel = "DT",
            description = "The window for eta and chi. Default: 1000, or less so that 12 fit.")
    private @Nullable Double window;

    @Option(
            names = "--times-from",
            paramLabel = "T",
            description = "Count the charging times that end after this. Default: 1000, or half a short horizon.")
    private @Nullable Double timesFrom;

    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            description = "The energy that each vehicle takes. Default: 1.")
    private @Nullable Double batteryKwh;

    @Mixin
    ProfileOptions profiles;

    @Mixin
    ModelOptions model;

    @Mixin
    NetworkOptions network;

    @Mixin
    private SolverOptions solver;

    @Mixin
    private RecoverOption recover;

    LoadedNetwork load(String name, Consumer<String> warnings) {
        LoadedNetwork loaded =
                network.overTime().balancedIf(model.needsBalance(solver)).load(name, warnings);
        loaded.warnIfUnbalanced(warnings);
        return loaded;
    }

    Setup setup(LoadedNetwork loaded, Consumer<String> warnings) {
        if (batteryKwh != null) {
            ModelOptions.requireKilowatts(loaded.feeder(), "--battery-kwh");
        }
        if (step != null && step > 0 && loaded.phases() == Phases.EACH) {
            warnings.accept(
                    "with --step a full vehicle is taken to draw until its step ends. Phase by phase its stopping"
                            + " can break a limit, which is not checked. Leave out --step to verify every state.");
        }
        return network.withMarginAllDay(profiles.setup(
                recover.applyTo(loaded.grid(model, solver, warnings)), batteryKwh == null ? 1 : batteryKwh, warnings));
    }

    /** A battery of 1 suits the paper's units, but 1 kWh is seldom meant. */
    void warnOfDefaultBattery(Setup setup, Consumer<String> warnings) {
        if (batteryKwh == null && setup.feeder().unit() == PowerUnit.KILOWATT) {
            warnings.accept("each vehicle takes 1 kWh. Set its energy with --battery-kwh.");
        }
    }

    Timing timing(double horizon) {
        Timing timing = Timing.of(horizon);
        timing = step == null ? timing : timing.withStep(step);
        timing = warmUp == null ? timing : timing.withWarmUp(warmUp);
        timing = window == null ? timing : timing.withWindow(window);
        return timesFrom == null ? timing : timing.withTimesFrom(timesFrom);
    }

    /**
     * The solver's options that differ from their defaults, by their names without the dashes. Each of the solver's own
     * is named {@code solver-option KEY}.
     */
    static Map<String, Object> solverSettings(CommandSpec command) {
        Map<String, Object> given = new LinkedHashMap<>();
        for (String name : List.of(
                "formulation",
                "blocks",
                "logarithm",
                "tolerance",
                "max-iterations",
                "time-limit",
                "strict",
                RecoverOption.NAME)) {
            OptionSpec option = command.findOption(name);
            Object value = option == null ? null : option.getValue();
            if (option != null && value != null && !value.equals(option.initialValue())) {
                given.put(name, value);
            }
        }
        OwnOptionList.parse(command.findOption(OwnOptionList.FLAG).stringValues(), OwnOptionList.FLAG)
                .forEach((key, value) -> given.put("solver-option " + key, value));
        return given;
    }
}

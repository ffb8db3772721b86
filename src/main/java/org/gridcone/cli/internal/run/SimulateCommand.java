package org.gridcone.cli.internal.run;

import java.nio.file.Path;
import java.util.List;
import org.gridcone.NoOptimumException;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.feeder.InputException;
import org.gridcone.io.ChargingLog;
import org.gridcone.report.ReplayReport;
import org.gridcone.simulation.CrossCheck;
import org.gridcone.simulation.Replay;
import org.gridcone.simulation.ReplayResult;
import org.gridcone.simulation.RunFailure;
import org.gridcone.simulation.RunResult;
import org.gridcone.simulation.Setup;
import org.gridcone.simulation.Simulation;
import org.gridcone.simulation.Timing;
import org.gridcone.simulation.Vehicle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Let vehicles arrive, charge and leave, and verify every allocation.")
final class SimulateCommand extends BaseCommand {
    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(
            names = "--rate",
            paramLabel = "L",
            description = "Poisson arrivals per unit of time; an hour on a feeder in kW.")
    private @Nullable Double rate;

    @Option(names = "--horizon", paramLabel = "T", description = "How long the run lasts.")
    private @Nullable Double horizon;

    @Option(
            names = "--failure-dir",
            paramLabel = "DIR",
            description = "Where a failed solve is saved. Default: the current folder.")
    private Path failureDir = Path.of("");

    @Mixin
    private CsvOption csv;

    @Mixin
    private LogOptions log;

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() {
        csv.refuseToOverwrite();
        try {
            if (log.sessions == null) {
                poisson();
            } else {
                replay(log.sessions);
            }
            return ExitCode.OK;
        } catch (RunFailure failure) {
            return FailedSolve.report(this, failure, failureDir, options.network.settings());
        } catch (NoOptimumException none) {
            printFailure(none);
            throw none;
        }
    }

    private void replay(String path) {
        refuse(
                "does not go with --sessions, where the log gives every time and energy",
                "--rate",
                "--horizon",
                "--step",
                "--battery-kwh",
                "--warm-up",
                "--window",
                "--times-from");
        Arguments.refuseToOverwrite(spec, "--report");
        LoadedNetwork loaded = options.load(network, this::warn);
        Setup setup = options.setup(loaded, this::warn);
        ModelOptions.requireKilowatts(setup.feeder(), "--sessions");
        ChargingLog sessions = log.read(path, this::warn);
        List<Vehicle> vehicles = log.place(sessions, loaded.sites(), options.seed, this::warn);
        if (!setup.grid().scenario().hasChargerLimit()) {
            warn("a vehicle draws all that the feeder can give. Set its charger's power with --charger-kw.");
        }
        List<ReplayResult> results = options.model.protocols().stream()
                .map(setup::with)
                .map(each -> sessions.zone()
                        .map(zone -> Replay.run(each, vehicles, zone, options.seed))
                        .orElseGet(() -> Replay.run(each, vehicles, options.seed)))
                .toList();
        RunText.warnIfUnchecked(
                results.get(0).counts(), results.get(0).backend(), setup.grid().phases(), this::warn);
        ReplayText shown = new ReplayText(sessions, log.placement(sessions, options.seed), results);
        print(shown::document, shown::text);
        csv.write(shown::csv);
        if (log.report != null) {
            ReplayReport.write(sessions, shown.placement(), results, log.report, this::warn);
        }
    }

    private void refuse(String why, String... names) {
        for (String name : names) {
            if (spec.commandLine().getParseResult().hasMatchedOption(name)) {
                throw new InputException(name + " " + why + ". Leave it out.");
            }
        }
    }

    private void poisson() {
        refuse(
                "applies only to a log given with --sessions",
                "--station-map",
                "--station-map-columns",
                "--log-columns",
                "--log-sheet",
                "--log-decimal-mark",
                "--swap-day-month",
                "--date-order",
                "--time-zone",
                "--report");
        if (rate == null || horizon == null) {
            throw new InputException(
                    "simulate needs --rate and --horizon, as in --rate 0.3 --horizon 15000, or --sessions."
                            + " 'gridcone capacity' gives the largest rate that a feeder can sustain.");
        }
        Timing timing = options.timing(horizon);
        timing.check(rate);
        Setup setup = options.setup(options.load(network, this::warn), this::warn);
        options.warnOfDefaultBattery(setup, this::warn);
        setup.check(horizon);
        setup.checkSites();
        RunResult result = Simulation.run(setup, rate, timing, options.seed, CrossCheck.intervalFor(rate * horizon));
        RunText.warnIfUnchecked(result.counts(), result.backend(), setup.grid().phases(), this::warn);
        RunText shown = new RunText(setup, rate, timing, options.seed, result);
        print(shown::document, shown::text);
        csv.write(shown::csv);
    }
}

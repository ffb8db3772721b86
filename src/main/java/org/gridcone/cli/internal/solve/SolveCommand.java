package org.gridcone.cli.internal.solve;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Outcome;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.FreeRoot;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.PhaseText;
import org.gridcone.cli.internal.common.RecoverOption;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.feeder.Physics;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.PowerGrid;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.io.internal.sites.VehicleList;
import org.gridcone.io.internal.solution.PhaseSolutionWriter;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.report.SolveReport;
import org.gridcone.report.internal.result.PhaseSolvePage;
import org.gridcone.report.internal.result.SolvePage;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Share a feeder's power among vehicles, and verify the answer.")
final class SolveCommand extends BaseCommand {
    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(names = "--vehicles", paramLabel = "COUNTS", description = ModelOptions.VEHICLES_HELP)
    private String vehicles = "all=1";

    @Option(names = "--out", paramLabel = "FILE", description = "Also save the solution as JSON, for 'verify'.")
    private @Nullable Path out;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write an HTML page: the feeder with voltage and power, and the voltage profile.")
    private @Nullable Path report;

    @Mixin
    private CsvOption csv;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private SolverOptions solver;

    @Mixin
    private RecoverOption recover;

    @Override
    public Integer call() {
        Arguments.refuseToOverwrite(spec, "--out");
        Arguments.refuseToOverwrite(spec, "--report");
        csv.refuseToOverwrite();
        VehicleList demand = VehicleList.read(vehicles, this::warn);
        LoadedNetwork loaded =
                networkOptions.balancedIf(model.needsBalance(solver)).load(network, demand.names(), this::remark);
        int[] counts = demand.counts(loaded.sites());
        PowerGrid grid = recover.applyTo(loaded.grid(model, solver, this::warn));
        if (grid instanceof PhaseGrid phases) {
            solve(phases, counts);
        } else {
            solve(grid.convex().orElseThrow(), loaded, counts);
        }
        return ExitCode.OK;
    }

    private void solve(Gridcone gridcone, LoadedNetwork loaded, int[] counts) {
        try {
            Allocation allocation = gridcone.solve(Demand.of(loaded.feeder(), counts));
            Optional<FreeRoot> freeRoot = FreeRoot.ofSolve(gridcone, allocation);
            freeRoot.ifPresent(root -> root.warn(loaded.feeder(), this::remark));
            Optional<PhaseCheck> check = loaded.phaseCheck(allocation);
            check.filter(PhaseCheck::fails).ifPresent(failed -> warn(failed.headline() + " " + failed.detail()));
            show(allocation, true, freeRoot, check, RecoveryOutput.NONE);
        } catch (RejectedException rejected) {
            show(
                    rejected.evidence(),
                    false,
                    Optional.empty(),
                    loaded.phaseCheck(rejected.evidence()),
                    new RecoveryOutput(rejected.recovery()));
            throw rejected;
        } catch (NoOptimumException none) {
            RecoveryOutput recovered = new RecoveryOutput(none.recovery());
            none.lastPoint()
                    .ifPresentOrElse(
                            point -> show(point, false, Optional.empty(), Optional.empty(), recovered),
                            () -> showFailure(gridcone, none, recovered));
            throw none;
        }
    }

    /** There is no point of the relaxation to show, so a page is of what was recovered. */
    private void showFailure(Gridcone gridcone, NoOptimumException none, RecoveryOutput recovered) {
        JsonObject question = JsonObject.document()
                .put("network", gridcone.scenario().feeder().name())
                .put("model", gridcone.scenario().physics());
        printFailure(recovered.addTo(question), none);
        recovered.printText(this);
        Path page = report;
        if (page != null) {
            recovered.allocation().ifPresent(found -> SolveReport.write(found, true, remarks, page, this::warn));
        }
    }

    private void show(
            Allocation allocation,
            boolean accepted,
            Optional<FreeRoot> freeRoot,
            Optional<PhaseCheck> check,
            RecoveryOutput recovered) {
        show(
                () -> PhaseSolutionWriter.withCheck(
                        recovered
                                .addTo(SolutionJson.of(allocation, networkOptions.settings()))
                                .put("freeRoot", freeRoot.map(FreeRoot::json).orElse(null)),
                        check),
                () -> AllocationText.of(
                                allocation,
                                PhaseText.check(check),
                                freeRoot.map(FreeRoot::text).orElse(""))
                        + recovered.text(),
                file -> SolvePage.write(allocation, accepted, check, recovered.recovery(), remarks, file, this::warn));
        csv.write(() -> ResultTables.of(allocation));
    }

    private void solve(PhaseGrid grid, int[] counts) {
        PhaseResult result = grid.attempt(counts);
        try {
            show(grid.accept(result), true);
        } catch (RejectedException rejected) {
            show(result, false);
            throw rejected;
        } catch (NoOptimumException none) {
            if (none.status() == Outcome.ITERATION_LIMIT || none.status() == Outcome.TIME_LIMIT) {
                show(result, false);
            } else {
                printFailure(
                        JsonObject.document()
                                .put("network", grid.model().name())
                                .put("phases", grid.phases())
                                .put("model", Physics.AC),
                        none);
            }
            throw none;
        }
    }

    private void show(PhaseResult result, boolean accepted) {
        Summary summary = new Summary(result);
        PhaseText.dropOutWarning(summary).ifPresent(this::warn);
        show(
                () -> PhaseSolutionWriter.of(summary, networkOptions.settings()).put("freeRoot", null),
                () -> PhaseText.of(summary),
                file -> PhaseSolvePage.write(summary, accepted, remarks, file, this::warn));
        csv.write(() -> ResultTables.of(summary));
    }

    private void show(Supplier<JsonObject> document, Supplier<String> text, Consumer<Path> page) {
        print(document, text);
        if (out != null) {
            AtomicFiles.write(out, withSolverSettings(document.get()).toString());
        }
        if (report != null) {
            page.accept(report);
        }
    }
}

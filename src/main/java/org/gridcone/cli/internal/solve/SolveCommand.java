package org.gridcone.cli.internal.solve;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Demand;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.FreeRoot;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.io.VehicleCounts;
import org.gridcone.report.SolveReport;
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
            description = "Also write an HTML page: the feeder with voltage, power and rank, and the voltage profile.")
    private @Nullable Path report;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private SolverOptions solver;

    @Override
    public Integer call() {
        Arguments.refuseToOverwrite(spec, "--out");
        Arguments.refuseToOverwrite(spec, "--report");
        Feeder feeder = networkOptions.read(network, this::remark);
        Demand demand = Demand.of(feeder, VehicleCounts.parse(vehicles, feeder, this::warn));
        Gridcone gridcone = solver.applyTo(model.on(feeder), this::warn);
        try {
            Allocation allocation = gridcone.solve(demand);
            Optional<FreeRoot> freeRoot = FreeRoot.ofSolve(gridcone, allocation);
            freeRoot.ifPresent(root -> root.warn(feeder, this::remark));
            show(allocation, true, freeRoot);
            return ExitCode.OK;
        } catch (RejectedException rejected) {
            show(rejected.evidence(), false, Optional.empty());
            throw rejected;
        } catch (NoOptimumException none) {
            none.lastPoint()
                    .ifPresentOrElse(point -> show(point, false, Optional.empty()), () -> printFailure(gridcone, none));
            throw none;
        }
    }

    private void show(Allocation allocation, boolean accepted, Optional<FreeRoot> freeRoot) {
        Supplier<JsonObject> document = () -> SolutionJson.of(allocation, networkOptions.settings())
                .put("freeRoot", freeRoot.map(FreeRoot::json).orElse(null));
        print(
                document,
                () -> AllocationText.of(allocation, freeRoot.map(FreeRoot::text).orElse("")));
        if (out != null) {
            AtomicFiles.write(out, document.get().toString());
        }
        if (report != null) {
            SolveReport.write(allocation, accepted, remarks, report, this::warn);
        }
    }
}

package org.gridcone.cli.internal.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.Arguments;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.FreeRoot;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.SolverOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.report.HostingReport;
import org.gridcone.report.SolveReport;
import org.gridcone.verify.Allocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "capacity",
        description =
                "Find the largest arrival rate that a feeder can sustain, what each site can host, and what binds.")
final class CapacityCommand extends BaseCommand {
    /** Buses times sites beyond which the per-site solves take most of a minute. */
    private static final long SLOW_HOSTING = 20_000_000;

    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(
            names = "--battery-kwh",
            paramLabel = "KWH",
            description = "The energy that each vehicle takes. Default: 1.")
    private @Nullable Double batteryKwh;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also write an HTML page with each site's hosting capacity drawn on the feeder.")
    private @Nullable Path report;

    @Option(names = "--no-hosting", description = "Leave out hosting capacity, which takes one solve for each site.")
    private boolean noHosting;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Mixin
    private SolverOptions solver;

    private Optional<FreeRoot> freeRoot = Optional.empty();

    @Override
    public Integer call() {
        Arguments.refuseToOverwrite(spec, "--report");
        Feeder feeder = networkOptions.read(network, this::remark);
        double battery = battery(feeder);
        Gridcone gridcone = solver.applyTo(model.on(feeder), this::warn);
        if (noHosting && report != null) {
            throw new InputException(
                    "--report draws the hosting capacity, which --no-hosting leaves out. Drop one of them.");
        }
        try {
            if (report != null || (!noHosting && feeder.unit() == PowerUnit.KILOWATT)) {
                return host(gridcone, battery);
            }
            Allocation allocation = gridcone.capacity();
            noteFreeRoot(gridcone, allocation);
            print(() -> document(allocation, battery), () -> text(allocation, battery));
            return ExitCode.OK;
        } catch (RejectedException rejected) {
            print(() -> document(rejected.evidence(), battery), () -> AllocationText.verdict(rejected.evidence()));
            if (report != null) {
                SolveReport.write(rejected.evidence(), false, remarks, report, this::warn);
            }
            throw rejected;
        } catch (NoOptimumException none) {
            printFailure(gridcone, none);
            throw none;
        }
    }

    private int host(Gridcone gridcone, double battery) {
        Feeder feeder = gridcone.scenario().feeder();
        if ((long) feeder.size() * feeder.sites().length > SLOW_HOSTING) {
            warn("hosting capacity takes a solve for each of " + feeder.sites().length + " sites, which will be slow."
                    + " Choose fewer with --sites, or leave it out with --no-hosting.");
        }
        HostingCapacity hosting = HostingCapacity.of(gridcone);
        noteFreeRoot(gridcone, hosting.allocation());
        print(
                () -> document(hosting.allocation(), battery).put("hosting", HostingOutput.json(hosting)),
                () -> text(hosting.allocation(), battery) + HostingOutput.text(hosting));
        List<String> unverified =
                hosting.unverifiedSites().stream().map(feeder::id).toList();
        if (!unverified.isEmpty()) {
            warn("no verified hosting capacity at " + Text.count(unverified.size(), "site", "sites") + ": "
                    + Text.list(unverified) + ".");
        }
        if (report != null) {
            HostingReport.write(hosting, remarks, report, this::warn);
        }
        return solver.isStrict() && !unverified.isEmpty() ? ExitCode.REJECTED : ExitCode.OK;
    }

    private void noteFreeRoot(Gridcone gridcone, Allocation allocation) {
        freeRoot = FreeRoot.ofCapacity(gridcone, allocation);
        freeRoot.ifPresent(root -> root.warn(allocation.feeder(), this::remark));
    }

    private double battery(Feeder feeder) {
        if (batteryKwh == null) {
            return 1;
        }
        ModelOptions.requireKilowatts(feeder, "--battery-kwh");
        if (!(batteryKwh > 0 && Double.isFinite(batteryKwh))) {
            throw new InputException("--battery-kwh must be a positive number, not " + batteryKwh + ".");
        }
        return batteryKwh;
    }

    private JsonObject document(Allocation allocation, double battery) {
        boolean verified = allocation.verdict().isVerified();
        return JsonObject.document()
                .put("network", allocation.feeder().name())
                .put("backend", allocation.provenance().backend())
                .put("model", allocation.scenario().physics())
                .put("status", allocation.provenance().status())
                .put("unit", allocation.feeder().unit().symbol())
                .put("capacity", verified ? allocation.totalPower() / battery : null)
                .put("totalPower", verified ? allocation.totalPower() : null)
                .put("battery", battery)
                .put("sites", allocation.feeder().sites().length)
                .put("freeRoot", freeRoot.map(FreeRoot::json).orElse(null))
                .put("binding", SolutionJson.binding(allocation))
                .put("verification", SolutionJson.verification(allocation.verification()));
    }

    private String text(Allocation allocation, double battery) {
        Feeder feeder = allocation.feeder();
        String unit = " " + feeder.unit().symbol();
        String per = feeder.unit() == PowerUnit.KILOWATT
                ? " vehicles an hour, of " + Text.number(battery) + " kWh each"
                        + (batteryKwh == null ? " (set --battery-kwh)" : "")
                : " vehicles per unit of time, each with a battery of 1";
        return AllocationText.verdict(allocation) + "\n"
                + "Capacity:  " + Text.number(allocation.totalPower() / battery) + per + "\n"
                + "Power:     " + Text.number(allocation.totalPower()) + unit + " in all, "
                + Text.number(allocation.objective()) + unit + " at each of "
                + Text.count(feeder.sites().length, "site", "sites") + "\n"
                + AllocationText.binding(allocation)
                + freeRoot.map(FreeRoot::text).orElse("")
                + "Network:   "
                + AllocationText.network(feeder, allocation.scenario().physics()) + "\n"
                + "Backend:   " + AllocationText.solver(allocation) + "\n";
    }
}

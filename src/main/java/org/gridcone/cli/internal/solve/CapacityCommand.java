package org.gridcone.cli.internal.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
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
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.solve.CapacityOutput.Shown;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.hosting.Fleet;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.hosting.Upgrade;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.Phases;
import org.gridcone.internal.PowerGrid;
import org.gridcone.internal.Unaccepted;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.solution.SolutionWriter;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.report.internal.result.HostingPage;
import org.gridcone.report.internal.result.PhaseSolvePage;
import org.gridcone.report.internal.result.PlanSections;
import org.gridcone.report.internal.result.SolvePage;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "capacity",
        description = "Find the largest arrival rate that a feeder can sustain, how many vehicles fit, what binds,"
                + " and what to reinforce.")
final class CapacityCommand extends BaseCommand {
    /** Buses times sites beyond which the sites take most of a minute. */
    private static final long SLOW_HOSTING = 200_000_000;

    /** The same phase by phase. */
    private static final long SLOW_BY_PHASE = 200_000;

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

    @Option(
            names = "--upgrades",
            paramLabel = "N",
            description = "List up to this many lines and transformers whose doubling gains most. Default: 5.")
    private int upgradeCount = PlanSections.USUAL_UPGRADES;

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the random placements of vehicles. Default: 1.")
    private long seed = 1;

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
        Arguments.refuseToOverwrite(spec, "--report");
        csv.refuseToOverwrite();
        if (upgradeCount < 0) {
            throw new InputException("--upgrades must be zero or more, not " + upgradeCount + ".");
        }
        LoadedNetwork loaded =
                networkOptions.balancedIf(model.needsBalance(solver)).load(network, this::remark);
        loaded.warnIfUnbalanced(this::remark);
        Feeder feeder = loaded.feeder();
        CapacityOutput output = new CapacityOutput(battery(feeder), batteryKwh != null);
        PowerGrid grid = recover.applyTo(loaded.grid(model, solver, this::warn));
        if (noHosting && (report != null || csv.isGiven())) {
            throw new InputException((report != null ? "--report draws" : "--csv lists")
                    + " the hosting capacity, which --no-hosting leaves out. Drop one of them.");
        }
        try {
            if (report != null || csv.isGiven() || (!noHosting && feeder.unit() == PowerUnit.KILOWATT)) {
                return host(grid, loaded, output);
            }
            Shown shown;
            if (grid instanceof PhaseGrid circuit) {
                Summary equal = new Summary(circuit.accept(circuit.attemptCapacity()));
                PhaseText.dropOutWarning(equal).ifPresent(this::warn);
                shown = output.of(equal);
            } else {
                shown = balanced(grid, loaded, grid.convex().orElseThrow().capacity(), output);
            }
            UpgradeOutput upgrades = upgrades(grid);
            print(() -> shown.document().put("upgrades", upgrades.json()), () -> shown.text() + upgrades.text());
            return ExitCode.OK;
        } catch (RejectedException rejected) {
            showRejected(rejected, output);
            throw rejected;
        } catch (NoOptimumException none) {
            RecoveryOutput recovered = new RecoveryOutput(none.recovery());
            recovered.printText(this);
            printFailure(
                    recovered.addTo(JsonObject.document()
                            .put("network", feeder.name())
                            .put("phases", grid.phases())
                            .put("model", grid.scenario().physics())),
                    none);
            throw none;
        }
    }

    private int host(PowerGrid grid, LoadedNetwork loaded, CapacityOutput output) {
        int sites = grid.sites().inOrder().length;
        if ((long) loaded.feeder().size() * sites > (grid.phases() == Phases.EACH ? SLOW_BY_PHASE : SLOW_HOSTING)) {
            warn("hosting capacity takes a solve for each of " + sites + " sites, which will be slow."
                    + " Choose fewer with --sites, or leave it out with --no-hosting.");
        }
        HostingCapacity hosting = HostingCapacity.on(grid);
        Shown shown = hosting.eachPhase()
                .map(output::of)
                .orElseGet(() -> balanced(grid, loaded, hosting.allocation(), output));
        HostingOutput.warnings(hosting).forEach(this::warn);
        long local = hosting.alone().values().stream()
                .filter(site -> grid.phases() == Phases.BALANCED && !Double.isNaN(site.power()))
                .filter(site -> site.status().equals(Verdict.LOCAL.toString()))
                .count();
        String recovered = local == 0
                ? ""
                : "\nRecovered: a local optimum at " + Text.count(local, "site", "sites")
                        + " alone, where the relaxation is inexact\n";
        Optional<Fleet> fleet = hosting.fleet(seed);
        UpgradeOutput upgrades = upgrades(grid);
        print(
                () -> shown.document()
                        .put("hosting", HostingOutput.json(hosting, fleet, seed).put("recovered", local))
                        .put("upgrades", upgrades.json()),
                () -> shown.text() + HostingOutput.text(hosting, fleet) + recovered + upgrades.text());
        List<String> unverified =
                hosting.unverifiedSites().stream().map(grid.sites()::label).toList();
        if (!unverified.isEmpty()) {
            warn("no verified hosting capacity at " + Text.count(unverified.size(), "site", "sites") + ": "
                    + Text.list(unverified) + ".");
        }
        csv.write(() -> ResultTables.of(hosting));
        if (report != null) {
            HostingPage.write(hosting, fleet, upgrades.ifAsked(), remarks, report, this::warn);
        }
        return solver.isStrict() && !unverified.isEmpty() ? ExitCode.REJECTED : ExitCode.OK;
    }

    private UpgradeOutput upgrades(PowerGrid grid) {
        UpgradeOutput upgrades = new UpgradeOutput(grid, Upgrade.on(grid, upgradeCount), upgradeCount > 0);
        upgrades.warnings().forEach(this::warn);
        return upgrades;
    }

    private Shown balanced(PowerGrid grid, LoadedNetwork loaded, Allocation equal, CapacityOutput output) {
        Optional<FreeRoot> freeRoot = FreeRoot.ofCapacity(grid.convex().orElseThrow(), equal);
        freeRoot.ifPresent(root -> root.warn(equal.feeder(), this::remark));
        Optional<PhaseCheck> check = loaded.phaseCheck(equal);
        check.filter(PhaseCheck::fails)
                .ifPresent(failed -> remark("all sites together: " + failed.headline() + " " + failed.detail()));
        Shown shown = output.of(equal, freeRoot, check);
        return new Shown(SolutionWriter.withRecovered(shown.document(), equal), shown.text());
    }

    private void showRejected(RejectedException rejected, CapacityOutput output) {
        Optional<Summary> byPhase = Unaccepted.behind(rejected).map(Summary::new);
        if (byPhase.isPresent()) {
            Summary point = byPhase.get();
            print(
                    output.of(point)::document,
                    () -> PhaseText.verdict(point.result().judgement()));
            if (report != null) {
                PhaseSolvePage.write(point, false, remarks, report, this::warn);
            }
            return;
        }
        Allocation point = rejected.evidence();
        RecoveryOutput recovered = new RecoveryOutput(rejected.recovery());
        print(
                () -> recovered.addTo(
                        output.of(point, Optional.empty(), Optional.empty()).document()),
                () -> AllocationText.verdict(point) + recovered.text());
        if (report != null) {
            SolvePage.write(point, false, Optional.empty(), recovered.recovery(), remarks, report, this::warn);
        }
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
}

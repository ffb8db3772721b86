package org.gridcone.cli.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridcone.allocation.Outcome;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.CsvOption;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.summary.BaseState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "flow", description = "Run a power flow of the base load alone. Limits are not enforced.")
final class FlowCommand extends BaseCommand {
    @Parameters(paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Option(names = "--model", paramLabel = "NAME", description = "Physics: ac (the default) or paper.")
    private Physics physics = Physics.AC;

    @Mixin
    private CsvOption csv;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        csv.refuseToOverwrite();
        LoadedNetwork loaded =
                networkOptions.balancedIf(physics == Physics.PAPER).load(network, this::warn);
        loaded.warnIfUnbalanced(this::warn);
        return loaded.eachPhase().map(this::eachPhase).orElseGet(() -> balanced(loaded.feeder()));
    }

    private int balanced(Feeder feeder) {
        Optional<BranchFlows> flows = PowerFlow.ofBaseLoad(feeder, physics);
        if (flows.isEmpty()) {
            return collapse(feeder.name(), "Check the units of the loads and impedances, and --kv.");
        }
        print(() -> document(feeder, flows.get()), () -> text(feeder, flows.get()));
        csv.write(() -> table(feeder, flows.get()));
        return ExitCode.OK;
    }

    private int eachPhase(PhaseModel circuit) {
        if (physics == Physics.PAPER) {
            throw new InputException(circuit.name() + ": --model paper is a balanced model. Leave it out, or add"
                    + " --phases balanced.");
        }
        Optional<PhaseFlowOutput> output = BaseState.of(circuit).map(PhaseFlowOutput::new);
        if (output.isEmpty()) {
            return collapse(circuit.name(), "Lower --load-scale, or raise --root-voltage.");
        }
        print(output.get()::document, output.get()::text);
        csv.write(output.get()::csv);
        return ExitCode.OK;
    }

    private int collapse(String name, String cure) {
        String message = name + ": the base load collapses the voltage, so no power flow exists. " + cure;
        print(() -> JsonObject.document().put("status", Outcome.INFEASIBLE).put("message", message), () -> "");
        err().println("gridcone: " + Text.printable(message));
        return ExitCode.NO_OPTIMUM;
    }

    private JsonObject document(Feeder feeder, BranchFlows flows) {
        List<JsonObject> buses = new ArrayList<>();
        for (int bus : feeder.busesById()) {
            buses.add(new JsonObject()
                    .put("id", feeder.id(bus))
                    .put("name", feeder.busName(bus))
                    .put("voltage", flows.voltage(feeder, bus)));
        }
        return JsonObject.document()
                .put("network", feeder.name())
                .put("phases", Phases.BALANCED)
                .put("model", physics)
                .put("unit", feeder.unit().symbol())
                .put("losses", flows.losses(feeder))
                .put("buses", buses);
    }

    private String text(Feeder feeder, BranchFlows flows) {
        int[] buses = feeder.busesById();
        int lowest = Arrays.stream(buses)
                .boxed()
                .min(Comparator.comparingDouble(bus -> flows.voltage(feeder, bus)))
                .orElseThrow();
        String unit = feeder.unit().symbol();
        String load = Text.columnFormat(Arrays.stream(buses)
                .mapToDouble(bus -> Math.abs(feeder.netLoad(bus)))
                .max()
                .orElse(0));
        TextTable table = new TextTable(1, "bus", "base load (" + unit + ")", "voltage (pu)");
        for (int bus : buses) {
            table.row(
                    feeder.busLabel(bus),
                    Text.format(load, feeder.netLoad(bus)),
                    Text.format("%.6f", flows.voltage(feeder, bus)));
            table.rank(flows.voltage(feeder, bus));
        }
        return "Network:         " + AllocationText.network(feeder, physics) + "\n"
                + Text.format(
                        "Lowest voltage:  %.6f pu at bus %s\n",
                        flows.voltage(feeder, lowest), Text.printable(feeder.busLabel(lowest)))
                + "Losses:          " + Text.number(flows.losses(feeder)) + " " + unit + "\n\n"
                + table.abridged("buses", "lowest voltage first");
    }

    private static CsvTable table(Feeder feeder, BranchFlows flows) {
        Map<Integer, Double> loading = new HashMap<>();
        feeder.currentLimits().forEach(limit -> loading.merge(limit.line(), 100 * flows.loading(limit), Math::max));
        CsvTable table = new CsvTable(
                "bus",
                "name",
                CsvOption.power("base_load", feeder),
                "voltage_pu",
                "fed_from",
                "line_name",
                "line_loading_percent");
        for (int bus : feeder.busesById()) {
            boolean root = feeder.isRoot(bus);
            table.row(
                    feeder.id(bus),
                    feeder.busName(bus),
                    feeder.netLoad(bus),
                    flows.voltage(feeder, bus),
                    root ? null : feeder.id(feeder.parent(bus)),
                    root ? null : feeder.branchName(bus),
                    loading.get(bus));
        }
        return table;
    }
}

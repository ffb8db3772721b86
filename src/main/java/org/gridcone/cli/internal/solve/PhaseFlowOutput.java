package org.gridcone.cli.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gridcone.cli.internal.common.PhaseText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Device;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.summary.BaseState;

/** A circuit's base-load power flow, node by node. */
final class PhaseFlowOutput {
    private final BaseState base;
    private final FlowState flow;
    private final PhaseModel model;
    private final List<Bus> buses;

    PhaseFlowOutput(BaseState base) {
        this.base = base;
        flow = base.flow();
        model = flow.model();
        buses = model.network().buses();
    }

    JsonObject document() {
        List<JsonObject> entries = new ArrayList<>();
        for (int bus = 0; bus < buses.size(); bus++) {
            entries.add(new JsonObject()
                    .put("id", buses.get(bus).id())
                    .put("name", buses.get(bus).id())
                    .put("voltage", lowestLeg(bus))
                    .put(
                            "nodes",
                            buses.get(bus).nodes().stream()
                                    .map(node -> new JsonObject()
                                            .put("node", node.number())
                                            .put("voltage", flow.voltage(node))
                                            .put(
                                                    "angle",
                                                    Math.toDegrees(
                                                            flow.phasor(node).getArgument())))
                                    .toList()));
        }
        return JsonObject.document()
                .put("network", model.name())
                .put("phases", Phases.EACH)
                .put("model", Physics.AC)
                .put("unit", PowerUnit.KILOWATT.symbol())
                .put("losses", flow.totalLoss())
                .put("buses", entries);
    }

    String text() {
        return "Network:         " + PhaseText.network(model) + "\n"
                + base.lowest()
                        .map(leg -> "Lowest voltage:  " + Text.printable(PhaseInspection.voltageAt(base, leg)) + "\n")
                        .orElse("")
                + "Losses:          " + Text.number(flow.totalLoss()) + " kW\n\n"
                + "Voltages are per unit. Those of nodes are to ground.\n"
                + table();
    }

    CsvTable csv() {
        double[] load = loads();
        List<Integer> numbers = nodeNumbers();
        CsvTable table = new CsvTable(Stream.concat(
                        Stream.of("bus", "base_load_kw", "voltage_pu"),
                        numbers.stream().map(number -> "node_" + number + "_pu"))
                .toList());
        for (int bus = 0; bus < buses.size(); bus++) {
            List<Object> row = new ArrayList<>(List.of(buses.get(bus).id(), load[bus], lowestLeg(bus)));
            numbers.forEach(number -> row.add(Double.NaN));
            for (Bus.Node node : buses.get(bus).nodes()) {
                row.set(3 + numbers.indexOf(node.number()), flow.voltage(node));
            }
            table.row(row);
        }
        return table;
    }

    /** NaN at a bus that has no leg. */
    private double lowestLeg(int bus) {
        return model.legsOfBus(bus).isEmpty() ? Double.NaN : flow.lowestVoltage(bus);
    }

    private double[] loads() {
        double[] load = new double[buses.size()];
        for (Device device : model.devices()) {
            double scale = device.generates() ? model.generationScale() : model.loadScale();
            device.draws().forEach(draw -> load[device.bus()] += scale * draw.kw());
        }
        return load;
    }

    private List<Integer> nodeNumbers() {
        return buses.stream()
                .flatMap(bus -> bus.nodes().stream())
                .map(Bus.Node::number)
                .distinct()
                .sorted()
                .toList();
    }

    private String table() {
        double[] load = loads();
        String power =
                Text.columnFormat(Arrays.stream(load).map(Math::abs).max().orElse(0));
        List<Integer> numbers = nodeNumbers();
        TextTable table = new TextTable(
                1,
                Stream.concat(
                                Stream.of("bus", "base load (kW)", "lowest leg"),
                                numbers.stream().map(number -> "node " + number))
                        .toArray(String[]::new));
        for (int bus = 0; bus < buses.size(); bus++) {
            String[] row = new String[3 + numbers.size()];
            Arrays.fill(row, "");
            row[0] = buses.get(bus).id();
            row[1] = Text.format(power, load[bus]);
            row[2] = model.legsOfBus(bus).isEmpty() ? "" : Text.format("%.6f", flow.lowestVoltage(bus));
            for (Bus.Node node : buses.get(bus).nodes()) {
                row[3 + numbers.indexOf(node.number())] = Text.format("%.6f", flow.voltage(node));
            }
            table.row(row).rank(lowestLeg(bus));
        }
        return table.abridged("buses", "lowest voltage first");
    }
}

package org.gridcone.phases.internal.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.InputException;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Device;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Network;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.wiring.Wiring;

/** Accepts a circuit only if its base-load voltages here are those that the reader's own engine found. */
public final class ReadCheck {
    /** Per unit: the verifier's tolerance on a voltage, so that a verdict also holds in the engine. */
    private static final double AGREEMENT = 1e-6;

    /** How many roundings of one admittance can add up, over three phases in both programs. It only picks a message. */
    private static final double ROUNDINGS = 30;

    /**
     * The node at which the two flows differ most.
     *
     * @param node such as {@code 634.1}
     * @param difference between the phasors, per unit
     */
    public record Mismatch(String node, double difference) {}

    private ReadCheck() {}

    /**
     * The checked model of a circuit.
     *
     * @throws InputException if it cannot be modelled, or the voltages differ
     */
    public static PhaseModel model(Wiring wiring, Consumer<String> warnings) {
        PhaseModel model = PhaseModel.of(wiring, warnings);
        Mismatch worst = mismatch(model);
        if (!(worst.difference <= AGREEMENT)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s, node %s: at base load its voltage differs from OpenDSS's by %.2g per unit, %s",
                    wiring.name(),
                    worst.node,
                    worst.difference,
                    causeAndCure(model.network(), worst.difference)));
        }
        return model;
    }

    private static String causeAndCure(Network network, double difference) {
        return network.wiring().elements().stream()
                .max(Comparator.comparingDouble(element -> rounding(network, element)))
                .filter(element -> difference <= ROUNDINGS * rounding(network, element))
                .map(element -> "because " + element.name() + " has so little impedance that rounding hides the rest"
                        + " of the circuit. Give it 1e-6 ohms or more.")
                .orElse("so something in the circuit is not modelled. Look near that node for a device that is neither"
                        + " linear nor at constant power, and disable it.");
    }

    /** Per unit: the last bit of an element's admittance draws a current, through the impedance of the supply. */
    private static double rounding(Network network, Wiring.Element element) {
        double siemens =
                element.admittance().stream().mapToDouble(Complex::abs).max().orElse(0);
        int bus = network.indexOf(element.terminals().get(0).bus()).orElseThrow();
        double strayKva = Math.ulp(siemens) * Math.pow(network.buses().get(bus).baseVolts(), 2) / 1000;
        return network.legsAt(bus).stream().mapToDouble(Leg::shortCircuitKva).max().stream()
                .map(supply -> strayKva / supply)
                .sum();
    }

    /**
     * Compares a model, as it was read, with the engine. Dead nodes are left out. So is what the nodes of an ungrounded bus
     * have in common, unless a device there feels it: stray admittances fix it, so rounding alone moves it.
     */
    public static Mismatch mismatch(PhaseModel model) {
        Network network = model.network();
        FlowState flow = PhaseFlow.baseLoad(model)
                .orElseThrow(() -> new InputException(model.name() + ": with its loads at constant power the voltage"
                        + " collapses before they are reached. Lower the loads in the script."));
        Set<Integer> drawsToGround = model.devices().stream()
                .filter(device ->
                        device.draws().stream().anyMatch(draw -> draw.leg().to() == 0))
                .map(Device::bus)
                .collect(Collectors.toSet());
        Mismatch worst = new Mismatch("", 0);
        for (Wiring.Bus wired : network.wiring().buses()) {
            int bus = network.indexOf(wired.id()).orElseThrow();
            List<Bus.Node> nodes = network.buses().get(bus).nodes();
            Complex common = drawsToGround.contains(bus) ? Complex.ZERO : null;
            for (int k = 0; k < nodes.size(); k++) {
                Bus.Node node = nodes.get(k);
                Complex error = flow.phasor(node).subtract(wired.volts().get(k).divide(wired.baseVolts()));
                if (node.floating() && common == null) {
                    common = error;
                }
                double difference = ((node.floating() && common != null) ? error.subtract(common) : error).abs();
                if (node.role() != Bus.Role.DEAD && !(difference <= worst.difference)) {
                    worst = new Mismatch(wired.id() + "." + node.number(), difference);
                }
            }
        }
        return worst;
    }
}

package org.gridcone.phases.internal.wiring;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.internal.Names.Position;

/**
 * A circuit with its controls frozen and its loads at constant power. It holds only what is in service and supplied.
 * Node 0 of every bus is ground.
 *
 * @param name the file's, which opens every message about the circuit
 * @param positions by bus, for drawings
 */
public record Wiring(
        String name,
        List<Bus> buses,
        List<Source> sources,
        List<Element> elements,
        List<Device> devices,
        Map<String, Position> positions) {

    /** Per unit. Across a leg with one end open the reader's engine finds no voltage to speak of. */
    private static final double UNSUPPLIED = 0.05;

    /** With no coordinates. */
    public Wiring(String name, List<Bus> buses, List<Source> sources, List<Element> elements, List<Device> devices) {
        this(name, buses, sources, elements, devices, Map.of());
    }

    /** Whether a leg with these volts across it has no supply, at a bus with this base from phase to ground. */
    public static boolean isUnsupplied(Complex across, double baseVolts) {
        return across.abs() < UNSUPPLIED * baseVolts;
    }

    /**
     * A bus.
     *
     * @param baseVolts the nominal voltage from a phase to ground
     * @param nodes all but ground
     * @param volts of each node to ground at base load, as the reader's own engine found them
     */
    public record Bus(String id, double baseVolts, List<Integer> nodes, List<Complex> volts) {}

    /**
     * Where an element's conductors meet a bus.
     *
     * @param nodes the node of each conductor
     * @param amperes the rating of each conductor; infinite if it has none
     */
    public record Terminal(String bus, List<Integer> nodes, List<Double> amperes) {}

    /**
     * A line, transformer, reactor, capacitor or any other linear element.
     *
     * @param name with its class, such as {@code line.650632}
     * @param admittance row by row, over the conductors of all terminals in turn: it gives the currents into them
     */
    public record Element(String name, List<Terminal> terminals, List<Complex> admittance) {}

    /**
     * A voltage behind an impedance, from a bus to ground: the currents into the bus are {@code Y (volts − V)}.
     *
     * @param perUnit the setting that gives these voltages, which {@code --root-voltage} replaces
     */
    public record Source(
            String name, Terminal terminal, List<Complex> admittance, List<Complex> volts, double perUnit) {}

    /**
     * A load, or a generator, PV system or storage unit.
     *
     * @param name with its class, such as {@code load.671}
     * @param generates whether it counts as generation, which has its own scale and profile
     */
    public record Device(String name, String bus, boolean generates, List<Leg> legs) {}

    /**
     * The part of a device between two nodes of its bus.
     *
     * @param kw drawn, so negative where it generates; likewise {@code kvar}
     */
    public record Leg(int from, int to, double kw, double kvar) {}
}

package org.gridcone.io.internal.opendss.snapshot;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An element of the circuit.
 *
 * @param name with its class
 * @param admittance in siemens, row by row over the conductors of all ports; empty for a device or a control
 * @param currents in amperes, into each of those conductors
 * @param controlled the name of a regulator control's transformer; otherwise empty
 * @param values such of its settings as gridcone needs, by OpenDSS's names
 */
@SuppressWarnings("ArrayRecordComponent") // As in Snapshot.
public record Part(
        String name,
        int phases,
        List<Port> ports,
        double[] admittance,
        double[] currents,
        String controlled,
        Map<String, double[]> values)
        implements Serializable {

    private static final Set<String> DEVICES = Set.of("load", "generator", "pvsystem", "storage", "isource");
    private static final Set<String> LINEAR =
            Set.of("line", "transformer", "autotrans", "reactor", "capacitor", "fault");

    /** A terminal, with the node of each conductor and whether its switch is closed. */
    public record Port(String bus, int[] nodes, boolean[] closed) implements Serializable {}

    /** Whether elements of this class draw or give a power. */
    public static boolean isDevice(String kind) {
        return DEVICES.contains(kind);
    }

    /** Whether elements of this class are an admittance and no more. */
    public static boolean isLinear(String kind) {
        return LINEAR.contains(kind);
    }

    public String kind() {
        return name.substring(0, name.indexOf('.'));
    }

    public boolean isTransformer() {
        return kind().equals("transformer") || kind().equals("autotrans");
    }

    public boolean isSource() {
        return kind().equals("vsource");
    }

    /** Whether a device counts as generation. */
    public boolean generates() {
        return !kind().equals("load");
    }

    /** Whether it is a generator of OpenDSS's model 3. */
    public boolean holdsVoltage() {
        return kind().equals("generator") && value("model") == 3;
    }

    public String bus(int port) {
        return ports.get(port).bus();
    }

    /** Of each port. */
    public int conductors() {
        return ports.get(0).nodes().length;
    }

    public boolean has(String setting) {
        return values.containsKey(setting);
    }

    public double value(String setting) {
        return value(setting, 0);
    }

    public double value(String setting, int winding) {
        return Objects.requireNonNull(values.get(setting), setting)[winding];
    }

    /** Whether none of a port's phases is closed. */
    public boolean isOpen(int port) {
        for (int k = 0; k < phases; k++) {
            if (ports.get(port).closed()[k]) {
                return false;
            }
        }
        return true;
    }

    public boolean isAnyOpen() {
        return IntStream.range(0, ports.size()).anyMatch(this::isOpen);
    }

    public boolean isAllClosed() {
        for (Port port : ports) {
            for (boolean closed : port.closed()) {
                if (!closed) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The conductor by which the current of a device's leg returns. The leg starts at the conductor of its number. */
    public int legEnd(int leg) {
        if (ports.size() > 1) {
            return conductors() + leg;
        }
        return value("conn") == 0 && conductors() > phases ? phases : (leg + 1) % conductors();
    }

    /** Whether a device has several legs, which lie between phases. */
    public boolean isDelta() {
        return phases > 1 && legEnd(0) == 1;
    }

    /** The conductor is counted through all ports. */
    public boolean isClosed(int conductor) {
        return ports.get(conductor / conductors()).closed()[conductor % conductors()];
    }

    /** The node of a conductor, counted through all ports. */
    public int node(int conductor) {
        return ports.get(conductor / conductors()).nodes()[conductor % conductors()];
    }
}

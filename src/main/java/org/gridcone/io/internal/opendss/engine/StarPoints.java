package org.gridcone.io.internal.opendss.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.io.internal.network.Groups;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Supply;

/**
 * Finds the devices whose star point has no way back to their supply. At constant power on each leg such a point has two
 * voltages, which part as the square root of the unbalance, so a tiny unbalance moves it by several per cent.
 */
final class StarPoints {
    private static final String GROUND = "";

    private final List<Part> parts;
    private final List<Part> devices;
    /** The nodes that conductors and windings join. */
    private final Groups joined = new Groups();

    private StarPoints(List<Part> parts) {
        this.parts = parts;
        Supply supply = new Supply(parts);
        devices = parts.stream()
                .filter(part -> Part.isDevice(part.kind()) && part.ports().size() == 1)
                .filter(part -> IntStream.range(0, part.phases()).allMatch(leg -> supply.feeds(part, leg)))
                .toList();
        for (Part part : parts) {
            if (part.isTransformer()) {
                joinWindings(part);
            } else if (isTwoEnded(part) && (part.isSource() || !part.bus(0).equals(part.bus(1)))) {
                joinEnds(part);
            }
        }
    }

    /** The three-phase devices whose star point floats, and carries the current of no device of fewer phases. */
    static List<Part> floating(List<Part> parts) {
        StarPoints stars = new StarPoints(parts);
        stars.joinWithinBuses();
        return stars.devices.stream()
                .filter(device -> isThreePhaseStar(device) && !stars.returns(device))
                .toList();
    }

    /** A device whose current can return only through an earthing impedance or other devices, if at all. */
    static Optional<Part> anyWithoutSolidReturn(List<Part> parts) {
        StarPoints stars = new StarPoints(parts);
        return stars.devices.stream().filter(device -> !stars.returns(device)).findFirst();
    }

    private static boolean isThreePhaseStar(Part device) {
        return device.phases() == 3 && !device.isDelta();
    }

    private static boolean isTwoEnded(Part part) {
        return (part.isSource() || Part.isLinear(part.kind()))
                && !part.isTransformer()
                && part.ports().size() == 2;
    }

    private boolean returns(Part device) {
        return joined.leader(node(device, 0)).equals(joined.leader(node(device, device.legEnd(0))));
    }

    /** Earthing impedances, and the legs of the other devices. A shunt capacitor is no way back for a load's current. */
    private void joinWithinBuses() {
        parts.stream()
                .filter(part -> isTwoEnded(part) && !part.kind().equals("capacitor"))
                .forEach(this::joinEnds);
        for (Part device : devices) {
            if (device.has("rneut") && device.value("rneut") >= 0 && device.value("conn") == 0) {
                joined.join(node(device, device.legEnd(0)), GROUND);
            }
            for (int leg = 0; leg < device.phases() && !isThreePhaseStar(device); leg++) {
                join(device, leg, device.legEnd(leg));
            }
        }
    }

    private void joinEnds(Part part) {
        for (int k = 0; k < part.conductors(); k++) {
            join(part, k, part.conductors() + k);
        }
    }

    private void joinWindings(Part unit) {
        List<Integer> ends = new ArrayList<>();
        for (int winding = 0; winding < unit.ports().size(); winding++) {
            // An autotransformer's windings are one conductor. The last conductor of a three-phase delta is idle.
            boolean isAuto = unit.kind().equals("autotrans");
            boolean isStar = unit.value("conns", winding) == 0;
            int used = isStar || (unit.phases() < 3 && !isAuto) ? unit.conductors() : unit.phases();
            if (!isAuto || winding > 1) {
                ends.clear();
            }
            int first = winding * unit.conductors();
            IntStream.range(first, first + used).filter(unit::isClosed).forEach(ends::add);
            ends.forEach(end -> join(unit, ends.get(0), end));
        }
    }

    private void join(Part part, int one, int other) {
        if (part.isClosed(one) && part.isClosed(other)) {
            joined.join(node(part, one), node(part, other));
        }
    }

    private static String node(Part part, int conductor) {
        int node = part.node(conductor);
        return node == 0 ? GROUND : part.bus(conductor / part.conductors()) + "." + node;
    }
}

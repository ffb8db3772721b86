package org.gridcone.phases.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.model.Bus.Node;
import org.gridcone.phases.internal.model.Bus.Role;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * Tells what the nodes of one bus are, and which legs they offer, from their voltages and impedances at no load. Node
 * numbers are only a habit of scripts, so they decide nothing. Node 0 is ground.
 */
final class Terminals {
    /** Per unit. Phases are near 1 and neutrals near 0. */
    static final double ENERGISED = 0.4;

    /** A path with this many times another's impedance is a stray one. Earth returns have up to about five times. */
    private static final double STRAY = 50;

    /** No supply has a short-circuit power as low as this, in kVA. */
    private static final double LEAST_SUPPLY = 0.5;

    /** Midway between 1 and √3/2, with room for a tap: below it, a centre-tapped bus's base is its full voltage over √3. */
    private static final double HALF_OF_LINE = 0.915;

    /** Above this a node is a line voltage from ground, as on a delta that is grounded at one corner. */
    private static final double LINE_TO_GROUND = 1.45;

    private static final double ROOT_3 = Math.sqrt(3);

    final List<Node> nodes = new ArrayList<>();

    private final Wiring.Bus bus;
    private final int wired;
    private final Layout layout;
    private final NoLoad noLoad;
    private final double level;

    /** The level is the source's voltage per unit. */
    Terminals(Wiring.Bus bus, int wired, Layout layout, NoLoad noLoad, double level) {
        this.bus = bus;
        this.wired = wired;
        this.layout = layout;
        this.noLoad = noLoad;
        this.level = level;
        for (int node : bus.nodes()) {
            boolean floating = bus.nodes().stream()
                    .anyMatch(other -> supplies(node, other) && strength(node, other) > STRAY * strength(node, 0));
            nodes.add(new Node(node, role(node, floating), floating, layout.at(wired, node)));
        }
    }

    private Role role(int node, boolean floating) {
        if (volts(node).abs() > ENERGISED * level) {
            return (floating || supplies(node, 0)) ? Role.PHASE : Role.DEAD;
        }
        boolean returns = bus.nodes().stream()
                .anyMatch(other -> supplies(other, node) && STRAY * strength(other, node) > strongest(other));
        return returns ? Role.NEUTRAL : Role.DEAD;
    }

    /** Of a node's legs to ground and to the other nodes. */
    private double strongest(int node) {
        return bus.nodes().stream()
                .filter(other -> supplies(node, other))
                .mapToDouble(other -> strength(node, other))
                .reduce(strength(node, 0), Math::max);
    }

    /** Whether power can be drawn between two nodes. */
    boolean supplies(int from, int to) {
        return volts(from).subtract(volts(to)).abs() > ENERGISED * level && strength(from, to) > LEAST_SUPPLY;
    }

    private Complex volts(int node) {
        int at = node == 0 ? 0 : layout.at(wired, node);
        return node == 0 ? Complex.ZERO : new Complex(noLoad.state[at], noLoad.state[at + 1]);
    }

    /** The short-circuit power between two nodes at 1 per unit, in kVA. */
    private double strength(int from, int to) {
        return 1
                / impedance(from, from)
                        .subtract(impedance(from, to))
                        .add(impedance(to, to).subtract(impedance(to, from)))
                        .abs();
    }

    private Complex impedance(int row, int column) {
        if (row == 0 || column == 0) {
            return Complex.ZERO;
        }
        Matrix thevenin = noLoad.thevenin[layout.block[wired]];
        int start = layout.start(layout.block[wired]);
        int i = layout.at(wired, row) - start;
        int j = layout.at(wired, column) - start;
        return new Complex(thevenin.get(i, j), thevenin.get(i + 1, j));
    }

    private boolean isPhase(int node) {
        return nodes.stream().anyMatch(each -> each.number() == node && each.role() == Role.PHASE);
    }

    /** Every leg that can carry power, numbered on from {@code first}. */
    List<Leg> legs(int first) {
        List<Leg> legs = new ArrayList<>();
        List<Integer> ends = new ArrayList<>(bus.nodes());
        ends.add(0);
        for (Node node : nodes) {
            int from = node.number();
            for (int to : ends) {
                boolean once = !isPhase(to) || (isThreeAndOne(from, to) ? from > to : from < to);
                if (node.role() == Role.PHASE && once && supplies(from, to)) {
                    legs.add(leg(first + legs.size(), from, to));
                }
            }
        }
        return legs;
    }

    /** The one pair that is named downwards, 3-1, to follow the order of the phases. */
    private static boolean isThreeAndOne(int one, int other) {
        return Math.min(one, other) == 1 && Math.max(one, other) == 3;
    }

    private Leg leg(int index, int from, int to) {
        int block = layout.block[wired];
        int at = layout.at(wired, from);
        Phasor voltage = to == 0
                ? new Phasor(block, new int[] {at}, new double[] {1, 0}, 0, 0)
                : new Phasor(block, new int[] {at, layout.at(wired, to)}, new double[] {1, 0, -1, 0}, 0, 0);
        double nominal = nominal(from, to);
        return new Leg(
                index,
                bus.id() + "." + from + (to == 0 ? "" : "-" + to),
                layout.rank[wired],
                from,
                to,
                from + (isPhase(to) ? "-" + to : ""),
                nominal,
                voltage,
                nominal * nominal * strength(from, to));
    }

    /** Angles decide where they can, because regulators and capacitors can move a magnitude from √3 to beyond 2. */
    private double nominal(int from, int to) {
        double half = halfWinding();
        if (half > 0) {
            double halves = volts(from).subtract(volts(to)).abs() / half;
            double nearest = halves < (1 + ROOT_3) / 2 ? 1 : halves < (ROOT_3 + 2) / 2 ? ROOT_3 : 2;
            return nearest * (half < HALF_OF_LINE * level ? ROOT_3 / 2 : 1);
        }
        if (isPhase(to) && degrees(from, to) > 80) {
            return ROOT_3;
        }
        double loaded = bus.volts().get(bus.nodes().indexOf(from)).abs() / bus.baseVolts();
        return Math.min(volts(from).abs() / level, loaded) > LINE_TO_GROUND ? ROOT_3 : 1;
    }

    /** The voltage of each half of a centre-tapped winding, or 0 if no two phases are opposite. */
    private double halfWinding() {
        for (int one : bus.nodes()) {
            for (int other : bus.nodes()) {
                if (isPhase(one) && isPhase(other) && degrees(one, other) > 170) {
                    return volts(one).subtract(volts(other)).abs() / 2;
                }
            }
        }
        return 0;
    }

    private double degrees(int one, int other) {
        return Math.toDegrees(Math.abs(volts(one).divide(volts(other)).getArgument()));
    }
}

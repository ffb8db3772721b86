package org.gridcone.phases.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridcone.phases.internal.dense.Matrix;

/** Whether a circuit stays the same when its phases are renamed 1 to 2, 2 to 3 and 3 to 1. */
final class Symmetry {
    /** Relative. An imbalance as small moves no voltage by as much as the verifier allows. */
    private static final double SAME = 1e-6;

    private Symmetry() {}

    static boolean holds(PhaseModel model) {
        Network network = model.network();
        return network.buses().stream().allMatch(Symmetry::hasThreePhases)
                && isRotating(network)
                && network.blocks().stream().allMatch(block -> isCyclic(block.impedance()) && isCyclic(block.gain()))
                && hasEqualLoads(model)
                && (!model.hasRatings() || hasEqualRatings(network))
                && model.sites().stream().allMatch(Symmetry::isEven);
    }

    private static boolean hasThreePhases(Bus bus) {
        return bus.nodes().size() == 3 && bus.phases().size() == 3;
    }

    /** At no load each bus has three equal voltages, a third of a turn apart. */
    private static boolean isRotating(Network network) {
        double[] state = network.noLoad();
        Complex turn = ComplexUtils.polar2Complex(1, 2 * Math.PI / 3);
        for (Bus bus : network.buses()) {
            List<Complex> volts = bus.nodes().stream()
                    .map(node -> new Complex(state[node.at()], state[node.at() + 1]))
                    .toList();
            Complex ratio =
                    volts.get(0).subtract(volts.get(1)).divide(volts.get(1).subtract(volts.get(2)));
            if (!(Math.min(
                            ratio.subtract(turn).abs(),
                            ratio.conjugate().subtract(turn).abs())
                    < SAME)) {
                return false;
            }
        }
        return true;
    }

    /** Each 3x3 complex block is circulant, in one sense of rotation or the other. */
    private static boolean isCyclic(Matrix matrix) {
        double largest = 0;
        double forward = 0;
        double backward = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                double entry = matrix.get(i, j);
                largest = Math.max(largest, Math.abs(entry));
                forward = Math.max(forward, Math.abs(entry - matrix.get(next(i), next(j))));
                backward = Math.max(backward, Math.abs(entry - matrix.get(next(i), next(next(j)))));
            }
        }
        return Math.min(forward, backward) <= SAME * largest;
    }

    private static int next(int index) {
        return index - index % 6 + (index + 2) % 6;
    }

    private static boolean hasEqualLoads(PhaseModel model) {
        // Loads and generators are scaled apart, so each must be even by itself.
        Map<String, Map<String, Complex>> groups = new HashMap<>();
        for (Device device : model.devices()) {
            for (Device.Draw draw : device.draws()) {
                groups.computeIfAbsent(
                                device.bus() + " " + device.generates() + " "
                                        + (draw.leg().to() == 0),
                                key -> new HashMap<>())
                        .merge(draw.leg().phase(), new Complex(draw.kw(), draw.kvar()), Complex::add);
            }
        }
        return groups.values().stream().allMatch(Symmetry::areThreeAndEqual);
    }

    private static boolean hasEqualRatings(Network network) {
        Map<Integer, Map<String, Complex>> groups = new HashMap<>();
        for (Conductor conductor : network.conductors()) {
            if (conductor.node() != 0 && Double.isFinite(conductor.amperes())) {
                groups.computeIfAbsent(conductor.bus(), key -> new HashMap<>())
                        .merge(Integer.toString(conductor.node()), new Complex(conductor.amperes()), Complex::add);
            }
        }
        return groups.values().stream().allMatch(Symmetry::areThreeAndEqual);
    }

    private static boolean isEven(Site site) {
        Map<Boolean, Map<String, Complex>> groups = new HashMap<>();
        for (Site.Share share : site.shares()) {
            groups.computeIfAbsent(share.leg().to() == 0, key -> new HashMap<>())
                    .merge(share.leg().phase(), new Complex(share.part()), Complex::add);
        }
        return groups.values().stream().allMatch(Symmetry::areThreeAndEqual);
    }

    private static boolean areThreeAndEqual(Map<String, Complex> byPhase) {
        Complex first = byPhase.values().iterator().next();
        return byPhase.size() == 3
                && byPhase.values().stream()
                        .allMatch(value -> value.subtract(first).abs() <= SAME * first.abs());
    }
}

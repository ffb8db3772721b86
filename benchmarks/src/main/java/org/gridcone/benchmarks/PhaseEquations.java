package org.gridcone.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.gridcone.phases.internal.dense.Matrix;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Phasor;
import org.gridcone.phases.internal.model.Site;

/**
 * A circuit's equations as sparse matrices, for peers/phases_with_ipopt.py. Its state has all the voltages and then all
 * the currents. A leg's two limits are one row with two sides.
 */
final class PhaseEquations {
    private record Sparse(List<Integer> shape, List<Integer> rows, List<Integer> columns, List<Double> values) {
        Sparse(int height, int width) {
            this(List.of(height, width), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        void add(int row, int column, double value) {
            if (value != 0) {
                rows.add(row);
                columns.add(column);
                values.add(value);
            }
        }
    }

    private final PhaseModel model;
    private final Folding folding;
    private final int[] place;
    private final int length;
    private final List<List<Limit>> sides;

    /** The sites are at loads, so the limits are the same whoever is plugged in. */
    PhaseEquations(PhaseModel model, Folding folding) {
        this.model = model;
        this.folding = folding;
        place = new int[model.network().stateLength()];
        length = 2 * folding.blocks().stream().mapToInt(Block::size).sum();
        int next = 0;
        for (Block block : folding.blocks()) {
            for (int k = 0; k < block.size(); k++) {
                place[block.at() + k] = next;
                place[block.currentAt() + k] = length / 2 + next++;
            }
        }
        Map<String, List<Limit>> byPlace = new LinkedHashMap<>();
        for (Limit limit : folding.fold(model.limits(new int[model.sites().size()]))) {
            byPlace.computeIfAbsent(limit.place(), key -> new ArrayList<>()).add(limit);
        }
        sides = List.copyOf(byPlace.values());
    }

    Map<String, Object> describe() {
        Map<String, Object> fields = new HashMap<>();
        describeBlocks(fields);
        describeLegs(fields);
        Sparse limits = new Sparse(2 * sides.size(), length);
        double[] constants = new double[2 * sides.size()];
        double[] lower = new double[sides.size()];
        double[] upper = new double[sides.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        double[] nothing = new double[place.length];
        for (int row = 0; row < sides.size(); row++) {
            Limit first = sides.get(row).get(0);
            add(limits, 2 * row, first.phasor(), 1 / first.unit());
            constants[2 * row] = first.phasor().re(nothing) / first.unit();
            constants[2 * row + 1] = first.phasor().im(nothing) / first.unit();
            for (Limit limit : sides.get(row)) {
                (limit.kind().sign() < 0 ? lower : upper)[row] = limit.bound() * limit.bound();
            }
        }
        fields.putAll(Map.of("limits", limits, "limitConstants", constants, "lower", lower, "upper", upper));
        return fields;
    }

    private void describeBlocks(Map<String, Object> fields) {
        Sparse linear = new Sparse(length, length);
        double[] emf = new double[length];
        double[] base = PhaseFlow.baseLoad(model).orElseThrow().vector();
        double[] state = new double[length];
        for (Block block : folding.blocks()) {
            for (int at = block.at(); at < block.currentAt() + block.size(); at++) {
                linear.add(place[at], place[at], -1);
                state[place[at]] = base[at];
                emf[place[at]] = at < block.currentAt() ? block.emf().get(at - block.at(), 0) : 0;
            }
            add(linear, block.at(), block.parentAt(), block.gain(), 1);
            add(linear, block.at(), block.currentAt(), block.impedance(), -1);
            add(linear, block.currentAt(), block.at(), block.shunt(), 1);
            add(linear, block.parentCurrentAt(), block.currentAt(), block.draw(), 1);
        }
        List<Integer> sizes = folding.blocks().stream().map(Block::size).toList();
        fields.putAll(Map.of("linear", linear, "emf", emf, "baseState", state, "sizes", sizes));
    }

    private void describeLegs(Map<String, Object> fields) {
        List<Leg> used = model.folding().legs();
        Sparse legs = new Sparse(2 * used.size(), length);
        Sparse shares = new Sparse(used.size(), model.sites().size());
        for (int row = 0; row < used.size(); row++) {
            add(legs, 2 * row, used.get(row).voltage(), 1);
        }
        for (int site = 0; site < model.sites().size(); site++) {
            for (Site.Share share : model.sites().get(site).shares()) {
                shares.add(used.indexOf(share.leg()), site, share.part());
            }
        }
        double[] powers = model.legPowers(new double[model.sites().size()]);
        fields.putAll(Map.of("legs", legs, "shares", shares));
        fields.put("baseKw", used.stream().map(leg -> powers[2 * leg.index()]).toList());
        fields.put(
                "baseKvar",
                used.stream().map(leg -> powers[2 * leg.index() + 1]).toList());
        fields.put("unitKw", DoubleStream.of(powers).map(Math::abs).sum());
    }

    private void add(Sparse target, int row, int column, Matrix matrix, int sign) {
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                target.add(place[row + i], place[column + j], sign * matrix.get(i, j));
            }
        }
    }

    private void add(Sparse target, int row, Phasor phasor, double factor) {
        for (int t = 0; t < phasor.terms(); t++) {
            int column = place[phasor.at(t)];
            target.add(row, column, factor * phasor.coefficientRe(t));
            target.add(row, column + 1, -factor * phasor.coefficientIm(t));
            target.add(row + 1, column, factor * phasor.coefficientIm(t));
            target.add(row + 1, column + 1, factor * phasor.coefficientRe(t));
        }
    }

    /** The verifier's multipliers, from those of the squared magnitudes, whose slope at a limit is twice its bound. */
    Map<String, Double> multipliers(JsonNode ofSquares) {
        Map<String, Double> byName = new HashMap<>();
        for (int row = 0; row < sides.size(); row++) {
            for (Limit limit : sides.get(row)) {
                double signed = limit.kind().sign() * ofSquares.get(row).asDouble();
                byName.put(limit.name(), Math.max(0, 2 * limit.bound() * signed));
            }
        }
        return byName;
    }
}

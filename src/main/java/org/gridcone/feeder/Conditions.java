package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.feeder.internal.Equipment.ImpedanceLoad;
import org.gridcone.feeder.internal.Equipment.ImportLimit;

/** What a study may vary on fixed wires: loads, limits and sites. A feeder's own copy is never changed. */
final class Conditions {
    final double[] load;
    final double[] reactiveLoad;
    final double[] generation;
    final double[] fixedReactiveGeneration;
    /** The fixed part, and what voltage-controlled generators add to it. */
    final double[] reactiveGeneration;
    /** What loads of constant impedance draw at a referred voltage of 1. */
    final double[] impedanceLoad;

    final double[] reactiveImpedanceLoad;
    /** The circuit's shunts together with those loads. */
    final double[] conductance;

    final double[] susceptance;
    final double[] minVoltage;
    final double[] maxVoltage;
    /** True at a root whose voltage is set; both its limits are then that voltage. */
    final boolean[] held;

    final boolean[] site;
    boolean rated = true;
    List<CurrentLimit> currentLimits = List.of();
    /** The places in that list of the limits on a source's power. */
    Set<Integer> importLimits = Set.of();
    /** By its place in that list, what multiplies a rating that a margin has moved. */
    final Map<Integer, Double> ratingFactors = new HashMap<>();

    List<MovedLimit> movedLimits = List.of();

    Conditions(Circuit circuit, List<FeederBuilder.Bus> buses, List<ImpedanceLoad> impedanceLoads) {
        int size = buses.size();
        load = new double[size];
        reactiveLoad = new double[size];
        generation = new double[size];
        fixedReactiveGeneration = new double[size];
        reactiveGeneration = new double[size];
        impedanceLoad = new double[size];
        reactiveImpedanceLoad = new double[size];
        conductance = new double[size];
        susceptance = new double[size];
        minVoltage = new double[size];
        maxVoltage = new double[size];
        held = new boolean[size];
        site = new boolean[size];
        for (int j = 0; j < size; j++) {
            FeederBuilder.Bus bus = buses.get(j);
            load[j] = bus.load;
            reactiveLoad[j] = bus.reactiveLoad;
            generation[j] = bus.generation;
            fixedReactiveGeneration[j] = bus.reactiveGeneration;
            held[j] = !Double.isNaN(bus.heldVoltage);
            minVoltage[j] = held[j] ? bus.heldVoltage : bus.minVoltage * circuit.turns[j];
            maxVoltage[j] = held[j] ? bus.heldVoltage : bus.maxVoltage * circuit.turns[j];
            site[j] = circuit.parent[j] >= 0;
        }
        for (ImpedanceLoad drawn : impedanceLoads) {
            int j = circuit.indexOf(drawn.bus());
            impedanceLoad[j] += drawn.real() / (circuit.turns[j] * circuit.turns[j]);
            reactiveImpedanceLoad[j] += drawn.reactive() / (circuit.turns[j] * circuit.turns[j]);
        }
    }

    Conditions(Conditions other) {
        load = other.load.clone();
        reactiveLoad = other.reactiveLoad.clone();
        generation = other.generation.clone();
        fixedReactiveGeneration = other.fixedReactiveGeneration.clone();
        reactiveGeneration = other.reactiveGeneration.clone();
        impedanceLoad = other.impedanceLoad.clone();
        reactiveImpedanceLoad = other.reactiveImpedanceLoad.clone();
        conductance = other.conductance.clone();
        susceptance = other.susceptance.clone();
        minVoltage = other.minVoltage.clone();
        maxVoltage = other.maxVoltage.clone();
        held = other.held.clone();
        site = other.site.clone();
        rated = other.rated;
        currentLimits = other.currentLimits;
        importLimits = other.importLimits;
        ratingFactors.putAll(other.ratingFactors);
        movedLimits = other.movedLimits;
    }

    /** Works out what follows from the loads and the roots' voltages, with voltage control not yet acting. */
    void derive(Circuit circuit) {
        for (int j = 0; j < load.length; j++) {
            reactiveGeneration[j] = fixedReactiveGeneration[j];
            conductance[j] = circuit.conductance[j] + impedanceLoad[j];
            susceptance[j] = circuit.susceptance[j] - reactiveImpedanceLoad[j];
        }
        if (rated) {
            List<CurrentLimit> imports = new ArrayList<>();
            circuit.importLimits.forEach(limit -> addImportLimit(circuit, limit, imports));
            List<CurrentLimit> limits = new ArrayList<>(circuit.currentLimits);
            limits.addAll(imports);
            limits.sort(Comparator.comparingInt(CurrentLimit::line));
            importLimits = imports.stream().map(limits::indexOf).collect(Collectors.toSet());
            ratingFactors.forEach((k, factor) -> limits.set(k, limits.get(k).times(factor)));
            currentLimits = List.copyOf(limits);
        }
    }

    /** Takes limits of these kinds off the list of those that were moved, as they have been replaced. */
    void forgetMoved(MovedLimit.Kind... kinds) {
        movedLimits = movedLimits.stream()
                .filter(limit -> !List.of(kinds).contains(limit.kind()))
                .toList();
    }

    /**
     * The root's voltage is held, so what it draws itself is a constant. A demand is written as a conductance and a
     * surplus is added to the limit, which keeps both the limit and the weight of {@code ℓ} from going negative.
     */
    private void addImportLimit(Circuit circuit, ImportLimit limit, List<CurrentLimit> limits) {
        int root = circuit.indexOf(limit.root());
        int line = root + 1;
        while (circuit.parent[line] != root) {
            line++;
        }
        double r = circuit.resistance[line];
        double x = circuit.reactance[line];
        double v = maxVoltage[root] * maxVoltage[root];
        if (Double.isFinite(limit.real())) {
            double own = load[root] - generation[root] + conductance[root] * v;
            limits.add(CurrentLimit.onRealPower(line, limit.real() - Math.min(0, own), Math.max(0, own) / v, r, x));
        }
        if (Double.isFinite(limit.reactive())) {
            double own = reactiveLoad[root] - reactiveGeneration[root] - susceptance[root] * v;
            limits.add(CurrentLimit.onReactivePower(
                    line, limit.reactive() - Math.min(0, own), Math.max(0, own) / v, r, x));
        }
    }
}

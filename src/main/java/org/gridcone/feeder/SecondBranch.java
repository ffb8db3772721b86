package org.gridcone.feeder;

import org.gridcone.feeder.internal.Doubling;

/** Doubles a feeder's branches, one at a time. */
final class SecondBranch implements Doubling {
    private final Feeder feeder;
    private final Circuit circuit;
    private final Conditions conditions;

    SecondBranch(Feeder feeder, Circuit circuit, Conditions conditions) {
        this.feeder = feeder;
        this.circuit = circuit;
        this.conditions = conditions;
    }

    @Override
    public Feeder of(int line) {
        Conditions changed = new Conditions(conditions);
        return new Feeder(feeder.name(), feeder.unit(), feeder.usualPhysics(), new Circuit(circuit, line), changed)
                .settled(changed);
    }

    @Override
    public Admittance upperShunt(int line) {
        return circuit.upperShunts[line];
    }

    @Override
    public Admittance lowerShunt(int line) {
        return circuit.lowerShunts[line];
    }

    @Override
    public boolean movesGenerators() {
        return !circuit.setPoints.isEmpty();
    }
}

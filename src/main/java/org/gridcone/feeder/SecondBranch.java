package org.gridcone.feeder;

import java.util.ArrayList;
import java.util.List;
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
        Feeder doubled = new Feeder(
                        feeder.name(), feeder.unit(), feeder.usualPhysics(), new Circuit(circuit, line), changed)
                .settled(changed);
        changed.currentLimits = withMovedRatings(changed.currentLimits);
        return doubled;
    }

    /** Ratings are worked out from the wires again, so one that a study has moved must be moved as far again. */
    private List<CurrentLimit> withMovedRatings(List<CurrentLimit> derived) {
        Conditions unmoved = new Conditions(conditions);
        unmoved.derive(circuit);
        List<CurrentLimit> limits = new ArrayList<>();
        for (int k = 0; k < derived.size(); k++) {
            CurrentLimit limit = derived.get(k);
            double moved = conditions.currentLimits.get(k).rating()
                    / unmoved.currentLimits.get(k).rating();
            limits.add(new CurrentLimit(
                    limit.line(),
                    moved * limit.rating(),
                    limit.perCurrent(),
                    limit.perVoltage(),
                    limit.perReal(),
                    limit.perReactive()));
        }
        return List.copyOf(limits);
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

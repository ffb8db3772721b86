package org.gridcone.io.internal.opendss.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.gridcone.io.internal.opendss.engine.Engine.Failure;
import org.gridcone.io.internal.opendss.engine.Engine.Handle;
import org.jspecify.annotations.Nullable;

/** Keeps taps and capacitor steps as the script wrote them, before a control moved them. The balanced feeder starts there. */
final class WrittenStates {
    private final Engine engine;
    private final Names names;
    private final Map<String, double[]> written = new HashMap<>();
    private Map<String, double[]> solved = Map.of();

    WrittenStates(Engine engine, Names names) {
        this.engine = engine;
        this.names = names;
    }

    /** Runs a solve. Whatever has changed since the last one is the script's doing. */
    @Nullable
    Failure around(Supplier<@Nullable Failure> solve) {
        present().forEach((name, state) -> {
            if (!Arrays.equals(state, solved.get(name))) {
                written.put(name, state);
            }
        });
        Failure failure = solve.get();
        solved = present();
        return failure;
    }

    /** Null for an element that no control has moved. */
    double @Nullable [] ofMoved(String name) {
        return Arrays.equals(written.get(name), solved.get(name)) ? null : written.get(name);
    }

    void forget() {
        written.clear();
        solved = Map.of();
    }

    private Map<String, double[]> present() {
        Map<String, double[]> states = new HashMap<>();
        for (Handle unit : engine.elements(names.kind("transformer"))) {
            states.put(unit.name(), unit.numbers(names.property("transformer", "taps")));
        }
        for (Handle bank : engine.elements(names.kind("capacitor"))) {
            int[] steps = bank.integers(names.property("capacitor", "states"));
            states.put(bank.name(), Arrays.stream(steps).asDoubleStream().toArray());
        }
        return states;
    }
}
